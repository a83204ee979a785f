export type {
  Callback,
  CallbackContext,
  EpochRecord,
  FitOptions,
  Metrics,
  TrainingOptions,
} from '@dro/backend/autodiff';
export { Geometry, LRCGeometry, PointCloud, sinkhornDivergence } from '@dro/ot';
export { W2NeuralDual, type W2NeuralDualOptions } from './dual/neural-dual.ts';
export { FlowMatching, type FlowMatchingOptions } from './maps/flow-matching.ts';
export { MongeGapEstimator, type MongeGapEstimatorOptions } from './maps/monge-gap-estimator.ts';
export { mongeGap, type MongeGapOptions } from './maps/monge-gap.ts';
export type { Activation, Elementwise, Rectifier } from './networks/functions.ts';
export { ICNN, type ICNNOptions } from './networks/icnn.ts';
export type { Initializer } from './networks/initializers.ts';
export type { Variable } from './networks/module.ts';
export { PosDefPotentials, type PosDefPotentialsOptions } from './networks/pos-def-potentials.ts';
export { PositiveDense, type PositiveDenseOptions } from './networks/positive-dense.ts';
export type { TrainState, TrainStateOptions } from './networks/train-state.ts';
export type { Samples } from './samples.ts';
