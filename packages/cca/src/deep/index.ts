export { BarlowTwins, type BarlowTwinsOptions } from './models/barlow-twins.ts';
export { DeepModel } from './models/base.ts';
export type { CorrelationModel, LinearStepOptions } from './models/correlation.ts';
export { DCCA, type DCCAOptions } from './models/dcca.ts';
export { DCCAE, type DCCAEOptions } from './models/dccae.ts';
export { DTCCA, type DTCCAOptions } from './models/dtcca.ts';
export { DVCCA, type DVCCAOptions, type Gaussian } from './models/dvcca.ts';
export { DCCA_EY, DCCA_EY as DCCAEY, type DCCAEYOptions } from './models/eckart-young.ts';
export { DCCA_NOI, DCCA_NOI as DCCANOI, type DCCANOIOptions } from './models/noi.ts';
export { DCCA_SDL, DCCA_SDL as DCCASDL, type DCCASDLOptions } from './models/sdl.ts';
export { SplitAE, type SplitAEOptions } from './models/split-ae.ts';
export { VICReg, type VICRegOptions } from './models/vicreg.ts';

export type { ObjectiveClass, ObjectiveLoss, ObjectiveOptions } from './objectives/base.ts';
/** The correlation objectives, with their gradients: `CCA`, `MCCA`, `GCCA` and `TCCA`. */
export * as objectives from './objectives/index.ts';

export {
  CNNDecoder,
  type CNNDecoderOptions,
  CNNEncoder,
  type CNNEncoderOptions,
} from './networks/convolutional.ts';
export {
  Decoder,
  type DecoderOptions,
  Encoder,
  type EncoderOptions,
  LinearDecoder,
  type LinearDecoderOptions,
  LinearEncoder,
  type LinearEncoderOptions,
} from './networks/dense.ts';
export { LayersNetwork } from './networks/layers-network.ts';
export type { Network } from './networks/option.ts';
export type { Activation } from './networks/stack.ts';

export {
  CorrelationCallback,
  type GeneratedSamples,
  GenerativeCallback,
  type GenerativeCallbackOptions,
} from './callbacks.ts';
export type { DataLoader } from '@dro/backend/autodiff';
export { type DataLoaderOptions, getDataloaders } from './data/loader.ts';
export type { Data } from './data/read.ts';
