// The options of `solve`, and the checked problem that they describe.
import {
  isSparseMatrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type Resolved,
  SparseMatrix,
} from '@dro/backend';
import {
  backendOptions,
  describeValue,
  extent,
  invalidInput,
  isArrayLike,
  isRecord,
  solverOptions,
  toMatrix,
  warn,
} from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import { forEachEntry, type Piece, valuesOf } from '../cost/pieces.ts';
import { finitePairs } from '../cost/stored.ts';
import { toPotential } from '../geometry/operands.ts';
import type { VectorPair } from '../result/result.ts';
import { pairOption } from '../runtime/parameters.ts';
import { matchMass, weightsOrUniform } from '../weights/histograms.ts';
import { methodNames } from './methods.ts';
import { isBalanced, type Problem, type Start } from './problem.ts';

type Vec = ArrayLike<number>;

/** A number ρ > 0, or `Infinity`. */
export const strength = option.number({ above: 0, infinite: true });

/** The options `a` and `b`, to spread. */
export const weightOptions = {
  /** The source's weights: non-negative, with a positive sum. Default 1/n each. */
  a: option.data<Vec | null>(),
  /** The target's weights. Default 1/m each. */
  b: option.data<Vec | null>(),
};

/** The options of `solve`, to spread. */
export const solveOptions = {
  ...weightOptions,
  /** ε, the regulariser's weight. Default: a geometry's `epsilon`; otherwise 0, which is exact. */
  reg: option.number({ min: 0 }).formerly('epsilon'),
  /** The regulariser: KL(P | c), Σ P(log P − 1), or ½‖P − c‖². Default `'kl'`. */
  regType: option.choice('kl', 'entropy', 'l2').default('kl'),
  /** The regulariser's reference. Default: a⊗b for `'kl'`, and zero for `'l2'`. */
  c: option.data<MatrixLike | SparseMatrix | null>(),
  /** ρ, or [source, target]: the price of missing a marginal. The default, `Infinity`, forbids it. */
  unbalanced: pairOption({ above: 0, infinite: true }).default(Infinity).formerly('reg_m', 'rho'),
  /** How a missed marginal is measured. Default `'kl'`. */
  unbalancedType: option.choice('kl', 'l2').default('kl'),
  /** The allowed pairs: two lists of indices, or a sparse matrix's stored entries. Default all. */
  support: option.data<{ rows: Vec; columns: Vec } | SparseMatrix | null>(),
  /** Every method that fits the problem reaches the same optimum. Default `'auto'`. */
  method: option.choice('auto', ...methodNames).default('auto'),
  /** A plan to start from. */
  planInit: option.data<MatrixLike | SparseMatrix | null>(),
  /** Potentials [f, g] to start from. */
  potentialsInit: option.data<readonly [Vec, Vec] | null>(),
  /** Fill `result.gradients`. Default `false`. */
  gradients: option.boolean().default(false).formerly('grad'),
  ...solverOptions,
  ...backendOptions,
};

/** The options of {@link solve}. */
export type SolveOptions = OptionsOf<typeof solveOptions>;

/** The checked form of {@link SolveOptions}. */
export type SolveSettings = Resolved<typeof solveOptions>;

/** A user's weights, as copies; uniform if left out. If `balanced`, b is given the sum of a. */
export function toWeightPair(
  given: { a?: unknown; b?: unknown },
  [n, m]: readonly [number, number],
  balanced: boolean,
): VectorPair {
  const a = weightsOrUniform(given.a, 'a', n);
  const b = weightsOrUniform(given.b, 'b', m);
  const matched = balanced ? matchMass(a, b, ['a', 'b'], 'Rescale one, or set unbalanced.') : b;
  return [given.a ? a.slice() : a, given.b ? matched.slice() : matched];
}

function checkShape({ rows, columns }: Piece, name: string, cost: Cost): void {
  if (rows === cost.rows && columns === cost.columns) return;
  throw invalidInput(`${name} is ${rows} × ${columns}; expected ${cost.rows} × ${cost.columns}.`);
}

