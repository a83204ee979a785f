import { DroError, type EstimatorClass, type Matrix, Random, type Resolved } from '@dro/backend';
import type { Callback, FitOptions, Metrics, tf } from '@dro/backend/autodiff';
import {
  compute,
  type FloatArray,
  matrixOf,
  NeuralEstimator,
  type RunStart,
  tensorOf,
  trainingOptions,
  type TrainingTask,
} from '@dro/backend/autodiff-internal';
import { invalidInput, mapValues } from '@dro/backend/internal';
import { type Data, readData } from '../data/read.ts';
import { within } from '../data/within.ts';
import { type BaseNetwork, enliven, evaluate } from '../networks/base.ts';
import { type KeptNetwork, networkClasses } from '../networks/option.ts';
import { latentOptions } from '../options.ts';
import { type Apply, assemble, type Design, frozen, mapRoles, type Roles } from './assembly.ts';
import type { LinearStep } from './linear-step.ts';

export const deepOptions = { ...latentOptions, ...trainingOptions };

export type DeepParams = Resolved<typeof deepOptions>;

const networkRoles = ['encoder', 'encoders', 'privateEncoders', 'decoders'] as const;

/** The options that define a model's loss, as they were when it was fitted. */
export type Definition<Params> = Omit<
  Params,
  keyof typeof trainingOptions | (typeof networkRoles)[number]
> & { latentDimensions: number; seed: number };

/** What a deep model keeps. It is part of the saved format. */
export interface Learned<Params, Running> {
  definition: Definition<Params>;
  /** The columns of each view. */
  widths: number[];
  networks: Roles<BaseNetwork>;
  /** The statistics that the loss carries from batch to batch, if it has any. */
  running?: Running;
  /** A correlation model's last step. During training it is fitted only when it is needed. */
  linear?: LinearStep;
}

/** All that a loss is computed from, besides the rows. */
export interface Pass<Params, Running = unknown> extends Roles<Apply> {
  definition: Definition<Params>;
  /** False outside training, where there is no dropout. */
  training: boolean;
  random: Random;
  /** What the last batch left, for the loss to replace. There is none at first, or outside training. */
  running?: Running;
}

/** The objective, and the terms that it is made of. */
export type Terms = { objective: tf.Tensor } & Record<string, tf.Tensor>;

const widthsOf = (views: readonly FloatArray[]): number[] => views.map(({ shape }) => shape[1]);

/** A model that encodes several views of the same samples with neural networks. */
export abstract class DeepModel<
  Options extends object = object,
  Params extends DeepParams = DeepParams,
  Running = unknown,
