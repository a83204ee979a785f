// The maximum-likelihood fit to a covariance S: in closed form for two views (Bach and Jordan,
// 2005), and by EM for more. Both work where each view's own covariance is I, so that Ψᵢ = I − ΛᵢΛᵢᵀ.
import { cholesky, iterate, Matrix, type SolverReport, svd } from '@dro/backend';
import {
  gram,
  type Limits,
  multiply,
  scaleColumns,
  solveTriangular,
  vstack,
} from '@dro/backend/internal';
import { sumOfCovariances } from '../direct/core.ts';
import { leadingEigen } from '../direct/leading.ts';
import { blockDiagonal, blocksOf, splitRows } from '../model/blocks.ts';
import { columnDots, meanOverPairs } from '../model/correlation.ts';
import { closedForm } from '../model/iterative.ts';
import { conditional, type Factors, meanLogLikelihood, rotate } from './factors.ts';

function withNoise(loadings: Matrix[]): Factors {
  return {
    loadings,
    noise: loadings.map((part) => Matrix.eye(part.rows).sub(gram(part, { ofRows: true }))),
  };
}

/** Λᵢ = Uᵢ·diag(√ρ), from the directions and mean correlations of `MCCA`. */
function canonicalLoadings(S: Matrix, widths: readonly number[], k: number): Matrix[] {
  const block = blocksOf(S, widths);
  const u = sumOfCovariances(widths, block, k);
  const rho = meanOverPairs(widths.length, (i, j) => columnDots(u[i], multiply(block(i, j), u[j])));
  return u.map((part) =>
    scaleColumns(
      part,
      rho.map((value) => Math.sqrt(Math.max(value, 0))),
    ),
  );
}

/** One step of parameter-expanded EM (Liu, Rubin and Wu, 1998), which also refits z's covariance. */
function expectAndMaximise(factors: Factors, S: Matrix, widths: readonly number[]): Factors {
  const { gains, precision } = conditional(factors, [...widths.keys()]);
  const gain = vstack(gains);
  const xz = multiply(S, gain);
  const zz = cholesky(precision).solve(Matrix.eye(gain.columns));
  multiply(gain, xz, { transposeA: true, accumulate: true, out: zz });
  const loadings = solveTriangular(cholesky(zz).lower, xz.transpose(), { lower: true }).transpose();
  return withNoise(splitRows(loadings, widths));
}

function runEm(
  start: readonly Matrix[],
  S: Matrix,
  limits: Limits,
): { factors: Factors; report: SolverReport } {
  const widths = start.map(({ rows }) => rows);
  // With more than two views, the canonical form can claim more than a view's whole variance.
  let factors = withNoise(
    start.map((part) => part.clone().div(Math.max(1, svd(part).s[0] / 0.99))),
  );
  let likelihood = meanLogLikelihood(factors, S);
  function step(): number {
    const before = likelihood;
    factors = expectAndMaximise(factors, S, widths);
    likelihood = meanLogLikelihood(factors, S);
    return Math.abs(likelihood - before);
  }
  const report = iterate({ name: 'ProbabilisticCCA', step, quiet: true }, limits);
  // The precision of z is I + ΛᵀΨ⁻¹Λ.
  const { vectors } = leadingEigen(conditional(factors, [...widths.keys()]).precision);
  return { factors: rotate(factors, vectors), report };
}

/** The most likely k-factor model of a positive definite S, with ΛᵀΨ⁻¹Λ diagonal and descending. */
export function maximumLikelihood(
  S: Matrix,
  widths: readonly number[],
  k: number,
  limits: Limits,
): { factors: Factors; report: SolverReport } {
  const block = blocksOf(S, widths);
  const roots = widths.map((_, i) => cholesky(block(i, i)).lower);
  const unmix = (a: Matrix): Matrix => solveTriangular(blockDiagonal(roots), a, { lower: true });
  const white = unmix(unmix(S).transpose());

  const start = canonicalLoadings(white, widths, k);
  const { factors, report } =
    widths.length === 2
      ? { factors: withNoise(start), report: closedForm() }
      : runEm(start, white, limits);
  const loadings = factors.loadings.map((part, i) => multiply(roots[i], part));
  const noise = loadings.map((part, i) => block(i, i).sub(gram(part, { ofRows: true })));
  return { factors: { loadings, noise }, report };
}
