import { option, type OptionsOf } from '@dro/backend';
import { invalidOption, resolveOptions } from '@dro/backend/internal';
import type { Table } from '@dro/io';
import { type FeatureShift, measureShiftAsync, type Shift } from '@dro/ot';
import { defaultLoss, type Loss, lossOption, withKnownClass } from '../fit/losses.ts';
import { counted } from '../format.ts';
import { checkTable, completeRows, finiteMatrix, sharedColumns } from './columns.ts';
import { progressOf, runOptions } from './run-options.ts';

const shiftOptions = {
  /** The column that a model will predict. It is left out, and sets the loss as `fitTable` does. */
  target: option.string(),
  /** The loss that the radius is for. With no loss and no target, it is large enough for any. */
  loss: lossOption,
  /** The columns to compare. By default, every number column that both tables have. */
  features: option.list(option.string()),
  /** How many permutations. Default 200. */
  nPermutations: option.integer({ min: 1 }),
  /** What messages call the two tables. */
  labels: option.list(option.string()).default(['A', 'B']),
  ...runOptions,
};

/** The options of {@link compareTables}. `params` go to `measureShift`. */
export type CompareTablesOptions = OptionsOf<typeof shiftOptions>;

/** A shift between tables. */
export interface TableShift extends Shift {
  features: (FeatureShift & { name: string })[];
  /** The number of complete rows in each table. */
  rows: [number, number];
  loss?: Loss;
}

/** `measureShift` on the number columns that two tables share by name. */
export async function compareTables(
  a: Table,
  b: Table,
  options?: CompareTablesOptions,
): Promise<TableShift> {
  const settings = resolveOptions(shiftOptions, options);
  const { labels, features, onNote, nPermutations, seed, executor, nJobs } = settings;
  [a, b].forEach((table, k) => checkTable(table, labels[k]));
  const except = settings.target === undefined ? [] : [a.nameOf(settings.target)];
  const names = sharedColumns([a, b], labels, onNote, { features, except });
  if (names[0].includes(except[0]))
    throw invalidOption(`'${except[0]}' cannot be both the target and a feature.`);

  // The first table keeps the rows that a fit would, so both have the same means and deviations.
  const known = except.length > 0 ? withKnownClass(a, except[0], onNote) : a;
  const first = completeRows(known, [...names[0], ...except], labels[0], onNote, 2);
  const second = completeRows(b, names[1], labels[1], onNote);
  const loss = settings.loss ?? (except.length > 0 ? defaultLoss(first, except[0]) : undefined);
  const [A, B] = [first, second].map((table, k) => finiteMatrix(table, names[k], labels[k]));
  const onProgress = progressOf(settings, 'Permutations');
  const shift = await measureShiftAsync(A, B, {
    nPermutations,
    seed,
    modelType: loss,
    executor,
    nJobs,
    onProgress,
    ...settings.params,
  });

  for (const [part, what] of [
    ['test', 'The p-value and divergence use'],
    ['radius', 'The radius uses'],
  ] as const) {
    const [m, n] = shift.rowsUsed[part];
    if (m === A.rows && n === B.rows) continue;
    onNote(
      `${what} a seeded sample: ${counted(m, 'row')} of ${labels[0]}, and ${counted(n, 'row')} of ${labels[1]}.`,
    );
  }
  return {
    ...shift,
    features: shift.features.map((feature) => ({ name: names[0][feature.column], ...feature })),
    rows: [A.rows, B.rows],
    loss,
  };
}