> extends NeuralEstimator<Options, Params, Learned<Params, Running>> {
  /** The checked rows of the `fit` in progress, so that callbacks need not check them again. */
  #inUse: [given: unknown, views: FloatArray[]][] = [];

  protected static override nestedClasses(): readonly EstimatorClass[] {
    return networkClasses;
  }

  /** Copies of the trained encoders. */
  get encoders(): KeptNetwork[] {
    return this.copies('encoders');
  }

  /** Copies of the trained decoders. Only generative models have any. */
  get decoders(): KeptNetwork[] {
    return this.copies('decoders');
  }

  /** Copies of the trained private encoders. Only `DVCCA` can have any. */
  get privateEncoders(): KeptNetwork[] {
    return this.copies('privateEncoders');
  }

  /** Trains on two or more matrices with the same rows, or on a loader's batches. */
  async fit(data: Data, options?: FitOptions<Data, this>): Promise<this> {
    const idle = this.#inUse.length === 0;
    try {
      return await this.train(data, options, (start) => this.task(data, start));
    } finally {
      if (idle) this.#inUse = [];
    }
  }

  /** The encoders' outputs, n × k each. */
  forward(data: Data): Matrix[] {
    return this.encode(this.learned, this.read(data, { encodedOnly: true }));
  }

  /** The latents: `forward`, followed by `postTransform` in the models that have it. */
  transform(data: Data): Matrix[] {
    return this.forward(data);
  }

  /** The objective and its terms, on all the rows as one batch. */
  loss(data: Data): Metrics {
    const views = this.read(data);
    this.checkViews?.(views, this.learned.definition);
    const metrics = this.onBackend(() => this.measure(this.learned, views));
    if (Number.isFinite(metrics.objective)) return metrics;
    throw new DroError(
      'NUMERICAL_FAILURE',
      `The objective is ${metrics.objective}. Networks compute in float32: try scaling the data.`,
    );
  }

  /** The callbacks of a `fit` that is given none. */
  override configureCallbacks(): Callback[] {
    return [];
  }

  /** The networks that the model needs, and those that its options give. */
  protected abstract design(): Design;

  /** The model's own mathematics: the loss of one batch of views. */
  protected abstract terms(x: tf.Tensor2D[], pass: Pass<Params, Running>): Terms;

  /** Refuses views that the loss is not defined on. */
  protected checkViews?(views: readonly FloatArray[], definition: Definition<Params>): void;

  /** Judges a batch size before training, and gives the fewest rows that a batch may have. */
  protected checkBatchSize?(size: number, viewCount: number): number;

  /** Completes the trained model, from all the training rows. */
  protected finish?(
    learned: Learned<Params, Running>,
    views: readonly FloatArray[],
  ): Learned<Params, Running>;

  protected get defaultBudget(): { epochs: number } {
    return { epochs: 100 };
  }

  /** The training rows, while `fit` runs. */
  protected get trainingViews(): FloatArray[] {
    return this.#inUse[0][1];
  }

  /** Checks data against the fitted views. With `encodedOnly`, views that no encoder reads may be left out. */
  protected read(data: unknown, { encodedOnly = false } = {}): FloatArray[] {
    const { widths, networks } = this.learned;
    const known = this.#inUse.find(([given]) => given === data)?.[1];
    if (known && widthsOf(known).join() === widths.join()) return known;
    const readers = networks.encoders.length + networks.privateEncoders.length;
    const firstAlone = encodedOnly && readers === 1;
    return readData(data, { model: this.typeName, widths, firstAlone }).views;
  }

  /** The encoders' outputs for checked views. */
  protected encode({ networks }: Learned<Params, Running>, views: readonly FloatArray[]): Matrix[] {
    return this.onBackend(() => networks.encoders.map((encoder, i) => encoder[evaluate](views[i])));
  }

  /** Runs tensor work with the trained networks on checked rows, and reads its results back. */
  protected infer(
    views: readonly FloatArray[],
    work: (x: tf.Tensor2D[], pass: Pass<Params, Running>) => tf.Tensor[],
  ): Matrix[] {
    const pass = this.passOf(this.learned);
    return this.compute(() => work(views.map(tensorOf<tf.Tensor2D>), pass).map((t) => matrixOf(t)));
  }

  private copies(role: keyof Roles<unknown>): KeptNetwork[] {
    return this.learned.networks[role].map((network) => network.clone() as KeptNetwork);
  }

  private passOf({ networks, definition }: Learned<Params, Running>): Pass<Params, Running> {
    const random = new Random(definition.seed);
    return { ...mapRoles(networks, frozen), definition, training: false, random };
  }

  private measure(learned: Learned<Params, Running>, views: readonly FloatArray[]): Metrics {
    return compute(() => {
      const terms = this.terms(views.map(tensorOf<tf.Tensor2D>), this.passOf(learned));
      return mapValues(terms, (term) => term.dataSync()[0]);
    });
  }

  private define(): Definition<Params> {
    const unwanted = [...Object.keys(trainingOptions), ...networkRoles];
    const kept = Object.entries(this.params).filter(([name]) => !unwanted.includes(name));
    return { ...Object.fromEntries(kept), seed: this.params.seed } as Definition<Params>;
  }

  /** The validation views; none if there is no such data. */
  private readValidation(
    data: unknown,
    widths: number[],
    definition: Definition<Params>,
  ): FloatArray[] {
    if (data === undefined) return [];
    return within('validation', () => {
      const { views } = readData(data, { model: this.typeName, widths });
      this.checkViews?.(views, definition);
      return views;
    });
  }

  /** Checks everything that can be checked before the first step, and makes the networks live. */
  private task(
    data: unknown,
    { settings, resumed, random }: RunStart<Learned<Params, Running>>,
  ): TrainingTask<Learned<Params, Running>, FloatArray[]> {
    const [model, definition] = [this.typeName, this.define()];
    const expected = { model, widths: resumed?.widths };
    const { views, varies, sizes, batches } = readData(data, expected, settings.batchSize);
    const widths = widthsOf(views);
    this.checkViews?.(views, definition);
    const held = this.readValidation(settings.validation, widths, definition);

    // Trained networks keep their weights, so a resumed run draws no seeds from its stream.
    const design = { ...this.design(), ...resumed?.networks };
    const seeds = resumed ? new Random() : random;
    const networks = assemble(design, widths, definition.latentDimensions, seeds);
    const live = mapRoles(networks, (network) => network[enliven]());

    // Only a loader's last batch may be too small, and it is then skipped.
    const regular = sizes.slice(0, -1).reduce((a, b) => Math.min(a, b), sizes[0]);
    const fewest = this.checkBatchSize?.(regular, views.length) ?? 1;
    const pass: Pass<Params, Running> = {
      ...mapRoles(live, (network) => (x) => network.apply(x, random)),
      definition,
      training: true,
      random,
      running: resumed?.running,
    };
    const snapshot = (): Learned<Params, Running> => ({
      definition,
      widths,
      networks: mapRoles(live, (network) => network.snapshot()),
      running: pass.running,
    });

    const { encoders, privateEncoders, decoders } = mapRoles(live, ({ variables }) => variables);
    let epoch = resumed ? this.history.length : 0;
    this.#inUse = [[data, views]];
    if (held.length > 0) this.#inUse.push([settings.validation, held]);
    return {
      variables: [...encoders, ...privateEncoders, ...decoders].flat(),
      stepsPerEpoch: sizes.length - (sizes[sizes.length - 1] < fewest ? 1 : 0),
      batches: () => batches(epoch++, random),
      loss: (batch) => {
        const [rows] = batch[0].shape;
        if (rows < fewest) {
          throw invalidInput(`The loader gave a batch of ${rows} rows; ${model} needs ${fewest}.`);
        }
        if (varies) within('a batch of the loader', () => this.checkViews?.(batch, definition));
        const metrics = this.terms(batch.map(tensorOf<tf.Tensor2D>), pass);
        return { loss: metrics.objective as tf.Scalar, metrics };
      },
      validate: () => this.measure(snapshot(), held),
      snapshot,
      finish: (learned) => this.finish?.(learned, views) ?? learned,
    };
  }
}
