import { tf } from '@dro/backend/autodiff';
import type { Given } from '../options.ts';
import { applyEach } from './assembly.ts';
import type { Pass, Terms } from './base.ts';
import { centred, crossProduct, sumOfSquares, total } from './batch-statistics.ts';
import { CorrelationModel, correlationOptions, type CorrelationParams } from './correlation.ts';

/** The options of `DCCA_EY`. */
export type DCCAEYOptions = Given<typeof correlationOptions>;

/**
 * Deep CCA on the Eckart–Young loss (Chapman et al., 2024), which whitens nothing and so takes small
 * batches. With C = ΣᵢΣⱼ Cᵢⱼ / m and V = Σᵢ Cᵢᵢ / m, it is tr(V·V) − 2·tr C: `penalties` − `rewards`.
 */
export class DCCA_EY extends CorrelationModel<DCCAEYOptions> {
  static override readonly type = 'DCCA_EY';
  static override readonly options = correlationOptions;

  protected terms(x: tf.Tensor2D[], { encoders }: Pass<CorrelationParams>): Terms {
    const z = applyEach(encoders, x).map(centred);
    const divisor = z.length * (x[0].shape[0] - 1);
    // tr C is the total variance of the views' sum, over m.
    const rewards = tf.mul(sumOfSquares(total(z)), 2 / divisor);
    const penalties = sumOfSquares(total(z.map((own) => crossProduct(own, own, divisor))));
    return { objective: tf.sub(penalties, rewards), rewards, penalties };
  }
}
