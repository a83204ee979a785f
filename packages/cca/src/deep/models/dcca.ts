import type { Resolved } from '@dro/backend';
import type { tf } from '@dro/backend/autodiff';
import { objectiveOf, objectiveOption } from '../objectives/choice.ts';
import { type Given, ridgeOptions } from '../options.ts';
import { applyEach } from './assembly.ts';
import type { Pass, Terms } from './base.ts';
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

/**
 * Deep CCA (Andrew et al., 2013). It trains an encoder for each view to maximise the canonical
 * correlations of each batch, so batches should have several times k rows.
 */
export class DCCA extends CorrelationModel<DCCAOptions, DCCAParams> {
  static override readonly type = 'DCCA';
  static override readonly options = dccaOptions;

  protected override get batchRidge(): number {
    return this.params.r;
  }

  protected terms(x: tf.Tensor2D[], { encoders, definition }: Pass<DCCAParams>): Terms {
    return { objective: objectiveOf(applyEach(encoders, x), definition.objective, definition) };
  }
}
