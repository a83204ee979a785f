import { Matrix } from '../data/matrix.ts';
import type { MatrixLike } from '../data/read.ts';
import { describeValue, DroError } from '../errors.ts';
import { kernels } from '../kernels/select.ts';
import { leadingSigns, scaleColumns } from './axes.ts';
import { sliceColumns } from './blocks.ts';
import { prepare, restoreScale } from './operand.ts';

/** matrix = u·diag(s)·vᵀ. */
export interface Svd {
  /** Orthonormal columns. In each, the entry of largest magnitude is positive. */
  u: Matrix;
  /** Descending. */
  s: Float64Array;
  /** Orthonormal columns. */
  v: Matrix;
}

/** The thin singular value decomposition, with min(rows, columns) values. */
export function svd(matrix: MatrixLike): Svd {
  const { matrix: a, scale } = prepare(matrix);
  const k = Math.min(a.rows, a.columns);
  const [u, s, v] = [new Matrix(a.rows, k), new Float64Array(k), new Matrix(a.columns, k)];
  if (k > 0 && !kernels().svd(u, s, v, a)) {
    throw new DroError('NUMERICAL_FAILURE', `The SVD of ${describeValue(a)} did not converge.`);
  }
  restoreScale(s, scale);
  const signs = leadingSigns(u);
  return { u: scaleColumns(u, signs, u), s, v: scaleColumns(v, signs, v) };
}

/** Drops the singular values up to `tolerance` times the largest. The default is rounding error. */
export function truncate(
  { u, s, v }: Svd,
  tolerance = Math.max(u.rows, v.rows) * Number.EPSILON,
): Svd {
  const rank = s.filter((value) => value > tolerance * s[0]).length;
  if (rank === s.length) return { u, s, v };
  return { u: sliceColumns(u, 0, rank), s: s.slice(0, rank), v: sliceColumns(v, 0, rank) };
}
