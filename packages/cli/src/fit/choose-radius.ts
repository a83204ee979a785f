import { type Matrix, Random } from '@dro/backend';
import { numberGroups, range, takeRows } from '@dro/backend/internal';
import { type Labels, selectRadiusAsync } from '@dro/linear';
import { progressOf, type RunOptions, withOneWarning } from '../analysis/run-options.ts';
import { counted } from '../format.ts';
import { convertRadius, type Family } from './families.ts';
import type { AnyLinearModel } from './table-model.ts';

/** How a radius was chosen. */
export interface RadiusChoice {
  best: number;
  radii: number[];
  /** The validation loss of each radius. */
  scores: Float64Array;
  /** The mean over shuffled folds, or the worst over groups that were left out. */
  criterion: 'mean' | 'worst';
}

const mostRows = 20_000;
const mostGroupFolds = 10;

/** Some of the labels. */
export function takeLabels(labels: Labels, rows: Int32Array): Labels {
  return Array.from(rows, (row) => labels[row]) as Labels;
}

/** A fold for each row, with groups kept whole; or none, if leaving a fold out would lose a class. */
function groupFolds(groups: Labels, y: Labels, classifier: boolean): number[] | undefined {
  const folds = Array.from(numberGroups(groups, 'groups').groups, (k) => k % mostGroupFolds);
  const kinds = classifier ? [...new Set(Array.from<number | string>(y))] : [undefined];
  const isSpread = (kind: unknown): boolean =>
    new Set(folds.filter((_, i) => !classifier || y[i] === kind)).size > 1;
  return kinds.every(isSpread) ? folds : undefined;
}

/** Chooses among a family's usual radii by `selectRadius`. */
export async function chooseRadius(
  model: AnyLinearModel,
  { param, tries }: NonNullable<Family['radius']>,
  data: { X: Matrix; y: Labels; groups?: Labels },
  options: RunOptions,
): Promise<RadiusChoice> {
  const { seed, executor, nJobs, onNote } = options;
  const n = data.X.rows;
  const rows = n > mostRows ? new Random(seed).sample(n, mostRows) : range(0, n);
  if (n > mostRows)
    onNote?.(`The radius was chosen on a seeded sample of ${counted(mostRows, 'row')}.`);
  const y = takeLabels(data.y, rows);
  const classifier = ['logistic', 'svm'].includes(model.getParams().modelType);
  const groups = data.groups && groupFolds(takeLabels(data.groups, rows), y, classifier);
  if (data.groups && !groups)
    onNote?.(
      'Too little would remain without a group, so the radius was chosen on shuffled folds.',
    );

  const criterion = groups ? 'worst' : 'mean';
  const values = tries.map((radius) => convertRadius(param, radius));
  const { best, scores } = await withOneWarning('cross-validation', () =>
    selectRadiusAsync(model, takeRows(data.X, rows), y, {
      ...{ values, param, groups, criterion, seed, executor, nJobs },
      folds: Math.min(5, rows.length),
      onProgress: progressOf(options, 'Choosing the radius'),
    }),
  );
  return { best: tries[values.indexOf(best)], radii: tries, scores, criterion };
}
