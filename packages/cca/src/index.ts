export { MultiviewModel } from './model/base.ts';
export type { FitData } from './model/fit-data.ts';
export type { Initialization } from './model/initialization.ts';
export type { CommonOptions, PerView } from './model/options.ts';
export type { SomeViews, Views } from './model/views.ts';

export { CCA } from './direct/cca.ts';
export { GCCA, type GCCAOptions } from './direct/gcca.ts';
export { GRCCA, type GRCCAOptions } from './direct/grcca.ts';
export { MCCA, type MCCAOptions } from './direct/mcca.ts';
export { PartialCCA } from './direct/partial-cca.ts';
export { PCACCA, type PCACCAOptions } from './direct/pcacca.ts';
export { MPLS, PLS } from './direct/pls.ts';
export { PLSSVD, type PLSSVDOptions } from './direct/plssvd.ts';
export { PRCCA, type PRCCAOptions } from './direct/prcca.ts';
export { rCCA, rCCA as RidgeCCA } from './direct/rcca.ts';
export { TCCA, type TCCAOptions } from './direct/tcca.ts';

export { ElasticCCA, type ElasticCCAOptions } from './alternating/elastic-cca.ts';
export { type IPLSOptions, SCCA_IPLS as IPLSCCA, SCCA_IPLS } from './alternating/ipls.ts';
export { type ParkhomenkoOptions, SCCA_Parkhomenko } from './alternating/parkhomenko.ts';
export { PLS_ALS, type PLSALSOptions } from './alternating/pls-als.ts';
export { SCCA_PMD as PMDCCA, type PMDOptions, SCCA_PMD } from './alternating/pmd.ts';
export { SCCA_Span, SCCA_Span as SpanCCA, type SpanOptions } from './alternating/span.ts';

export type { Kernel } from './kernel/features.ts';
export { KCCA, type KCCAOptions } from './kernel/kcca.ts';
export { KGCCA, type KGCCAOptions } from './kernel/kgcca.ts';
export { KTCCA, type KTCCAOptions } from './kernel/ktcca.ts';
