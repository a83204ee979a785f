import {
  type Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type SparseMatrix,
} from '@dro/backend';
import { describeValue, invalidInput, isMatrixLike, toMatrix } from '@dro/backend/internal';
import type { Solution } from '../model/base.ts';
import { padColumns } from '../model/blocks.ts';
import { CovarianceModel } from '../model/covariance-model.ts';
import { type FitData, toColumns } from '../model/fit-data.ts';
import { commonOptions, type CommonParams } from '../model/options.ts';
import type { Training } from '../model/training.ts';
import type { Views } from '../model/views.ts';
import { solveMultiset } from './core.ts';
import { whitenViews } from './whiten.ts';

const plssvdOptions = {
  /** How many components to find. Default 2. */
  nComponents: option.integer({ min: 1 }).default(2).formerly('latentDimensions'),
  /** Divide each column by its training standard deviation. Default true. */
  scale: commonOptions.scale.default(true),
  eps: commonOptions.eps,
  seed: commonOptions.seed,
  backend: commonOptions.backend,
};

/** The options of `PLSSVD`. */
export type PLSSVDOptions = OptionsOf<typeof plssvdOptions>;

type Features = MatrixLike | SparseMatrix;
type Targets = Features | ArrayLike<number>;

interface Learned {
  scores: Matrix[];
  featureNames?: string[];
}

const isViews = (first: unknown): first is Views => Array.isArray(first) && isMatrixLike(first[0]);

function readNames(given: unknown, name: string, count: number): string[] {
  const names = Array.isArray(given) ? [...given] : [];
  if (names.length === count && names.every((entry) => typeof entry === 'string')) return names;
  throw invalidInput(
    `${name} must be ${count} strings, one for each column of X; got ${describeValue(given)}.`,
  );
}

/**
 * `PLS` with scikit-learn's interface: `fit(X, Y)`, two components, and scaled columns.
 * It also takes `[X, Y]` as views, and so works wherever the other models do.
 */
export class PLSSVD extends CovarianceModel<typeof plssvdOptions, Learned> {
  static override readonly type = 'PLSSVD';
  static override readonly options = plssvdOptions;
  static override readonly viewCount = 2;
  static override readonly fitData = ['featureNames'] as const;

  /** The weights of X's columns. */
  get xWeights(): Matrix {
    return this.weights[0];
  }

  /** The weights of Y's columns. */
  get yWeights(): Matrix {
    return this.weights[1];
  }

  /** The training variates of X. */
  get xScores(): Matrix {
    return this.state.scores[0];
  }

  /** The training variates of Y. */
  get yScores(): Matrix {
    return this.state.scores[1];
  }

  /** The number of columns of X. */
  get nFeaturesIn(): number {
    return this.xWeights.rows;
  }

  /** The names of X's columns, if `fit` was given them. */
  get featureNamesIn(): string[] | undefined {
    return this.state.featureNames;
  }

  /** Learns the weights. Y may be a vector. */
  override fit(X: Features, Y: Targets, data?: Pick<FitData, 'featureNames'>): this;
  override fit(views: Views, data?: FitData): this;
  override fit(first: Features | Views, second?: unknown, data?: FitData): this {
    if (isViews(first)) return super.fit(first, second as FitData);
    const X = toMatrix(first, 'X');
    return super.fit([X, toColumns(second, 'Y', X.rows)], data);
  }

  /** The variates of X, or of both X and Y. */
  override transform(X: Features): Matrix;
  override transform(X: Features, Y: Targets): [Matrix, Matrix];
  override transform(views: Views, data?: FitData): Matrix[];
  override transform(first: Features | Views, second?: unknown): Matrix | Matrix[] {
    if (isViews(first)) return super.transform(first, second as FitData);
    const columns = this.nFeaturesIn;
    const X = toMatrix(first, 'X', { columns });
    if (second === undefined || second === null) return this.onBackend(() => this.variatesOf(X, 0));
    const Y = toMatrix(toColumns(second, 'Y', X.rows), 'Y', { columns: this.yWeights.rows });
    return super.transform([X, Y]);
  }

  /** Fits, and gives the training variates of X and Y. */
  override fitTransform(
    X: Features,
    Y: Targets,
    data?: Pick<FitData, 'featureNames'>,
  ): [Matrix, Matrix];
  override fitTransform(views: Views, data?: FitData): Matrix[];
  override fitTransform(first: Features | Views, second?: unknown, data?: FitData): Matrix[] {
    return this.fit(first as Features, second as Targets, data).state.scores.map((z) => z.clone());
  }

  /** `plssvd0`, `plssvd1`, and so on. `inputFeatures`, if given, must match the fitted columns. */
  getFeatureNamesOut(inputFeatures?: readonly string[]): string[] {
    const fitted = this.featureNamesIn;
    if (inputFeatures !== undefined) {
      const names = readNames(inputFeatures, 'inputFeatures', this.nFeaturesIn);
      const j = fitted?.findIndex((name, place) => name !== names[place]) ?? -1;
      if (j >= 0) {
        throw invalidInput(
          `inputFeatures[${j}] is '${names[j]}', but it was '${fitted?.[j]}' in fit.`,
        );
      }
    }
    return Array.from({ length: this.xWeights.columns }, (_, j) => `plssvd${j}`);
  }

  protected override get common(): CommonParams {
    return { ...this.params, latentDimensions: this.params.nComponents, center: true };
  }

  protected solve(training: Training): Solution & Learned {
    const { views, data, k } = training;
    const featureNames =
      data.featureNames === undefined
        ? undefined
        : readNames(data.featureNames, 'featureNames', views[0].columns);
    const solution = solveMultiset(whitenViews(training, 1), training);
    const scores = views.map((x, i) => padColumns(x.times(solution.weights[i]), k));
    return { ...solution, variates: scores, scores, featureNames };
  }
}
