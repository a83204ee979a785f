import { DroError, Matrix } from '@dro/backend';
import { maxAbs, scaleRows, solveTriangular, tabulate, tryCholesky } from '@dro/backend/internal';

/** A factor L with LLᵀ = matrix. */
export interface Factor {
  /** L⁻¹·b. */
  halfSolve(b: Matrix): Matrix;
  /** matrix⁻¹·b. */
  solve(b: Float64Array): Float64Array;
}

/** The error for arithmetic that has left the range of float64. */
export function overflow(): DroError {
  const message = 'The objective or its derivatives overflow float64. Scale the data down.';
  return new DroError('NUMERICAL_FAILURE', message);
}

/**
 * The Cholesky factor of a positive semidefinite matrix, whose lower triangle it overwrites. The
 * diagonal is scaled to ones, so the units of the unknowns do not matter, and raised by as little
 * as rounding demands.
 */
export function factorize(matrix: Matrix): Factor {
  const { data, rows: n } = matrix;
  if (!Number.isFinite(maxAbs(data))) throw overflow();
  const scales = tabulate(n, (i) => 1 / Math.sqrt(Math.abs(data[i * n + i]) || 1));
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) data[i * n + j] = data[i * n + j] * scales[i] * scales[j];
    data.fill(0, i * n + i + 1, (i + 1) * n);
  }

  for (let shift = 2e-15; ; shift *= 30) {
    for (let i = 0; i < n; i++) data[i * n + i] = 1 + shift;
    const lower = tryCholesky(matrix)?.lower;
    if (!lower) continue;
    const halfSolve = (b: Matrix): Matrix =>
      solveTriangular(lower, scaleRows(b, scales), { lower: true });
    return {
      halfSolve,
      solve(b) {
        const half = halfSolve(new Matrix(n, 1, b));
        const x = solveTriangular(lower, half, { lower: true, transpose: true });
        return scaleRows(x, scales, x).data;
      },
    };
  }
}
