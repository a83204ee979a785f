import {
  backendInfo,
  type Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  withBackend,
} from '@dro/backend';
import {
  backendOptions,
  columnSums,
  hadamard,
  matVec,
  reciprocals,
  resolveOptions,
  seedOptions,
  solverOptions,
} from '@dro/backend/internal';
import { toFullCost } from '../geometry/full-cost.ts';
import { type Geometry, isGeometry } from '../geometry/geometry.ts';
import { getLowRankLazyTensor } from '../lazy/low-rank.ts';
import { cite } from '../result/citations.ts';
import { OTResult, withOrigin } from '../result/result.ts';
import { weightOptions } from '../solve/options.ts';
import { balancedWeights } from '../weights/histograms.ts';
import { mirrorDescent } from './mirror-descent.ts';

const lowRankOptions = {
  /** The number r of components that the mass passes through. Required; at most min(n, m) are used. */
  rank: option.integer({ min: 1 }).required(),
  ...weightOptions,
  /** The weight of Σ x(log x − 1) over the entries of Q, R and g. Default 0. */
  reg: option.number({ min: 0 }).default(0),
  ...seedOptions,
  ...solverOptions,
  /** Default 2000. */
  maxIterations: solverOptions.maxIterations.default(2000),
  /** On a step's gain, over the mass times a point's spread of costs to the components. Default 1e-5. */
  tolerance: solverOptions.tolerance.default(1e-5),
  ...backendOptions,
};

/** The options of {@link lowRankSinkhorn}. */
export type LowRankOptions = OptionsOf<typeof lowRankOptions> & { rank: number };

/** A result whose plan is Q·diag(1/g)·Rᵀ, where Q couples a to g and R couples b to g. */
export type LowRankResult = OTResult & { Q: Matrix; R: Matrix; g: Float64Array };

const paper = {
  authors: ['Scetbon, Meyer', 'Cuturi, Marco', 'Peyré, Gabriel'],
  title: 'Low-Rank Sinkhorn Factorization',
  venue: 'International Conference on Machine Learning',
  year: 2021,
};

/**
 * Minimises ⟨P,C⟩ over the plans of a given non-negative rank, from a random start. The problem is
 * not convex, so another `seed` may do better. A step on a factored cost or a squared-Euclidean
 * cloud takes time linear in the points.
 */
export function lowRankSinkhorn(
  cost: MatrixLike | Geometry,
  options: LowRankOptions,
): LowRankResult {
  const settings = resolveOptions(lowRankOptions, options);
  return withBackend(settings.backend, () => {
    const geometry = isGeometry(cost) ? cost : undefined;
    const C = toFullCost(cost, 'cost');
    const [a, b] = balancedWeights(settings, C.rows, C.columns);
    const rank = Math.min(settings.rank, C.rows, C.columns);
    const { Q, R, g, error, ...fields } = mirrorDescent(C, a, b, { ...settings, rank });

    const inverses = reciprocals(g);
    const result = new OTResult({
      ...fields,
      lazyPlan: getLowRankLazyTensor(Q, R, inverses),
      log: { method: 'mirror_descent', error },
      backend: backendInfo().name,
      citation: cite([paper]),
    });
    const marginal = (own: Matrix, other: Matrix): Float64Array =>
      matVec(own, hadamard(columnSums(other), inverses));
    withOrigin(result, { geometry, marginals: [marginal(Q, R), marginal(R, Q)] });
    return Object.assign(result, { Q, R, g });
  });
}
