// A model's networks: choosing them, checking them against the data, and running them together.
import { option, type Random } from '@dro/backend';
import type { tf } from '@dro/backend/autodiff';
import { tensorOfMatrix } from '@dro/backend/autodiff-internal';
import { invalidInput, invalidOption } from '@dro/backend/internal';
import { type BaseNetwork, evaluate, prepare } from '../networks/base.ts';
import { Decoder, Encoder } from '../networks/dense.ts';
import { networkOption } from '../networks/option.ts';

/** Something for each of a model's networks. A list is empty if the model has none of that role. */
export interface Roles<T> {
  encoders: T[];
  privateEncoders: T[];
  decoders: T[];
}

/** A network as a function of rows. */
export type Apply = (x: tf.Tensor2D) => tf.Tensor2D;

export const encoderOptions = {
  /** One network for each view, with k outputs. By default, an `Encoder` sized from the data. */
  encoders: option.list(networkOption),
};

/** Which networks a model needs, and those that it was given. */
export interface Design {
  encoders: BaseNetwork[] | undefined;
  decoders?: BaseNetwork[];
  privateEncoders?: BaseNetwork[];
  /** The model has decoders, given or not. */
  generative?: boolean;
  /** Encoders give means and log-variances. */
  variational?: boolean;
  /** One encoder, of the first view, is enough. */
  single?: boolean;
}

/** The same change to each network's entry. */
export function mapRoles<From, To>(roles: Roles<From>, change: (entry: From) => To): Roles<To> {
  return {
    encoders: roles.encoders.map(change),
    privateEncoders: roles.privateEncoders.map(change),
    decoders: roles.decoders.map(change),
  };
}

/** Each network's output for its own input. */
export function applyEach(
  networks: readonly Apply[],
  inputs: readonly tf.Tensor2D[],
): tf.Tensor2D[] {
  return networks.map((network, i) => network(inputs[i]));
}

/** A network as it is outside training: no dropout, no tape, and a chunk of rows at a time. */
export function frozen(network: BaseNetwork): Apply {
  return (x) =>
    tensorOfMatrix(network[evaluate]({ shape: x.shape, data: x.dataSync<'float32'>() }));
}

function checkCounts(design: Design, views: number): void {
  const { encoders, privateEncoders, decoders, generative, single } = design;
  const lists = {
    encoders: single && encoders?.length === 1 ? undefined : encoders,
    privateEncoders: privateEncoders?.length === 0 ? undefined : privateEncoders,
    decoders: generative ? decoders : undefined,
  };
  for (const [role, list] of Object.entries(lists)) {
    if (list === undefined || list.length === views) continue;
    const other = single && role === 'encoders' ? ', or one for the first view alone' : '';
    throw invalidOption(
      `${role} has length ${list.length}, but there are ${views} views. ` +
        `Give one network for each view${other}.`,
    );
  }
}

/** Checks an encoder of view i that must give k latents, or any number if k is not given. */
function checkEncoder(
  network: BaseNetwork,
  name: string,
  { i, width, k, variational }: { i: number; width: number; k?: number; variational: boolean },
): void {
  const { inputSize, outputSize } = network;
  if (inputSize !== width) {
    throw invalidInput(
      `${name} reads ${inputSize} columns, but views[${i}] has ${width}. ` +
        "Set its featureSize, or a layers model's input shape, to match.",
    );
  }
  const declared = (network.getParams() as { variational?: boolean }).variational;
  if (declared === !variational) {
    const need = variational ? 'means and log-variances' : 'plain latents';
    throw invalidOption(
      `${name} has variational: ${declared}, but this model needs ${need}. ` +
        `Set variational: ${variational}.`,
    );
  }
  const factor = variational ? 2 : 1;
  if (k === undefined ? outputSize % factor === 0 : outputSize === factor * k) return;
  const expected = k === undefined ? 'an even number' : `${factor * k}`;
  const reason = variational ? 'a mean and a log-variance for each latent' : 'one for each latent';
  const remedy = k === undefined ? '' : ` Give it the model's latentDimensions, ${k}.`;
  throw invalidOption(
    `${name} gives ${outputSize} columns; expected ${expected}, ${reason}.${remedy}`,
  );
}

function checkDecoder(
  network: BaseNetwork,
  i: number,
  width: number,
  k: number,
  own: number,
): void {
  const { inputSize, outputSize } = network;
  if (inputSize !== k + own) {
    const parts = own > 0 ? ` (${k} shared and ${own} private)` : '';
    throw invalidInput(
      `decoders[${i}] reads ${inputSize} columns, but is given ${k + own} latents${parts}. ` +
        `Set its latentDimensions to ${k + own}.`,
    );
  }
  if (outputSize === width) return;
  throw invalidOption(
    `decoders[${i}] gives ${outputSize} columns, but views[${i}] has ${width}. ` +
      "Set its featureSize, or a layers model's output shape, to match.",
  );
}

/** The width of view i's private latents: 0 if it has none. */
export function privateWidth(privateEncoders: readonly BaseNetwork[], i: number): number {
  return (privateEncoders[i]?.outputSize ?? 0) / 2;
}

/** Copies of a design's networks, sized for views of these widths, with weights, and checked. */
export function assemble(
  design: Design,
  widths: readonly number[],
  k: number,
  random: Random,
): Roles<BaseNetwork> {
  checkCounts(design, widths.length);
  const { variational = false, generative } = design;
  // Each draws a seed whether it needs one or not, so that seeding one does not change the others.
  const prepared = (networks: readonly BaseNetwork[]): BaseNetwork[] =>
    networks.map((network, i) => network[prepare](widths[i], random.nextSeed()));

  const encoders = prepared(
    design.encoders ?? widths.map(() => new Encoder({ latentDimensions: k, variational })),
  );
  encoders.forEach((network, i) => {
    const name = encoders.length === 1 ? 'The encoder' : `encoders[${i}]`;
    checkEncoder(network, name, { i, width: widths[i], k, variational });
  });

  const privateEncoders = prepared(design.privateEncoders ?? []);
  privateEncoders.forEach((network, i) => {
    checkEncoder(network, `privateEncoders[${i}]`, { i, width: widths[i], variational });
  });
  if (!generative) return { encoders, privateEncoders, decoders: [] };

  const own = widths.map((_, i) => privateWidth(privateEncoders, i));
  const decoders = prepared(
    design.decoders ?? own.map((extra) => new Decoder({ latentDimensions: k + extra })),
  );
  decoders.forEach((network, i) => checkDecoder(network, i, widths[i], k, own[i]));
  return { encoders, privateEncoders, decoders };
}
