// Fitting a gradient model to data that is all at hand.
import { iterate, Matrix, Random } from '@dro/backend';
import {
  addScaled,
  invalidOption,
  LbfgsSearch,
  multiply,
  norm,
  range,
  scaled,
  takeRows,
  vstack,
  warnUnlessConverged,
} from '@dro/backend/internal';
import { checkChance, componentsWithinRank } from '../direct/rank.ts';
import { shortened } from '../direct/triangular.ts';
import type { Solution } from '../model/base.ts';
import { Standardized } from '../model/standardized.ts';
import type { Training } from '../model/training.ts';
import { coordinatesFor, ritzMixtures, startingIterate, weightsOf } from './coordinates.ts';
import { decay, type Descent, freshDescent, stepOnBatch } from './descent.ts';
import { gradientOf, type Loss, momentsOf, projectBatch, splitByView } from './loss.ts';
import type { GradientParams } from './options.ts';
import { covarianceMoments, type Learned, runningMoments } from './stream.ts';

/** The views in the model's own coordinates, and what is minimised over them. */
interface Problem {
  views: Standardized[];
  /** Their stand-ins for work on all the rows at once, which may be shorter. */
  whole: Standardized[];
  loss: Loss;
  params: GradientParams;
}

/** Takes one pass over the data, and gives the loss after it. */
type Pass = () => number;

/** The loss on all the rows. It writes the gradient, if given a place for it. */
function evaluate(
  { whole: views, loss }: Problem,
  stacked: Matrix,
  gradient?: Float64Array,
): number {
  const weights = splitByView(stacked, views);
  const { variates, covariance } = projectBatch(views, weights);
  const moments = momentsOf(covariance, weights);
  gradient?.set(vstack(gradientOf(loss, views, weights, variates, moments)).data);
  return loss.value(moments);
}

function lbfgsPasses(problem: Problem, descent: Descent): Pass {
  const { rows, columns } = descent.iterate;
  const search = new LbfgsSearch(
    (x, gradient) => evaluate(problem, new Matrix(rows, columns, x), gradient),
    descent.iterate.data,
    20,
  );
  let stalled = false;
  return () => {
    stalled ||= typeof search.step() !== 'number';
    descent.iterate = new Matrix(rows, columns, search.point.x);
    descent.rowsSeen += problem.views[0].rows;
    return search.point.value;
  };
}

function fullBatchPasses(problem: Problem, descent: Descent): Pass {
  const { views, whole, loss, params } = problem;
  let [share, last] = [1, Infinity];
  return () => {
    const { covariance } = stepOnBatch(descent, whole, share * params.learningRate, loss, params);
    descent.rowsSeen += views[0].rows;
    const value = loss.value(momentsOf(covariance, splitByView(descent.iterate, views)));
    // With exact gradients, a loss that rises means that the steps overshoot.
    share = value > last ? 0.9 * share : Math.min(1, 1.02 * share);
    return (last = value);
  };
}

function miniBatchPasses(problem: Problem, descent: Descent, size: number): Pass {
  const { views, loss, params } = problem;
  const { rows: n, divisor } = views[0];
  const random = new Random(params.seed + 2);
  const end = params.dropLast ? n - (n % size) : n;
  return () => {
    const order = params.shuffle ? random.permutation(n) : range(0, n);
    for (let first = 0; first < end; first += size) {
      const rows = order.subarray(first, first + size);
      const batch = views.map(
        (x) => new Standardized(takeRows(x.dense(), rows), (divisor * rows.length) / n),
      );
      // A short last batch is noisier, and counts for less.
      const rate = (params.learningRate * decay(descent.rowsSeen / size) * rows.length) / size;
      stepOnBatch(descent, batch, rate, loss, params);
      descent.rowsSeen += rows.length;
    }
    return evaluate(problem, descent.iterate);
  };
}

function passesFor(problem: Problem, descent: Descent): Pass {
  const { batchSize = Infinity, optimizer } = problem.params;
  const n = problem.views[0].rows;
  if (batchSize >= n) {
    const useLbfgs = !problem.loss.orthonormal && (optimizer?.name ?? 'lbfgs') === 'lbfgs';
    return useLbfgs ? lbfgsPasses(problem, descent) : fullBatchPasses(problem, descent);
  }
  if (optimizer?.name !== 'lbfgs') return miniBatchPasses(problem, descent, batchSize);
  throw invalidOption(
    `The optimizer 'lbfgs' needs full batches, but batchSize is ${batchSize} of ${n} rows. Use 'adam' or 'sgd'.`,
  );
}

/** Runs passes until what is monitored has settled. */
function train(
  problem: Problem,
  descent: Descent,
  name: string,
): Pick<Learned, 'report' | 'history'> {
  const { convergenceChecking, patience, tolerance } = problem.params;
  const pass = passesFor(problem, descent);
  const losses = [evaluate(problem, descent.iterate)];
  const changes: number[] = [];

  function step(): number {
    const [before, last] = [descent.iterate.data, losses[losses.length - 1]];
    const value = pass();
    losses.push(value);
    changes.push(
      convergenceChecking === 'weights'
        ? norm(addScaled(descent.iterate.data, -1, before)) / (norm(before) || 1)
        : Math.abs(value - last) / (Math.max(Math.abs(value), Math.abs(last)) || 1),
    );
    // Until there have been `patience` passes, those that are missing count as a change of 1.
    return changes
      .slice(-patience)
      .reduce((a, b) => Math.max(a, b), changes.length < patience ? 1 : 0);
  }

  const limits = { ...problem.params, tolerance: convergenceChecking ? tolerance : -1 };
  const report = iterate({ name, step, quiet: true }, limits);
  if (report.residual <= tolerance) report.status = 'converged';
  const noisy =
    report.status === 'max-iterations' &&
    (problem.params.batchSize ?? Infinity) < problem.views[0].rows;
  warnUnlessConverged(
    name,
    report,
    noisy ? 'Batches keep the loss moving: raise tolerance or batchSize.' : undefined,
  );
  return { report, history: Float64Array.from(losses.slice(1)) };
}

/** Minimises the loss, and solves the direct model within the subspaces that it finds. */
export function fitByGradient(
  loss: Loss,
  params: GradientParams,
  training: Training,
): Solution & Learned {
  const deviations = training.views.map(({ lengths, divisor }) => scaled(lengths, divisor ** -0.5));
  const coordinates = coordinatesFor(loss, deviations);
  const inBatches = (params.batchSize ?? Infinity) < training.views[0].rows;
  const short = inBatches ? training.views : shortened(training.views);
  const [views, whole] = [training.views, short].map((list) =>
    list.map((x, i) => x.scaleColumns(coordinates.factors[i])),
  );
  if (loss.of === 'correlation') checkChance(training, () => true);

  const descent = freshDescent(startingIterate(loss, params.initialization, training, coordinates));
  const { report, history } = train({ views, whole, loss, params }, descent, training.model);

  const raw = weightsOf(descent.iterate, coordinates);
  const averages = covarianceMoments(
    short,
    short.map((x, i) => x.times(raw[i])),
  );
  const { count, shortfall } = componentsWithinRank({ ...training, views: short });
  const mixtures = ritzMixtures(loss, raw, averages.variates, count);
  const { center, scale } = params;
  return {
    weights: raw.map((w, i) => multiply(w, mixtures[i])),
    shortfall: mixtures[0].columns === count ? shortfall : 'the views share nothing more',
    report,
    history: scaled(history, coordinates.lossUnit),
    stream: { center, scale, columns: training.raw.map(runningMoments), descent, averages },
  };
}
