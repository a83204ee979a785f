// What the generative models share: decoding, and the loss of what is decoded.
import { type MatrixLike, option, type Random, type Resolved } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { dropout, type FloatArray, toFloatArray } from '@dro/backend/autodiff-internal';
import { invalidInput } from '@dro/backend/internal';
import { networkOption } from '../networks/option.ts';
import { type Apply, applyEach } from './assembly.ts';
import { sumOfSquares, total } from './batch-statistics.ts';

/** How a decoder's output y stands for a view x. */
interface Likelihood {
  /** The loss, summed over rows and columns. */
  loss(y: tf.Tensor2D, x: tf.Tensor2D): tf.Tensor;
  /** The view that y predicts. */
  mean(y: tf.Tensor2D): tf.Tensor2D;
  /** The values that x may take. */
  support?: { min: number; max: number; text: string };
}

const likelihoods: Record<'mse' | 'bce' | 'nll', Likelihood> = {
  mse: { loss: (y, x) => sumOfSquares(tf.sub(y, x)), mean: (y) => y },
  bce: {
    loss: (y, x) => tf.sum(tf.sub(tf.softplus(y), tf.mul(x, y))),
    mean: (y) => tf.sigmoid(y),
    support: { min: 0, max: 1, text: 'from 0 to 1' },
  },
  nll: {
    loss: (y, x) => tf.neg(tf.sum(tf.mul(x, tf.logSoftmax(y)))),
    mean: (y) => tf.softmax(y),
    support: { min: 0, max: Infinity, text: 'of at least 0' },
  },
};

export const generativeOptions = {
  /** One network for each view, from the latents. By default, a `Decoder` sized from the data. */
  decoders: option.list(networkOption),
  /** The share of the decoders' inputs that training zeroes. Default 0. */
  latentDropout: option.number({ min: 0, below: 1 }).default(0),
  /** The shape of a view as an image. With it, a `GenerativeCallback` decodes samples. */
  imgDim: option.list(option.integer({ min: 1 })),
  /**
   * `'mse'` (default) is squared error. `'bce'` is cross-entropy, for data from 0 to 1.
   * `'nll'` is multinomial, for counts.
   */
  reconLossType: option.choice('mse', 'bce', 'nll').default('mse').formerly('recon_loss'),
};

type Settings = Pick<Resolved<typeof generativeOptions>, 'latentDropout' | 'reconLossType'>;

/** The part of a pass that decoding needs. */
interface Decoding {
  decoders: Apply[];
  definition: Settings;
  training: boolean;
  random: Random;
}

/** Refuses views with values that the likelihood does not allow. */
export function checkSupport(views: readonly FloatArray[], { reconLossType }: Settings): void {
  const { support } = likelihoods[reconLossType];
  if (!support) return;
  const { min, max, text } = support;
  views.forEach(({ data, shape: [, columns] }, i) => {
    for (let k = 0; k < data.length; k++) {
      if (data[k] >= min && data[k] <= max) continue;
      const place = `views[${i}][${Math.floor(k / columns)}][${k % columns}]`;
      throw invalidInput(
        `${place} is ${Number(data[k].toPrecision(8))}, but reconLossType '${reconLossType}' ` +
          `needs values ${text}. Rescale the view, or use 'mse'.`,
      );
    }
  });
}

/** For each view, ℓᵢ: the loss of decoding it from `latents[i]`, summed over columns, per row. */
export function viewLosses(
  x: readonly tf.Tensor2D[],
  latents: readonly tf.Tensor2D[],
  { decoders, definition, training, random }: Decoding,
): tf.Tensor[] {
  const { loss } = likelihoods[definition.reconLossType];
  const rate = training ? definition.latentDropout : 0;
  // On the tape, tidy keeps what the gradient needs. Off it, one view's temporaries go at once.
  return decoders.map((decoder, i) =>
    tf.tidy(() => tf.div(loss(decoder(dropout(latents[i], rate, random)), x[i]), x[i].shape[0])),
  );
}

/** Σ ℓᵢ / pᵢ, in which every view counts alike, however wide. */
export function meanLoss(
  x: readonly tf.Tensor2D[],
  latents: readonly tf.Tensor2D[],
  pass: Decoding,
): tf.Tensor {
  return total(viewLosses(x, latents, pass).map((loss, i) => tf.div(loss, x[i].shape[1])));
}

/** The views that the decoders predict, each from its own latents. */
export function predictViews(
  latents: readonly tf.Tensor2D[],
  { decoders, definition }: Decoding,
): tf.Tensor2D[] {
  return applyEach(decoders, latents).map(likelihoods[definition.reconLossType].mean);
}

/** Checks the argument of `decode`. */
export function readLatents(z: MatrixLike, definition: { latentDimensions: number }): FloatArray[] {
  return [toFloatArray(z, 'z', { columns: definition.latentDimensions })];
}

/** The same latents for every decoder. */
export function forEveryView(z: tf.Tensor2D, { decoders }: Decoding): tf.Tensor2D[] {
  return decoders.map(() => z);
}
