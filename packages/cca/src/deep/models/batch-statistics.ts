// Statistics of a batch of outputs, n × k, as tensor operations.
import { tf } from '@dro/backend/autodiff';
import { viewPairs } from '../../model/correlation.ts';

/** Σ of some scalars. */
export function total(scalars: readonly tf.Tensor[]): tf.Tensor {
  return scalars.reduce((a, b) => tf.add(a, b));
}

/** Σᵢ<ⱼ term(zᵢ, zⱼ). */
export function overPairs<T>(z: readonly T[], term: (a: T, b: T) => tf.Tensor): tf.Tensor {
  return total(viewPairs(z.length).map(([i, j]) => term(z[i], z[j])));
}

/** The squared Frobenius norm. */
export function sumOfSquares(a: tf.Tensor): tf.Tensor {
  return tf.sum(tf.square(a));
}

/** Z̄, the outputs less their column means. */
export function centred(z: tf.Tensor2D): tf.Tensor2D {
  return tf.sub(z, tf.mean(z, 0));
}

/** Ẑ = Z̄ / √(variance + eps), with divisor n. */
export function standardised(z: tf.Tensor2D, eps: number): tf.Tensor2D {
  const deviations = centred(z);
  return tf.div(deviations, tf.sqrt(tf.add(tf.mean(tf.square(deviations), 0), eps)));
}

/** aᵀb / divisor. */
export function crossProduct(a: tf.Tensor2D, b: tf.Tensor2D, divisor: number): tf.Tensor2D {
  return tf.div(tf.matMul(a, b, true), divisor);
}

/** A square matrix with zeros in place of its diagonal. */
export function offDiagonal(a: tf.Tensor2D): tf.Tensor2D {
  return tf.mul(a, tf.sub(1, tf.eye(a.shape[0])));
}
