// Work along rows or columns, for trusted operands. Wherever there is an `out`, it may be `a`.
import { Matrix } from '../data/matrix.ts';
import { matVec } from './products.ts';
import { filled, scaled } from './vectors.ts';

/** a·1. */
export function rowSums(a: Matrix): Float64Array {
  return matVec(a, filled(a.columns, 1));
}

/** aᵀ·1. */
export function columnSums(a: Matrix): Float64Array {
  return matVec(a, filled(a.rows, 1), { transpose: true });
}

/** The mean of each column. */
export function columnMeans(a: Matrix): Float64Array {
  return scaled(columnSums(a), 1 / a.rows);
}

/** The squared length of each row. */
export function rowSquares({ data, rows, columns }: Matrix): Float64Array {
  const out = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let total = 0;
    for (let k = i * columns, end = k + columns; k < end; k++) total += data[k] * data[k];
    out[i] = total;
  }
  return out;
}

/** The squared length of each column, after subtracting its entry of `center`. */
export function columnSquares(
  { data, rows, columns }: Matrix,
  center: Float64Array = new Float64Array(columns),
): Float64Array {
  const out = new Float64Array(columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0, k = i * columns; j < columns; j++, k++) {
      const difference = data[k] - center[j];
      out[j] += difference * difference;
    }
  }
  return out;
}

/** a with `factor`·`row` added to each of its rows. A factor of −1 centres it. */
export function addToRows(
  a: Matrix,
  factor: number,
  row: Float64Array,
  out = new Matrix(a.rows, a.columns),
): Matrix {
  const [from, to, columns] = [a.data, out.data, a.columns];
  for (let i = 0; i < a.rows; i++) {
    for (let j = 0, k = i * columns; j < columns; j++, k++) to[k] = from[k] + factor * row[j];
  }
  return out;
}

/** Adds `value` to the diagonal of the square matrix a, in place. */
export function addToDiagonal(a: Matrix, value: number): Matrix {
  for (let k = 0; k < a.data.length; k += a.columns + 1) a.data[k] += value;
  return a;
}

/** factor·a. */
export function times(factor: number, a: Matrix): Matrix {
  return new Matrix(a.rows, a.columns, scaled(a.data, factor));
}

/** diag(factors)·a. */
export function scaleRows(
  a: Matrix,
  factors: Float64Array,
  out = new Matrix(a.rows, a.columns),
): Matrix {
  const [from, to, columns] = [a.data, out.data, a.columns];
  for (let i = 0; i < a.rows; i++) {
    const factor = factors[i];
    for (let k = i * columns, end = k + columns; k < end; k++) to[k] = factor * from[k];
  }
  return out;
}

/** a·diag(factors). */
export function scaleColumns(
  a: Matrix,
  factors: Float64Array,
  out = new Matrix(a.rows, a.columns),
): Matrix {
  const [from, to, columns] = [a.data, out.data, a.columns];
  for (let i = 0; i < a.rows; i++) {
    for (let j = 0, k = i * columns; j < columns; j++, k++) to[k] = factors[j] * from[k];
  }
  return out;
}

/** For each column, the sign (±1) of its entry of largest magnitude; the first, on ties. */
export function leadingSigns({ data, rows, columns }: Matrix): Float64Array {
  const leading = new Float64Array(columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0, k = i * columns; j < columns; j++, k++) {
      // Entries equal but for rounding count as tied, so that back ends agree.
      if (Math.abs(data[k]) > Math.abs(leading[j]) * (1 + 1e-10)) leading[j] = data[k];
    }
  }
  return leading.map((value) => (value < 0 ? -1 : 1));
}
