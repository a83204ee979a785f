export { CCA, GCCA, MCCA } from './spectral.ts';
export { TCCA } from './tensor.ts';
