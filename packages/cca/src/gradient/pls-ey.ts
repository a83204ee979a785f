import { dot } from '@dro/backend/internal';
import { GradientPLS } from './base.ts';
import { combine, identity, type Loss } from './loss.ts';
import { gradientOptions } from './options.ts';

/** −2·tr A + tr(G·G). */
const covarianceEckartYoungLoss: Loss = {
  of: 'covariance',
  value: ({ A, G }) => -2 * A.trace() + dot(G.data, G.data),
  slope: (_, moments) => ({
    others: identity(moments, -4 / moments.m),
    weights: combine([4 / moments.m, moments.G]),
  }),
};

/** `MPLS` by gradient steps on the Eckart-Young loss (Chapman, Wells and Lawry Aguila, 2024). */
export class PLSEY extends GradientPLS<typeof gradientOptions> {
  static override readonly type = 'PLSEY';
  static override readonly options = gradientOptions;

  protected loss(): Loss {
    return covarianceEckartYoungLoss;
  }
}
