import { option, type OptionsOf } from '@dro/backend';
import { eachView, perView } from '../model/options.ts';
import type { Training } from '../model/training.ts';
import { AlternatingModel, alternatingOptions, positiveOptions } from './base.ts';
import type { Scheme } from './core.ts';
import { CovarianceScheme } from './covariance-scheme.ts';
import { underL1Bound } from './thresholds.ts';

const pmdOptions = {
  ...alternatingOptions,
  ...positiveOptions,
  /** Bounds ‖w‖₁ by max(1, tau·√p): 0 keeps one column, and 1 (the default) imposes nothing. */
  tau: perView(option.number({ min: 0, max: 1 }))
    .default(1)
    .formerly('l1_bound'),
};

/** The options of `SCCA_PMD`. */
export type PMDOptions = OptionsOf<typeof pmdOptions>;

/**
 * Sparse CCA by penalised matrix decomposition (Witten, Tibshirani and Hastie, 2009): the greatest
 * covariance under a bound on each weight vector's L1 norm.
 */
export class SCCA_PMD extends AlternatingModel<typeof pmdOptions> {
  static override readonly type = 'SCCA_PMD';
  static override readonly options = pmdOptions;

  protected scheme(training: Training): Scheme {
    const m = training.views.length;
    const tau = eachView(this.params.tau, 'tau', m);
    return new CovarianceScheme(
      training,
      (g, i) => underL1Bound(g, Math.max(1, tau[i] * Math.sqrt(g.length))),
      eachView(this.params.positive, 'positive', m),
    );
  }
}
