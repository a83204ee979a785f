import { dot } from '@dro/backend/internal';
import { GradientCCA } from './base.ts';
import { combine, identity, type Loss } from './loss.ts';

/** −2·tr cov(Z₁, Z₂) + tr(V₁·V₂′). */
const correlationSvdLoss: Loss = {
  of: 'correlation',
  value: ({ A, Vs }) => -2 * A.trace() + dot(Vs[0].data, Vs[1].data),
  slope: (i, before) => ({ others: identity(before, -2), own: combine([2, before.Vs[1 - i]]) }),
};

/** `CCA` by gradient steps towards the best low-rank fit of the whitened cross-covariance. */
export class CCASVD extends GradientCCA {
  static override readonly type = 'CCASVD';
  static override readonly viewCount = 2;

  protected loss(): Loss {
    return correlationSvdLoss;
  }
}
