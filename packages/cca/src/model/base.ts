import { BaseEstimator, Matrix, type MatrixLike } from '@dro/backend';
import {
  columnSquares,
  invalidOption,
  multiply,
  type OptionsOf,
  type OptionSpec,
  type Resolved,
  scaled,
  scaleRows,
  sum,
  warn,
} from '@dro/backend/internal';
import { padColumns } from './blocks.ts';
import { crossCorrelations, meanOverPairs, pairedCorrelations } from './correlation.ts';
import { type FitData, rowWeights } from './fit-data.ts';
import type { CommonParams } from './options.ts';
import {
  momentsFromProducts,
  regressOnVariates,
  type VariateMoments,
  variateMoments,
} from './prediction.ts';
import { clearNegativeZeros } from './signs.ts';
import { applyScaling, project, type Scaling, undoScaling } from './standardize.ts';
import { prepareTraining, type Training } from './training.ts';
import {
  type Dataset,
  type Expected,
  readDataset,
  readSomeViews,
  readVariates,
  type SomeViews,
  type Views,
} from './views.ts';

/** The state that every fitted model has. It is part of the saved format. */
export interface Fitted {
  means: Float64Array[];
  scales: Float64Array[];
  weights: Matrix[];
  effectiveDimensions: number;
  moments: VariateMoments;
}

/** What a model's own mathematics gives. Its further fields join the state. */
export interface Solution {
  /** Those components that exist, which may be fewer than were asked for. */
  weights: Matrix[];
  /** Why there are fewer, if there are. */
  shortfall?: string;
  /** The training variates, where they are not Xᵢ·Wᵢ. */
  variates?: Matrix[];
}

/**
 * A model of what several views of the same samples share. It learns weights Wᵢ for each view,
 * whose variates are Zᵢ = ((view − means) / scales)·Wᵢ.
 */
export abstract class MultiviewModel<
  Spec extends OptionSpec = OptionSpec,
  Learned extends object = object,
