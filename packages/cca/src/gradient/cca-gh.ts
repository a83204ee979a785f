import { dot } from '@dro/backend/internal';
import { GradientCCA } from './base.ts';
import { combine, identity, type Loss } from './loss.ts';

/** −2·tr(A + V) + tr((A + V)·V′). */
const hebbianLoss: Loss = {
  of: 'correlation',
  value: ({ A, V }) => -2 * (A.trace() + V.trace()) + dot(A.data, V.data) + dot(V.data, V.data),
  slope(_, before) {
    const { m, A, V } = before;
    const others = combine([1, identity(before, -4 / m)], [2 / m, V]);
    return { others, own: combine([1, others], [2 / m, A], [2 / m, V]) };
  },
};

/** `MCCA` by gradient steps on the loss behind the generalised Hebbian algorithm. */
export class CCAGH extends GradientCCA {
  static override readonly type = 'CCAGH';

  protected loss(): Loss {
    return hebbianLoss;
  }
}
