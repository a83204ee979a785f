export {
  type DivergenceOptions,
  type DivergenceResult,
  sinkhornDivergence,
} from './divergence/divergence.ts';
export { Geometry } from './geometry/geometry.ts';
export { LRCGeometry, type LRCGeometryOptions } from './geometry/low-rank.ts';
export { PointCloud, type PointCloudOptions } from './geometry/point-cloud.ts';
export type { GeometryOptions } from './geometry/settings.ts';
export { type OTGradients, type OTLog, OTResult, type OTResultFields } from './result/result.ts';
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
export * from './shift/index.ts';
export * from './more.ts';
