// Ridge regression for every penalty at once, from one decomposition of the centred data.
import { eigh, type Matrix, svd } from '@dro/backend';
import { centerColumns, gram, maxAbs, multiply, truncate } from '@dro/backend/internal';

/** R = left·diag(weights(α))·right. */
interface Spectrum {
  left: Matrix;
  right: Matrix;
  weights(alpha: number): Float64Array;
}

/** The solutions for centred data, and the means that were removed. */
export interface RidgePath extends Spectrum {
  sourceMeans: Float64Array;
  targetMeans: Float64Array;
}

/** The greatest condition number at which the normal equations still leave ten digits. */
const mostCondition = 1e6;

const transposedTimes = (a: Matrix, b: Matrix): Matrix => multiply(a, b, { transposeA: true });

/** By the smaller of XᵀX and XXᵀ, which is several times quicker than the SVD where it is safe. */
function byGram(X: Matrix, Y: Matrix, leastAlpha: number): Spectrum | undefined {
  const ofRows = X.rows < X.columns;
  const inRange = (size: number): boolean => size > 1e-100 && size < 1e100;
  if (!inRange(maxAbs(X.data)) || !inRange(maxAbs(Y.data))) return undefined;
  const products = gram(X, { ofRows });
  // The diagonal lies between the extreme eigenvalues, and so can rule this route out early.
  const isSafe = (least: number, greatest: number): boolean =>
    greatest <= mostCondition * (least + leastAlpha);
  const diagonal = products.diag().sort((a, b) => a - b);
  if (!isSafe(diagonal[0], diagonal[diagonal.length - 1])) return undefined;
  const { values, vectors } = eigh(products);
  if (!isSafe(values[0], values[values.length - 1])) return undefined;
  return {
    left: ofRows ? transposedTimes(X, vectors) : vectors,
    right: transposedTimes(vectors, ofRows ? Y : transposedTimes(X, Y)),
    weights: (alpha) => values.map((value) => 1 / (value + alpha)),
  };
}

/** With X = UΣVᵀ, R = V·diag(σ/(σ² + α))·UᵀY. */
function bySvd(X: Matrix, Y: Matrix): Spectrum {
  const { u, s, v } = truncate(svd(X));
  return {
    left: v,
    right: transposedTimes(u, Y),
    weights: (alpha) => s.map((sigma) => 1 / (sigma + alpha / sigma)),
  };
}

/** The path for penalties of at least `leastAlpha`. */
export function ridgePath(X: Matrix, Y: Matrix, leastAlpha: number): RidgePath {
  const [x, y] = [centerColumns(X), centerColumns(Y)];
  const spectrum =
    byGram(x.deviations, y.deviations, leastAlpha) ?? bySvd(x.deviations, y.deviations);
  return { ...spectrum, sourceMeans: x.means, targetMeans: y.means };
}
