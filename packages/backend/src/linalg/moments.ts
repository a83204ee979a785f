// Centring and scaling the columns of trusted operands. A constant column comes out as exactly
// zero, however its mean rounds, and no square overflows or underflows.
import type { Matrix } from '../data/matrix.ts';
import { clamp } from '../scalars.ts';
import { addToRows, columnMeans, columnSquares, columnSums, scaleColumns } from './axes.ts';
import { addScaled, hadamard, norm, reciprocals } from './vectors.ts';

/** a less its column means. They are taken about the first row, so no digits are lost. */
export function centerColumns(a: Matrix): { deviations: Matrix; means: Float64Array } {
  const shifted = addToRows(a, -1, a.row(0));
  const offsets = columnMeans(shifted);
  return {
    deviations: addToRows(shifted, -1, offsets, shifted),
    means: addScaled(a.row(0), 1, offsets),
  };
}

/** The Euclidean length of each column. */
function columnNorms(a: Matrix): Float64Array {
  return columnSquares(a).map((squares, j) =>
    squares > 1e-280 && squares < Infinity ? Math.sqrt(squares) : norm(a.column(j)),
  );
}

/** Each column's mean and standard deviation: the root of its sum of squares over `divisor`. */
export function columnSpreads(
  a: Matrix,
  divisor = a.rows,
): { means: Float64Array; spreads: Float64Array } {
  const { deviations, means } = centerColumns(a);
  const spreads = columnNorms(deviations).map((length) => length && length / Math.sqrt(divisor));
  return { means, spreads };
}

/** a with its columns centred and of length 1, or 0 if constant. */
export function unitColumns(a: Matrix): Matrix {
  const { deviations } = centerColumns(a);
  const lengths = columnNorms(deviations);
  if (!lengths.some((length) => length > 0 && length < 1e-300)) {
    return scaleColumns(deviations, reciprocals(lengths), deviations);
  }
  // The reciprocal of such a length may overflow.
  const lifts = lengths.map((length) => (length < 1e-300 ? 2 ** 512 : 1));
  return unitColumns(scaleColumns(deviations, lifts, deviations));
}

/** The correlation of each column of a with the same column of b; 0 if either is constant. */
export function columnCorrelations(a: Matrix, b: Matrix): Float64Array {
  const products = unitColumns(a);
  hadamard(products.data, unitColumns(b).data, products.data);
  return columnSums(products).map((correlation) => clamp(correlation, -1, 1));
}
