// One step of a first-order method on one batch. `fit` and `partialFit` both take these.
import { type Matrix, qr } from '@dro/backend';
import { addScaled, columnSquares, maxAbs, norm, scaled, vstack } from '@dro/backend/internal';
import { adamDirection, type AdamState, freshAdam } from '../model/adam.ts';
import type { Standardized } from '../model/standardized.ts';
import { gradientOf, type Loss, momentsOf, projectBatch, splitByView } from './loss.ts';
import type { GradientParams } from './options.ts';

/** All that the next step depends on. It is part of the saved format. */
export interface Descent {
  /** The views' raw weights, stacked, in the model's own coordinates. */
  iterate: Matrix;
  /** The rows stepped on so far, counting repeats. */
  rowsSeen: number;
  /** SGD keeps its velocity in `first`. */
  memory: AdamState;
  /** The running estimate of the top eigenvalue, for power steps. */
  eigenvalue: number;
  /** The covariance of the last batch's variates, under the present iterate. */
  previous?: Matrix;
}

/** The state before any step. */
export function freshDescent(iterate: Matrix): Descent {
  return { iterate, rowsSeen: 0, memory: freshAdam(iterate.data.length), eigenvalue: 0 };
}

/** The share of the learning rate that is left after some batches, which averages their noise away. */
export function decay(batches: number): number {
  return (1 + batches / 100) ** -0.75;
}

/** The iterate after a step against `gradient`. It updates the optimiser's memory. */
function advance(
  descent: Descent,
  gradient: Matrix,
  rate: number,
  loss: Loss,
  params: GradientParams,
): Matrix {
  const { iterate, memory } = descent;
  const next = iterate.clone();
  if (loss.orthonormal) {
    const latest = Math.sqrt(maxAbs(columnSquares(gradient)));
    descent.eigenvalue = descent.eigenvalue > 0 ? 0.9 * descent.eigenvalue + 0.1 * latest : latest;
    if (descent.eigenvalue > 0)
      addScaled(next.data, -rate / descent.eigenvalue, gradient.data, next.data);
    return qr(next).q;
  }

  const size = norm(iterate.data);
  let step: Float64Array;
  if (params.optimizer?.name === 'sgd') {
    const velocity = addScaled(
      gradient.data,
      params.optimizer.momentum ?? 0.9,
      memory.first,
      memory.first,
    );
    step = scaled(velocity, rate);
  } else {
    const typical = size / Math.sqrt(iterate.data.length);
    step = scaled(adamDirection(memory, gradient.data, params.optimizer), rate * typical);
  }
  // The losses are quartic, so one wild step would lead to a wilder one.
  const allowed = Math.min(1, (0.25 * size) / (norm(step) || 1));
  if (params.optimizer?.name === 'sgd') scaled(memory.first, allowed, memory.first);
  addScaled(next.data, -allowed, step, next.data);
  return next;
}

/** Steps on a batch, and gives its variates after the step. */
export function stepOnBatch(
  descent: Descent,
  batch: readonly Standardized[],
  rate: number,
  loss: Loss,
  params: GradientParams,
): { variates: Matrix[]; covariance: Matrix } {
  const weights = splitByView(descent.iterate, batch);
  const variates = batch.map((x, i) => x.times(weights[i]));
  const before = momentsOf(descent.previous ?? projectBatch(batch, weights).covariance, weights);
  const gradient = vstack(gradientOf(loss, batch, weights, variates, before));
  descent.iterate = advance(descent, gradient, rate, loss, params);

  const after = projectBatch(batch, splitByView(descent.iterate, batch));
  descent.previous = after.covariance;
  return after;
}
