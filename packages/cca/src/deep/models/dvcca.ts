import { type Matrix, option, type OptionsOf, Random, type Resolved } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { checkOutput, drawTensor } from '@dro/backend/autodiff-internal';
import { resolveOptions, sliceColumns } from '@dro/backend/internal';
import type { Data } from '../data/read.ts';
import { networkOption } from '../networks/option.ts';
import type { Given } from '../options.ts';
import { applyEach, type Design, privateWidth } from './assembly.ts';
import { deepOptions, type Pass, type Terms } from './base.ts';
import { total } from './batch-statistics.ts';
import { GenerativeModel } from './generative.ts';
import { generativeOptions, viewLosses } from './reconstruction.ts';

const options = {
  ...deepOptions,
  /**
   * Variational networks for the shared latents: one for each view, or one for the first alone.
   * By default, an `Encoder` for each, sized from the data.
   */
  encoders: option.list(networkOption),
  /** A variational network for each view, of any width, for what it does not share. Default none. */
  privateEncoders: option.list(networkOption),
  ...generativeOptions,
};

const forwardOptions = {
  /** Give the posteriors' means. If false, give a draw from each. Default true. */
  mle: option.boolean().default(true),
  /** Seeds the draws. By default, the model's seed. */
  seed: option.integer(),
};

/** The options of `DVCCA`. */
export type DVCCAOptions = Given<typeof options>;

type Params = Resolved<typeof options>;

/** A normal distribution with independent coordinates, for each row. */
export interface Gaussian {
  mean: Matrix;
  logVariance: Matrix;
}

type Posterior = [mean: tf.Tensor2D, logVariance: tf.Tensor2D];

const posteriorOf = (output: tf.Tensor2D): Posterior => tf.split(output, 2, 1) as Posterior;

/** μ + σ·ε, through which gradients reach both. */
function draw([mean, logVariance]: Posterior, random: Random): tf.Tensor2D {
  const noise = drawTensor(mean.shape, () => random.normal());
  return tf.add(mean, tf.mul(tf.exp(tf.mul(logVariance, 0.5)), noise));
}

/** The divergence from a standard normal, per row: ½·Σ(μ² + σ² − 1 − log σ²). */
function divergence([mean, logVariance]: Posterior): tf.Tensor {
  const entries = tf.sub(tf.add(tf.square(mean), tf.sub(tf.exp(logVariance), 1)), logVariance);
  return tf.div(tf.sum(entries), 2 * mean.shape[0]);
}

/** Each decoder's input: the shared latents, and then its view's private ones, if there are any. */
function joined(
  shared: tf.Tensor2D,
  own: tf.Tensor2D[],
  { decoders }: Pass<Params>,
): tf.Tensor2D[] {
  return decoders.map((_, i) => (own.length > 0 ? tf.concat([shared, own[i]], 1) : shared));
}

/**
 * Deep variational CCA (Wang et al., 2016): a variational autoencoder in which every view is decoded
 * from shared latents. Its objective, `reconstruction` + `klShared` + `klPrivate`, is the negative
 * evidence bound per row. Under `'mse'` the noise has variance 1, so the data must vary by more.
 */
export class DVCCA extends GenerativeModel<DVCCAOptions, Params> {
  static override readonly type = 'DVCCA';
  static override readonly options = options;

  /** The shared latents according to each shared encoder, n × k each: means, or draws. */
  override forward(data: Data, options?: OptionsOf<typeof forwardOptions>): Matrix[] {
    const { mle, seed = this.learned.definition.seed } = resolveOptions(forwardOptions, options);
    const random = new Random(seed);
    return this.infer(this.read(data, { encodedOnly: true }), (x, { encoders }) =>
      applyEach(encoders, x)
        .map(posteriorOf)
        .map((posterior) => (mle ? posterior[0] : draw(posterior, random))),
    ).map((z) => checkOutput(z, 'A draw from the posterior'));
  }

  /** The distribution of the latents according to each encoder. */
  posterior(data: Data): { shared: Gaussian[]; private: Gaussian[] } {
    const views = this.read(data, { encodedOnly: true });
    const gaussians = (role: 'encoders' | 'privateEncoders'): Gaussian[] =>
      this.infer(views, (x, pass) => applyEach(pass[role], x)).map((output) => ({
        mean: sliceColumns(output, 0, output.columns / 2),
        logVariance: sliceColumns(output, output.columns / 2, output.columns),
      }));
    return { shared: gaussians('encoders'), private: gaussians('privateEncoders') };
  }

  protected design(): Design {
    const { encoders, privateEncoders, decoders } = this.params;
    return {
      encoders,
      privateEncoders,
      decoders,
      generative: true,
      variational: true,
      single: true,
    };
  }

  protected encoded(x: tf.Tensor2D[], pass: Pass<Params>): tf.Tensor2D[] {
    const meanOf = (output: tf.Tensor2D): tf.Tensor2D => posteriorOf(output)[0];
    const own = applyEach(pass.privateEncoders, x).map(meanOf);
    return joined(meanOf(pass.encoders[0](x[0])), own, pass);
  }

  protected completed(shared: tf.Tensor2D, pass: Pass<Params>): tf.Tensor2D[] {
    const { privateEncoders } = this.learned.networks;
    const zeros = privateEncoders.map((_, i) =>
      tf.zeros<tf.Rank.R2>([shared.shape[0], privateWidth(privateEncoders, i)]),
    );
    return joined(shared, zeros, pass);
  }

  protected terms(x: tf.Tensor2D[], pass: Pass<Params>): Terms {
    const { encoders, privateEncoders, definition, random } = pass;
    const shared = applyEach(encoders, x).map(posteriorOf);
    const own = applyEach(privateEncoders, x).map(posteriorOf);
    const sharedDraws = shared.map((posterior) => draw(posterior, random));
    const ownDraws = own.map((posterior) => draw(posterior, random));

    // Each shared encoder has a bound of its own, over all the views, and these are averaged.
    const losses = sharedDraws.flatMap((z) => viewLosses(x, joined(z, ownDraws, pass), pass));
    const weight = definition.reconLossType === 'mse' ? 1 / 2 : 1;
    const reconstruction = tf.mul(total(losses), weight / shared.length);
    const klShared = tf.div(total(shared.map(divergence)), shared.length);
    const klPrivate = own.length > 0 ? total(own.map(divergence)) : tf.scalar(0);
    const objective = total([reconstruction, klShared, klPrivate]);
    return { objective, reconstruction, klShared, klPrivate };
  }
}
