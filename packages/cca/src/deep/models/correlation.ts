import { type Matrix, type MatrixLike, option, type Resolved, type SavedModel } from '@dro/backend';
import type { Callback } from '@dro/backend/autodiff';
import type { FloatArray } from '@dro/backend/autodiff-internal';
import {
  collectWarnings,
  invalidInput,
  invalidOption,
  mean,
  resolveOptions,
  warn,
} from '@dro/backend/internal';
import { meanOverPairs, pairedCorrelations } from '../../model/correlation.ts';
import { readVariates } from '../../model/views.ts';
import { CorrelationCallback } from '../callbacks.ts';
import type { Data } from '../data/read.ts';
import { type Design, encoderOptions } from './assembly.ts';
import { DeepModel, deepOptions, type Definition, type Learned } from './base.ts';
import { applyLinearStep, fitLinearStep, type LinearStep } from './linear-step.ts';

export const correlationOptions = { ...deepOptions, ...encoderOptions };

export type CorrelationParams = Resolved<typeof correlationOptions>;

/** The options of the methods that use the linear step. */
export interface LinearStepOptions {
  /** First refit the linear step, for good, on the rows given. Default false. */
  train?: boolean;
}

const linearStepOptions = { train: option.boolean().default(false) };

/**
 * A deep model that makes its views' outputs agree. `fit` ends with a linear step, an `MCCA` of the
 * outputs for all the training rows, so the variates of `transform` are centred and ordered.
 */
export abstract class CorrelationModel<
  Options extends object = object,
  Params extends CorrelationParams = CorrelationParams,
  Running = unknown,
> extends DeepModel<Options, Params, Running> {
  /** The variates: an n × k matrix for each view. */
  override transform(data: Data): Matrix[] {
    return this.postTransform(this.forward(data));
  }

  /** The linear step, applied to the encoders' outputs. */
  postTransform(z: readonly MatrixLike[], options?: LinearStepOptions): Matrix[] {
    const { train } = resolveOptions(linearStepOptions, options);
    const { learned } = this;
    const widths = learned.widths.map(() => learned.definition.latentDimensions);
    const outputs = readVariates(z, { model: this.typeName, widths });
    return this.onBackend(() => {
      if (train) this.setLearned({ ...learned, linear: this.fitLinear(learned, outputs, true) });
      return applyLinearStep(this.linearStep(), outputs);
    });
  }

  /** The correlation of each view's variates with each view's: [view][view][component]. */
  pairwiseCorrelations(data: Data, options?: LinearStepOptions): Float64Array[][] {
    const z = this.postTransform(this.forward(data), options);
    return this.onBackend(() => z.map((a) => z.map((b) => pairedCorrelations(a, b))));
  }

  /** For each component, the correlation of two views' variates, averaged over the pairs of views. */
  correlations(data: Data, options?: LinearStepOptions): Float64Array {
    const z = this.postTransform(this.forward(data), options);
    return this.onBackend(() => this.correlate(z));
  }

  /** The mean of {@link CorrelationModel.correlations}. Larger is better. */
  score(data: Data, options?: LinearStepOptions): number {
    const correlations = this.correlations(data, options);
    return this.onBackend(() => mean(correlations));
  }

  override configureCallbacks(): Callback[] {
    return [new CorrelationCallback()];
  }

  override toJSON(key?: string): SavedModel {
    // A checkpoint must be usable without the training rows.
    if (this.isFitted) this.onBackend(() => this.linearStep());
    return super.toJSON(key);
  }

  /** The ridge r with which the loss whitens each batch; `undefined` if it does not. */
  protected get batchRidge(): number | undefined {
    return undefined;
  }

  /** Whether the linear step is a `TCCA`. */
  protected get isTensorial(): boolean {
    return false;
  }

  protected correlate(z: readonly Matrix[]): Float64Array {
    return meanOverPairs(z.length, (i, j) => pairedCorrelations(z[i], z[j]));
  }

  protected design(): Design {
    return { encoders: this.params.encoders };
  }

  protected override checkViews(
    views: readonly FloatArray[],
    definition: Definition<Params>,
  ): void {
    if (views[0].shape[0] < 2) throw invalidInput(`${this.typeName} needs at least 2 rows; got 1.`);
    if ('objective' in definition && definition.objective === 'CCA' && views.length !== 2) {
      throw invalidInput(`objectives.CCA needs 2 views; got ${views.length}. Use MCCA or GCCA.`);
    }
  }

  protected override checkBatchSize(size: number, viewCount: number): number {
    const { typeName: name, batchRidge: r } = this;
    const k = this.params.latentDimensions;
    const remedy = `Use batches of more than ${viewCount * k} rows, lower latentDimensions, or use DCCA_EY, which takes small batches.`;
    if (r === 0 && size <= k) {
      throw invalidOption(
        `${name} whitens each batch, which needs more rows than latentDimensions (${k}), ` +
          `but a batch has ${size}. ${remedy}`,
      );
    }
    if (size < 2) throw invalidOption(`${name} needs a batchSize of at least 2; got ${size}.`);
    // A ridge is no guard against chance, since an encoder can outgrow it by scaling its outputs.
    if (this.warnsOfBatches && size <= viewCount * k) {
      warn(
        'DEGENERATE_DATA',
        `${name} has batches of ${size} rows for ${viewCount} views of ${k} latent dimensions, ` +
          `so chance alone can give perfect correlations. ${remedy}`,
      );
    }
    return r === 0 ? k + 1 : 2;
  }

  protected override finish(
    learned: Learned<Params, Running>,
    views: readonly FloatArray[],
  ): Learned<Params, Running> {
    const outputs = this.encode(learned, views);
    return { ...learned, linear: this.fitLinear(learned, outputs, !this.warnsOfBatches) };
  }

  private get warnsOfBatches(): boolean {
    return (this.batchRidge ?? 1) < 1;
  }

  private fitLinear(
    { definition: { seed } }: Learned<Params, Running>,
    outputs: readonly Matrix[],
    warnOfChance: boolean,
  ): LinearStep {
    const model = this.typeName;
    if (outputs[0].rows < 2) throw invalidInput(`${model} needs at least 2 rows to refit; got 1.`);
    return fitLinearStep(outputs, { model, tensor: this.isTensorial, seed, warnOfChance });
  }

  /** The linear step. A callback may be the first to need it, and it is then fitted in silence. */
  private linearStep(): LinearStep {
    if (!this.learned.linear) {
      this.setLearned(collectWarnings(() => this.finish(this.learned, this.trainingViews)).result);
    }
    return this.learned.linear as LinearStep;
  }
}
