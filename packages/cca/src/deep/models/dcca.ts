import type { Resolved } from '@dro/backend';
import type { tf } from '@dro/backend/autodiff';
import type { FloatArray } from '@dro/backend/autodiff-internal';
import { invalidInput } from '@dro/backend/internal';
import { objectiveOf, objectiveOption } from '../objectives/choice.ts';
import { type Given, ridgeOptions } from '../options.ts';
import { applyEach } from './assembly.ts';
import type { Definition, Pass, Terms } from './base.ts';
import { CorrelationModel, correlationOptions } from './correlation.ts';

export const dccaOptions = {
  ...correlationOptions,
  /** One of `objectives`, its name, or a class of the same shape. Default `objectives.MCCA`. */
  objective: objectiveOption.default('MCCA'),
  ...ridgeOptions,
};

/** The options of `DCCA`. */
export type DCCAOptions = Given<typeof dccaOptions>;

type DCCAParams = Resolved<typeof dccaOptions>;

/** What `DCCA` and `DCCAE` share: an objective of the user's choice, on each batch whitened. */
export abstract class ObjectiveModel<
  Options extends object,
  Params extends DCCAParams,
> extends CorrelationModel<Options, Params> {
  protected override get batchRidge(): number {
    return this.params.r;
  }

  protected override checkViews(
    views: readonly FloatArray[],
    definition: Definition<Params>,
  ): void {
    super.checkViews(views, definition);
    if (definition.objective !== 'CCA' || views.length === 2) return;
    throw invalidInput(`objectives.CCA needs 2 views; got ${views.length}. Use MCCA or GCCA.`);
  }
}

/**
 * Deep CCA (Andrew et al., 2013). It trains an encoder for each view to maximise the canonical
 * correlations of each batch, so batches should have several times k rows.
 */
export class DCCA extends ObjectiveModel<DCCAOptions, DCCAParams> {
  static override readonly type = 'DCCA';
  static override readonly options = dccaOptions;

  protected terms(x: tf.Tensor2D[], { encoders, definition }: Pass<DCCAParams>): Terms {
    return { objective: objectiveOf(applyEach(encoders, x), definition.objective, definition) };
  }
}
