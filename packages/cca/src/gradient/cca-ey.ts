import { dot } from '@dro/backend/internal';
import { GradientCCA } from './base.ts';
import { combine, identity, type Loss } from './loss.ts';

/** −2·tr A + tr(V·V′). */
const eckartYoungLoss: Loss = {
  of: 'correlation',
  value: ({ A, V }) => -2 * A.trace() + dot(V.data, V.data),
  slope: (_, before) => ({
    others: identity(before, -4 / before.m),
    own: combine([4 / before.m, before.V]),
  }),
};

/** `MCCA` by gradient steps on the Eckart-Young loss (Chapman, Wells and Lawry Aguila, 2024). */
export class CCAEY extends GradientCCA {
  static override readonly type = 'CCAEY';

  protected loss(): Loss {
    return eckartYoungLoss;
  }
}
