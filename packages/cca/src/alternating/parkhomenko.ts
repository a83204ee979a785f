import { option, type OptionsOf } from '@dro/backend';
import { eachView, perView } from '../model/options.ts';
import type { Training } from '../model/training.ts';
import { AlternatingModel, alternatingOptions } from './base.ts';
import type { Scheme } from './core.ts';
import { CovarianceScheme } from './covariance-scheme.ts';
import { normalized, softThreshold } from './thresholds.ts';

const parkhomenkoOptions = {
  ...alternatingOptions,
  /** Twice the threshold on the entries of a unit weight vector. Default 1e-4. */
  tau: perView(option.number({ min: 0 })).default(1e-4),
};

/** The options of `SCCA_Parkhomenko`. */
export type ParkhomenkoOptions = OptionsOf<typeof parkhomenkoOptions>;

/** Sparse CCA by power iterations with a fixed soft threshold (Parkhomenko, Tritchler and Beyene, 2009). */
export class SCCA_Parkhomenko extends AlternatingModel<typeof parkhomenkoOptions> {
  static override readonly type = 'SCCA_Parkhomenko';
  static override readonly options = parkhomenkoOptions;

  protected scheme(training: Training): Scheme {
    const tau = eachView(this.params.tau, 'tau', training.views.length);
    return new CovarianceScheme(training, (g, i) =>
      normalized(softThreshold(normalized(g), tau[i] / 2)),
    );
  }
}