> extends BaseEstimator<OptionsOf<Spec>, Resolved<Spec>, Fitted & Learned> {
  /** The number of views that the model is for, if it is not for any number from two. */
  static readonly viewCount?: number;
  /** The fields of {@link FitData} that the model takes. */
  static readonly fitData: readonly (keyof FitData)[] = [];

  /** The weights of each view, pᵢ × k. */
  get weights(): Matrix[] {
    return this.state.weights;
  }

  /** What is subtracted from each view's columns. */
  get means(): Float64Array[] {
    return this.state.means;
  }

  /** What each view's centred columns are divided by. */
  get scales(): Float64Array[] {
    return this.state.scales;
  }

  /** The number of components that are not zero. */
  get effectiveDimensions(): number {
    return this.state.effectiveDimensions;
  }

  /** Learns the weights from two or more matrices with the same rows. */
  fit(views: Views, data?: FitData): this {
    const dataset = readDataset(views, data, this.expected());
    return this.onBackend(() => this.setState(this.learn(dataset)));
  }

  /** The variates: an n × k matrix for each view. */
  transform(views: Views, data?: FitData): Matrix[] {
    return this.withViews(views, data, (dataset) => this.variates(dataset));
  }

  /** Fits, and gives the training variates. */
  fitTransform(views: Views, data?: FitData): Matrix[] {
    return this.fit(views, data).transform(views, data);
  }

  /** The correlation of each view's variates with each view's: [view][view][component]. */
  pairwiseCorrelations(views: Views, data?: FitData): Float64Array[][] {
    return this.withViews(views, data, (dataset) => {
      const z = this.variates(dataset);
      return z.map((a, i) =>
        z.map((b, j) => pairedCorrelations(a, b, rowWeights(dataset.data, [i, j]))),
      );
    });
  }

  /** For each component, the correlation of two views' variates, averaged over the pairs of views. */
  correlations(views: Views, data?: FitData): Float64Array {
    return this.withViews(views, data, (dataset) => {
      const z = this.variates(dataset);
      return meanOverPairs(z.length, (i, j) =>
        pairedCorrelations(z[i], z[j], rowWeights(dataset.data, [i, j])),
      );
    });
  }

  /** The mean of {@link MultiviewModel.correlations}. Larger is better. */
  score(views: Views, data?: FitData): number {
    const correlations = this.correlations(views, data);
    return sum(correlations) / correlations.length;
  }

  /**
   * The correlation of each feature with its own view's variates, pᵢ × k.
   * With `normalize: false`, the centred products XᵢᵀZᵢ.
   */
  factorLoadings(views: Views, options?: FitData & { normalize?: boolean }): Matrix[] {
    const { normalize = true, ...data } = options ?? {};
    if (typeof normalize !== 'boolean') throw invalidOption('normalize must be true or false.');
    return this.withViews(views, data, (dataset) =>
      this.variates(dataset).map((z, i) => {
        const [view, weights] = [dataset.views[i], rowWeights(dataset.data, [i])];
        if (normalize) return crossCorrelations(view, z, weights);
        const x = applyScaling(view, this.scaling(i));
        return multiply(x, weights ? scaleRows(z, weights) : z, { transposeA: true });
      }),
    );
  }

  /** The share of each view's standardised variance that each of its variates holds: views × k. */
  adequacy(views: Views, data?: FitData): Matrix {
    const loadings = this.factorLoadings(views, data);
    return Matrix.from(loadings.map((l) => scaled(columnSquares(l), 1 / l.rows)));
  }

  /** The share of view i's standardised variance that view j's variates explain: [i][j][component]. */
  redundancy(views: Views, data?: FitData): Float64Array[][] {
    const adequacy = this.adequacy(views, data);
    return this.pairwiseCorrelations(views, data).map((row, i) =>
      row.map((correlations) => correlations.map((r, k) => adequacy.get(i, k) * r * r)),
    );
  }

  /** Every view, in its own units, regressed on the variates of those that are not `null`. */
  predict(views: SomeViews): Matrix[] {
    const { moments, means } = this.state;
    return this.onBackend(() => {
      const given = this.readSome(views).map(({ view, index }) => ({
        index,
        variates: this.variatesOf(view, index),
      }));
      const fits = regressOnVariates(moments, given, [...means.keys()]);
      return fits.map((x, i) => undoScaling(x, this.scaling(i)));
    });
  }

  /** Each view, in its own units, regressed on its own variates. */
  inverseTransform(variates: readonly MatrixLike[]): Matrix[] {
    const { moments, weights } = this.state;
    const expected = { model: this.typeName, widths: weights.map((w) => w.columns) };
    return this.onBackend(() =>
      readVariates(variates, expected).map((z, index) => {
        const [x] = regressOnVariates(moments, [{ index, variates: z }], [index]);
        return undoScaling(x, this.scaling(index));
      }),
    );
  }

  /** The model's own mathematics. */
  protected abstract solve(training: Training): Solution & Learned;

  /** The options that every model has. */
  protected get common(): CommonParams {
    return this.params as unknown as CommonParams;
  }

  /** The most components that may be asked of these views, and what sets that limit. */
  protected dimensionLimit(views: readonly Matrix[]): [limit: number, reason: string] {
    const width = Math.min(...views.map(({ columns }) => columns));
    if (views[0].rows < width) return [views[0].rows, 'the number of rows'];
    return [width, `the width of views[${views.findIndex(({ columns }) => columns === width)}]`];
  }

  /** The problem to solve for these views. */
  protected prepare(dataset: Dataset): Training {
    const training = prepareTraining(dataset, this.common, this.typeName);
    const [limit, reason] = this.dimensionLimit(dataset.views);
    if (training.k <= limit) return training;
    const name = 'nComponents' in this.params ? 'nComponents' : 'latentDimensions';
    throw invalidOption(`${name} is ${training.k}; expected at most ${limit}, ${reason}.`);
  }

  /** The whole fitted state for checked views. */
  protected learn(dataset: Dataset): Fitted & Learned {
    const training = this.prepare(dataset);
    const { views, means, scales, k, data } = training;
    const { weights, shortfall, variates, ...learned } = this.solve(training);
    const found = weights[0].columns;
    if (found < k) {
      const outcome = `${this.typeName} found ${found} of ${k} components, and the rest are zero`;
      warn('DEGENERATE_DATA', `${outcome}: ${shortfall}.`);
    }

    // Where views have gaps, predictions are learned from the complete rows if there are enough.
    const complete = data.K && rowWeights({ K: data.K }, [...views.keys()]);
    const used = complete && sum(complete) > views.length * k ? complete : undefined;
    const padded = weights.map((w) => clearNegativeZeros(padColumns(w, k)));
    const given = variates?.map((z) => padColumns(z, k));
    const moments =
      (given || used ? undefined : momentsFromProducts(views, padded)) ??
      variateMoments(views, given ?? views.map((x, i) => x.times(padded[i])), used);
    const shared = { means, scales, weights: padded, effectiveDimensions: found, moments };
    return { ...(learned as Learned), ...shared };
  }

  /** Checks views against the fitted ones, and runs `work` on them on the model's back end. */
  protected withViews<T>(views: unknown, data: unknown, work: (dataset: Dataset) => T): T {
    const dataset = readDataset(views, data, this.expected(this.state.means));
    return this.onBackend(() => work(dataset));
  }

  /** Checks views of which some are `null`, against the fitted ones. */
  protected readSome(views: unknown): { view: Matrix; index: number }[] {
    return readSomeViews(views, this.expected(this.state.means));
  }

  /** What views must be like: to fit to, or to match the given means. */
  protected expected(means?: readonly Float64Array[]): Expected {
    const { viewCount, fitData } = this.constructor as typeof MultiviewModel;
    const widths = means?.map(({ length }) => length);
    return { model: this.typeName, count: widths?.length ?? viewCount, widths, fitData };
  }

  protected scaling(index: number): Scaling {
    return { means: this.state.means[index], scales: this.state.scales[index] };
  }

  /** The variates of one checked view. */
  protected variatesOf(view: Matrix, index: number): Matrix {
    return project(view, this.scaling(index), this.state.weights[index]);
  }

  /** The variates of checked views. A missing row sits at the mean, so its variates are zero. */
  protected variates({ views, data: { K } }: Dataset): Matrix[] {
    return views.map((view, i) => {
      const z = this.variatesOf(view, i);
      return K ? scaleRows(z, K.row(i), z) : z;
    });
  }
}
