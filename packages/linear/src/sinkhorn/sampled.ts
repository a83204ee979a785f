// Sinkhorn DRO by stochastic gradients.
import { iterate, Random } from '@dro/backend';
import {
  addScaled,
  addToRows,
  columnMeans,
  columnSquares,
  dot,
  hadamard,
  invalidOption,
  matVec,
  mean,
  norm,
  sum,
  tabulate,
  take,
  takeRows,
} from '@dro/backend/internal';
import { isClassifier } from '../training/losses.ts';
import type { Problem, Sample } from '../training/problem.ts';
import {
  type Coefficients,
  predictionsOf,
  type Settings,
  type Solution,
  train,
  trialOf,
} from '../training/train.ts';
import { type Estimator, estimateSlopes } from './estimators.ts';

/** What the sampled methods need beside the shared settings. */
export interface Sampling {
  estimator: Estimator;
  epsilon: number;
  tau: number;
  levels: number;
  learningRate: number;
  seed: number;
}

const batchSize = 64;

/** A function that moves `point` by one step of Adam (Kingma and Ba, 2015). */
function adam(point: Float64Array, rate: number): (gradient: Float64Array) => void {
  const [first, second] = [new Float64Array(point.length), new Float64Array(point.length)];
  let steps = 0;
  return (gradient) => {
    steps++;
    const [firstShare, secondShare] = [1 - 0.9 ** steps, 1 - 0.999 ** steps];
    gradient.forEach((g, j) => {
      first[j] += 0.1 * (g - first[j]);
      second[j] += 0.001 * (g * g - second[j]);
      point[j] -= (rate * first[j]) / firstShare / (Math.sqrt(second[j] / secondShare) + 1e-8);
    });
  };
}

/**
 * Adam from zero, for `maxIterations` epochs, returning the mean iterate of their second half. It
 * runs on centred and scaled data, so one learning rate suits any units. The exact solver supplies
 * the lower bound.
 */
export function trainBySampling(
  sample: Sample,
  exact: Problem,
  settings: Settings,
  { estimator, epsilon, tau, levels, learningRate, seed }: Sampling,
): Solution {
  const { name, fitIntercept, l2, maxIterations: epochs, signal } = settings;
  if (epochs === Infinity) throw invalidOption(`'${estimator}' needs a finite maxIterations.`);
  const exactly = { name, fitIntercept, l2, signal, tolerance: 1e-7, maxIterations: 500 };
  const { bound } = train(sample, exact, exactly);

  const { type, y } = sample;
  const { rows: n, columns: d } = sample.X;
  const center = fitIntercept ? columnMeans(sample.X) : new Float64Array(d);
  const X = addToRows(sample.X, -1, center);
  const origin = fitIntercept && !isClassifier(type) ? mean(y) : 0;
  const spread = norm(y.map((target) => target - origin)) / Math.sqrt(n) || 1;
  const lossUnit = type === 'ols' ? spread * spread : spread;
  const squares = columnSquares(X);
  const units = tabulate(d + 1, (j) => spread / (j < d ? Math.sqrt(squares[j] / n + epsilon) : 1));
  /** The coefficients on the centred rows. */
  const centred = (w: Float64Array): Coefficients => {
    const all = hadamard(units, w);
    return { theta: all.slice(0, d), intercept: origin + all[d] };
  };

  const [w, average] = [new Float64Array(d + 1), new Float64Array(d + 1)];
  const [random, move] = [new Random(seed), adam(w, learningRate)];
  let averaged = 0;
  function descend(rows: Int32Array): void {
    const [{ theta, intercept }, part] = [centred(w), takeRows(X, rows)];
    const [f, length] = [predictionsOf(part, { theta, intercept }), norm(theta)];
    const batch = { type, y: take(y, rows), f, s: Math.sqrt(epsilon) * length, tau };
    const slopes = estimateSlopes(estimator, batch, levels, random);
    const shrink = l2 + (length > 0 ? (slopes.s * Math.sqrt(epsilon)) / length : 0);
    const gradient = new Float64Array(d + 1);
    gradient.set(addScaled(matVec(part, slopes.f, { transpose: true }), shrink, theta));
    if (fitIntercept) gradient[d] = sum(slopes.f);
    move(gradient.map((g, j) => (g * units[j]) / lossUnit));
  }

  function answer(): Coefficients {
    const { theta, intercept } = centred(averaged > 0 ? average : w);
    return { theta, intercept: intercept - dot(center, theta) };
  }

  function step(epoch: number): number {
    const order = random.permutation(n);
    for (let start = 0; start < n; start += batchSize) {
      descend(order.subarray(start, start + batchSize));
      if (2 * epoch > epochs)
        addScaled(average, 1 / ++averaged, addScaled(w, -1, average), average);
    }
    if (!settings.onProgress) return Infinity;
    const found = answer();
    const objective = exact.assess(trialOf(sample, found)).risk + 0.5 * l2 * norm(found.theta) ** 2;
    return objective < Infinity
      ? Math.max(objective - bound, 0) / Math.max(1, objective)
      : Infinity;
  }

  // No residual is below this tolerance, so every epoch runs.
  const report = iterate({ name, step, quiet: true }, { ...settings, tolerance: -1 });
  return { ...answer(), ...report, bound };
}
