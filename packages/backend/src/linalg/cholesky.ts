import { Matrix } from '../data/matrix.ts';
import type { MatrixLike } from '../data/read.ts';
import { toMatrix } from '../data/validate.ts';
import { describeValue, DroError, invalidInput } from '../errors.ts';
import { kernels } from '../kernels/select.ts';
import { prepareSquare, restoreScale } from './operand.ts';
import { log, sum } from './vectors.ts';

/** matrix = lower·lowerᵀ, reusable for many solves. */
export interface Cholesky {
  lower: Matrix;
  /** The x with matrix·x = b. */
  solve(b: MatrixLike): Matrix;
  /** The logarithm of the matrix's determinant. */
  logDeterminant(): number;
}

/** The x with op(t)·x = b, for a trusted triangular t. The other triangle of t is not read. */
export function solveTriangular(
  t: Matrix,
  b: Matrix,
  { lower, transpose = false }: { lower: boolean; transpose?: boolean },
): Matrix {
  if (!t.isSquare() || t.rows !== b.rows) {
    throw invalidInput(`Cannot solve ${describeValue(t)} against ${describeValue(b)}.`);
  }
  const x = b.clone();
  kernels().solveTriangular(x, t, { lower, transpose });
  return x;
}

/** Like {@link cholesky}, but returns `undefined` for a matrix that is not positive definite. */
export function tryCholesky(matrix: MatrixLike): Cholesky | undefined {
  const { matrix: a, scale } = prepareSquare(matrix);
  const lower = new Matrix(a.rows, a.rows);
  if (a.rows > 0 && !kernels().cholesky(lower, a)) return undefined;
  restoreScale(lower.data, Math.sqrt(scale));
  return {
    lower,
    solve(b) {
      const right = toMatrix(b, 'b', { rows: lower.rows, allowEmpty: true });
      const half = solveTriangular(lower, right, { lower: true });
      return solveTriangular(lower, half, { lower: true, transpose: true });
    },
    logDeterminant: () => 2 * sum(log(Float64Array.from(lower.diag()))),
  };
}

/** The Cholesky factorisation of a positive definite matrix. Only its lower triangle is used. */
export function cholesky(matrix: MatrixLike): Cholesky {
  const factors = tryCholesky(matrix);
  if (factors) return factors;
  throw new DroError(
    'NUMERICAL_FAILURE',
    'The matrix is not positive definite. Add a ridge to its diagonal, or use eigh or leastSquares.',
  );
}
