// The model z ~ N(0, I), xᵢ ~ N(Λᵢz, Ψᵢ), for given parameters and centred x.
import { cholesky, Matrix } from '@dro/backend';
import { gram, multiply, scaleRows, vstack } from '@dro/backend/internal';
import { blockDiagonal } from '../model/blocks.ts';

/** One value of the model's parameters. */
export interface Factors {
  /** Λᵢ, pᵢ × k. */
  loadings: Matrix[];
  /** Ψᵢ, pᵢ × pᵢ. */
  noise: Matrix[];
}

/** Σ = ΛΛᵀ + blockdiag(Ψ), the covariance of the stacked views. */
export function covarianceOf({ loadings, noise }: Factors): Matrix {
  return gram(vstack(loadings), { ofRows: true, accumulate: true, out: blockDiagonal(noise) });
}

/** The same model, with its latent variables turned by an orthogonal matrix. */
export function rotate({ loadings, noise }: Factors, rotation: Matrix): Factors {
  return { loadings: loadings.map((part) => multiply(part, rotation)), noise };
}

/** The model of the views once their columns are multiplied by `units`. */
export function inUnits({ loadings, noise }: Factors, units: readonly Float64Array[]): Factors {
  const rescale = (psi: Matrix, u: Float64Array): Matrix =>
    new Matrix(
      psi.rows,
      psi.rows,
      psi.data.map((value, at) => value * (u[Math.floor(at / u.length)] * u[at % u.length])),
    );
  return {
    loadings: loadings.map((part, i) => scaleRows(part, units[i])),
    noise: noise.map((psi, i) => rescale(psi, units[i])),
  };
}

/** z given the listed views is normal, with mean Σ xᵢᵀ·gainsᵢ and this precision. */
export function conditional(
  { loadings, noise }: Factors,
  given: readonly number[],
): { gains: Matrix[]; precision: Matrix } {
  const precision = Matrix.eye(loadings[0].columns);
  const weighted = given.map((i) => cholesky(noise[i]).solve(loadings[i]));
  given.forEach((i, at) =>
    multiply(loadings[i], weighted[at], { transposeA: true, accumulate: true, out: precision }),
  );
  const factor = cholesky(precision);
  return { gains: weighted.map((part) => factor.solve(part.transpose()).transpose()), precision };
}

/** The mean log-density of rows whose second moments are S. */
export function meanLogLikelihood(factors: Factors, S: Matrix): number {
  const sigma = cholesky(covarianceOf(factors));
  return -(S.rows * Math.log(2 * Math.PI) + sigma.logDeterminant() + sigma.solve(S).trace()) / 2;
}
