// Splitting rows into folds, and scoring a model on one of them.
import { DroError, type Matrix, option, type OptionsOf, Random, type Resolved } from '@dro/backend';
import {
  contiguousFolds,
  describeValue,
  executorOptions,
  type Fold,
  invalidOption,
  range,
  seedOptions,
  takeRows,
  warn,
} from '@dro/backend/internal';
import type { MultiviewModel } from '../model/base.ts';
import { type FitData, takeDataRows } from '../model/fit-data.ts';
import type { Dataset } from '../model/views.ts';

/** Judges a fitted model on some rows. Larger is better. */
export type Scoring = (model: MultiviewModel, views: Matrix[], data: FitData) => number;

const rowList = option.list(option.integer({ min: 0 })).required();

/** The declarations behind {@link CrossValidation}. */
export const foldOptions = {
  /** The number of folds, or the rows of each one. Default 5. */
  cv: option
    .either(
      option.integer({ min: 2 }),
      option.list(option.record({ train: rowList, test: rowList })),
    )
    .default(5),
  /** Deal the rows out at random, in place of cutting them into runs. Default false. */
  shuffle: option.boolean().default(false),
  /** How a fitted model is judged; larger is better. By default, its `score`. */
  scoring: option.func<Scoring>(),
  ...seedOptions,
  ...executorOptions,
};

/** How rows are split and models are judged. `executor` and `nJobs` act in the `Async` twins. */
export type CrossValidation = OptionsOf<typeof foldOptions>;

function checkedRows(rows: readonly number[], name: string, n: number): Int32Array {
  const bad = rows.findIndex((row) => row >= n);
  if (bad >= 0) throw invalidOption(`${name}[${bad}] is ${rows[bad]}, but there are ${n} rows.`);
  if (rows.length === 0) throw invalidOption(`${name} is empty; expected at least one row.`);
  return Int32Array.from(rows);
}

/** The folds of n rows. */
export function makeFolds(
  { cv, shuffle, seed, scoring }: Resolved<typeof foldOptions>,
  n: number,
): Fold[] {
  if (typeof cv === 'number' && cv > n)
    throw invalidOption(`cv is ${cv}, but there are only ${n} rows.`);
  const folds =
    typeof cv === 'number'
      ? contiguousFolds(shuffle ? new Random(seed).permutation(n) : range(0, n), cv)
      : cv.map(({ train, test }, f) => ({
          train: checkedRows(train, `cv[${f}].train`, n),
          test: checkedRows(test, `cv[${f}].test`, n),
        }));
  if (folds.length === 0) throw invalidOption('cv is empty; expected at least one fold.');
  if (!scoring && folds.some(({ test }) => test.length < 2)) {
    warn(
      'DEGENERATE_DATA',
      'A fold holds out one row, where every correlation counts as 0. Use fewer folds.',
    );
  }
  return folds;
}

/** The given rows of views and their fit data. */
export function takeDataset({ views, data }: Dataset, rows: Int32Array): Dataset {
  return { views: views.map((view) => takeRows(view, rows)), data: takeDataRows(data, rows) };
}

/** A fitted model's score on a dataset. */
export function scoreOn(
  model: MultiviewModel,
  { views, data }: Dataset,
  scoring?: Scoring,
): number {
  const score: unknown = scoring ? scoring(model, views, data) : model.score(views, data);
  if (typeof score === 'number' && !Number.isNaN(score)) return score;
  const code = typeof score === 'number' ? 'NUMERICAL_FAILURE' : 'INVALID_OPTION';
  throw new DroError(code, `scoring must return a number; got ${describeValue(score)}.`);
}

/** What every task of a cross-validation reads. */
export interface Validation {
  model: MultiviewModel;
  dataset: Dataset;
  folds: Fold[];
  scoring?: Scoring;
}
