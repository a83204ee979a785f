import { Matrix } from '../data/matrix.ts';
import type { MatrixLike } from '../data/read.ts';
import { kernels } from '../kernels/select.ts';
import { scaleColumns, scaleRows } from './axes.ts';
import { prepare, restoreScale } from './operand.ts';
import { tabulate } from './vectors.ts';

function factor(like: MatrixLike, withQ: boolean): { q: Matrix; r: Matrix } {
  const { matrix: a, scale } = prepare(like);
  const k = Math.min(a.rows, a.columns);
  const q = new Matrix(withQ ? a.rows : 0, k);
  const r = new Matrix(k, a.columns);
  if (k > 0) kernels().qr(withQ ? q : null, r, a);
  restoreScale(r.data, scale);
  const signs = tabulate(k, (i) => (r.get(i, i) < 0 ? -1 : 1));
  return { q: scaleColumns(q, signs, q), r: scaleRows(r, signs, r) };
}

/**
 * The thin QR factorisation, without pivoting. For m × n and k = min(m, n), `q` is m × k with
 * orthonormal columns, and `r` is k × n and upper triangular, with a non-negative diagonal.
 */
export function qr(matrix: MatrixLike): { q: Matrix; r: Matrix } {
  return factor(matrix, true);
}

/** The `r` of {@link qr}, without the time and memory that `q` takes. */
export function triangularFactor(matrix: MatrixLike): Matrix {
  return factor(matrix, false).r;
}
