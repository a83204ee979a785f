// The lowest eigenpairs of a sparse positive semidefinite matrix, by Chebyshev-filtered subspace
// iteration (Zhou and Saad, 2007). It works on a block, because symmetric shapes repeat eigenvalues.
import { eigh, iterate, Matrix, qr, Random, type SparseMatrix } from '@dro/backend';
import {
  addScaled,
  clamp,
  columnSquares,
  extent,
  type Limits,
  multiply,
  scaleColumns,
  sliceColumns,
} from '@dro/backend/internal';

/** Ascending eigenvalues, and orthonormal columns. */
export interface Modes {
  values: Float64Array;
  vectors: Matrix;
}

/** The null space of the matrix, which is known and is to be left out. */
export interface NullSpace {
  dimension: number;
  /** Removes its part of each column, in place. */
  remove(X: Matrix): void;
}

/** Up to this size, a dense decomposition is quicker. */
const denseSize = 400;
/** A round may favour the lowest mode by e to this power: about a million, which QR can undo. */
const growth = 14;
const maxDegree = 2000;

/** previous ← α·(S − shift·I)·current − β·previous. */
function recur(
  { rows, rowPointers, columnIndices, values }: SparseMatrix,
  current: Matrix,
  previous: Matrix,
  [alpha, shift, beta]: [number, number, number],
): Matrix {
  const [x, y, width] = [current.data, previous.data, current.columns];
  for (let i = 0; i < rows; i++) {
    const first = rowPointers[i];
    const last = rowPointers[i + 1];
    const row = i * width;
    // Four columns at a time, so that each entry of S is read a quarter as often.
    for (let c = 0; c < width; c += 4) {
      let s0 = -shift * x[row + c];
      let s1 = -shift * x[row + c + 1];
      let s2 = -shift * x[row + c + 2];
      let s3 = -shift * x[row + c + 3];
      for (let k = first; k < last; k++) {
        const value = values[k];
        const at = columnIndices[k] * width + c;
        s0 += value * x[at];
        s1 += value * x[at + 1];
        s2 += value * x[at + 2];
        s3 += value * x[at + 3];
      }
      y[row + c] = alpha * s0 - beta * y[row + c];
      y[row + c + 1] = alpha * s1 - beta * y[row + c + 1];
      y[row + c + 2] = alpha * s2 - beta * y[row + c + 2];
      y[row + c + 3] = alpha * s3 - beta * y[row + c + 3];
    }
  }
  return previous;
}

/** T(S)·X, for a Chebyshev polynomial that stays within ±1 on [low, high] and soars below it. */
function filter(S: SparseMatrix, X: Matrix, low: number, high: number): Matrix {
  const [middle, half] = [(high + low) / 2, (high - low) / 2];
  const degree = Math.min(Math.ceil(growth / Math.acosh(middle / half)), maxDegree);
  let previous = X;
  let current = recur(S, X, new Matrix(X.rows, X.columns), [1 / half, middle, 0]);
  for (let d = 1; d < degree; d++) {
    [previous, current] = [current, recur(S, current, previous, [2 / half, middle, 1])];
  }
  return current;
}

/** Gershgorin's bound on the eigenvalues. */
function upperBound(S: SparseMatrix): number {
  const sums = S.withValues(S.values.map(Math.abs)).mmul(Matrix.ones(S.rows, 1));
  return extent(sums.data)[1];
}

/** The k lowest modes outside the null space. The tolerance is on ‖Sv − λv‖ over the k-th λ. */
export function lowestModes(S: SparseMatrix, k: number, kernel: NullSpace, limits: Limits): Modes {
  const width = 4 * Math.ceil((1.25 * k + 8) / 4);
  if (S.rows <= denseSize || 6 * width > S.rows - kernel.dimension) {
    const { values, vectors } = eigh(S.toDense());
    const [start, end] = [kernel.dimension, kernel.dimension + k];
    return { values: values.slice(start, end), vectors: sliceColumns(vectors, start, end) };
  }

  const high = upperBound(S);
  let values: Float64Array = new Float64Array(width);
  let vectors = new Random(0).normalMatrix(S.rows, width);

  /** Takes the best approximations within the span of X (Rayleigh-Ritz), and gives their residual. */
  function project(X: Matrix): number {
    kernel.remove(X);
    const { q } = qr(X);
    const Sq = recur(S, q, new Matrix(q.rows, width), [1, 0, 0]);
    const small = eigh(multiply(q, Sq, { transposeA: true }));
    [values, vectors] = [small.values, multiply(q, small.vectors)];
    const errors = multiply(Sq, small.vectors);
    addScaled(errors.data, -1, scaleColumns(vectors, values).data, errors.data);
    const worst = Math.sqrt(extent(columnSquares(errors).subarray(0, k))[1]);
    // Rounding alone leaves a residual in proportion to the largest eigenvalue.
    return worst / Math.max(values[k - 1], 1e-5 * high);
  }

  const initialResidual = project(vectors);
  function step(): number {
    // The cut stays clear of the k-th value, even where that repeats to the end of the block.
    const low = clamp(values[width - 1], 1.2 * values[k - 1], 0.9 * high);
    return project(filter(S, vectors, low, high));
  }
  const advice = 'Very thin triangles slow it down: clean the mesh, or raise maxIterations.';
  iterate({ name: 'getLaplacianEmbedding', initialResidual, step, advice }, limits);
  return { values: values.slice(0, k), vectors: sliceColumns(vectors, 0, k) };
}
