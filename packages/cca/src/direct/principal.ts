// A view's principal components, at a cost of O(np·min(n, p)). Only the smaller of XᵀX and XXᵀ is
// ever formed, and only as far as it can be trusted: an SVD takes over where it cannot.
import { Matrix, svd } from '@dro/backend';
import {
  filled,
  multiply,
  norm,
  scaleColumns,
  scaled,
  scaleRows,
  sliceColumns,
  solveTriangular,
  tryCholesky,
} from '@dro/backend/internal';
import { padColumns } from '../model/blocks.ts';
import { reciprocals } from '../model/standardize.ts';
import { Standardized } from '../model/standardized.ts';
import { leadingEigen, reliable } from './leading.ts';

/** Uncorrelated combinations Y = X·R of a view's columns. Neither Y nor R need be formed. */
export interface Basis {
  /** The variance of each column of Y. Its length is the rank. */
  variances: Float64Array;
  /** Y = source·mixing, or the source itself if there is no mixing. */
  source: Standardized;
  mixing?: Matrix;
  /** R·u: the weights on the view's own columns whose variates are Y·u. */
  weightsOf(u: Matrix): Matrix;
}

/** No tolerance is taken to be finer than rounding error. */
const finest = 1e-14;

/** Y itself. */
export function scoresOf({ source, mixing }: Basis): Matrix {
  return mixing ? source.times(mixing) : source.dense();
}

/** A basis whose Y is given. */
export function explicitBasis(
  scores: Matrix,
  divisor: number,
  weightsOf: Basis['weightsOf'],
): Basis {
  const source = new Standardized(scores, divisor);
  return { variances: source.lengths.map((length) => length ** 2 / divisor), source, weightsOf };
}

/** The first `factors.length` columns of a basis, each multiplied by its factor. */
export function rescale(basis: Basis, factors: Float64Array): Basis {
  const { variances, source, mixing } = basis;
  const change = (a: Matrix): Matrix => scaleColumns(sliceColumns(a, 0, factors.length), factors);
  const weightsOf = (u: Matrix): Matrix =>
    basis.weightsOf(padColumns(scaleRows(u, factors).transpose(), variances.length).transpose());
  if (!mixing) return explicitBasis(change(source.dense()), source.divisor, weightsOf);
  const changed = factors.map((factor, j) => factor * factor * variances[j]);
  return { variances: changed, source, mixing: change(mixing), weightsOf };
}

/** What the components are for, which decides how exact the least of them must be. */
interface Purpose {
  /**
   * The variance that will be added to each, and that hides errors far below it.
   * With none, any uncorrelated combinations will do, in any order.
   */
  ridge: number;
  /** The least rank that has to be established. */
  rank: number;
}

/** Y = X·L⁻ᵀ, where XᵀX = L·Lᵀ, if a bound on the condition number shows that it is accurate. */
function fromCholesky(x: Standardized, product: Matrix, eps: number): Basis | undefined {
  const lower = tryCholesky(product)?.lower;
  if (!lower) return undefined;
  const mixing = solveTriangular(lower, Matrix.eye(x.columns), { lower: true, transpose: true });
  if (!(norm(product.data) * norm(mixing.data) ** 2 * Math.max(reliable, eps * eps) < 1))
    return undefined;
  return {
    variances: filled(x.columns, 1 / x.divisor),
    source: x,
    mixing,
    weightsOf: (u) => multiply(mixing, u),
  };
}

function fromGram(x: Standardized, eps: number, purpose?: Purpose): Basis | undefined {
  const wide = x.columns > x.rows;
  const product = wide ? x.rowGram() : x.cross(x);
  const quick = purpose?.ridge === 0 && !wide && fromCholesky(x, product, eps);
  if (quick) return quick;

  const { values, vectors } = leadingEigen(product);
  const countAbove = (share: number): number => values.filter((v) => v > share * values[0]).length;
  let rank = countAbove(Math.max(reliable, eps * eps));

  if (rank < values.length && eps * eps < reliable) {
    const hidden = purpose && purpose.ridge * x.divisor > reliable * values[0];
    if (hidden && !wide && rank >= purpose.rank && eps <= 1e-10) {
      rank = values.length;
    } else {
      // The doubtful directions are usually null, which the view itself shows without squaring.
      const doubtful = sliceColumns(vectors, rank, values.length);
      const image = wide ? x.transposeTimes(doubtful) : x.times(doubtful);
      if (norm(image.data) > eps * Math.sqrt(values[0])) return undefined;
    }
  }

  const [kept, squares] = [sliceColumns(vectors, 0, rank), values.slice(0, rank).map(Math.abs)];
  if (wide) {
    // X = U·S·Vᵀ, so Y = U·S and R = V = XᵀU·S⁻¹.
    const s = squares.map(Math.sqrt);
    return explicitBasis(scaleColumns(kept, s), x.divisor, (u) =>
      x.transposeTimes(multiply(kept, scaleRows(u, reciprocals(s)))),
    );
  }
  const variances = scaled(squares, 1 / x.divisor);
  return { variances, source: x, mixing: kept, weightsOf: (u) => multiply(kept, u) };
}

function fromSvd(x: Standardized, eps: number): Basis {
  const { u, s, v } = svd(x.dense());
  const kept = s.filter((value) => value > eps * s[0]);
  const directions = sliceColumns(v, 0, kept.length);
  const scores = scaleColumns(sliceColumns(u, 0, kept.length), kept);
  return explicitBasis(scores, x.divisor, (w) => multiply(directions, w));
}

/** The components whose singular values exceed `eps` times the largest, in descending order. */
export function principalComponents(x: Standardized, eps: number, purpose?: Purpose): Basis {
  const tolerance = Math.max(eps, finest);
  const basis = fromGram(x, tolerance, purpose) ?? fromSvd(x, tolerance);
  // A constant column's weight is zero exactly, not merely to rounding.
  const live = x.lengths.map(Math.sign);
  return { ...basis, weightsOf: (u) => scaleRows(basis.weightsOf(u), live) };
}
