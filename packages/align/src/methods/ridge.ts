// Ridge regression of every target voxel on the source: min ‖XR + 1bᵀ − Y‖² + α‖R‖².
import { type Matrix, type MatrixLike, option, type OptionsOf, type Resolved } from '@dro/backend';
import {
  addScaled,
  addToRows,
  backendOptions,
  centerColumns,
  checkMemory,
  contiguousFolds,
  invalidInput,
  invalidOption,
  matVec,
  mean,
  multiply,
  range,
  scaleColumns,
  takeRows,
  toMatrix,
} from '@dro/backend/internal';
import { rSquared } from '../scores/voxelwise.ts';
import { BaseAlignment } from './base.ts';
import { ridgePath } from './ridge-path.ts';
import { rowSpace } from './row-space.ts';

const options = {
  /** The penalties to choose from. Default 0.1, 1, 10, 100 and 1000. */
  alphas: option.list(option.number({ min: 0 })).default([0.1, 1, 10, 100, 1000]),
  /** The number of contiguous folds that choose among them. Default 4. */
  cv: option.integer({ min: 2 }).default(4),
  ...backendOptions,
};

/** The options of {@link RidgeAlignment}. */
export type RidgeOptions = OptionsOf<typeof options>;

type Params = Resolved<typeof options>;

/** R is the product of `factors`, which are two where that is smaller than R. */
interface State {
  factors: Matrix[];
  sourceMeans: Float64Array;
  targetMeans: Float64Array;
  alpha: number;
}

/** The first α with the best R², averaged over voxels and folds. */
function chooseAlpha(X: Matrix, Y: Matrix, { alphas, cv }: Params): number {
  if (alphas.length === 1) return alphas[0];
  if (X.rows < 2 * cv) {
    throw invalidInput(
      `Choosing among alphas with cv = ${cv} needs at least ${2 * cv} rows; X has ${X.rows}. ` +
        'Lower cv, or give a single alpha.',
    );
  }
  const scores = alphas.map(() => 0);
  for (const { train, test } of contiguousFolds(range(0, X.rows), cv)) {
    const path = ridgePath(takeRows(X, train), takeRows(Y, train), Math.min(...alphas));
    const rotated = multiply(addToRows(takeRows(X, test), -1, path.sourceMeans), path.left);
    const truth = takeRows(Y, test);
    alphas.forEach((alpha, i) => {
      const predicted = multiply(scaleColumns(rotated, path.weights(alpha)), path.right);
      scores[i] += mean(rSquared(truth, addToRows(predicted, 1, path.targetMeans, predicted)));
    });
  }
  return alphas[scores.reduce((best, score, i) => (score > scores[best] ? i : best), 0)];
}

/** A linear map with an intercept, whose one penalty is chosen by cross-validation. */
export class RidgeAlignment extends BaseAlignment<RidgeOptions, Params, State> {
  static override readonly type = 'RidgeAlignment';
  static override readonly options = options;

  /** The p × q map. It is built on first use. */
  get R(): Matrix {
    const { factors, sourceMeans, targetMeans } = this.state;
    return this.derived('R', () => {
      const [p, q] = [sourceMeans.length, targetMeans.length];
      checkMemory(8 * p * q, `R, which is ${p} × ${q},`, 'Use transform, which does not form it');
      return factors.reduce((product, factor) => multiply(product, factor));
    });
  }

  /** The b in XR + b, with one entry for each target voxel. */
  get intercept(): Float64Array {
    const { factors, sourceMeans, targetMeans } = this.state;
    const moved = factors.reduce(
      (x, factor) => matVec(factor, x, { transpose: true }),
      sourceMeans,
    );
    return addScaled(targetMeans, -1, moved);
  }

  /** The penalty that was chosen. */
  get alpha(): number {
    return this.state.alpha;
  }

  fit(X: MatrixLike, Y: MatrixLike): this {
    return this.onBackend(() => {
      const [source, target] = this.readPair(X, Y, 'any');
      const { deviations, means: sourceMeans } = centerColumns(source);
      // Ridge is unchanged by a rotation of X, so wide data is solved in the basis of its rows.
      const space = source.rows < source.columns ? rowSpace(deviations) : undefined;
      const x = space?.coordinates ?? deviations;

      const alpha = chooseAlpha(x, target, this.params);
      const path = ridgePath(x, target, alpha);
      const shrunk = scaleColumns(path.left, path.weights(alpha));
      const [left, right] = [
        space ? multiply(space.basis, shrunk, { transposeA: true }) : shrunk,
        path.right,
      ];
      const lowRank = left.data.length + right.data.length < left.rows * right.columns;
      const factors = lowRank ? [left, right] : [multiply(left, right)];
      return this.setState({ factors, sourceMeans, targetMeans: path.targetMeans, alpha });
    });
  }

  transform(X: MatrixLike): Matrix {
    const { factors, sourceMeans, targetMeans } = this.state;
    return this.onBackend(() => {
      const x = addToRows(toMatrix(X, 'X', { columns: sourceMeans.length }), -1, sourceMeans);
      const moved = factors.reduce((product, factor) => multiply(product, factor), x);
      return addToRows(moved, 1, targetMeans, moved);
    });
  }

  protected override checkParams({ alphas }: Params): void {
    if (alphas.length === 0) throw invalidOption('alphas must hold at least one penalty.');
  }
}
