// Scaled orthogonal Procrustes: min ‖sXR − Y‖ over orthogonal R (Schönemann, 1966).
import { Matrix, type MatrixLike, option, type OptionsOf, type Resolved, svd } from '@dro/backend';
import {
  backendOptions,
  checkMemory,
  gram,
  hstack,
  multiply,
  norm,
  scaleColumns,
  scaled,
  sliceColumns,
  sum,
  times,
  toMatrix,
  truncate,
  vstack,
} from '@dro/backend/internal';
import { BaseAlignment } from './base.ts';
import { rowSpace } from './row-space.ts';

const options = {
  /** Whether to fit the factor s too. Default true. */
  scaling: option.boolean().default(true),
  /**
   * What R does where the training data says nothing: `'keep'` (the default) stays as near the
   * identity as it can, and `'drop'` maps it to zero.
   */
  nullSpace: option.choice('keep', 'drop').default('keep'),
  ...backendOptions,
};

/** The options of {@link ScaledOrthogonalAlignment}. */
export type ProcrustesOptions = OptionsOf<typeof options>;

/**
 * With A and B the n × p bases of the training rows, R is I + [A; B]ᵀ·core·[A; B] if the null space
 * is kept, and Aᵀ·core·B if not.
 */
interface Factors {
  sourceBasis: Matrix;
  targetBasis: Matrix;
  core: Matrix;
  nullSpace: 'keep' | 'drop';
}

type State = { scale: number } & ({ R: Matrix } | Factors);

/** Singular values of XᵀY up to this share of the largest count as zero. */
const rankTolerance = 1e-12;

const timesTransposed = (a: Matrix, b: Matrix): Matrix => multiply(a, b, { transposeB: true });

/**
 * The orthogonal R nearest the identity that takes the columns of U to those of V, as the K in
 * R = I + [A; B]ᵀ·K·[A; B], where U = Aᵀu, V = Bᵀv and `overlap` is UᵀV.
 *
 * Let UᵀV = P·diag(cos θ)·Qᵀ give the principal angles. Off the span of U, R turns by θᵢ in the
 * plane of each pair of principal vectors, the columns of UP and VQ. With D = diag(1 + cos θ),
 *
 *   R = I − (UP + VQ)·D⁻¹·(UP + VQ)ᵀ + UVᵀ + UP·(VQ)ᵀ.
 *
 * No cosine is negative, so nothing small is divided by.
 */
function completion(u: Matrix, v: Matrix, overlap: Matrix): Matrix {
  const { u: P, s: cosines, v: Q } = svd(overlap);
  const [uP, vQ] = [multiply(u, P), multiply(v, Q)];
  const weights = cosines.map((cosine) => 1 / Math.sqrt(1 + cosine));
  const sums = vstack([uP, vQ]);
  const K = gram(scaleColumns(sums, weights, sums), { ofRows: true });
  scaled(K.data, -1, K.data);
  const across = multiply(uP, vQ, {
    transposeB: true,
    accumulate: true,
    out: timesTransposed(u, v),
  });
  const n = u.rows;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) K.data[i * 2 * n + n + j] += across.data[i * n + j];
  }
  return K;
}

/** X, or a multiple of it whose products neither overflow nor underflow; and the factor. */
function inRange(X: Matrix): [Matrix, number] {
  const size = norm(X.data);
  const factor =
    size === 0 || (size > 1e-100 && size < 1e100) ? 1 : size > 1 ? 2 ** -700 : 2 ** 700;
  return [factor === 1 ? X : times(factor, X), factor];
}

/** The SVD of XᵀY cut to its rank, and s = tr Σ / ‖X‖². */
function correlate(X: Matrix, Y: Matrix): { u: Matrix; v: Matrix; scale: number } {
  const [[x, xFactor], [y, yFactor]] = [inRange(X), inRange(Y)];
  const { u, s, v } = truncate(svd(multiply(x, y, { transposeA: true })), rankTolerance);
  const size = norm(x.data);
  return { u, v, scale: size === 0 ? 1 : (sum(s) / size / size) * (xFactor / yFactor) };
}

/** For n ≥ p, where R itself is no larger than the data. */
function fitTall(X: Matrix, Y: Matrix, nullSpace: Factors['nullSpace']): State {
  const { u, v, scale } = correlate(X, Y);
  const p = X.columns;
  if (nullSpace === 'drop' || u.columns === p) return { scale, R: timesTransposed(u, v) };
  const I = Matrix.eye(p);
  const core = completion(u, v, multiply(u, v, { transposeA: true }));
  return { scale, R: apply(I, { sourceBasis: I, targetBasis: I, core, nullSpace }) };
}

/** For n < p: the same problem in the coordinates of the rows, which is n × n. */
function fitWide(X: Matrix, Y: Matrix, nullSpace: Factors['nullSpace']): State {
  const { coordinates: x, basis: A } = rowSpace(X);
  const { coordinates: y, basis: B } = rowSpace(Y);
  const { u, v, scale } = correlate(x, y);
  const overlap = (): Matrix =>
    multiply(u, multiply(timesTransposed(A, B), v), { transposeA: true });
  const core = nullSpace === 'drop' ? timesTransposed(u, v) : completion(u, v, overlap());
  return { scale, sourceBasis: A, targetBasis: B, core, nullSpace };
}

/** XR, through the factors. */
function apply(X: Matrix, { sourceBasis: A, targetBasis: B, core, nullSpace }: Factors): Matrix {
  if (nullSpace === 'drop') return multiply(multiply(timesTransposed(X, A), core), B);
  const n = A.rows;
  const moves = multiply(hstack([timesTransposed(X, A), timesTransposed(X, B)]), core);
  const form = { accumulate: true, out: X.clone() };
  multiply(sliceColumns(moves, 0, n), A, form);
  return multiply(sliceColumns(moves, n, 2 * n), B, form);
}

/**
 * Rotates, reflects and scales the source onto the target: the output is `scale`·X·`R`. With fewer
 * samples than voxels the map stays factored, and is no larger than the training data.
 */
export class ScaledOrthogonalAlignment extends BaseAlignment<
  ProcrustesOptions,
  Resolved<typeof options>,
  State
> {
  static override readonly type = 'ScaledOrthogonalAlignment';
  static override readonly options = options;

  /** The p × p orthogonal map, without the scale. It is built on first use. */
  get R(): Matrix {
    const { state } = this;
    if ('R' in state) return state.R;
    return this.derived('R', () => {
      const p = state.sourceBasis.columns;
      checkMemory(8 * p * p, `R, which is ${p} × ${p},`, 'Use transform, which does not form it');
      return apply(Matrix.eye(p), state);
    });
  }

  /** The factor s. */
  get scale(): number {
    return this.state.scale;
  }

  fit(X: MatrixLike, Y: MatrixLike): this {
    return this.onBackend(() => {
      const [source, target] = this.readPair(X, Y, 'equal');
      const solve = source.rows < source.columns ? fitWide : fitTall;
      const state = solve(source, target, this.params.nullSpace);
      return this.setState(this.params.scaling ? state : { ...state, scale: 1 });
    });
  }

  transform(X: MatrixLike): Matrix {
    const { state } = this;
    return this.onBackend(() => {
      const data = toMatrix(X, 'X', {
        columns: ('R' in state ? state.R : state.sourceBasis).columns,
      });
      const moved = 'R' in state ? multiply(data, state.R) : apply(data, state);
      scaled(moved.data, state.scale, moved.data);
      return moved;
    });
  }
}
