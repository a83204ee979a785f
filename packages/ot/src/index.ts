export { BaseEstimator } from '@dro/backend';

export { type EntropicMap, entropicMap } from './adaptation/entropic-map.ts';
export { labelNormalization, labelsToMasks } from './adaptation/labels.ts';
export { LinearTransport, type LinearTransportOptions } from './adaptation/linear-transport.ts';
export type { DomainLabels } from './adaptation/plan-transport.ts';
export {
  EMDTransport,
  type EMDTransportOptions,
  SinkhornTransport,
  type SinkhornTransportOptions,
  UnbalancedSinkhornTransport,
  type UnbalancedSinkhornTransportOptions,
} from './adaptation/transports.ts';

export { dots } from './arrays/dots.ts';
export { isAllFinite } from './arrays/finite.ts';
export { listToArray } from './arrays/lists.ts';

export {
  barycenter,
  type BarycenterOptions,
  type BarycenterResult,
} from './barycenters/fixed-support.ts';
export {
  freeSupportBarycenter,
  type FreeSupportOptions,
  type FreeSupportResult,
} from './barycenters/free-support.ts';

export {
  type DivergenceOptions,
  type DivergenceResult,
  sinkhornDivergence,
} from './divergence/divergence.ts';

export {
  type AffineMap,
  buresWassersteinDistance,
  buresWassersteinMapping,
} from './gaussian/bures.ts';

export { Geometry } from './geometry/geometry.ts';
export { LRCGeometry, type LRCGeometryOptions } from './geometry/low-rank.ts';
export { PointCloud, type PointCloudOptions } from './geometry/point-cloud.ts';
export type { GeometryOptions } from './geometry/settings.ts';

export {
  type AcrossSpacesOptions,
  type CoOptimalOptions,
  fusedUnbalancedAcrossSpacesDivergence,
  unbalancedCoOptimalTransport,
  unbalancedCoOptimalTransport2,
} from './gromov/across-spaces.ts';
export {
  type FugwGradients,
  type FugwOptions,
  fusedUnbalancedGromovWasserstein,
  fusedUnbalancedGromovWasserstein2,
} from './gromov/fugw.ts';
export { type AcrossSpacesGradients, AcrossSpacesResult } from './gromov/result.ts';
export { type GromovGradients, type GromovOptions, solveGromov } from './gromov/solve-gromov.ts';

export { type AxisRange, type GetItem, LazyTensor } from './lazy/lazy-tensor.ts';
export { getLowRankLazyTensor, type LowRankFactors } from './lazy/low-rank.ts';
export { reduceLazyTensor, type ReduceOptions, type Reduction } from './lazy/reduce.ts';

export { emd1d, type LineOptions, wasserstein1d } from './line/monotone.ts';
export { type SlicedOptions, slicedWassersteinDistance } from './line/sliced.ts';

export { type LowRankOptions, type LowRankResult, lowRankSinkhorn } from './low-rank/low-rank.ts';

export { getCoordinateCircle } from './metrics/circle.ts';
export { type CostNorm, costNormalization } from './metrics/cost-normalization.ts';
export { dist, type DistOptions, euclideanDistances } from './metrics/dist.ts';
export { dist0 } from './metrics/dist0.ts';
export { kernel } from './metrics/kernel.ts';
export { laplacian } from './metrics/laplacian.ts';
export type { MetricFunction, MetricName } from './metrics/metric.ts';

export {
  pairwiseDivergences,
  pairwiseDivergencesAsync,
  type PairwiseOptions,
} from './pairwise/pairwise.ts';

export { type PartialOptions, partialWasserstein } from './partial/partial.ts';

export { type OTGradients, type OTLog, OTResult, type OTResultFields } from './result/result.ts';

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

export type { FeatureShift } from './shift/features.ts';
export { measureShift, measureShiftAsync, type Shift, type ShiftOptions } from './shift/measure.ts';
export type { ShiftRadii } from './shift/radius.ts';

export {
  type ClassicOptions,
  emd,
  emd2,
  sinkhorn,
  sinkhorn2,
  sinkhornUnbalanced,
} from './solve/classic.ts';
export type { MethodName } from './solve/methods.ts';
export type { SolveOptions } from './solve/options.ts';
export { solve, solveSample, type SolveSampleOptions } from './solve/solve.ts';

export { cleanZeros, unif } from './weights/histograms.ts';
export { projectionSparseSimplex, projSimplex } from './weights/projection.ts';
