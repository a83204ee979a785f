import { type Matrix, type MatrixLike, option, type Resolved } from '@dro/backend';
import { type Callback, tf } from '@dro/backend/autodiff';
import type { FloatArray } from '@dro/backend/autodiff-internal';
import { GenerativeCallback } from '../callbacks.ts';
import type { Data } from '../data/read.ts';
import { objectiveOf } from '../objectives/choice.ts';
import type { Given } from '../options.ts';
import { applyEach, type Design } from './assembly.ts';
import type { Definition, Pass, Terms } from './base.ts';
import { CorrelationModel } from './correlation.ts';
import { dccaOptions } from './dcca.ts';
import {
  checkSupport,
  forEveryView,
  generativeOptions,
  meanLoss,
  predictViews,
  readLatents,
} from './reconstruction.ts';

const options = {
  ...dccaOptions,
  ...generativeOptions,
  /** The weight of reconstruction; that of correlation is 1 − lam. Default 0.5. */
  lam: option.number({ min: 0, max: 1 }).default(0.5),
};

/** The options of `DCCAE`. */
export type DCCAEOptions = Given<typeof options>;

type Params = Resolved<typeof options>;

/**
 * Deep canonically correlated autoencoders (Wang et al., 2015): `DCCA`, with each view also decoded
 * from its own outputs. The terms of its loss are `correlationLoss` and `reconstruction`.
 */
export class DCCAE extends CorrelationModel<DCCAEOptions, Params> {
  static override readonly type = 'DCCAE';
  static override readonly options = options;

  /** Each view, decoded from its own encoder's outputs. */
  recon(data: Data): Matrix[] {
    return this.infer(this.read(data), (x, pass) =>
      predictViews(applyEach(pass.encoders, x), pass),
    );
  }

  /** Every view, from latents like those of `forward` (not of `transform`). */
  decode(z: MatrixLike): Matrix[] {
    const latents = readLatents(z, this.learned.definition);
    return this.infer(latents, ([shared], pass) => predictViews(forEveryView(shared, pass), pass));
  }

  override configureCallbacks(): Callback[] {
    return [...super.configureCallbacks(), new GenerativeCallback()];
  }

  protected override get batchRidge(): number {
    return this.params.r;
  }

  protected override design(): Design {
    return { ...super.design(), decoders: this.params.decoders, generative: true };
  }

  protected override checkViews(
    views: readonly FloatArray[],
    definition: Definition<Params>,
  ): void {
    super.checkViews(views, definition);
    checkSupport(views, definition);
  }

  protected terms(x: tf.Tensor2D[], pass: Pass<Params>): Terms {
    const { encoders, definition } = pass;
    const { lam } = definition;
    const z = applyEach(encoders, x);
    const correlationLoss = objectiveOf(z, definition.objective, definition);
    const reconstruction = meanLoss(x, z, pass);
    const objective = tf.add(tf.mul(correlationLoss, 1 - lam), tf.mul(reconstruction, lam));
    return { objective, correlationLoss, reconstruction };
  }
}
