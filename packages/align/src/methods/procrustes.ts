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
  toMatrix,
  truncate,
  vstack,
} from '@dro/backend/internal';
import { times } from '../means.ts';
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
 * With A and B the p × n bases of the training rows, R is I + [A B]·core·[A B]ᵀ if the null space
 * is kept, and A·core·Bᵀ if not.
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
 * R = I + [A B]·K·[A B]ᵀ, where U = Au, V = Bv and `overlap` is UᵀV.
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
  const K = times(-1, gram(scaleColumns(vstack([uP, vQ]), weights), { ofRows: true }));
  const across = timesTransposed(hstack([u, uP]), hstack([v, vQ]));
  const n = u.rows;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) K.data[i * 2 * n + n + j] += across.data[i * n + j];
  }
  return K;
}

/** X over its norm, so that products neither overflow nor underflow; and that norm. */
function unit(X: Matrix): [Matrix, number] {
  const size = norm(X.data);
  return [
    size > 0
      ? new Matrix(
          X.rows,
          X.columns,
          X.data.map((x) => x / size),
        )
      : X,
    size,
  ];
}

/** The SVD of XᵀY cut to its rank, and s = tr Σ / ‖X‖². */
function correlate(X: Matrix, Y: Matrix): { u: Matrix; v: Matrix; scale: number } {
  const [[x, xNorm], [y, yNorm]] = [unit(X), unit(Y)];
  const { u, s, v } = truncate(svd(multiply(x, y, { transposeA: true })), rankTolerance);
  return { u, v, scale: xNorm === 0 ? 1 : sum(s) * (yNorm / xNorm) };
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
    multiply(u, multiply(multiply(A, B, { transposeA: true }), v), { transposeA: true });
  const core = nullSpace === 'drop' ? timesTransposed(u, v) : completion(u, v, overlap());
  return { scale, sourceBasis: A, targetBasis: B, core, nullSpace };
}

/** XR, through the factors. */
function apply(X: Matrix, { sourceBasis: A, targetBasis: B, core, nullSpace }: Factors): Matrix {
  if (nullSpace === 'drop') return timesTransposed(multiply(multiply(X, A), core), B);
  const n = A.columns;
  const moves = multiply(hstack([multiply(X, A), multiply(X, B)]), core);
  const form = { transposeB: true, accumulate: true, out: X.clone() };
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
      const p = state.sourceBasis.rows;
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
      const data = toMatrix(X, 'X', { columns: ('R' in state ? state.R : state.sourceBasis).rows });
      const moved = 'R' in state ? multiply(data, state.R) : apply(data, state);
      scaled(moved.data, state.scale, moved.data);
      return moved;
    });
  }
}
