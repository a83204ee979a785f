// How networks enter a model.
import { option } from '@dro/backend';
import type { tf } from '@dro/backend/autodiff';
import { isLayersModel } from '@dro/backend/autodiff-internal';
import { isNetwork } from './base.ts';
import { CNNDecoder, CNNEncoder } from './convolutional.ts';
import { Decoder, Encoder, LinearDecoder, LinearEncoder } from './dense.ts';
import { LayersNetwork } from './layers-network.ts';

export const networkClasses = [
  Encoder,
  Decoder,
  LinearEncoder,
  LinearDecoder,
  CNNEncoder,
  CNNDecoder,
  LayersNetwork,
];

/** A network as a model keeps it. */
export type KeptNetwork = InstanceType<(typeof networkClasses)[number]>;

/** One of our networks, or a tfjs model with one input and one output. */
export type Network = KeptNetwork | tf.LayersModel;

/** Declares an option that takes a network, and keeps a copy. */
export const networkOption = option.custom<KeptNetwork, Network>(
  'a network, such as an Encoder or a tf.LayersModel',
  (value) => isNetwork(value) || isLayersModel(value),
  (network, name) => (isLayersModel(network) ? LayersNetwork.from(network, name) : network.clone()),
);
