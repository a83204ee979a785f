// Labels and targets, from the forms that users hold them in.
import type { MatrixLike } from '@dro/backend';
import {
  describeValue,
  invalidInput,
  isArrayLike,
  isMatrixLike,
  tabulate,
  toMatrix,
  toVector,
} from '@dro/backend/internal';
import type { Partition } from '../atoms/groups.ts';

/** One number or string for each row. */
export type Labels = ArrayLike<number> | readonly string[];

/** Labels or targets; a matrix has a column for each output. */
export type Targets = Labels | MatrixLike;

/** Distinct labels, ascending. */
export type Classes = number[] | string[];

/** Labels that have been checked: all finite numbers, or all strings. */
export type CheckedLabels = Float64Array | string[];

function checkLength(length: number, rows: number | undefined, name: string): void {
  if (rows === undefined || length === rows) return;
  throw invalidInput(`${name} has length ${length}; expected ${rows}, one for each row of X.`);
}

/** A user's labels, or a one-column matrix of them. */
export function readLabels(like: unknown, name: string, rows?: number): CheckedLabels {
  const first = isArrayLike(like) ? like[0] : undefined;
  if (Array.isArray(first) && typeof first[0] === 'string') {
    const column = Array.from(like as unknown[][], (row) => (row?.length === 1 ? row[0] : row));
    if (typeof column[0] === 'string') return readLabels(column, name, rows);
  }
  if (isMatrixLike(like)) return toMatrix(like, name, { rows, columns: 1 }).data;
  if (typeof first !== 'string') {
    const numbers = toVector(like, name);
    checkLength(numbers.length, rows, name);
    return numbers;
  }
  const strings = Array.from(like as ArrayLike<unknown>);
  const bad = strings.findIndex((label) => typeof label !== 'string');
  if (bad >= 0) {
    const found = describeValue(strings[bad]);
    throw invalidInput(`${name}[${bad}] is ${found}; expected a string, like ${name}[0].`);
  }
  checkLength(strings.length, rows, name);
  return strings as string[];
}

/** The numeric targets of each output. */
export function readTargets(like: unknown, rows: number, outputs: number): Float64Array[] {
  if (outputs > 1) {
    const matrix = toMatrix(like, 'y', { rows, columns: outputs });
    return Array.from({ length: outputs }, (_, k) => matrix.column(k));
  }
  const targets = readLabels(like, 'y', rows);
  if (!Array.isArray(targets)) return [targets];
  throw invalidInput(
    `y[0] is ${describeValue(targets[0])}; expected a number. For classes, use the modelType ` +
      "'svm' or 'logistic'.",
  );
}

/** The distinct labels: numbers by value, and strings by code unit. */
function distinct(labels: CheckedLabels): Classes {
  if (Array.isArray(labels)) return [...new Set(labels)].sort();
  // Most labels repeat one of the last two, and a set is slow to say so.
  const seen = new Set<number>();
  for (let i = 0, last = NaN, other = NaN; i < labels.length; i++) {
    if (labels[i] === last || labels[i] === other) continue;
    other = last;
    seen.add((last = labels[i]));
  }
  return [...seen].sort((a, b) => a - b);
}

/** The two classes of a classifier's training labels. */
export function twoClasses(labels: CheckedLabels): Classes {
  const classes = distinct(labels);
  if (classes.length === 2) return classes;
  const shown = classes.slice(0, 4).map(describeValue).join(', ');
  const hint = classes.length > 2 ? " For regression, use the modelType 'ols' or 'lad'." : '';
  throw invalidInput(
    `y must hold exactly two classes; found ${classes.length} ` +
      `(${shown}${classes.length > 4 ? ', …' : ''}).${hint}`,
  );
}

/** −1 for the first class, and +1 for the second. */
export function toSigns(labels: CheckedLabels, [negative, positive]: Classes): Float64Array {
  return tabulate(labels.length, (i) => {
    if (labels[i] === positive) return 1;
    if (labels[i] === negative) return -1;
    const expected = `${describeValue(negative)} or ${describeValue(positive)}`;
    throw invalidInput(`y[${i}] is ${describeValue(labels[i])}; expected ${expected}.`);
  });
}

/** The second class where f ≥ 0, and otherwise the first. */
export function fromSigns(f: Float64Array, classes: Classes): CheckedLabels {
  const [negative, positive] = classes;
  if (typeof negative === 'string')
    return Array.from(f, (value) => classes[+(value >= 0)] as string);
  return tabulate(f.length, (i) => (f[i] >= 0 ? (positive as number) : negative));
}

/** The rows grouped by label, in the order of the labels' `values`. */
export function partitionBy(labels: CheckedLabels): Partition & { values: Classes } {
  const values = distinct(labels);
  const places = new Map<unknown, number>(values.map((value, place) => [value, place]));
  const numbered = Int32Array.from(labels as ArrayLike<unknown>, (label) => places.get(label) ?? 0);
  const sizes = new Float64Array(values.length);
  for (const group of numbered) sizes[group]++;
  return { labels: numbered, sizes, values };
}

/** The labels of the given rows. */
export function takeLabels(labels: CheckedLabels, rows: Int32Array): CheckedLabels {
  if (Array.isArray(labels)) return Array.from(rows, (i) => labels[i]);
  return tabulate(rows.length, (k) => labels[rows[k]]);
}
