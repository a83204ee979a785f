export { type AxisRange, type GetItem, LazyTensor } from './lazy/lazy-tensor.ts';
export { getLowRankLazyTensor, type LowRankFactors } from './lazy/low-rank.ts';
export { reduceLazyTensor, type ReduceOptions, type Reduction } from './lazy/reduce.ts';
export { dist, type DistOptions, euclideanDistances } from './metrics/dist.ts';
export type { MetricFunction, MetricName } from './metrics/metric.ts';
export { BaseEstimator } from '@dro/backend';
export { labelNormalization, labelsToMasks } from './adaptation/labels.ts';
export { dots } from './arrays/dots.ts';
export { isAllFinite } from './arrays/finite.ts';
export { listToArray } from './arrays/lists.ts';
export { getCoordinateCircle } from './metrics/circle.ts';
export { type CostNorm, costNormalization } from './metrics/cost-normalization.ts';
export { dist0 } from './metrics/dist0.ts';
export { kernel } from './metrics/kernel.ts';
export { laplacian } from './metrics/laplacian.ts';
export { tic, toc, toq } from './runtime/clock.ts';
export { deprecated } from './runtime/deprecated.ts';
export {
  checkParams,
  getParameterPair,
  type PairLike,
  UndefinedParameter,
} from './runtime/parameters.ts';
export { parmap } from './runtime/parmap.ts';
export { checkRandomState } from './runtime/random-state.ts';
export { cleanZeros, unif } from './weights/histograms.ts';
export { projectionSparseSimplex, projSimplex } from './weights/projection.ts';
