// The polar factor. A well-conditioned matrix reaches it by products and Cholesky factors alone,
// which run several times faster than the SVD's reductions.
import { Matrix } from '../data/matrix.ts';
import type { MatrixLike } from '../data/read.ts';
import { kernels } from '../kernels/select.ts';
import { Random } from '../random.ts';
import { addToDiagonal } from './axes.ts';
import { asColumn } from './blocks.ts';
import { prepare } from './operand.ts';
import { gram, matVec, multiply } from './products.ts';
import { scratch } from './scratch.ts';
import { svd } from './svd.ts';
import { addScaled, norm, scaled } from './vectors.ts';

/** With a shorter side than this, the SVD is as quick. */
const leastSide = 24;

/** The least σ_min/σ_max that XXᵀ tells from zero with room to spare. */
const leastRatio = 1e-6;

/** Halley's weights are never chosen for a lower bound than this: their rounding grows as it falls. */
const leastBound = 0.01;

/** Enough to climb from `leastRatio` and converge, with poor estimates of the extreme values. */
const mostSteps = 14;

const gramSpace = /* @__PURE__ */ scratch();
const squareSpace = /* @__PURE__ */ scratch();
const iterateSpace = /* @__PURE__ */ scratch();

/** The largest eigenvalue of a positive definite map, from below, by a few power steps. */
function topEigenvalue(size: number, apply: (x: Float64Array) => Float64Array): number {
  let x = new Random(0).normalMatrix(size, 1).data;
  for (let step = 0; step < 6; step++) x = apply(scaled(x, 1 / norm(x), x));
  return norm(x);
}

/** Overwrites b with the solution of lower·lowerᵀ·x = b. */
function solveInPlace(lower: Matrix, b: Matrix): Matrix {
  kernels().solveTriangular(b, lower, { lower: true, transpose: false });
  kernels().solveTriangular(b, lower, { lower: true, transpose: true });
  return b;
}

/** The σ_min and σ_max of X, roughly, from S = XXᵀ. σ_min is 0 where S is singular. */
function singularRange(S: Matrix, spare: Matrix): [least: number, greatest: number] {
  const greatest = topEigenvalue(S.rows, (x) => matVec(S, x));
  const inverse = kernels().cholesky(spare, S)
    ? topEigenvalue(S.rows, (x) => solveInPlace(spare, asColumn(x)).data)
    : Infinity;
  return [1 / Math.sqrt(inverse), Math.sqrt(greatest)];
}

/**
 * The a, b and c of the map σ ↦ σ(a + bσ²)/(1 + cσ²) that takes [bound, 1] nearest to 1
 * (Nakatsukasa, Bai and Gygi, 2010).
 */
function halleyWeights(bound: number): [a: number, b: number, c: number] {
  const square = bound * bound;
  const d = Math.cbrt((4 * (1 - square)) / (square * square));
  const root = Math.sqrt(1 + d);
  const a = root + Math.sqrt(2 - d + (2 * (2 - square)) / (square * root));
  const b = (a - 1) ** 2 / 4;
  return [a, b, a + b - 1];
}

/** The polar factor of a wide matrix of moderate scale, unless it is too near a lower rank. */
function orthonormalise(wide: Matrix): Matrix | undefined {
  const { rows, columns } = wide;
  const S = gram(wide, { ofRows: true, out: gramSpace(rows, rows) });
  const square = squareSpace(rows, rows);
  const [least, greatest] = singularRange(S, square);
  if (!(least > leastRatio * greatest)) return undefined;

  // The iterate is t·X, with singular values in about [bound, 1]. Carrying t saves passes over X.
  const result = wide.clone();
  let [X, next] = [result, iterateSpace(rows, columns)];
  let t = 1 / (1.05 * greatest);
  let bound = 0.9 * least * t;
  for (let step = 0; step < mostSteps; step++) {
    if (step > 0) gram(X, { ofRows: true, out: S });
    if (bound < 0.9) {
      // Halley's step: X ← (b/c)·X + (a − b/c)·(I + cXXᵀ)⁻¹X.
      const [a, b, c] = halleyWeights(Math.max(bound, leastBound));
      const shift = 1 / (c * t * t);
      if (!kernels().cholesky(square, addToDiagonal(S, shift))) return undefined;
      next.data.set(X.data);
      addScaled(X.data, ((a * c) / b - 1) * shift, solveInPlace(square, next).data, X.data);
      bound *= (a + b * bound * bound) / (1 + c * bound * bound);
      t *= b / c;
      // The series converges best on an interval that is centred on 1.
      if (bound >= 0.9) t *= 2 / (1 + bound);
    } else {
      // With E = XXᵀ − I, X ← (I − E/2 + 3E²/8)·X, which leaves an error of E³.
      const squared = t * t;
      const D = addToDiagonal(S, -1 / squared);
      const error = squared ** 2 * norm(gram(D, { out: square }).data);
      addScaled(D.data, (-3 / 4) * squared, square.data, D.data);
      multiply(addToDiagonal(D, -2 / squared), X, { alpha: (-t * squared) / 2, out: next });
      [X, next, t] = [next, X, 1];
      if (!(error ** 1.5 < 4e-15)) continue;
      if (X !== result) result.data.set(X.data);
      return result;
    }
  }
  return undefined;
}

/**
 * The polar factor of a matrix that is large and clearly of full rank.
 * Otherwise `undefined`, and the SVD has to decide.
 */
export function tryPolar(a: Matrix): Matrix | undefined {
  if (Math.min(a.rows, a.columns) < leastSide) return undefined;
  if (a.rows > a.columns) return tryPolar(a.transpose())?.transpose();
  return orthonormalise(prepare(a).matrix);
}

/** u·vᵀ, from the thin SVD: the nearest matrix with orthonormal columns, or rows. */
export function polar(like: MatrixLike): Matrix {
  const { matrix } = prepare(like);
  const quick = tryPolar(matrix);
  if (quick) return quick;
  const { u, v } = svd(matrix);
  return multiply(u, v, { transposeB: true });
}
