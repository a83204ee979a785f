// The options that every geometry takes, and the scale and ε that follow from them.
import { type Matrix, option, type OptionsOf, type Resolved } from '@dro/backend';
import {
  extent,
  invalidInput,
  invalidOption,
  rowSquares,
  sliceColumns,
} from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import { costDeviation, costExtent, meanCost, medianCost } from '../cost/statistics.ts';

type ScaleName = 'mean' | 'median' | 'max_cost' | 'max_bound';

/** The options of every geometry, to spread. */
export const geometryOptions = {
  /** The entropic ε. Alone it is absolute; by default, 0.05 of the mean scaled cost. */
  epsilon: option.number({ above: 0 }),
  /** Makes `epsilon` a share of the scaled cost's mean, or of its standard deviation. */
  relativeEpsilon: option.choice('mean', 'std'),
  /** What to divide the cost by: a number, or a statistic of it (`true` is `'mean'`). Default 1. */
  scaleCost: option
    .either(
      option.number({ above: 0 }),
      option.choice<ScaleName | boolean>('mean', 'median', 'max_cost', 'max_bound', true, false),
    )
    .default(1),
  /** Recompute the cost at most this many rows at a time, and store no n × m array. */
  batchSize: option.integer({ min: 1 }),
};

/** The options of a {@link Geometry}. */
export type GeometryOptions = OptionsOf<typeof geometryOptions>;

/** The checked form of {@link GeometryOptions}. */
export type GeometrySettings = Resolved<typeof geometryOptions>;

/** The option that `prepareDivergences` adds, to spread. */
export const staticOptions = {
  /** Leave out the target's term against itself. Default `false`. */
  staticB: option.boolean().default(false),
};

/** Whether an n × m cost that can be recomputed should be, in place of being stored. */
export function isOnlineFor(n: number, m: number, { batchSize }: GeometrySettings): boolean {
  return batchSize !== undefined || n * m > 2 ** 25;
}

/** A bound on ABᵀ, by Cauchy–Schwarz on three parts of each row: entry 0, entry 1 and the rest. */
export function factorBound(a: Matrix, b: Matrix): number {
  const cuts = [0, 1, 2, Infinity].map((cut) => Math.min(cut, a.columns));
  const longest = (factor: Matrix, part: number): number =>
    Math.sqrt(extent(rowSquares(sliceColumns(factor, cuts[part], cuts[part + 1])))[1]);
  return [0, 1, 2].reduce((total, part) => total + longest(a, part) * longest(b, part), 0);
}

/** The s by which a cost is divided. `bound` gives its `'max_bound'`, if it has one. */
export function scaleOf(cost: Cost, { scaleCost }: GeometrySettings, bound?: () => number): number {
  if (typeof scaleCost === 'number') return scaleCost;
  if (scaleCost === false) return 1;
  const name = scaleCost === true ? 'mean' : scaleCost;
  const statistic = {
    mean: () => meanCost(cost),
    median: () => medianCost(cost),
    max_cost: () => costExtent(cost)[1],
    max_bound: bound,
  }[name];
  if (!statistic) {
    throw invalidOption(
      "scaleCost 'max_bound' needs factors: an LRCGeometry, or points under 'sqeuclidean'. " +
        "Use 'max_cost'.",
    );
  }
  const scale = statistic();
  if (scale > 0 && scale < Infinity && 1 / scale < Infinity) return scale;
  throw invalidInput(`scaleCost '${name}' is ${scale} for this cost; expected a positive number.`);
}

/** What `epsilon` is a share of, for a scaled cost. */
export function epsilonScaleOf(cost: Cost, { epsilon, relativeEpsilon }: GeometrySettings): number {
  if (epsilon !== undefined && relativeEpsilon === undefined) return 1;
  const mean = meanCost(cost);
  if (relativeEpsilon !== 'std' && mean > 0) return mean;
  // A constant cost deviates from its mean by rounding alone.
  const deviation = costDeviation(cost);
  return deviation > 1e-14 * Math.abs(mean) ? deviation : 1;
}
