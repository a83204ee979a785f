import { type Matrix, qr } from '@dro/backend';

/** X = coordinates·basisᵀ. */
export interface RowSpace {
  /** n × n. */
  coordinates: Matrix;
  /** p × n, with orthonormal columns. */
  basis: Matrix;
}

/** The rows of a wide matrix in a basis of their own, whatever their rank. */
export function rowSpace(X: Matrix): RowSpace {
  const { q, r } = qr(X.transpose());
  return { coordinates: r.transpose(), basis: q };
}
