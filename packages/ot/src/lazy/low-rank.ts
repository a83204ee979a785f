import type { Matrix, MatrixLike } from '@dro/backend';
import { multiply, scaleColumns, takeRows, toMatrix, toVector } from '@dro/backend/internal';
import { LazyTensor } from './lazy-tensor.ts';

/** The factors of Q·diag(d)·Rᵀ. */
export interface LowRankFactors {
  Q: Matrix;
  R: Matrix;
  d?: Float64Array;
}

/** Q·diag(d)·Rᵀ as a lazy tensor, for Q of n × r and R of m × r. `d` defaults to ones. */
export function getLowRankLazyTensor(
  Q: MatrixLike,
  R: MatrixLike,
  d?: ArrayLike<number> | null,
): LazyTensor<LowRankFactors> {
  const left = toMatrix(Q, 'Q').clone();
  const right = toMatrix(R, 'R', { columns: left.columns }).clone();
  const factors: LowRankFactors = { Q: left, R: right };
  if (d !== undefined && d !== null) factors.d = toVector(d, 'd', { length: left.columns }).slice();
  return new LazyTensor([left.rows, right.rows], block, factors);
}

function block([rows, columns]: Int32Array[], { Q, R, d }: LowRankFactors): Float64Array {
  const left = takeRows(Q, rows);
  if (d) scaleColumns(left, d, left);
  return multiply(left, takeRows(R, columns), { transposeB: true }).data;
}
