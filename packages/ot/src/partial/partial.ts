// Partial transport: ship only a mass m, taking at most a from the source and b from the target.
import {
  backendInfo,
  isDroError,
  isSparseMatrix,
  Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type SolverOptions,
  SparseMatrix,
  withBackend,
} from '@dro/backend';
import {
  backendOptions,
  invalidInput,
  pickOptions,
  resolveOptions,
  setBlock,
  solverOptions,
  sum,
} from '@dro/backend/internal';
import { selectEntries, toCost } from '../cost/stored.ts';
import { type ExactResult, networkSimplex } from '../exact/network-simplex.ts';
import { costOf } from '../geometry/base.ts';
import { type Geometry, isGeometry } from '../geometry/geometry.ts';
import { OTResult, type OTResultFields, type VectorPair } from '../result/result.ts';
import { weightOptions } from '../solve/options.ts';
import { weightsOrUniform } from '../weights/histograms.ts';
import { entropicPartial, infeasible } from './entropic.ts';

const partialOptions = {
  ...weightOptions,
  /** The mass to ship. By default, the smaller of the two masses. */
  m: option.number({ min: 0 }),
  /** The weight ε of the entropy. Default 0, which is solved exactly. */
  reg: option.number({ min: 0 }).default(0),
  ...solverOptions,
  ...backendOptions,
};

/** The options of {@link partialWasserstein}. */
export type PartialOptions = OptionsOf<typeof partialOptions>;

/**
 * Balanced transport with one more row and one more column, which take what is not shipped at no
 * cost (Caffarelli and McCann, 2010). They may not trade with each other, so exactly m is shipped.
 */
function exactPartial(
  cost: Matrix | SparseMatrix,
  weights: VectorPair,
  mass: number,
  limits: SolverOptions,
): OTResultFields {
  // No point can ship more than m. Capping them keeps a tiny m from being lost in their rounding.
  const [a, b] = weights.map((own) => own.map((weight) => Math.min(weight, mass || 1)));
  const [n, m] = [a.length, b.length];
  const withSpare = (own: Float64Array, other: Float64Array): Float64Array => {
    const extended = new Float64Array(own.length + 1).fill(Math.max(sum(other) - mass, 0));
    extended.set(own);
    return extended;
  };
  let solved: ExactResult;
  try {
    solved = networkSimplex(withReservoirs(cost), withSpare(a, b), withSpare(b, a), limits);
  } catch (error) {
    throw isDroError(error) && error.code === 'INVALID_INPUT' ? infeasible(mass) : error;
  }
  const { plan, value, gap, status, iterations, residual } = solved;
  const sparsePlan = selectEntries(
    (visit) => visit(plan, 0),
    [n, m],
    (_, i, j) => i < n && j < m,
  );
  const log = { method: 'exact', error: [residual] };
  return { sparsePlan, value, valueLinear: value, gap, status, iterations, residual, log };
}

function withReservoirs(cost: Matrix | SparseMatrix): Matrix | SparseMatrix {
  const { rows: n, columns: m } = cost;
  if (!isSparseMatrix(cost)) {
    const extended = new Matrix(n + 1, m + 1).set(n, m, Infinity);
    setBlock(extended, cost, 0, 0);
    return extended;
  }
  const [rows, columns, values]: number[][] = [[], [], []];
  const allow = (value: number, i: number, j: number): void => {
    rows.push(i);
    columns.push(j);
    values.push(value);
  };
  cost.forEach(allow);
  for (let i = 0; i < n; i++) allow(0, i, m);
  for (let j = 0; j < m; j++) allow(0, n, j);
  return SparseMatrix.fromTriplets(n + 1, m + 1, rows, columns, values);
}

/** Minimises ⟨P,C⟩ + ε·ΣP(log P − 1) over the plans of mass `m` whose marginals are at most a and b. */
export function partialWasserstein(
  cost: MatrixLike | SparseMatrix | Geometry,
  options?: PartialOptions,
): OTResult {
  const settings = resolveOptions(partialOptions, options);
  const { m, reg } = settings;
  const limits = pickOptions(solverOptions, settings);
  return withBackend(settings.backend, () => {
    const C = isGeometry(cost) ? costOf(cost) : toCost(cost, 'cost');
    const [a, b] = [
      weightsOrUniform(settings.a, 'a', C.rows),
      weightsOrUniform(settings.b, 'b', C.columns),
    ];
    const available = Math.min(sum(a), sum(b));
    if (m !== undefined && m > available * (1 + 1e-6)) {
      throw invalidInput(`m is ${m}, but the smaller of the two masses is ${available}.`);
    }
    const mass = Math.min(m ?? available, available);
    const fields =
      reg > 0 && mass > 0
        ? entropicPartial(C.matrix(), a, b, mass, reg, limits)
        : exactPartial(C.pairs ?? C.matrix(), [a, b], mass, limits);
    return new OTResult({ ...fields, backend: backendInfo().name });
  });
}
