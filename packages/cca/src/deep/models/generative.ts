import type { Matrix, MatrixLike, Resolved } from '@dro/backend';
import type { Callback, tf } from '@dro/backend/autodiff';
import type { FloatArray } from '@dro/backend/autodiff-internal';
import { GenerativeCallback } from '../callbacks.ts';
import type { Data } from '../data/read.ts';
import { DeepModel, type DeepParams, type Definition, type Pass } from './base.ts';
import {
  checkSupport,
  type generativeOptions,
  predictViews,
  readLatents,
} from './reconstruction.ts';

type GenerativeParams = DeepParams & Resolved<typeof generativeOptions>;

/** A deep model that decodes every view from one set of shared latents. */
export abstract class GenerativeModel<
  Options extends object,
  Params extends GenerativeParams,
> extends DeepModel<Options, Params> {
  /** Every view, encoded and decoded: n × pᵢ each. */
  recon(data: Data): Matrix[] {
    const views = this.read(data, { encodedOnly: true });
    return this.infer(views, (x, pass) => predictViews(this.encoded(x, pass), pass));
  }

  /** Every view, from shared latents. Any private latents are 0. */
  decode(z: MatrixLike): Matrix[] {
    const latents = readLatents(z, this.learned.definition);
    return this.infer(latents, ([shared], pass) =>
      predictViews(this.completed(shared, pass), pass),
    );
  }

  override configureCallbacks(): Callback[] {
    return [new GenerativeCallback()];
  }

  /** Each decoder's input for these views. */
  protected abstract encoded(x: tf.Tensor2D[], pass: Pass<Params>): tf.Tensor2D[];

  /** Each decoder's input for these shared latents. */
  protected abstract completed(shared: tf.Tensor2D, pass: Pass<Params>): tf.Tensor2D[];

  protected override checkViews(
    views: readonly FloatArray[],
    definition: Definition<Params>,
  ): void {
    checkSupport(views, definition);
  }
}
