// Correlations between columns. Any correlation with a constant is 0.
import { Matrix } from '@dro/backend';
import {
  clamp,
  columnSquares,
  columnSums,
  hadamard,
  multiply,
  reciprocals,
  scaleColumns,
} from '@dro/backend/internal';
import { standardize } from './standardize.ts';

/** The columns, centred and of unit length. With weights, rows carry their square roots. */
function weightedUnits(a: Matrix, weights?: Float64Array): Matrix {
  const { x } = standardize(a, { center: true, scale: false, weights });
  return scaleColumns(x.dense(), reciprocals(x.lengths));
}

/** The columns at unit length, without centring. One of zeros stays so. */
export function normalizeColumns(a: Matrix): Matrix {
  return scaleColumns(a, reciprocals(columnSquares(a).map(Math.sqrt)));
}

/** The product of matrices of one shape, entry by entry. */
export function entrywiseProduct([first, ...others]: readonly Matrix[]): Matrix {
  const product = others.reduce((entries, { data }) => hadamard(entries, data), first.data);
  return new Matrix(first.rows, first.columns, product);
}

/** The inner product of each column of a with the same column of b. */
export function columnDots(a: Matrix, b: Matrix): Float64Array {
  return columnSums(entrywiseProduct([a, b]));
}

const withinOne = (correlation: number): number => clamp(correlation, -1, 1);

/** The correlation of each column of a with the same column of b. */
export function pairedCorrelations(a: Matrix, b: Matrix, weights?: Float64Array): Float64Array {
  return columnDots(weightedUnits(a, weights), weightedUnits(b, weights)).map(withinOne);
}

/** The correlation of every column of a with every column of b. */
export function crossCorrelations(a: Matrix, b: Matrix, weights?: Float64Array): Matrix {
  const product = multiply(weightedUnits(a, weights), weightedUnits(b, weights), {
    transposeA: true,
  });
  return new Matrix(a.columns, b.columns, product.data.map(withinOne));
}

/** Every pair i < j of `count` views. */
export function viewPairs(count: number): [i: number, j: number][] {
  const pairs: [number, number][] = [];
  for (let i = 0; i < count; i++) for (let j = i + 1; j < count; j++) pairs.push([i, j]);
  return pairs;
}

/** The mean, over the pairs of `count` views, of a vector that depends on the pair. */
export function meanOverPairs(
  count: number,
  measure: (i: number, j: number) => Float64Array,
): Float64Array {
  const values = viewPairs(count).map(([i, j]) => measure(i, j));
  return values[0].map((_, k) => values.reduce((total, v) => total + v[k], 0) / values.length);
}

/** For each column, the mean product of the m centred matrices over the product of their deviations. */
export function higherOrderCorrelations(variates: readonly Matrix[]): Float64Array {
  const sums = columnSums(entrywiseProduct(variates.map((z) => weightedUnits(z))));
  return sums.map((total) => total * variates[0].rows ** (variates.length / 2 - 1));
}
