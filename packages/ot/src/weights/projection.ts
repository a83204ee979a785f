// Euclidean projections onto the simplex {x ≥ 0, Σx = z}.
import { Matrix, type MatrixLike, option, type OptionsOf } from '@dro/backend';
import {
  argsort,
  invalidOption,
  isMatrixLike,
  resolveOptions,
  scaled,
  take,
  toMatrix,
  toVector,
} from '@dro/backend/internal';

/** max(v − θ, 0), with the θ that makes it sum to z (Held, Wolfe and Crowder, 1974). */
function project(v: Float64Array, z: number): Float64Array {
  // Measuring from the largest entry keeps z from being rounded away beside large values.
  const sorted = v.slice().sort();
  const top = sorted[v.length - 1];
  let threshold = -z;
  for (let count = 2, total = 0; count <= v.length; count++) {
    const entry = sorted[v.length - count] - top;
    if (entry <= threshold) break;
    total += entry;
    threshold = (total - z) / count;
  }
  return v.map((entry) => Math.max(entry - top - threshold, 0));
}

/** The same with at most `count` entries above 0, which are the largest (Kyrillidis et al., 2013). */
function projectSparse(v: Float64Array, z: number, count: number): Float64Array {
  if (count >= v.length) return project(v, z);
  const kept = argsort(scaled(v, -1)).subarray(0, count);
  const out = new Float64Array(v.length);
  project(take(v, kept), z).forEach((entry, k) => (out[kept[k]] = entry));
  return out;
}

function mapLines(
  matrix: Matrix,
  axis: 0 | 1,
  change: (line: Float64Array, index: number) => Float64Array,
): Matrix {
  const lines = axis === 0 ? matrix.transpose() : matrix.clone();
  for (let i = 0; i < lines.rows; i++) lines.row(i).set(change(lines.row(i), i));
  return axis === 0 ? lines.transpose() : lines;
}

const total = option.number({ min: 0 });

const simplexOptions = {
  /** What the result sums to. Default 1. */
  z: total.default(1),
};

/** The nearest non-negative vector that sums to `z`. */
export function projSimplex(
  v: ArrayLike<number>,
  options?: OptionsOf<typeof simplexOptions>,
): Float64Array;
/** The same for each column. */
export function projSimplex(v: MatrixLike, options?: OptionsOf<typeof simplexOptions>): Matrix;
export function projSimplex(
  v: ArrayLike<number> | MatrixLike,
  options?: OptionsOf<typeof simplexOptions>,
): Float64Array | Matrix {
  const { z } = resolveOptions(simplexOptions, options);
  if (!isMatrixLike(v)) return project(toVector(v, 'v'), z);
  return mapLines(toMatrix(v, 'v'), 0, (column) => project(column, z));
}

const sparseOptions = {
  /** What each result sums to: one number, or with an `axis` one for each line. Default 1. */
  z: option.either(total, option.list(total)).default(1),
  /** 1 projects each row, and 0 each column. By default, all entries are projected as one. */
  axis: option.choice(0, 1, null),
};

/** The nearest non-negative vector that sums to `z` and has at most `maxNz` non-zero entries. */
export function projectionSparseSimplex(
  V: ArrayLike<number>,
  maxNz: number,
  options?: OptionsOf<typeof sparseOptions>,
): Float64Array;
/** The same for a matrix: as a whole, or along `axis`. Ties go to the lowest index. */
export function projectionSparseSimplex(
  V: MatrixLike,
  maxNz: number,
  options?: OptionsOf<typeof sparseOptions>,
): Matrix;
export function projectionSparseSimplex(
  V: ArrayLike<number> | MatrixLike,
  maxNz: number,
  options?: OptionsOf<typeof sparseOptions>,
): Float64Array | Matrix {
  const { z, axis } = resolveOptions(sparseOptions, options);
  const count = option.integer({ min: 1 }).required().parse(maxNz, 'maxNz');
  function totals(lines: number): number[] {
    if (typeof z === 'number') return new Array<number>(lines).fill(z);
    if (z.length === lines) return z;
    throw invalidOption(`z has length ${z.length}; expected ${lines}, or one number.`);
  }

  if (!isMatrixLike(V)) {
    if (axis === 1) throw invalidOption('axis is 1, but V is a vector.');
    return projectSparse(toVector(V, 'V'), totals(1)[0], count);
  }
  const matrix = toMatrix(V, 'V');
  if (axis === undefined || axis === null) {
    return new Matrix(matrix.rows, matrix.columns, projectSparse(matrix.data, totals(1)[0], count));
  }
  const sums = totals(axis === 0 ? matrix.columns : matrix.rows);
  return mapLines(matrix, axis, (line, k) => projectSparse(line, sums[k], count));
}
