// The orthogonal R that best takes X to Y, in factors no larger than the data.
import { cholesky, Matrix, svd } from '@dro/backend';
import {
  addToDiagonal,
  dot,
  gram,
  hstack,
  multiply,
  norm,
  polar,
  scaled,
  scratch,
  sliceColumns,
  solveTriangular,
  times,
  truncate,
  tryPolar,
} from '@dro/backend/internal';

/**
 * With A and B orthonormal bases of the source's and the target's rows, R is I + [A; B]ᵀ·core·[A; B]
 * if the null space is kept, and Aᵀ·core·B if not.
 */
export interface Factors {
  sourceBasis: Matrix;
  targetBasis: Matrix;
  core: Matrix;
  nullSpace: 'keep' | 'drop';
}

/** What the data settles, where XᵀY = UΣVᵀ is cut to its rank. */
export interface Correlation {
  /** UVᵀ. */
  turn: Matrix;
  rank: number;
  /** tr Σ / ‖X‖². */
  scale: number;
  /** Orthonormal bases of the spans of U and V. Absent where those are the whole space. */
  spans?: { u: Matrix; v: Matrix };
}

/** Singular values of XᵀY up to this share of the largest count as zero. */
const rankTolerance = 1e-12;

const productSpace = /* @__PURE__ */ scratch();

const timesTransposed = (a: Matrix, b: Matrix): Matrix => multiply(a, b, { transposeB: true });

/** X, or a multiple of it whose products neither overflow nor underflow; and the factor. */
function inRange(X: Matrix): [Matrix, number] {
  const size = norm(X.data);
  const factor =
    size === 0 || (size > 1e-100 && size < 1e100) ? 1 : size > 1 ? 2 ** -700 : 2 ** 700;
  return [factor === 1 ? X : times(factor, X), factor];
}

/** The polar factor of M, without its directions of singular value zero. */
function partialPolar(M: Matrix): Omit<Correlation, 'scale'> {
  const turn = M.isSquare() ? tryPolar(M) : undefined;
  if (turn) return { turn, rank: M.rows };
  const { u, v, s } = truncate(svd(M), rankTolerance);
  return { turn: timesTransposed(u, v), rank: s.length, spans: { u, v } };
}

/** Solves the problem as far as X and Y determine it. */
export function correlate(X: Matrix, Y: Matrix): Correlation {
  const [[x, xFactor], [y, yFactor]] = [inRange(X), inRange(Y)];
  const M = multiply(x, y, { transposeA: true, out: productSpace(x.columns, y.columns) });
  const found = partialPolar(M);
  const [trace, size] = [dot(found.turn.data, M.data), norm(x.data)];
  return { ...found, scale: size === 0 ? 1 : (trace / size / size) * (xFactor / yFactor) };
}

/**
 * The core of the R nearest the identity that agrees with `turn`, for `overlap` = ABᵀ.
 *
 * Let U = Aᵀu and V = Bᵀv span what the data settles, and let UᵀV = HZ, with Z orthogonal. The
 * eigenvalues of H are the cosines of the principal angles between the two spans. Off the span of U,
 * R turns by each angle in the plane of its pair of principal vectors. With S = U + VZᵀ,
 *
 *   R = I − S·(I + H)⁻¹·Sᵀ + UZVᵀ + Aᵀ·turn·B.
 *
 * No cosine is negative, so nothing small is divided by.
 */
export function completion({ turn, rank, spans }: Correlation, overlap: Matrix): Matrix {
  const between = spans
    ? multiply(spans.u, multiply(overlap, spans.v), { transposeA: true })
    : overlap;
  const Z = polar(between);
  const { lower } = cholesky(addToDiagonal(timesTransposed(between, Z), 1));
  const [left, right] = spans
    ? [spans.u.transpose(), timesTransposed(Z, spans.v)]
    : [Matrix.eye(rank), Z];
  const core = gram(solveTriangular(lower, hstack([left, right]), { lower: true }));
  scaled(core.data, -1, core.data);
  const across = spans ? multiply(spans.u, right) : Z;
  const { rows, columns } = turn;
  for (let i = 0, k = 0; i < rows; i++) {
    const start = i * core.columns + rows;
    for (let j = 0; j < columns; j++, k++) core.data[start + j] += across.data[k] + turn.data[k];
  }
  return core;
}

/** XR, through the factors. */
export function rotate(
  X: Matrix,
  { sourceBasis: A, targetBasis: B, core, nullSpace }: Factors,
): Matrix {
  if (nullSpace === 'drop') return multiply(multiply(timesTransposed(X, A), core), B);
  const moves = multiply(hstack([timesTransposed(X, A), timesTransposed(X, B)]), core);
  const form = { accumulate: true, out: X.clone() };
  multiply(sliceColumns(moves, 0, A.rows), A, form);
  return multiply(sliceColumns(moves, A.rows, moves.columns), B, form);
}
