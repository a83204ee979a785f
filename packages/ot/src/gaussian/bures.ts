// Transport between Gaussians, in closed form.
//
// For factors Cs = SSᵀ and Ct = TTᵀ, let W be the rotation that brings TW nearest to S. Then
// ‖S − TW‖² is the trace term of the distance, and A = TWS⁻¹ is the map. Unlike the formulas with
// nested roots, this neither squares the condition number nor cancels when Cs is near Ct.
import {
  DroError,
  eigh,
  type Matrix,
  type MatrixLike,
  type OptionsOf,
  withBackend,
} from '@dro/backend';
import {
  addScaled,
  backendOptions,
  findNonFinite,
  invalidInput,
  matVec,
  maxAbs,
  multiply,
  norm,
  polar,
  resolveOptions,
  scaleColumns,
  solveTriangular,
  toMatrix,
  toVector,
  tryCholesky,
} from '@dro/backend/internal';

/** A normal distribution, or the first two moments of any other. */
export interface Gaussian {
  mean: Float64Array;
  covariance: Matrix;
}

/** The map x ↦ Ax + b. */
export interface AffineMap {
  A: Matrix;
  b: Float64Array;
}

/** Asymmetry or a negative eigenvalue below this share of the largest entry is rounding. */
const slack = 1e-7;

function toCovariance(like: MatrixLike, name: string, d: number): Matrix {
  const covariance = toMatrix(like, name, { rows: d, columns: d });
  const skew = addScaled(covariance.data, -1, covariance.transpose().data);
  if (maxAbs(skew) <= slack * maxAbs(covariance.data)) return covariance;
  throw invalidInput(`${name} is not symmetric; expected a covariance matrix.`);
}

function toGaussians(
  ms: ArrayLike<number>,
  mt: ArrayLike<number>,
  Cs: MatrixLike,
  Ct: MatrixLike,
): [Gaussian, Gaussian] {
  const mean = toVector(ms, 'ms');
  const d = mean.length;
  return [
    { mean, covariance: toCovariance(Cs, 'Cs', d) },
    { mean: toVector(mt, 'mt', { length: d }), covariance: toCovariance(Ct, 'Ct', d) },
  ];
}

/** A square F with FFᵀ = covariance, which may be singular. */
function factorOf(covariance: Matrix, name: string): Matrix {
  const lower = tryCholesky(covariance)?.lower;
  if (lower) return lower;
  const { values, vectors } = eigh(covariance);
  const largest = maxAbs(values);
  if (values[0] < -slack * largest) {
    throw invalidInput(`${name} has the eigenvalue ${values[0]}; expected none below 0.`);
  }
  const noise = values.length * Number.EPSILON * largest;
  return scaleColumns(
    vectors,
    values.map((value) => (value > noise ? Math.sqrt(value) : 0)),
  );
}

/** TW, the rotation of the factor T that is nearest to S. */
function rotateTowards(S: Matrix, T: Matrix): Matrix {
  return multiply(T, polar(multiply(T, S, { transposeA: true })));
}

/** The optimal map between trusted Gaussians; nothing, if the source's covariance is singular. */
export function gaussianMap(source: Gaussian, target: Gaussian): AffineMap | undefined {
  const { covariance } = source;
  const S = tryCholesky(covariance)?.lower;
  // A pivot that is only the rounding of its variance marks a singular matrix.
  if (!S || S.diag().some((pivot, k) => pivot ** 2 <= 2 ** -50 * covariance.get(k, k))) {
    return undefined;
  }
  const TW = rotateTowards(S, factorOf(target.covariance, 'Ct'));
  const A = solveTriangular(S, TW.transpose(), { lower: true, transpose: true });
  const mirror = A.transpose().data;
  for (let k = 0; k < mirror.length; k++) A.data[k] = (A.data[k] + mirror[k]) / 2;
  const b = addScaled(target.mean, -1, matVec(A, source.mean));
  if (findNonFinite(A.data) < 0 && findNonFinite(b) < 0) return { A, b };
  throw new DroError('NUMERICAL_FAILURE', 'The map overflows. Bring both sides to one scale.');
}

/** The 2-Wasserstein distance between Gaussians with means `ms`, `mt` and covariances `Cs`, `Ct`. */
export function buresWassersteinDistance(
  ms: ArrayLike<number>,
  mt: ArrayLike<number>,
  Cs: MatrixLike,
  Ct: MatrixLike,
  options?: OptionsOf<typeof backendOptions>,
): number {
  return withBackend(resolveOptions(backendOptions, options).backend, () => {
    const [source, target] = toGaussians(ms, mt, Cs, Ct);
    const S = factorOf(source.covariance, 'Cs');
    const TW = rotateTowards(S, factorOf(target.covariance, 'Ct'));
    return Math.hypot(
      norm(addScaled(source.mean, -1, target.mean)),
      norm(addScaled(S.data, -1, TW.data)),
    );
  });
}

/** The optimal map x ↦ Ax + b from the first Gaussian to the second. `Cs` must be invertible. */
export function buresWassersteinMapping(
  ms: ArrayLike<number>,
  mt: ArrayLike<number>,
  Cs: MatrixLike,
  Ct: MatrixLike,
  options?: OptionsOf<typeof backendOptions>,
): AffineMap {
  return withBackend(resolveOptions(backendOptions, options).backend, () => {
    const map = gaussianMap(...toGaussians(ms, mt, Cs, Ct));
    if (map) return map;
    throw invalidInput(
      'Cs is not positive definite, so no map exists. Add a ridge to its diagonal.',
    );
  });
}
