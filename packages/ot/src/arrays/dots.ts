import type { Matrix, MatrixLike } from '@dro/backend';
import { invalidInput, multiply, toMatrix } from '@dro/backend/internal';

/** The product of the matrices, from left to right. */
export function dots(...matrices: MatrixLike[]): Matrix {
  if (matrices.length === 0) throw invalidInput('dots needs at least one matrix.');
  let product = toMatrix(matrices[0], 'matrices[0]');
  if (matrices.length === 1) return product.clone();
  for (let k = 1; k < matrices.length; k++) {
    product = multiply(product, toMatrix(matrices[k], `matrices[${k}]`, { rows: product.columns }));
  }
  return product;
}
