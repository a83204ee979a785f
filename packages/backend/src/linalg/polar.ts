// The polar factor. A well-conditioned matrix reaches it by products and Cholesky factors alone,
// which run several times faster than the SVD's reductions.
import { Matrix } from '../data/matrix.ts';
import type { MatrixLike } from '../data/read.ts';
import { kernels } from '../kernels/select.ts';
import { Random } from '../random.ts';
import { addToDiagonal, times } from './axes.ts';
import { asColumn } from './blocks.ts';
import { tryCholesky } from './cholesky.ts';
import { prepare } from './operand.ts';
import { gram, matVec, multiply } from './products.ts';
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

/** The largest eigenvalue of a positive definite map, from below, by a few power steps. */
function topEigenvalue(size: number, apply: (x: Float64Array) => Float64Array): number {
  let x = new Random(0).normalMatrix(size, 1).data;
  for (let step = 0; step < 8; step++) x = apply(scaled(x, 1 / norm(x), x));
  return norm(x);
}

/** The σ_min and σ_max of X, roughly, from S = XXᵀ. σ_min is 0 where S is singular. */
function singularRange(S: Matrix): [least: number, greatest: number] {
  const factors = tryCholesky(S);
  const greatest = topEigenvalue(S.rows, (x) => matVec(S, x));
  const inverse = factors
    ? topEigenvalue(S.rows, (x) => factors.solve(asColumn(x)).data)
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

/** Drives the singular values of a wide X, which start in about [bound, 1], to 1. S is XXᵀ. */
function orthonormalise(X: Matrix, S: Matrix, bound: number): Matrix | undefined {
  const [moved, square] = [new Matrix(X.rows, X.columns), new Matrix(X.rows, X.rows)];
  for (let step = 0; step < mostSteps; step++) {
    if (step > 0) gram(X, { ofRows: true, out: S });
    moved.data.set(X.data);
    if (bound < 0.9) {
      // Halley's step: X ← (b/c)·X + (a − b/c)·(I + cS)⁻¹X.
      const [a, b, c] = halleyWeights(Math.max(bound, leastBound));
      if (!kernels().cholesky(square, addToDiagonal(S, 1 / c))) return undefined;
      kernels().solveTriangular(moved, square, { lower: true, transpose: false });
      kernels().solveTriangular(moved, square, { lower: true, transpose: true });
      addScaled(scaled(X.data, b / c, X.data), (a - b / c) / c, moved.data, X.data);
      bound *= (a + b * bound * bound) / (1 + c * bound * bound);
    } else {
      // With E = S − I, the series (I + E)^−½ = I − E/2 + 3E²/8 − …, which leaves an error of E³.
      const E = addToDiagonal(S, -1);
      const error = norm(E.data);
      if (error > 1e-8) addScaled(E.data, -3 / 4, gram(E, { out: square }).data, E.data);
      multiply(E, moved, { alpha: -1 / 2, accumulate: true, out: X });
      if (error < 5e-6) return X;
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
  const { matrix } = prepare(a);
  const S = gram(matrix, { ofRows: true });
  const [least, greatest] = singularRange(S);
  if (!(least > leastRatio * greatest)) return undefined;
  const factor = 1 / (1.05 * greatest);
  scaled(S.data, factor * factor, S.data);
  return orthonormalise(times(factor, matrix), S, 0.9 * least * factor);
}

/** u·vᵀ, from the thin SVD: the nearest matrix with orthonormal columns, or rows. */
export function polar(like: MatrixLike): Matrix {
  const { matrix } = prepare(like);
  const quick = tryPolar(matrix);
  if (quick) return quick;
  const { u, v } = svd(matrix);
  return multiply(u, v, { transposeB: true });
}
