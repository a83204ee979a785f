// Scaled orthogonal Procrustes: min ‖sXR − Y‖ over orthogonal R (Schönemann, 1966).
import { Matrix, type MatrixLike, option, type OptionsOf, type Resolved } from '@dro/backend';
import { backendOptions, checkMemory, multiply, scaled, toMatrix } from '@dro/backend/internal';
import { BaseAlignment, fitOutput } from './base.ts';
import { completion, correlate, type Factors, rotate } from './rotation.ts';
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

type State = { scale: number } & ({ R: Matrix } | Factors);

/** A fit, and XR for its training rows where there is a shorter way to that than through R. */
interface Solution {
  state: State;
  rotated?: () => Matrix;
}

/** For n ≥ p, where R itself is no larger than the data. */
function fitTall(X: Matrix, Y: Matrix, nullSpace: Factors['nullSpace']): Solution {
  const correlation = correlate(X, Y);
  const { turn, rank, scale } = correlation;
  if (nullSpace === 'drop' || rank === X.columns) return { state: { scale, R: turn } };
  const I = Matrix.eye(X.columns);
  const core = completion(correlation, I);
  return { state: { scale, R: rotate(I, { sourceBasis: I, targetBasis: I, core, nullSpace }) } };
}

/** For n < p: the same problem in the coordinates of the rows, which is n × n. */
function fitWide(X: Matrix, Y: Matrix, nullSpace: Factors['nullSpace']): Solution {
  const [source, target] = [rowSpace(X), rowSpace(Y)];
  const correlation = correlate(source.coordinates, target.coordinates);
  const { turn, rank, scale } = correlation;
  let core = nullSpace === 'drop' ? turn : undefined;
  // Completing R costs more than the fit, and a template's rounds never need it. So it is done when
  // the map is first applied, saved or sent back by a worker.
  const state = {
    scale,
    get sourceBasis(): Matrix {
      return source.basis;
    },
    get targetBasis(): Matrix {
      return target.basis;
    },
    get core(): Matrix {
      core ??= completion(correlation, multiply(source.basis, target.basis, { transposeB: true }));
      return core;
    },
    nullSpace,
  };
  const rotated = (): Matrix => multiply(multiply(source.coordinates, turn), target.basis);
  return { state, rotated: rank === turn.rows ? rotated : undefined };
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
      return rotate(Matrix.eye(p), state);
    });
  }

  /** The factor s. */
  get scale(): number {
    return this.state.scale;
  }

  fit(X: MatrixLike, Y: MatrixLike): this {
    return this.onBackend(() => this.setState(this.solve(X, Y).state));
  }

  transform(X: MatrixLike): Matrix {
    const { state } = this;
    return this.onBackend(() => {
      const data = toMatrix(X, 'X', {
        columns: ('R' in state ? state.R : state.sourceBasis).columns,
      });
      return this.withScale('R' in state ? multiply(data, state.R) : rotate(data, state));
    });
  }

  override [fitOutput](X: Matrix, Y: Matrix): Matrix {
    return this.onBackend(() => {
      const { state, rotated } = this.solve(X, Y);
      this.setState(state);
      return rotated ? this.withScale(rotated()) : this.transform(X);
    });
  }

  private solve(X: MatrixLike, Y: MatrixLike): Solution {
    const [source, target] = this.readPair(X, Y, 'equal');
    const fit = source.rows < source.columns ? fitWide : fitTall;
    const solution = fit(source, target, this.params.nullSpace);
    if (!this.params.scaling) solution.state.scale = 1;
    return solution;
  }

  private withScale(moved: Matrix): Matrix {
    scaled(moved.data, this.scale, moved.data);
    return moved;
  }
}
