// The optimal map between the Gaussians that fit two samples.
import { type Eigh, eigh, type Matrix, svd } from '@dro/backend';
import {
  addScaled,
  columnMeans,
  gram,
  invalidInput,
  mapEigenvalues,
  matVec,
  multiply,
  scaleColumns,
  scatter,
} from '@dro/backend/internal';

/** The map x ↦ Tx + shift, where T = root². */
export interface GaussianMap {
  root: Matrix;
  shift: Float64Array;
}

/** A covariance is singular if its least eigenvalue is at most this share of its greatest. */
const singularShare = 1e-10;

interface Gaussian {
  mean: Float64Array;
  covariance: Eigh;
}

function fitGaussian(sample: Matrix): Gaussian | undefined {
  if (sample.rows <= sample.columns) return undefined;
  // Measured from the first row, a constant column is exactly zero, however its mean rounds.
  const moved = sample.clone().subRowVector(Array.from(sample.row(0)));
  const covariance = eigh(scatter(moved, { center: columnMeans(moved) }).div(sample.rows - 1));
  const { values } = covariance;
  if (values[0] <= singularShare * values[values.length - 1]) return undefined;
  return { mean: columnMeans(sample), covariance };
}

/**
 * With covariances S and Σ, T = S^−½ (S^½ Σ S^½)^½ S^−½. In place of the map, it gives the name of
 * a sample whose covariance is singular.
 */
export function tryGaussianMap(source: Matrix, target: Matrix): GaussianMap | 'source' | 'target' {
  const [from, to] = [fitGaussian(source), fitGaussian(target)];
  if (!from || !to) return from ? 'target' : 'source';
  const power = ({ covariance }: Gaussian, exponent: number): Matrix =>
    mapEigenvalues(covariance, (value) => value ** exponent);

  // If Σ^½ S^½ = U·diag(s)·Vᵀ, the middle root is V·diag(s)·Vᵀ, and no condition number is squared.
  const { s, v } = svd(multiply(power(to, 0.5), power(from, 0.5)));
  const T = gram(scaleColumns(multiply(power(from, -0.5), v), s.map(Math.sqrt)), { ofRows: true });
  return {
    root: mapEigenvalues(eigh(T), (value) => Math.sqrt(Math.max(value, 0))),
    shift: addScaled(to.mean, -1, matVec(T, from.mean)),
  };
}

/** The same, refusing a singular covariance. */
export function gaussianMap(source: Matrix, target: Matrix): GaussianMap {
  const map = tryGaussianMap(source, target);
  if (typeof map !== 'string') return map;
  throw invalidInput(
    `The covariance of ${map} is singular, so there is no Gaussian map. ` +
      'Give more rows than columns, and drop constant or dependent columns.',
  );
}
