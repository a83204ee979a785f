export {
  type Communicator,
  makeLocalCommunicators,
  makePortCommunicator,
  type Port,
} from './distributed/communicators.ts';
export { ddpMaxOracle, type MaxOracle, shardedMaxOracle } from './distributed/shards.ts';
export { type GroupLabels, type GroupRiskMeasure, makeGroupSpectralRiskMeasure } from './groups.ts';
export {
  makeSpectralRiskMeasure,
  type RiskOptions,
  type SpectralRiskMeasure,
  spectralRiskMeasureMaximizationOracle,
} from './measure.ts';
export {
  l2CenteredIsotonicRegression,
  negEntropyCenteredIsotonicRegression,
} from './oracle/isotonic.ts';
export type { OracleResult } from './oracle/maximize.ts';
export {
  makeEsrmSpectrum,
  makeExtremileSpectrum,
  makeSuperquantileSpectrum,
  resizeSpectrum,
  type Spectrum,
} from './spectra.ts';