/** A user's finite matrix of the cost's shape, with no entry below `least`. */
function toShaped(like: unknown, name: string, cost: Cost, least: number): Piece | undefined {
  if (like === undefined || like === null) return undefined;
  const matrix = isSparseMatrix(like) ? like : toMatrix(like, name);
  checkShape(matrix, name, cost);
  const [min, max] = extent(valuesOf(matrix));
  if (min >= least && min > -Infinity && max < Infinity) return matrix;
  forEachEntry(
    (visit) => visit(matrix, 0),
    (value, i, j) => {
      if (value >= least && Number.isFinite(value)) return;
      const expected = least === 0 ? 'a finite number ≥ 0' : 'a finite number';
      throw invalidInput(`${name}[${i}][${j}] is ${value}; expected ${expected}.`);
    },
  );
  return matrix;
}

function toPattern(support: unknown, cost: Cost): SparseMatrix {
  if (isSparseMatrix(support)) return support;
  if (!isRecord(support) || !isArrayLike(support.rows) || !isArrayLike(support.columns)) {
    throw invalidInput(
      'support must be { rows, columns }, two lists of indices, or a SparseMatrix; ' +
        `got ${describeValue(support)}.`,
    );
  }
  const lists = { rows: support.rows as Vec, columns: support.columns as Vec };
  if (lists.rows.length !== lists.columns.length) {
    throw invalidInput(
      `support.rows has length ${lists.rows.length}, but support.columns has ${lists.columns.length}.`,
    );
  }
  for (const name of ['rows', 'columns'] as const) {
    for (let k = 0; k < lists[name].length; k++) {
      const index = lists[name][k];
      if (Number.isInteger(index) && index >= 0 && index < cost[name]) continue;
      throw invalidInput(
        `support.${name}[${k}] is ${describeValue(index)}; expected an integer in [0, ${cost[name]}).`,
      );
    }
  }
  const zeros = new Float64Array(lists.rows.length);
  return SparseMatrix.fromTriplets(cost.rows, cost.columns, lists.rows, lists.columns, zeros);
}

/** The cost on the allowed pairs alone. No other entry is computed. */
function restricted(cost: Cost, support: unknown): Cost {
  if (support === undefined || support === null) return cost;
  const pattern = toPattern(support, cost);
  checkShape(pattern, 'support', cost);
  const values = new Float64Array(pattern.nnz);
  pattern.forEach((_value, i, j, k) => (values[k] = cost.at(i, j)));
  return finitePairs(pattern.withValues(values));
}

/** The problem that a user's options describe, on a cost and with a settled ε. */
export function toProblem(cost: Cost, epsilon: number, settings: SolveSettings): Problem {
  const { regType, unbalanced: rho, unbalancedType } = settings;
  const [a, b] = toWeightPair(settings, [cost.rows, cost.columns], isBalanced({ rho }));
  let reference = toShaped(settings.c, 'c', cost, regType === 'l2' ? -Infinity : 0);
  if (reference && (epsilon === 0 || regType === 'entropy')) {
    warn(
      'OPTION_IGNORED',
      `c has no effect when ${epsilon ? "regType is 'entropy'" : 'reg is 0'}.`,
    );
    reference = undefined;
  }
  return {
    cost: restricted(cost, settings.support),
    a,
    b,
    epsilon,
    regType,
    reference,
    rho,
    unbalancedType,
  };
}

/** A user's warm start. */
export function toWarmStart(
  cost: Cost,
  { planInit, potentialsInit: pair }: SolveSettings,
): Pick<Start, 'plan' | 'potentials'> {
  const plan = toShaped(planInit, 'planInit', cost, 0);
  if (pair === undefined || pair === null) return { plan };
  if (!isArrayLike(pair) || pair.length !== 2) {
    throw invalidInput(`potentialsInit must be a pair [f, g]; got ${describeValue(pair)}.`);
  }
  const f = toPotential(pair[0], 'potentialsInit[0]', cost.rows);
  return { plan, potentials: [f, toPotential(pair[1], 'potentialsInit[1]', cost.columns)] };
}
