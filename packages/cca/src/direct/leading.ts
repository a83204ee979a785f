// The few largest eigenpairs or singular triplets of a dense matrix.
import { eigh, type Matrix, type Svd, svd } from '@dro/backend';
import { range, sliceColumns, take, takeColumns } from '@dro/backend/internal';

/** The k largest eigenvalues of a symmetric matrix, descending, and their vectors. */
export function leadingEigen(a: Matrix, k: number): { values: Float64Array; vectors: Matrix } {
  const { values, vectors } = eigh(a);
  const largest = range(a.rows - k, a.rows).reverse();
  return { values: take(values, largest), vectors: takeColumns(vectors, largest) };
}

/** The k largest singular values, and their vectors. */
export function leadingSvd(a: Matrix, k: number): Svd {
  const { u, s, v } = svd(a);
  return { u: sliceColumns(u, 0, k), s: s.slice(0, k), v: sliceColumns(v, 0, k) };
}
