export type { WorstDistribution } from './model/base.ts';
export type { Labels, Targets } from './model/labels.ts';
export type { Kernel, LinearOptions } from './model/options.ts';
export type { LoadedCoefficients } from './model/state.ts';
export * from './models.ts';
export type { LinearModel } from './selection/any-model.ts';
export {
  type RadiusSelection,
  selectRadius,
  selectRadiusAsync,
  type SelectRadiusOptions,
} from './selection/select-radius.ts';
export {
  type StressCurve,
  stressCurve,
  type StressCurveOptions,
} from './selection/stress-curve.ts';
export type { ModelType } from './training/losses.ts';
