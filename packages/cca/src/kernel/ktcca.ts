import type { OptionsOf, Status } from '@dro/backend';
import { solveTensor, tccaOptions } from '../direct/tcca.ts';
import type { Whitened } from '../direct/whiten.ts';
import type { Solution } from '../model/base.ts';
import { higherOrderCorrelations } from '../model/correlation.ts';
import type { FitData } from '../model/fit-data.ts';
import type { Reported } from '../model/iterative.ts';
import type { Training } from '../model/training.ts';
import type { Views } from '../model/views.ts';
import { KernelModel, kernelOptions } from './base.ts';

const ktccaOptions = { ...tccaOptions, ...kernelOptions };

/** The options of `KTCCA`. */
export type KTCCAOptions = OptionsOf<typeof ktccaOptions>;

/** `TCCA` in each view's kernel feature space. */
export class KTCCA extends KernelModel<typeof ktccaOptions, Reported> {
  static override readonly type = 'KTCCA';
  static override readonly options = ktccaOptions;

  /** How the best start's run ended. */
  get status(): Status {
    return this.state.report.status;
  }

  /** The sweeps that it took. */
  get iterations(): number {
    return this.state.report.iterations;
  }

  /** The relative change in the fit over its last sweep. */
  get residual(): number {
    return this.state.report.residual;
  }

  /** The higher-order correlation, as in `TCCA`. It can exceed 1. */
  override correlations(views: Views, data?: FitData): Float64Array {
    return higherOrderCorrelations(this.transform(views, data));
  }

  protected solveFeatures(views: Whitened[], training: Training): Solution & Reported {
    return solveTensor(views, this.params, training);
  }
}
