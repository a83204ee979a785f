export { BaseLinearDRO, type WorstDistribution } from './model/base.ts';
export type { Labels, Targets } from './model/labels.ts';
export type { Kernel, LinearOptions } from './model/options.ts';
export type { LoadedCoefficients } from './model/state.ts';
export { Chi2DRO } from './reweighting/chi2.ts';
export { ERM } from './reweighting/erm.ts';
export type { ModelType } from './training/losses.ts';
