// A view's principal components, at a cost of O(np·min(n, p)). Only the smaller of XᵀX and XXᵀ is
// ever formed, and only as far as it can be trusted: an SVD takes over where it cannot.
import { Matrix, svd } from '@dro/backend';
import {
  multiply,
  norm,
  reciprocals,
  scaleColumns,
  scaled,
  scaleRows,
  sliceColumns,
} from '@dro/backend/internal';
import { padColumns } from '../model/blocks.ts';
import { Standardized } from '../model/standardized.ts';
import { type Basis, withRowFactors } from './basis.ts';
import { leadingEigen, reliable } from './leading.ts';

/** A basis whose columns are uncorrelated. */
export interface Components extends Basis {
  /** The variance of each column of Y. */
  variances: Float64Array;
}

/** No tolerance is taken to be finer than rounding error. */
const finest = 1e-14;

/** Components whose Y is given. */
export function explicitComponents(
  scores: Matrix,
  divisor: number,
  weightsOf: Basis['weightsOf'],
): Components {
  const source = new Standardized(scores, divisor);
  return { variances: source.lengths.map((length) => length ** 2 / divisor), source, weightsOf };
}

/** The first `factors.length` components, each multiplied by its factor. */
export function rescale(basis: Components, factors: Float64Array): Components {
  const { variances, source, mixing } = basis;
  const change = (a: Matrix): Matrix => scaleColumns(sliceColumns(a, 0, factors.length), factors);
  const weightsOf = (u: Matrix): Matrix =>
    basis.weightsOf(padColumns(scaleRows(u, factors).transpose(), variances.length).transpose());
  if (!mixing) return explicitComponents(change(source.dense()), source.divisor, weightsOf);
  const changed = factors.map((factor, j) => factor * factor * variances[j]);
  return { variances: changed, source, mixing: change(mixing), weightsOf };
}

function fromGram(x: Standardized, eps: number): Components | undefined {
  const wide = x.columns >= x.rows;
  const product = wide ? x.rowGram() : x.cross(x);
  const { values, vectors } = leadingEigen(product);
  const rank = values.filter((value) => value > Math.max(reliable, eps * eps) * values[0]).length;
  if (rank < values.length && eps * eps < reliable) {
    // The doubtful directions are usually null, which the view itself shows without squaring.
    const doubtful = sliceColumns(vectors, rank, values.length);
    const image = wide ? x.transposeTimes(doubtful) : x.times(doubtful);
    if (norm(image.data) > eps * Math.sqrt(values[0])) return undefined;
  }

  const [kept, squares] = [sliceColumns(vectors, 0, rank), values.slice(0, rank)];
  if (wide) {
    // X = U·S·Vᵀ, so Y = U·S and R = V = XᵀU·S⁻¹.
    const s = squares.map(Math.sqrt);
    return explicitComponents(scaleColumns(kept, s), x.divisor, (u) =>
      x.transposeTimes(multiply(kept, scaleRows(u, reciprocals(s)))),
    );
  }
  const variances = scaled(squares, 1 / x.divisor);
  return { variances, source: x, mixing: kept, weightsOf: (u) => multiply(kept, u) };
}

function fromSvd(x: Standardized, eps: number): Components {
  const { u, s, v } = svd(x.dense());
  const kept = s.filter((value) => value > eps * s[0]);
  const directions = sliceColumns(v, 0, kept.length);
  const scores = scaleColumns(sliceColumns(u, 0, kept.length), kept);
  return explicitComponents(scores, x.divisor, (w) => multiply(directions, w));
}

/**
 * The components whose singular values exceed `eps` times the largest, in descending order.
 * A constant column's weight is zero exactly, not merely to rounding.
 */
export function principalComponents(x: Standardized, eps: number): Components {
  const tolerance = Math.max(eps, finest);
  const components = fromGram(x, tolerance) ?? fromSvd(x, tolerance);
  return withRowFactors(components, x.lengths.map(Math.sign));
}
