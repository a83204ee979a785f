import { option, type Resolved } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { viewPairs } from '../../model/correlation.ts';
import type { Given } from '../options.ts';
import { applyEach } from './assembly.ts';
import type { Pass, Terms } from './base.ts';
import {
  crossProduct,
  offDiagonal,
  standardised,
  sumOfSquares,
  total,
} from './batch-statistics.ts';
import { CorrelationModel, correlationOptions } from './correlation.ts';

const options = {
  ...correlationOptions,
  /** The weight of the cross-correlations off the diagonal. Default 1. */
  lam: option.number({ min: 0 }).default(1),
};

/** The options of `BarlowTwins`. */
export type BarlowTwinsOptions = Given<typeof options>;

type Params = Resolved<typeof options>;

/**
 * Barlow Twins (Zbontar et al., 2021). It drives each pair of views' cross-correlation matrix to the
 * identity: its diagonal to 1 (`invariance`), and the rest to 0 (`covariance`).
 */
export class BarlowTwins extends CorrelationModel<BarlowTwinsOptions, Params> {
  static override readonly type = 'BarlowTwins';
  static override readonly options = options;

  protected terms(x: tf.Tensor2D[], { encoders, definition }: Pass<Params>): Terms {
    const [n] = x[0].shape;
    const z = applyEach(encoders, x).map((outputs) => standardised(outputs, 1e-5));
    const C = viewPairs(z.length).map(([i, j]) => crossProduct(z[i], z[j], n));
    const identity = tf.eye(definition.latentDimensions);
    const invariance = total(C.map((c) => sumOfSquares(tf.mul(tf.sub(1, c), identity))));
    const covariance = total(C.map((c) => sumOfSquares(offDiagonal(c))));
    const objective = tf.add(invariance, tf.mul(covariance, definition.lam));
    return { objective, invariance, covariance };
  }
}
