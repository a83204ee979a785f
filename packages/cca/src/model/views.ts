// Where users' views are checked.
import type { Matrix, MatrixLike, SparseMatrix } from '@dro/backend';
import { describeValue, invalidInput, isArrayLike, toMatrix } from '@dro/backend/internal';
import { type CheckedData, readFitData } from './fit-data.ts';

/** Two or more matrices with the same rows. Sparse ones are made dense. */
export type Views = readonly (MatrixLike | SparseMatrix)[];

/** A model's views in order, with `null` for those that are not known. */
export type SomeViews = readonly (MatrixLike | SparseMatrix | null)[];

/** Checked views and their fit data. The matrices may share the user's storage. */
export interface Dataset {
  views: Matrix[];
  data: CheckedData;
}

/** What a model needs its input to be. */
export interface Expected {
  /** The model's name, for messages. */
  model: string;
  /** The number of views; by default, two or more. */
  count?: number;
  /** The columns of each view, once they are known. They fix the count too. */
  widths?: readonly number[];
  /** The fields of fit data that it takes. */
  fitData?: readonly string[];
}

function readList(
  given: unknown,
  { model, widths, count = widths?.length }: Expected,
  { name = 'views', allowNonFinite = false, allowNull = false },
): (Matrix | null)[] {
  const isOneMatrix =
    Array.isArray(given) && isArrayLike(given[0]) && typeof given[0][0] === 'number';
  if (!Array.isArray(given) || isOneMatrix) {
    const found = isOneMatrix ? 'one matrix, or a list of vectors' : describeValue(given);
    throw invalidInput(`${name} must be an array of matrices, such as [x, y]; got ${found}.`);
  }
  if (count === undefined ? given.length < 2 : given.length !== count) {
    throw invalidInput(`${model} needs ${count ?? 'at least 2'} ${name}; got ${given.length}.`);
  }
  let first: { index: number; rows: number } | undefined;
  return Array.from(given, (like, i) => {
    if (allowNull && (like === null || like === undefined)) return null;
    const view = toMatrix(like, `${name}[${i}]`, { columns: widths?.[i], allowNonFinite });
    first ??= { index: i, rows: view.rows };
    if (view.rows === first.rows) return view;
    throw invalidInput(
      `${name}[${i}] has ${view.rows} rows, but ${name}[${first.index}] has ${first.rows}. ` +
        'Every view needs one row for each sample.',
    );
  });
}

/** A copy of view i with zeros in the rows that it does not observe, and finite elsewhere. */
function blankMissing(view: Matrix, observed: Float64Array, i: number): Matrix {
  const copy = view.clone();
  observed.forEach((present, row) => present || copy.row(row).fill(0));
  return toMatrix(copy, `views[${i}]`);
}

/** Checks views and their fit data. */
export function readDataset(given: unknown, givenData: unknown, expected: Expected): Dataset {
  const allowNonFinite = (givenData as CheckedData | null | undefined)?.K !== undefined;
  const views = readList(given, expected, { allowNonFinite }) as Matrix[];
  const shape = { model: expected.model, views: views.length, rows: views[0].rows };
  const data = readFitData(givenData, expected.fitData ?? [], shape);
  const { K } = data;
  return { views: K ? views.map((view, i) => blankMissing(view, K.row(i), i)) : views, data };
}

/** Checks views of which some may be `null`, and gives the others with their places. */
export function readSomeViews(
  given: unknown,
  expected: Expected,
): { view: Matrix; index: number }[] {
  const views = readList(given, expected, { allowNull: true });
  const known = views.flatMap((view, index) => (view ? [{ view, index }] : []));
  if (known.length > 0) return known;
  throw invalidInput('Every view is null; expected at least one matrix.');
}

/** Checks a list of variates, one matrix for each view. */
export function readVariates(given: unknown, expected: Expected): Matrix[] {
  return readList(given, expected, { name: 'variates' }) as Matrix[];
}
