// The whitening that every objective starts from, and the part of the gradient that flows through it.
import { DroError, eigh, Matrix } from '@dro/backend';
import {
  addToDiagonal,
  findNonFinite,
  gram,
  mapEigenvalues,
  scaled,
  solveTriangular,
  times,
  tryCholesky,
} from '@dro/backend/internal';

/** How a covariance C of d columns is regularised: B = (1 − r)·C + (r + eps·tr C / d)·I. */
export interface Ridge {
  r: number;
  eps: number;
}

/** One view's batch of outputs Z, n × d. */
export interface Whitened {
  /** Z̄, with columns that sum to zero. */
  centred: Matrix;
  /** An R with RᵀBR = I. No objective changes under a rotation of R, so it need not be B^−½. */
  root: Matrix;
}

/** Z̄ᵀZ̄ / (n − 1). */
export function covarianceOf(centred: Matrix): Matrix {
  const product = gram(centred);
  scaled(product.data, 1 / (centred.rows - 1), product.data);
  return product;
}

/** (1 − r)·A + (eps·tr A / d + shift)·I. Without the shift, this map is its own adjoint. */
function shrink(a: Matrix, { r, eps }: Ridge, shift = 0): Matrix {
  return addToDiagonal(times(1 - r, a), (eps * a.trace()) / a.rows + shift);
}

/** Eigenvalues of B up to this share of the largest are rounding error. */
const negligible = 1e-12;

/** B^−½, on the directions where B is not negligible. A constant view gives zeros. */
export function inverseRoot(covariance: Matrix, ridge: Ridge): Matrix {
  if (findNonFinite(covariance.data) >= 0) {
    throw new DroError('NUMERICAL_FAILURE', 'A covariance overflows float64. Scale the data down.');
  }
  const parts = eigh(shrink(covariance, ridge, ridge.r));
  const floor = negligible * parts.values[covariance.rows - 1];
  return mapEigenvalues(parts, (value) => (value > floor ? 1 / Math.sqrt(value) : 0));
}

/** Finds what whitens a centred batch. */
export function whiten(centred: Matrix, ridge: Ridge): Whitened {
  const [covariance, d] = [covarianceOf(centred), centred.columns];
  const B = shrink(covariance, ridge, ridge.r);
  // Where the ridge leaves no eigenvalue negligible, Cholesky's factor serves at far less cost.
  const least = ridge.r + (ridge.eps * covariance.trace()) / d;
  const lower = least > negligible * B.trace() ? tryCholesky(B)?.lower : undefined;
  const root = lower
    ? solveTriangular(lower, Matrix.eye(d), { lower: true, transpose: true })
    : inverseRoot(covariance, ridge);
  return { centred, root };
}

/** The K for which Z̄·K is the gradient in Z that flows through B, given H, the gradient in B. */
export function throughWhitening(H: Matrix, { centred }: Whitened, ridge: Ridge): Matrix {
  return shrink(H, ridge).mul(2 / (centred.rows - 1));
}
