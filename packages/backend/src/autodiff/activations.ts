// The activations that the neural packages offer by name, and their noise.
import type { Random } from '../random.ts';
import { filledTensor } from './arrays.ts';
import { eluBackward } from './tape.ts';
import { tf } from './tf.ts';

/** A function applied to each entry of a tensor. */
export type Elementwise = (t: tf.Tensor) => tf.Tensor;

/** The slope of `leakyRelu` below zero. */
const leak = 0.01;

/** tfjs's own gradient of leakyRelu takes three passes, and branches on each entry. */
function leakyRelu(t: tf.Tensor): tf.Tensor {
  return tf.customGrad((x, save) => {
    (save as tf.GradSaveFunc)([x as tf.Tensor]);
    return {
      value: tf.leakyRelu(x as tf.Tensor, leak),
      gradFunc: (dy, [saved]) => tf.mul(dy, tf.step(saved, leak)),
    };
  })(t);
}

/** The activations, by name. */
export const activations = {
  relu: (t) => tf.relu(t),
  leakyRelu,
  elu: (t) => tf.elu(t),
  softplus: (t) => tf.softplus(t),
  tanh: (t) => tf.tanh(t),
  sigmoid: (t) => tf.sigmoid(t),
} satisfies Record<string, Elementwise>;

/** A tensor whose entries are drawn in order. */
export function drawTensor(shape: number[], draw: () => number): tf.Tensor {
  return filledTensor(shape, (data) => {
    for (let k = 0; k < data.length; k++) data[k] = draw();
  });
}

/** Zeroes each entry with probability `rate`, and scales the rest to keep the mean. */
export function dropout<T extends tf.Tensor>(x: T, rate: number, random: Random): T {
  if (rate === 0) return x;
  const kept = 1 / (1 - rate);
  return tf.mul(
    x,
    drawTensor(x.shape, () => (random.uniform() < rate ? 0 : kept)),
  );
}

/** dz·σ′(a), given also z = σ(a). Unlike tfjs's own gradients, each can be differentiated again. */
export const backwardPasses = {
  relu: (dz, a) => tf.mul(dz, tf.step(a)),
  leakyRelu: (dz, a) => tf.mul(dz, tf.step(a, leak)),
  elu: (dz, _, z) => eluBackward(dz, z),
  softplus: (dz, a) => tf.mul(dz, tf.sigmoid(a)),
} satisfies Record<string, (dz: tf.Tensor, a: tf.Tensor, z: tf.Tensor) => tf.Tensor>;
