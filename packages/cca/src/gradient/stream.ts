// Fitting a gradient model to a stream, one batch at a time, in constant memory.
import type { Matrix } from '@dro/backend';
import {
  addScaled,
  invalidInput,
  invalidOption,
  multiply,
  norm,
  scaleColumns,
  scaled,
  tabulate,
  warn,
} from '@dro/backend/internal';
import type { Fitted } from '../model/base.ts';
import { blockDiagonal, padColumns } from '../model/blocks.ts';
import type { Reported } from '../model/iterative.ts';
import { type VariateMoments, variateMoments } from '../model/prediction.ts';
import { clearNegativeZeros } from '../model/signs.ts';
import { applyScaling, columnMoments, isRounding, type Scaling } from '../model/standardize.ts';
import { Standardized } from '../model/standardized.ts';
import { prepareTraining } from '../model/training.ts';
import { coordinatesFor, ritzMixtures, startingIterate, weightsOf } from './coordinates.ts';
import { decay, type Descent, freshDescent, stepOnBatch } from './descent.ts';
import { combine, type Loss, momentsOf, splitByView } from './loss.ts';
import type { GradientParams } from './options.ts';

/** The moments of a view's columns, over all the rows so far. */
interface RunningMoments {
  count: number;
  averages: Float64Array;
  /** Sums of squares about the averages. */
  squares: Float64Array;
}

/** What a gradient model keeps so that it can go on. It is part of the saved format. */
interface Stream {
  center: boolean;
  scale: boolean;
  columns: RunningMoments[];
  descent: Descent;
  /** The covariances of the raw iterate's variates, averaged over recent batches. */
  averages: VariateMoments;
}

/** A gradient model's own state. */
export interface Learned extends Reported {
  history: Float64Array;
  stream: Stream;
}

/** The moments of some rows of the view numbered `index`. */
export function runningMoments(view: Matrix, index: number): RunningMoments {
  const { count, origin, shift, squares } = columnMoments(view, undefined, `views[${index}]`);
  return { count, averages: addScaled(origin, 1, shift), squares };
}

/** The moments of two sets of rows together (Chan, Golub and LeVeque, 1979). */
function merge(a: RunningMoments, b: RunningMoments): RunningMoments {
  const count = a.count + b.count;
  const gaps = addScaled(b.averages, -1, a.averages);
  const averages = addScaled(a.averages, b.count / count, gaps);
  const squares = gaps.map((gap, j) => {
    const total = a.squares[j] + b.squares[j] + (gap * gap * a.count * b.count) / count;
    return isRounding(total, count, averages[j]) ? 0 : total;
  });
  return { count, averages, squares };
}

/** A view's scaling, and the deviations about its `means` of the scaled columns. */
function scalingOf(
  { count, averages, squares }: RunningMoments,
  { center, scale }: { center: boolean; scale: boolean },
): Scaling & { deviations: Float64Array } {
  const scales = squares.map((total) => (scale && total > 0 ? Math.sqrt(total / (count - 1)) : 1));
  const deviations = tabulate(squares.length, (j) => {
    const total = squares[j] + (center ? 0 : count * averages[j] ** 2);
    return squares[j] > 0 ? Math.sqrt(total / (count - 1)) / scales[j] : 0;
  });
  return { means: center ? averages : new Float64Array(averages.length), scales, deviations };
}

/** The covariances of variates with each other and with the views. */
export function covarianceMoments(
  views: readonly Standardized[],
  variates: readonly Matrix[],
): VariateMoments {
  const moments = variateMoments(views, variates);
  for (const { data } of [moments.variates, ...moments.views])
    scaled(data, 1 / views[0].divisor, data);
  return moments;
}

function blend(old: VariateMoments, latest: VariateMoments, share: number): VariateMoments {
  const mix = (a: Matrix, b: Matrix): Matrix => combine([1 - share, a], [share, b]);
  return {
    variates: mix(old.variates, latest.variates),
    views: old.views.map((a, i) => mix(a, latest.views[i])),
  };
}

/** A copy that can be stepped, so that a failed step changes nothing. */
function copyOf(descent: Descent): Descent {
  const { first, second, count } = descent.memory;
  return { ...descent, memory: { first: first.slice(), second: second.slice(), count } };
}

