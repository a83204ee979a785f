import { dot } from '@dro/backend/internal';
import { GradientPLS } from './base.ts';
import { combine, identity, type Loss } from './loss.ts';
import { gradientOptions } from './options.ts';

/** −2·tr cov(Z₁, Z₂) + tr(G₁·G₂). */
const covarianceSvdLoss: Loss = {
  of: 'covariance',
  value: ({ A, Gs }) => -2 * A.trace() + dot(Gs[0].data, Gs[1].data),
  slope: (i, moments) => ({
    others: identity(moments, -2),
    weights: combine([2, moments.Gs[1 - i]]),
  }),
};

/** `PLS` by gradient steps towards the best low-rank fit of the cross-covariance. */
export class StochasticPLSSVD extends GradientPLS<typeof gradientOptions> {
  static override readonly type = 'StochasticPLSSVD';
  static override readonly options = gradientOptions;
  static override readonly viewCount = 2;

  protected loss(): Loss {
    return covarianceSvdLoss;
  }
}
