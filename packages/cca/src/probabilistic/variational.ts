// Independent Gaussians fitted to a density, by Adam on the evidence lower bound with
// reparameterised draws (Kucukelbir et al., 2017).
import { DroError, iterate, type Random, type SolverReport } from '@dro/backend';
import { addScaled, exp, type Limits, sum } from '@dro/backend/internal';
import { adamDirection, freshAdam } from '../model/adam.ts';
import type { LogDensity } from './posterior.ts';

/** Each step uses this many draws, and their mirror images. */
const pairs = 4;

/** The bound is noisy, so it is compared between averages over this many steps. */
const window = 100;

/** An independent Gaussian for each coordinate. */
export interface MeanField {
  means: Float64Array;
  deviations: Float64Array;
  /** The estimate of the bound at each step. */
  elbo: Float64Array;
  report: SolverReport;
}

/** Estimates the bound at (means, log deviations), and writes its gradient. */
function estimate(
  density: LogDensity,
  parameters: Float64Array,
  slope: Float64Array,
  random: Random,
): number {
  const d = parameters.length / 2;
  const deviations = exp(parameters.subarray(d));
  const [x, gradient] = [new Float64Array(d), new Float64Array(d)];
  let bound = sum(parameters.subarray(d)) + (d * Math.log(2 * Math.PI * Math.E)) / 2;
  slope.fill(0, 0, d).fill(1, d);
  for (let pair = 0; pair < pairs; pair++) {
    const noise = random.normalVector(d);
    for (const sign of [1, -1]) {
      for (let j = 0; j < d; j++) x[j] = parameters[j] + sign * deviations[j] * noise[j];
      bound += density(x, gradient) / (2 * pairs);
      for (let j = 0; j < d; j++) {
        slope[j] += gradient[j] / (2 * pairs);
        slope[d + j] += (gradient[j] * (x[j] - parameters[j])) / (2 * pairs);
      }
    }
  }
  if (Number.isFinite(bound)) return bound;
  throw new DroError('NUMERICAL_FAILURE', 'The variational fit diverged. Lower learningRate.');
}

/** Fits the Gaussians, from means at `start` and deviations of `spread`. */
export function fitMeanField(
  density: LogDensity,
  { start, spread }: { start: Float64Array; spread: number },
  settings: Limits & { learningRate: number },
  random: Random,
): MeanField {
  const d = start.length;
  const parameters = new Float64Array(2 * d).fill(Math.log(spread), d);
  parameters.set(start);
  // The iterates jitter by about the learning rate. Their running mean is the answer.
  const average = parameters.slice();
  const [slope, memory] = [new Float64Array(2 * d), freshAdam(2 * d)];
  const elbo: number[] = [];

  function step(t: number): number {
    elbo.push(estimate(density, parameters, slope, random));
    addScaled(
      parameters,
      settings.learningRate,
      adamDirection(memory, slope, { beta2: 0.99 }),
      parameters,
    );
    addScaled(average, Math.max(1 / t, 2 / window), addScaled(parameters, -1, average), average);
    if (t < 3 * window) return 1;
    const [earlier, later] = [2, 1].map((back) =>
      sum(Float64Array.from(elbo.slice(t - back * window, t - (back - 1) * window))),
    );
    return Math.abs(later - earlier) / Math.abs(later);
  }
  const report = iterate({ name: 'ProbabilisticCCA', step }, settings);
  return {
    means: average.slice(0, d),
    deviations: exp(average.subarray(d)),
    elbo: Float64Array.from(elbo),
    report,
  };
}
