import { GradientPLS } from './base.ts';
import { identity, type Loss } from './loss.ts';
import { powerOptions } from './options.ts';

/** −tr A, over orthonormal stacked weights. */
const powerLoss: Loss = {
  of: 'covariance',
  orthonormal: true,
  value: ({ A }) => -A.trace(),
  slope: (_, moments) => ({ others: identity(moments, -2 / moments.m) }),
};

/**
 * `MPLS` by the stochastic power method (Arora, Cotter, Livescu and Srebro, 2012): a step of
 * `learningRate` over the top eigenvalue along the gradient, and then orthonormalisation.
 */
export class PLSStochasticPower extends GradientPLS<typeof powerOptions> {
  static override readonly type = 'PLSStochasticPower';
  static override readonly options = powerOptions;

  protected loss(): Loss {
    return powerLoss;
  }
}
