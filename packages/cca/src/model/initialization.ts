// Where the alternating and gradient models start.
import { Matrix, type MatrixLike, option, Random } from '@dro/backend';
import {
  collectWarnings,
  describeValue,
  invalidOption,
  scaleColumns,
  scaleRows,
} from '@dro/backend/internal';
import { solveMultiset } from '../direct/core.ts';
import { whitenViews } from '../direct/whiten.ts';
import { padColumns } from './blocks.ts';
import { readReturned } from './options.ts';
import { applyScaling } from './standardize.ts';
import type { Training } from './training.ts';

const kinds = ['random', 'uniform', 'pls', 'unregularized'] as const;

/** A function from the centred and scaled views to a pᵢ × k matrix of weights for each. */
type StartFunction = (views: Matrix[], k: number) => readonly MatrixLike[];

/** Random weights, all ones, those of `MPLS`, those of `MCCA`, or a function that gives them. */
export type Initialization = (typeof kinds)[number] | StartFunction;

/** The `initialization` option. Each family gives it a default. */
export const initializationOption = option
  .either(option.choice(...kinds), option.func<StartFunction>())
  .formerly('init');

function unmasked(initialization: Initialization, training: Training): Matrix[] {
  const { views, raw, means, scales, k, seed } = training;
  if (typeof initialization === 'function') {
    // The training views may have been shortened, so the function's copies are made afresh.
    const copies = raw.map((view, i) => {
      const x = applyScaling(view, { means: means[i], scales: scales[i] });
      return scaleColumns(x, views[i].lengths.map(Math.sign), x);
    });
    const given: unknown = initialization(copies, k);
    if (Array.isArray(given) && given.length === views.length) {
      return views.map((x, i) =>
        readReturned(given[i], `initialization(views, k)[${i}]`, x.columns, k),
      );
    }
    throw invalidOption(
      `initialization must return ${views.length} matrices; got ${describeValue(given)}.`,
    );
  }
  if (initialization === 'uniform') return views.map((x) => new Matrix(x.columns, k).fill(1));
  if (initialization === 'random') {
    const random = new Random(seed);
    return views.map((x) => random.normalMatrix(x.columns, k));
  }
  // A start may overfit without the model doing so, so its warnings are dropped.
  const whitened = whitenViews(training, initialization === 'pls' ? 1 : 0);
  const { weights } = collectWarnings(() => solveMultiset(whitened, training)).result;
  return weights.map((w) => padColumns(w, k));
}

/** The starting weights, pᵢ × k for each view. Those of constant columns are zero. */
export function initialWeights(initialization: Initialization, training: Training): Matrix[] {
  return unmasked(initialization, training).map((w, i) =>
    scaleRows(w, training.views[i].lengths.map(Math.sign), w),
  );
}
