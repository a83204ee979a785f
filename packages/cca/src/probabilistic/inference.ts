// The three kinds of inference, on the second moments S of n standardised rows.
import { Matrix, Random, type SolverReport } from '@dro/backend';
import { addScaled, checkMemory, warn, warnUnlessConverged } from '@dro/backend/internal';
import { type Mixing, mixingOf } from './diagnostics.ts';
import { covarianceOf, type Factors } from './factors.ts';
import { maximumLikelihood } from './maximum-likelihood.ts';
import type { ProbabilisticParams } from './options.ts';
import { Posterior } from './posterior.ts';
import { sampleChains } from './sampling.ts';
import { fitMeanField } from './variational.ts';

/** How far the sampler can be trusted: the worst mixing of any entry of Σ. */
export interface Diagnostics extends Mixing {
  /** The draws after warm-up whose trajectories diverged. */
  divergences: number;
}

/** A point estimate, and whatever else the method gives. */
export interface Inferred {
  factors: Factors;
  report: SolverReport;
  draws?: Factors[];
  diagnostics?: Diagnostics;
  elbo?: Float64Array;
}

type Start = { start: Float64Array; spread: number };

const name = 'ProbabilisticCCA';
const acceptableRHat = 1.05;
const manyColumns = 100;

/** Only Σ is identified, so its entries are what must mix. */
function worstMixing(chains: readonly Factors[][]): Mixing {
  const worst = { rHat: 0, effectiveSampleSize: Infinity };
  const covariances = chains.map((draws) => draws.map(covarianceOf));
  const P = covariances[0][0].rows;
  for (let a = 0; a < P; a++) {
    for (let b = 0; b <= a; b++) {
      const mixing = mixingOf(
        covariances.map((draws) => Float64Array.from(draws, ({ data }) => data[a * P + b])),
      );
      worst.rHat = Math.max(worst.rHat, mixing.rHat);
      worst.effectiveSampleSize = Math.min(worst.effectiveSampleSize, mixing.effectiveSampleSize);
    }
  }
  return worst;
}

function sample(
  posterior: Posterior,
  start: Start,
  params: ProbabilisticParams,
): Omit<Inferred, 'factors'> & { draws: Factors[] } {
  const run = sampleChains(posterior.logDensity, start, params);
  const chains = run.chains.map((draws) => draws.map((x) => posterior.toFactors(x)));
  const diagnostics = { ...worstMixing(chains), divergences: run.divergences };
  const report = { ...run.report, residual: Math.max(diagnostics.rHat - 1, 0) };
  if (report.status === 'time-limit') {
    warnUnlessConverged(name, report, 'Raise timeLimit.');
  } else if (diagnostics.rHat > acceptableRHat) {
    report.status = 'max-iterations';
    const found = `R-hat is ${diagnostics.rHat.toPrecision(3)}, above ${acceptableRHat}`;
    warn(
      'NOT_CONVERGED',
      `${name}'s chains have not mixed: ${found}. Raise numWarmup and numSamples.`,
    );
  }
  if (run.divergences > 0) {
    const found = `${run.divergences} of ${chains.flat().length} draws diverged`;
    warn(
      'NOT_CONVERGED',
      `${found}, so ${name} may have missed part of the posterior. Raise targetAccept.`,
    );
  }
  return { draws: chains.flat(), diagnostics, report };
}

function approximate(
  posterior: Posterior,
  start: Start,
  params: ProbabilisticParams,
): Omit<Inferred, 'factors'> & { draws: Factors[] } {
  const random = new Random(params.seed);
  const settings = { ...params, tolerance: params.tolerance ?? 1e-4 };
  const { means, deviations, elbo, report } = fitMeanField(
    posterior.logDensity,
    start,
    settings,
    random,
  );
  const draws = Array.from({ length: params.numSamples }, () =>
    posterior.toFactors(means.map((mean, j) => mean + deviations[j] * random.normal())),
  );
  return { draws, elbo, report };
}

/** Fits the model by the method that `params` names, and raises its warnings. */
export function infer(
  S: Matrix,
  n: number,
  widths: readonly number[],
  params: ProbabilisticParams,
): Inferred {
  const { inference, latentDimensions: k, numSamples, numChains, signal } = params;
  if (inference === 'ml') {
    const fit = maximumLikelihood(S, widths, k, { ...params, tolerance: params.tolerance ?? 1e-8 });
    warnUnlessConverged(name, fit.report);
    return fit;
  }

  const count = numSamples * (inference === 'nuts' ? numChains : 1);
  checkMemory(
    16 * count * S.data.length,
    `Keeping ${count} draws`,
    "Lower numSamples, use inference: 'ml'",
  );
  if (inference === 'nuts' && S.rows > manyColumns) {
    warn(
      'LARGE_PROBLEM',
      `Sampling the covariance of ${S.rows} columns will take long. Try inference: 'variational' or 'ml'.`,
    );
  }
  const summarise = (covariance: Matrix): Factors =>
    maximumLikelihood(covariance, widths, k, { maxIterations: 2000, tolerance: 1e-10, signal })
      .factors;
  const posterior = new Posterior(S, n, widths, k);
  const start = { start: posterior.toCoordinates(summarise(S)), spread: 0.5 / Math.sqrt(n) };
  const result = (inference === 'nuts' ? sample : approximate)(posterior, start, params);

  const mean = new Matrix(S.rows, S.rows);
  for (const draw of result.draws)
    addScaled(mean.data, 1 / result.draws.length, covarianceOf(draw).data, mean.data);
  return { ...result, factors: summarise(mean) };
}
