import type { Resolved } from '@dro/backend';
import type { tf } from '@dro/backend/autodiff';
import { Encoder } from '../networks/dense.ts';
import { networkOption } from '../networks/option.ts';
import type { Given } from '../options.ts';
import type { Design } from './assembly.ts';
import { deepOptions, type Pass, type Terms } from './base.ts';
import { GenerativeModel } from './generative.ts';
import { forEveryView, generativeOptions, meanLoss } from './reconstruction.ts';

const options = {
  ...deepOptions,
  /** The network of the first view, with k outputs. By default, an `Encoder` sized from the data. */
  encoder: networkOption.formerly('encoders'),
  ...generativeOptions,
};

/** The options of `SplitAE`. */
export type SplitAEOptions = Given<typeof options>;

type Params = Resolved<typeof options>;

/**
 * The split autoencoder (Ngiam et al., 2011), which decodes every view from the first view's
 * latents. Once it is trained, `forward`, `transform` and `recon` need only `[firstView]`.
 */
export class SplitAE extends GenerativeModel<SplitAEOptions, Params> {
  static override readonly type = 'SplitAE';
  static override readonly options = options;

  protected design(): Design {
    const { latentDimensions, encoder = new Encoder({ latentDimensions }), decoders } = this.params;
    return { encoders: [encoder], decoders, generative: true, single: true };
  }

  protected encoded([first]: tf.Tensor2D[], pass: Pass<Params>): tf.Tensor2D[] {
    return this.completed(pass.encoders[0](first), pass);
  }

  protected completed(shared: tf.Tensor2D, pass: Pass<Params>): tf.Tensor2D[] {
    return forEveryView(shared, pass);
  }

  protected terms(x: tf.Tensor2D[], pass: Pass<Params>): Terms {
    const reconstruction = meanLoss(x, this.encoded(x, pass), pass);
    return { objective: reconstruction, reconstruction };
  }
}
