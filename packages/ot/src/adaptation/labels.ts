import { Matrix, option, type OptionsOf } from '@dro/backend';
import { extent, resolveOptions, toVector } from '@dro/backend/internal';

const normalizationOptions = {
  /** What the least label becomes. Default 0. */
  start: option.number().default(0),
};

/** The labels, shifted so that the least is `start`. Gaps between them stay. */
export function labelNormalization(
  y: ArrayLike<number>,
  options?: OptionsOf<typeof normalizationOptions>,
): Float64Array {
  const { start } = resolveOptions(normalizationOptions, options);
  const labels = toVector(y, 'y');
  const [least] = extent(labels);
  return labels.map((label) => label - least + start);
}

/** One row for each sample, with a 1 in its label's column. Columns are in ascending label order. */
export function labelsToMasks(y: ArrayLike<number>): Matrix {
  const labels = toVector(y, 'y');
  return masksOf(labels, classesOf(labels));
}

/** The distinct labels, ascending. */
export function classesOf(labels: Float64Array): Float64Array {
  return Float64Array.from(new Set(labels)).sort();
}

/** One-hot rows over `classes`. A label that is not among them gets a row of zeros. */
export function masksOf(labels: Float64Array, classes: Float64Array): Matrix {
  const columnOf = new Map(Array.from(classes, (label, column) => [label, column]));
  const masks = new Matrix(labels.length, classes.length);
  labels.forEach((label, i) => {
    const column = columnOf.get(label);
    if (column !== undefined) masks.set(i, column, 1);
  });
  return masks;
}
