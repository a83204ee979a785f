import { type Matrix, qr } from '@dro/backend';
import { gram, maxAbs, solveTriangular, tryCholesky } from '@dro/backend/internal';

/** X = coordinates·basis. */
export interface RowSpace {
  /** n × n. */
  coordinates: Matrix;
  /** n × p, with orthonormal rows. */
  basis: Matrix;
}

/** With XXᵀ = LLᵀ the basis is L⁻¹X. That is quick, but orthonormal only if X is well conditioned. */
function byCholesky(X: Matrix): RowSpace | undefined {
  const products = gram(X, { ofRows: true });
  const lower = Number.isFinite(maxAbs(products.data)) && tryCholesky(products)?.lower;
  if (!lower) return undefined;
  const basis = solveTriangular(lower, X, { lower: true });
  const { data: errors } = gram(basis, { ofRows: true, out: products });
  for (let i = 0; i < X.rows; i++) errors[i * X.rows + i] -= 1;
  return maxAbs(errors) <= 1e-13 ? { coordinates: lower, basis } : undefined;
}

/** The rows of a wide matrix in a basis of their own, whatever their rank. */
export function rowSpace(X: Matrix): RowSpace {
  const quick = byCholesky(X);
  if (quick) return quick;
  const { q, r } = qr(X.transpose());
  return { coordinates: r.transpose(), basis: q.transpose() };
}
