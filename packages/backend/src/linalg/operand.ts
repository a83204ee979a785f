// What every factorisation does to its operand first.
import { Matrix } from '../data/matrix.ts';
import type { MatrixLike } from '../data/read.ts';
import { toMatrix } from '../data/validate.ts';
import { describeValue, DroError, invalidInput } from '../errors.ts';
import { maxAbs, scaled } from './vectors.ts';

/**
 * Checks an operand, and writes it as scale·matrix with entries far from overflow and underflow.
 * The scale is a power of four, so neither it nor its root changes a digit.
 */
export function prepare(like: MatrixLike): { matrix: Matrix; scale: number } {
  const matrix = toMatrix(like, 'matrix', { allowEmpty: true });
  const exponent = Math.log2(maxAbs(matrix.data) || 1);
  if (Math.abs(exponent) < 16) return { matrix, scale: 1 };
  const scale = 4 ** Math.min(Math.max(Math.round(exponent / 2), -511), 511);
  return { matrix: new Matrix(matrix.rows, matrix.columns, scaled(matrix.data, 1 / scale)), scale };
}

/** The same, for a matrix that must be square. */
export function prepareSquare(like: MatrixLike): { matrix: Matrix; scale: number } {
  const prepared = prepare(like);
  if (prepared.matrix.isSquare()) return prepared;
  throw invalidInput(`matrix must be square; got ${describeValue(prepared.matrix)}.`);
}

/** Undoes the scale of {@link prepare} on a result, in place. */
export function restoreScale(values: Float64Array, scale: number): void {
  if (scale === 1 || Number.isFinite(maxAbs(scaled(values, scale, values)))) return;
  throw new DroError('NUMERICAL_FAILURE', 'The factors overflow float64. Scale the matrix down.');
}
