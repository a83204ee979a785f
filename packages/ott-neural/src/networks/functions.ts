// Activations, which must be convex and never fall; and rectifiers, which make a weight non-negative.
import { option } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import {
  activations,
  backwardPasses,
  compute,
  derivative,
  type FloatArray,
  tensorOf,
} from '@dro/backend/autodiff-internal';
import { invalidOption } from '@dro/backend/internal';

/** A function of each entry of a tensor. Its convexity or its sign is for you to ensure. */
export type Elementwise = (t: tf.Tensor) => tf.Tensor;

/** A convex function that never falls. The slope of `'leakyRelu'` below zero is 0.01. */
export type Activation = 'relu' | 'leakyRelu' | 'elu' | 'softplus' | Elementwise;

/** A function that is never negative. */
export type Rectifier = 'relu' | 'softplus' | Elementwise;

/** The declaration of `actFn`. */
export const activationOption = option
  .either(option.choice('relu', 'leakyRelu', 'elu', 'softplus'), option.func<Elementwise>())
  .default('relu');

/** The declaration of `rectifierFn`. */
export const rectifierOption = option
  .either(option.choice('relu', 'softplus'), option.func<Elementwise>())
  .default('relu');

/** A raw value that softplus takes to 1e-13: as good as zero. */
export const rawZero = -30;

/** A user's function, whose result is checked, since a wrong shape would broadcast unnoticed. */
function checked(f: Elementwise, name: string): Elementwise {
  return (t) => {
    const result: unknown = f(t);
    if (result instanceof tf.Tensor && tf.util.arraysEqual(result.shape, t.shape)) return result;
    const found = result instanceof tf.Tensor ? `shape [${result.shape}]` : typeof result;
    throw invalidOption(`${name} must return a tensor of shape [${t.shape}]; got ${found}.`);
  };
}

/** σ(a). */
export function activate(activation: Activation, a: tf.Tensor): tf.Tensor {
  return (typeof activation === 'string' ? activations[activation] : checked(activation, 'actFn'))(
    a,
  );
}

/** dz·σ′(a), where z = σ(a). It can be differentiated again. */
export function backpropagate(
  activation: Activation,
  dz: tf.Tensor,
  a: tf.Tensor,
  z: tf.Tensor,
): tf.Tensor {
  if (typeof activation === 'string') return backwardPasses[activation](dz, a, z);
  return tf.mul(dz, derivative(activation, a));
}

/** relu with derivative 1 at zero, so that a weight which reaches zero can leave it again. */
function openRelu(raw: tf.Tensor): tf.Tensor {
  return tf.customGrad((x, save) => {
    (save as tf.GradSaveFunc)([x as tf.Tensor]);
    return {
      value: tf.relu(x as tf.Tensor),
      gradFunc: (dy, [saved]) => tf.mul(dy, tf.sub(1, tf.step(tf.neg(saved)))),
    };
  })(raw);
}

/** ρ(raw). */
export function rectify(rectifier: Rectifier, raw: tf.Tensor): tf.Tensor {
  if (rectifier === 'relu') return openRelu(raw);
  return rectifier === 'softplus' ? tf.softplus(raw) : checked(rectifier, 'rectifierFn')(raw);
}

/** The raw values that ρ takes to these weights, which lie in [0, 1]. */
export function unrectify(rectifier: Rectifier, weights: FloatArray): FloatArray {
  const { shape, data } = weights;
  if (rectifier === 'relu') return weights;
  if (rectifier === 'softplus') {
    return { shape, data: data.map((w) => Math.max(Math.log(Math.expm1(w)), rawZero)) };
  }
  // Bisection, on the side of zero where the answer lies: so |t| and t² work as well as eᵗ.
  const rho = (raw: Float32Array): ArrayLike<number> =>
    compute(() => rectify(rectifier, tensorOf({ shape, data: raw })).dataSync());
  const atZero = rho(new Float32Array(data.length));
  const low = data.map((w, k) => (atZero[k] <= w ? 0 : rawZero));
  const high = data.map((w, k) => (atZero[k] <= w ? 1024 : 0));
  for (let halving = 0; halving < 48; halving++) {
    const middle = low.map((end, k) => (end + high[k]) / 2);
    const reached = rho(middle);
    middle.forEach((raw, k) => ((reached[k] < data[k] ? low : high)[k] = raw));
  }
  return { shape, data: high };
}
