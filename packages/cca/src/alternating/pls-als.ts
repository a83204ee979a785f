import type { OptionsOf } from '@dro/backend';
import type { Training } from '../model/training.ts';
import { AlternatingModel, alternatingOptions } from './base.ts';
import type { Scheme } from './core.ts';
import { CovarianceScheme } from './covariance-scheme.ts';
import { normalized } from './thresholds.ts';

const plsAlsOptions = {
  ...alternatingOptions,
  /** Where each component starts. Default `'random'`. */
  initialization: alternatingOptions.initialization.default('random'),
};

/** The options of `PLS_ALS`. */
export type PLSALSOptions = OptionsOf<typeof plsAlsOptions>;

/** Partial least squares by power iterations, with unit weights for every view. Two views give `PLS`. */
export class PLS_ALS extends AlternatingModel<typeof plsAlsOptions> {
  static override readonly type = 'PLS_ALS';
  static override readonly options = plsAlsOptions;

  protected scheme(training: Training): Scheme {
    return new CovarianceScheme(training, normalized);
  }
}
