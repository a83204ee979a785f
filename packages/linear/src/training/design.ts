// Coordinates in which a problem is well conditioned. They change nothing about the problem itself.
// Newton steps ignore the scales of the columns, so only offsets and near dependence need work.
import { Matrix, svd } from '@dro/backend';
import {
  addToRows,
  columnMeans,
  extent,
  maxAbs,
  multiply,
  scaleColumns,
  scaleRows,
  scatter,
  tabulate,
  truncate,
  tryCholesky,
  vstack,
} from '@dro/backend/internal';
import { overflow } from '../program/factorize.ts';

/** What in an objective depends on θ itself: nothing, only ‖θ‖₂, or more. */
export type Penalty = 'none' | 'euclidean' | 'other';

/** (X − center)·θ = matrix·w, where θ = basis·w. */
export interface Design {
  /** n × k. It is X itself, wherever that will do. */
  matrix: Matrix;
  center: Float64Array;
  /** d × k, or the identity if absent. Under a penalty, its columns are orthonormal. */
  basis?: Matrix;
}

/** A direction this much weaker than the strongest is rounding error in dependent columns. */
const dependence = 1e-11;

/** Past this many columns, a full rotation costs more than it is worth. */
const widestRotation = 200;

/** The column means; for a constant column, exactly its value. */
function centreOf(X: Matrix): Float64Array {
  const { data, rows, columns } = X;
  return columnMeans(X).map((mean, j) => {
    for (let i = 1; i < rows; i++) if (data[i * columns + j] !== data[j]) return mean;
    return data[j];
  });
}

/** Whether each column, by this Gram matrix, has a fair part that those before it lack. */
function isIndependent(gram: Matrix): boolean {
  const lower = tryCholesky(gram)?.lower;
  return (
    lower !== undefined && lower.diag().every((pivot, j) => pivot ** 2 > 1e-4 * gram.get(j, j))
  );
}

/** A basis of the directions that the rows span, in which the columns are orthonormal. */
function whitening(centred: Matrix): Matrix {
  const sizes = tabulate(centred.columns, (j) => maxAbs(centred.column(j)));
  // Among equally good coefficients this finds the shortest: in the user's units, unless those are
  // so unequal that small columns would drown in the rounding of large ones.
  const [least, most] = extent(sizes.filter((size) => size > 0));
  const units = sizes.map((size) => (size === 0 ? 0 : 1 / (most > 1e3 * least ? size : most)));
  const { s, v } = truncate(svd(scaleColumns(centred, units)), dependence);
  const inverses = s.map((value) => 1 / value);
  return scaleColumns(scaleRows(v, units), inverses);
}

/** The coordinates to fit X in. */
export function designFor(X: Matrix, fitIntercept: boolean, penalty: Penalty): Design {
  const { rows: n, columns: d } = X;
  const origin = new Float64Array(d);
  if (d === 0) return { matrix: X, center: origin };
  const center = fitIntercept ? centreOf(X) : origin;
  const centred = (): Matrix => (fitIntercept ? addToRows(X, -1, center) : X);
  if (d >= n && d > widestRotation && penalty === 'other') return { matrix: centred(), center };

  if (d < n) {
    const gram = scatter(X, { center });
    if (!Number.isFinite(maxAbs(gram.data))) throw overflow();
    if (isIndependent(gram)) {
      const isNearOrigin = center.every((mean, j) => n * mean * mean <= 25 * gram.get(j, j));
      return isNearOrigin ? { matrix: X, center: origin } : { matrix: centred(), center };
    }
  }
  const rows = centred();
  // A Euclidean penalty keeps θ in the row space. Any other needs the rest too, set apart.
  const padded = penalty === 'other' && d > n ? vstack([rows, new Matrix(d - n, d)]) : rows;
  const basis = penalty === 'none' ? whitening(rows) : svd(padded).v;
  const matrix = basis.columns > 0 ? multiply(rows, basis) : new Matrix(n, 0);
  return { matrix, center, basis };
}
