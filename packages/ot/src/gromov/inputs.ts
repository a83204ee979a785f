// The options and inputs that the across-spaces problems share.
import { type Matrix, type MatrixLike, option } from '@dro/backend';
import {
  backendOptions,
  describeValue,
  extent,
  invalidInput,
  invalidOption,
  isArrayLike,
  solverOptions,
  sum,
  toMatrix,
  warn,
} from '@dro/backend/internal';
import { toPotential } from '../geometry/operands.ts';
import type { VectorPair } from '../result/result.ts';
import { pairOption } from '../runtime/parameters.ts';
import { matchMass, weightsOrUniform } from '../weights/histograms.ts';
import type { CouplingSpec } from './coupling.ts';

/** Potentials [f, g]. */
export type DualPair = readonly [ArrayLike<number>, ArrayLike<number>];

/** The options of every across-spaces problem, to spread. */
export const descentOptions = {
  /** [ρx, ρy]: the price of missing the source's marginals, and the target's. Default 10. */
  regMarginals: pairOption({ above: 0, infinite: true }).default(10),
  /** How marginals and plans are compared with their weights. Default `'kl'`. */
  divergence: option.choice('kl', 'l2').default('kl'),
  /** The method for each block. Default: the choice of `solve`. */
  unbalancedSolver: option
    .choice('auto', 'sinkhorn', 'sinkhorn_log', 'mm', 'lbfgsb')
    .default('auto'),
  ...solverOptions,
  /** The most rounds, each of which updates both plans. Default 100. */
  maxIterations: solverOptions.maxIterations.default(100),
  /** On the L1 change of the sample plan in a round. Default 1e-7. */
  tolerance: solverOptions.tolerance.default(1e-7),
  /** The most iterations of each inner solve. Reaching it raises no warning. Default 500. */
  maxIterOt: option.integer({ min: 1, infinite: true }).default(500),
  /** The tolerance of each inner solve. Default 1e-7. */
  tolOt: option.number({ min: 0 }).default(1e-7),
  /** Fill `result.gradients`. Default `false`. */
  gradients: option.boolean().default(false),
  ...backendOptions,
};

/** A value that a user may have left out, with the name to call it by in an error. */
export type Named<Value> = readonly [name: string, value: Value | null | undefined];

/** What a user gave for one plan. */
interface CouplingInputs {
  shape: readonly [number, number];
  weights: readonly [Named<ArrayLike<number>>, Named<ArrayLike<number>>];
  epsilon: number;
  alpha: number;
  linear: Named<MatrixLike>;
  start: Named<MatrixLike>;
  potentials: Named<DualPair>;
}

/** Whether an optional value was given. */
export function isGiven<Value>(value: Value | null | undefined): value is Value {
  return value !== undefined && value !== null;
}

/** The two entries of an optional pair. */
export function entriesOfPair<Entry>([name, pair]: Named<ArrayLike<Entry>>): (Entry | undefined)[] {
  if (!isGiven(pair)) return [undefined, undefined];
  if (isArrayLike(pair) && pair.length === 2) return Array.from(pair);
  throw invalidInput(`${name} must be a pair; got ${describeValue(pair)}.`);
}

/** A copy of a user's starting plan, without any mass where a weight is 0. */
export function toStart([name, like]: Named<MatrixLike>, [a, b]: VectorPair): Matrix | undefined {
  if (!isGiven(like)) return undefined;
  const plan = toMatrix(like, name, { rows: a.length, columns: b.length }).clone();
  const [least] = extent(plan.data);
  if (least < 0) throw invalidInput(`${name} has the entry ${least}; expected none below 0.`);
  for (let i = 0, k = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++, k++) if (a[i] === 0 || b[j] === 0) plan.data[k] = 0;
  }
  if (sum(plan.data) > 0) return plan;
  throw invalidInput(`${name} has no mass on any pair of positive weights.`);
}

/** One plan's checked part of a problem with the marginal prices `rho`. */
export function toCouplingSpec(
  inputs: CouplingInputs,
  rho: readonly [number, number],
): CouplingSpec {
  const { shape, epsilon } = inputs;
  const hardSides = rho.filter((price) => price === Infinity).length;
  if (hardSides === 1 && epsilon === 0) {
    throw invalidOption('With exactly one infinite regMarginals, epsilon must be positive.');
  }
  const [a, given] = inputs.weights.map(([name, like], side) =>
    weightsOrUniform(like, name, shape[side]),
  );
  const b =
    hardSides === 2
      ? matchMass(
          a,
          given,
          inputs.weights.map(([name]) => name),
        )
      : given;

  const [name, like] = inputs.linear;
  const linear = isGiven(like)
    ? toMatrix(like, name, { rows: shape[0], columns: shape[1] })
    : undefined;
  if (inputs.alpha > 0 && !linear) {
    warn('OPTION_IGNORED', `alpha is positive, but there is no ${name}, so it counts as 0.`);
  }
  const [f, g] = isGiven(inputs.potentials[1])
    ? entriesOfPair(inputs.potentials).map((own, side) =>
        toPotential(own, `${inputs.potentials[0]}[${side}]`, shape[side]),
      )
    : [];
  return {
    weights: [a, b],
    epsilon,
    alpha: linear ? inputs.alpha : 0,
    linear,
    start: toStart(inputs.start, [a, b]),
    potentials: f && g && [f, g],
  };
}
