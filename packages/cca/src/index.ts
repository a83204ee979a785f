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

export { CCAEY } from './gradient/cca-ey.ts';
export { CCAGH } from './gradient/cca-gh.ts';
export { CCASVD } from './gradient/cca-svd.ts';
export type { GradientOptions } from './gradient/options.ts';
export { PLSEY } from './gradient/pls-ey.ts';
export { PLSStochasticPower } from './gradient/pls-power.ts';
export { StochasticPLSSVD } from './gradient/pls-svd.ts';

export type { ProbabilisticCCAOptions } from './probabilistic/options.ts';
export { ProbabilisticCCA } from './probabilistic/probabilistic-cca.ts';

export type { CandidateResult } from './selection/candidates.ts';
export {
  crossValidate,
  crossValidateAsync,
  type CrossValidateOptions,
  type CrossValidationResult,
} from './selection/cross-validate.ts';
export type { CrossValidation, Scoring } from './selection/folds.ts';
export type { Grid } from './selection/grid.ts';
export {
  GridSearchCV,
  type GridSearchOptions,
  RandomizedSearchCV,
  type RandomizedSearchOptions,
} from './selection/search.ts';

export {
  type PermutationTestOptions,
  type PermutationTestResult,
  permutationTestSignificance,
  permutationTestSignificanceAsync,
} from './significance/permutation.ts';
export { type WilksRow, wilksTest } from './significance/wilks.ts';

export { type JointData, type JointDataOptions, makeJointData } from './simulation/joint-data.ts';
