// Splits of rows for cross-validation.
import { range } from './linalg/sort.ts';

/** The rows to fit on and the rows to score, each ascending. */
export interface Fold {
  train: Int32Array;
  test: Int32Array;
}

/** One fold for each of `count` labels: row i is held out by the fold numbered `labels[i]`. */
export function foldsFromLabels(labels: ArrayLike<number>, count: number): Fold[] {
  const rows = range(0, labels.length);
  return Array.from({ length: count }, (_, fold) => ({
    train: rows.filter((row) => labels[row] !== fold),
    test: rows.filter((row) => labels[row] === fold),
  }));
}

/** Cuts `order`, a permutation of the rows, into `count` runs. The first n mod count are longer. */
export function contiguousFolds(order: Int32Array, count: number): Fold[] {
  const labels = new Int32Array(order.length);
  for (let fold = 0, next = 0; fold < count; fold++) {
    const size = Math.floor(order.length / count) + (fold < order.length % count ? 1 : 0);
    for (const row of order.subarray(next, (next += size))) labels[row] = fold;
  }
  return foldsFromLabels(labels, count);
}

/** Deals the rows out in `order`, class after class, so each fold has its share of every class. */
export function stratifiedFolds(
  order: Int32Array,
  classes: ArrayLike<number>,
  count: number,
): Fold[] {
  const labels = new Int32Array(order.length);
  const byClass = Array.from(order).sort((i, j) => classes[i] - classes[j]);
  byClass.forEach((row, place) => (labels[row] = place % count));
  return foldsFromLabels(labels, count);
}
