// The network of the Monge gap estimator and of flow matching: dense layers with elu between them.
import { option, type Random } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import type { FloatArray } from '@dro/backend/autodiff-internal';
import { initialize } from '../networks/initializers.ts';

/** Each layer's kernel [inputs, outputs] and then its bias [outputs]. It is part of the saved format. */
export interface Perceptron {
  weights: FloatArray[];
}

/** The option that sizes the network, to spread. */
export const perceptronOptions = {
  /** The widths of the hidden layers. Default [64, 64]. */
  dimHidden: option.list(option.integer({ min: 1 })).default([64, 64]),
};

/** A network with these widths, input and output included. It starts as the zero function. */
export function newPerceptron(widths: readonly number[], random: Random): Perceptron {
  const weights = widths
    .slice(1)
    .flatMap((outputs, i) => [
      initialize(i < widths.length - 2 ? 'lecunNormal' : 0, [widths[i], outputs], random, 'kernel'),
      initialize(0, [outputs], random, 'bias'),
    ]);
  return { weights };
}

/** The columns of a network's output. */
export function outputsOf({ weights }: Perceptron): number {
  return weights[weights.length - 1].shape[0];
}

/** The network with these weights, at the rows of x. */
export function applyPerceptron(weights: readonly tf.Tensor[], x: tf.Tensor): tf.Tensor {
  let layer = x;
  for (let i = 0; i < weights.length; i += 2) {
    layer = tf.add(tf.matMul(i === 0 ? layer : tf.elu(layer), weights[i]), weights[i + 1]);
  }
  return layer;
}
