// Combinations Y = X·R of a view's columns, held so that neither Y nor R need be formed.
import type { Matrix } from '@dro/backend';
import { multiply, scaled, scaleRows } from '@dro/backend/internal';
import type { Standardized } from '../model/standardized.ts';

/** Y = source·mixing, or the source itself if there is no mixing. */
export interface Basis {
  source: Standardized;
  mixing?: Matrix;
  /** R·u: the weights on the view's own columns whose variates are Y·u. */
  weightsOf(u: Matrix): Matrix;
}

/** The number of Y's columns. */
export function widthOf({ source, mixing }: Basis): number {
  return (mixing ?? source).columns;
}

/** Y itself. It may be shared: never write to it. */
export function scoresOf({ source, mixing }: Basis): Matrix {
  return mixing ? source.times(mixing) : source.dense();
}

/** The same Y, with each row of its weights multiplied by a factor. */
export function withRowFactors<B extends Basis>(basis: B, factors: Float64Array): B {
  return { ...basis, weightsOf: (u) => scaleRows(basis.weightsOf(u), factors) };
}

/** The covariance of the columns of one basis with those of another. */
export function crossCovariance(a: Basis, b: Basis): Matrix {
  let product = a.source.cross(b.source);
  if (a.mixing) product = multiply(a.mixing, product, { transposeA: true });
  if (b.mixing) product = multiply(product, b.mixing);
  scaled(product.data, 1 / a.source.divisor, product.data);
  return product;
}
