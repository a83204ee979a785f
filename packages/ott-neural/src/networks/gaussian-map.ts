// The optimal map between the Gaussians that fit two samples, as a potential's variables.
import { eigh, type Matrix } from '@dro/backend';
import { centerColumns, gram, invalidInput, mapEigenvalues, times } from '@dro/backend/internal';
import { buresWassersteinMapping } from '@dro/ot';

/** The map x ↦ Tx + shift, where T = root². */
export interface GaussianMap {
  root: Matrix;
  shift: Float64Array;
}

/** A sample's mean, and its covariance with the divisor n − 1. */
export interface Gaussian {
  mean: Float64Array;
  covariance: Matrix;
}

/** A covariance is singular if its least eigenvalue is at most this share of its greatest. */
const singularShare = 1e-10;

/** The Gaussian that fits a sample; nothing, if its covariance is singular. */
export function fitGaussian(sample: Matrix): Gaussian | undefined {
  if (sample.rows <= sample.columns) return undefined;
  const { deviations, means: mean } = centerColumns(sample);
  const covariance = times(1 / (sample.rows - 1), gram(deviations));
  const { values } = eigh(covariance);
  return values[0] > singularShare * values[values.length - 1] ? { mean, covariance } : undefined;
}

/** The optimal map from one Gaussian to another. */
export function mapBetween(from: Gaussian, to: Gaussian): GaussianMap {
  const { A, b } = buresWassersteinMapping(from.mean, to.mean, from.covariance, to.covariance);
  return { root: mapEigenvalues(eigh(A), (value) => Math.sqrt(Math.max(value, 0))), shift: b };
}

/** The map between the Gaussians that fit two samples. A singular covariance is refused. */
export function mapBetweenSamples(source: Matrix, target: Matrix): GaussianMap {
  const [from, to] = [fitGaussian(source), fitGaussian(target)];
  if (from && to) return mapBetween(from, to);
  throw invalidInput(
    `The covariance of ${from ? 'target' : 'source'} is singular, so there is no Gaussian map. ` +
      'Give more rows than columns, and drop constant or dependent columns.',
  );
}
