export { CCA } from './direct/cca.ts';
export { MCCA, type MCCAOptions } from './direct/mcca.ts';
export { rCCA, rCCA as RidgeCCA } from './direct/rcca.ts';
export { MultiviewModel } from './model/base.ts';
export type { FitData } from './model/fit-data.ts';
export type { CommonOptions, PerView } from './model/options.ts';
export type { SomeViews, Views } from './model/views.ts';
