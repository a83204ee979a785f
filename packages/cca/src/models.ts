import type { EstimatorClass } from '@dro/backend';
import { ElasticCCA } from './alternating/elastic-cca.ts';
import { SCCA_IPLS } from './alternating/ipls.ts';
import { SCCA_Parkhomenko } from './alternating/parkhomenko.ts';
import { PLS_ALS } from './alternating/pls-als.ts';
import { SCCA_PMD } from './alternating/pmd.ts';
import { SCCA_Span } from './alternating/span.ts';
import { CCA } from './direct/cca.ts';
import { GCCA } from './direct/gcca.ts';
import { GRCCA } from './direct/grcca.ts';
import { MCCA } from './direct/mcca.ts';
import { PartialCCA } from './direct/partial-cca.ts';
import { PCACCA } from './direct/pcacca.ts';
import { MPLS, PLS } from './direct/pls.ts';
import { PLSSVD } from './direct/plssvd.ts';
import { PRCCA } from './direct/prcca.ts';
import { rCCA } from './direct/rcca.ts';
import { TCCA } from './direct/tcca.ts';
import { CCAEY } from './gradient/cca-ey.ts';
import { CCAGH } from './gradient/cca-gh.ts';
import { CCASVD } from './gradient/cca-svd.ts';
import { PLSEY } from './gradient/pls-ey.ts';
import { PLSStochasticPower } from './gradient/pls-power.ts';
import { StochasticPLSSVD } from './gradient/pls-svd.ts';
import { KCCA } from './kernel/kcca.ts';
import { KGCCA } from './kernel/kgcca.ts';
import { KTCCA } from './kernel/ktcca.ts';
import { ProbabilisticCCA } from './probabilistic/probabilistic-cca.ts';

/** Every model, for opening one that was sent to a worker or saved inside a search. */
export function modelClasses(): readonly EstimatorClass[] {
  // prettier-ignore
  return [
    CCA, rCCA, PLS, MCCA, MPLS, GCCA, TCCA, PCACCA, PartialCCA, PRCCA, GRCCA, PLSSVD,
    PLS_ALS, SCCA_PMD, SCCA_Parkhomenko, SCCA_Span, SCCA_IPLS, ElasticCCA,
    CCAEY, CCAGH, CCASVD, PLSEY, StochasticPLSSVD, PLSStochasticPower,
    ProbabilisticCCA, KCCA, KGCCA, KTCCA,
  ];
}
