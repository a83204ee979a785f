import type { Matrix, Resolved } from '@dro/backend';
import type { tf } from '@dro/backend/autodiff';
import { higherOrderCorrelations } from '../../model/correlation.ts';
import { objectiveOf } from '../objectives/choice.ts';
import { type Given, ridgeOptions } from '../options.ts';
import { applyEach } from './assembly.ts';
import type { Pass, Terms } from './base.ts';
import { CorrelationModel, correlationOptions } from './correlation.ts';

const options = { ...correlationOptions, ...ridgeOptions };

/** The options of `DTCCA`. */
export type DTCCAOptions = Given<typeof options>;

type Params = Resolved<typeof options>;

/**
 * Deep tensor CCA (Wong et al., 2021). It maximises the joint moment of all the views' whitened
 * outputs. Its linear step is a `TCCA`, and as there, `correlations` is the mean product of all the
 * variates over the product of their deviations, which can exceed 1.
 */
export class DTCCA extends CorrelationModel<DTCCAOptions, Params> {
  static override readonly type = 'DTCCA';
  static override readonly options = options;

  protected override get batchRidge(): number {
    return this.params.r;
  }

  protected override get isTensorial(): boolean {
    return true;
  }

  protected override correlate(z: readonly Matrix[]): Float64Array {
    return higherOrderCorrelations(z);
  }

  protected terms(x: tf.Tensor2D[], { encoders, definition }: Pass<Params>): Terms {
    return { objective: objectiveOf(applyEach(encoders, x), 'TCCA', definition) };
  }
}
