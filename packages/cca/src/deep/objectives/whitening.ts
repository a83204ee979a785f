// The whitening that every objective starts from, and the part of the gradient that flows through it.
import { DroError, eigh, Matrix } from '@dro/backend';
import {
  addToRows,
  columnMeans,
  findNonFinite,
  gram,
  mapEigenvalues,
  multiply,
  scaled,
  solveTriangular,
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

/** z less its column means. A constant column becomes exactly zero, and not rounding error. */
export function centre(z: Matrix): Matrix {
  const { data, columns } = z;
  const means = columnMeans(z).map((mean, j) => {
    for (let k = j; k < data.length; k += columns) if (data[k] !== data[j]) return mean;
    return data[j];
  });
  return addToRows(z, -1, means);
}

/** Z̄ᵀZ̄ / (n − 1). */
export function covarianceOf(centred: Matrix): Matrix {
  const product = gram(centred);
  scaled(product.data, 1 / (centred.rows - 1), product.data);
  return product;
}

/** (1 − r)·A + (eps·tr A / d + shift)·I. Without the shift, this map is its own adjoint. */
function shrink(a: Matrix, { r, eps }: Ridge, shift = 0): Matrix {
  const d = a.rows;
  const out = new Matrix(d, d, scaled(a.data, 1 - r));
  const diagonal = (eps * a.trace()) / d + shift;
  for (let i = 0; i < d; i++) out.data[i * d + i] += diagonal;
  return out;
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

/** Centres a batch, and finds what whitens it. */
export function whiten(z: Matrix, ridge: Ridge): Whitened {
  const [centred, d] = [centre(z), z.columns];
  const covariance = covarianceOf(centred);
  const B = shrink(covariance, ridge, ridge.r);
  // Where the ridge leaves no eigenvalue negligible, Cholesky's factor serves at far less cost.
  const least = ridge.r + (ridge.eps * covariance.trace()) / d;
  const lower = least > negligible * B.trace() ? tryCholesky(B)?.lower : undefined;
  const root = lower
    ? solveTriangular(lower, Matrix.eye(d), { lower: true, transpose: true })
    : inverseRoot(covariance, ridge);
  return { centred, root };
}

/**
 * The whole gradient in Z, added to `direct` in place. `direct` is the gradient with B held fixed,
 * and H is the gradient in B.
 */
export function throughWhitening(direct: Matrix, H: Matrix, view: Whitened, ridge: Ridge): Matrix {
  const alpha = 2 / (view.centred.rows - 1);
  return multiply(view.centred, shrink(H, ridge), { alpha, accumulate: true, out: direct });
}
