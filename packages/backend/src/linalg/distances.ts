import { Matrix } from '../data/matrix.ts';
import { invalidInput } from '../errors.ts';
import type { Comparison } from '../kernels/interface.ts';
import { kernels } from '../kernels/select.ts';
import { addToRows, columnMeans, rowSquares } from './axes.ts';
import { gram, multiply } from './products.ts';
import { filled } from './vectors.ts';

/** Up to this dimension, summing differences is as fast as a product. */
const directDimension = 24;

/** A distance below this share of the two squared lengths has lost digits in the expansion. */
const cancellation = 1e-3;

function squaredDistance(x: Matrix, i: number, y: Matrix, j: number): number {
  const d = x.columns;
  let total = 0;
  for (let k = 0; k < d; k++) {
    const difference = x.data[i * d + k] - y.data[j * d + k];
    total += difference * difference;
  }
  return total;
}

/** ‖xᵢ − yⱼ‖² for trusted, finite points. Each entry is accurate, however near the points are. */
export function squaredDistances(
  x: Matrix,
  y: Matrix = x,
  out = new Matrix(x.rows, y.rows),
): Matrix {
  if (x.columns !== y.columns) {
    throw invalidInput(`Points must have one dimension; got ${x.columns} and ${y.columns}.`);
  }
  if (x.columns <= directDimension || Math.min(x.rows, y.rows) < 8) {
    kernels().squaredDistances(out, x, y);
    return out;
  }

  // ‖x‖² + ‖y‖² − 2⟨x, y⟩ about the points' centre, and directly wherever that cancels.
  const center = columnMeans(y);
  const ys = addToRows(y, -1, center);
  const xs = x === y ? ys : addToRows(x, -1, center);
  const [xSquares, ySquares] = [rowSquares(xs), rowSquares(ys)];
  const { data } =
    x === y ? gram(xs, { ofRows: true, out }) : multiply(xs, ys, { transposeB: true, out });
  for (let i = 0, k = 0; i < x.rows; i++) {
    for (let j = 0; j < y.rows; j++, k++) {
      const squares = xSquares[i] + ySquares[j];
      const expanded = squares - 2 * data[k];
      data[k] = expanded > cancellation * squares ? expanded : squaredDistance(x, i, y, j);
    }
  }
  return out;
}

/** A {@link Comparison} of every xᵢ with every yⱼ, for trusted, finite points of one dimension. */
export function compare(
  comparison: Comparison,
  x: Matrix,
  y: Matrix,
  weights = filled(x.columns, 1),
  out = new Matrix(x.rows, y.rows),
): Matrix {
  kernels().compare(out, x, y, weights, comparison);
  return out;
}