function checkBatch(views: readonly Matrix[], params: GradientParams, old?: Stream): void {
  if (views[0].rows < 2)
    throw invalidInput(`partialFit needs a batch of at least 2 rows; got ${views[0].rows}.`);
  if (params.optimizer?.name === 'lbfgs') {
    throw invalidOption(
      "The optimizer 'lbfgs' needs all the rows at once. For partialFit, use 'adam' or 'sgd'.",
    );
  }
  const [k, begun] = [params.latentDimensions, old?.descent.iterate.columns];
  if (begun !== undefined && begun !== k) {
    throw invalidOption(
      `latentDimensions is ${k}, but partialFit is continuing a fit of ${begun}. Start again from clone().`,
    );
  }
  const narrow = views.findIndex(({ columns }) => columns < k);
  if (narrow >= 0) {
    const limit = `at most ${views[narrow].columns}, the width of views[${narrow}]`;
    throw invalidOption(`latentDimensions is ${k}; expected ${limit}.`);
  }
}

/** The state after one more batch. `state` is left as it was. */
export function continueStream(
  state: (Fitted & Learned) | undefined,
  views: Matrix[],
  { loss, params, model }: { loss: Loss; params: GradientParams; model: string },
): Fitted & Learned {
  const old = state?.stream;
  checkBatch(views, params, old);
  const { center, scale } = old ?? params;
  const columns = views.map((view, i) =>
    old ? merge(old.columns[i], runningMoments(view, i)) : runningMoments(view, i),
  );
  const scalings = columns.map((moments) => scalingOf(moments, { center, scale }));
  const coordinates = coordinatesFor(
    loss,
    scalings.map(({ deviations }) => deviations),
  );
  const start = (): Matrix =>
    startingIterate(
      loss,
      params.initialization,
      prepareTraining({ views, data: {} }, params, model),
      coordinates,
    );
  const descent = old ? copyOf(old.descent) : freshDescent(start());

  const [{ count }, { rows }] = [columns[0], views[0]];
  const batch = views.map((view, i) => {
    const x = scaleColumns(applyScaling(view, scalings[i]), scalings[i].deviations.map(Math.sign));
    return new Standardized(x, (rows * (count - 1)) / count);
  });
  const [before, batches] = [descent.iterate.data, descent.rowsSeen / rows];
  const inner = batch.map((x, i) => x.scaleColumns(coordinates.factors[i]));
  const after = stepOnBatch(descent, inner, params.learningRate * decay(batches), loss, params);
  descent.rowsSeen += rows;

  // Early iterates are soon forgotten; later, the average reaches back a hundred batches.
  const latest = covarianceMoments(batch, after.variates);
  const averages = old ? blend(old.averages, latest, Math.max(5 / (batches + 5), 0.01)) : latest;
  const raw = weightsOf(descent.iterate, coordinates);
  const k = descent.iterate.columns;
  const mixtures = ritzMixtures(loss, raw, averages.variates, Math.min(k, count - 1));
  const found = mixtures[0].columns;
  if (found < k && found !== state?.effectiveDimensions) {
    warn(
      'DEGENERATE_DATA',
      `${model} has ${found} of ${k} components after ${count} rows. The rest are zero for now.`,
    );
  }

  const padded = mixtures.map((mixture) => padColumns(mixture, k));
  const mixing = blockDiagonal(padded);
  const parts = splitByView(descent.iterate, batch);
  const residual = norm(addScaled(descent.iterate.data, -1, before)) / (norm(before) || 1);
  return {
    report: { status: 'max-iterations', iterations: (state?.report.iterations ?? 0) + 1, residual },
    history: Float64Array.of(loss.value(momentsOf(after.covariance, parts)) * coordinates.lossUnit),
    stream: { center, scale, columns, descent, averages },
    means: scalings.map(({ means }) => means),
    scales: scalings.map(({ scales }) => scales),
    weights: raw.map((w, i) => clearNegativeZeros(multiply(w, padded[i]))),
    effectiveDimensions: found,
    moments: {
      variates: multiply(mixing, multiply(averages.variates, mixing), { transposeA: true }),
      views: averages.views.map((product) => multiply(product, mixing)),
    },
  };
}
