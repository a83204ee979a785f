// The options and records that every neural model shares.
import { option } from '../../options/builders.ts';
import type { Option } from '../../options/option.ts';
import type { OptionsOf, Resolved } from '../../options/resolve.ts';
import { backendOptions, seedOptions, solverOptions } from '../../options/shared.ts';

function isPairOfRates(value: unknown): boolean {
  const isRate = (beta: unknown): boolean => typeof beta === 'number' && beta >= 0 && beta < 1;
  return Array.isArray(value) && value.length === 2 && isRate(value[0]) && isRate(value[1]);
}

const betas: Option<[number, number] | undefined, readonly [number, number]> = option.custom(
  'two numbers ≥ 0 and < 1',
  isPairOfRates,
  ([first, second]) => [first, second],
);

/** The options of one update. */
export const optimizerOptions = {
  /** The size of a step. Default 1e-3. */
  learningRate: option.number({ min: 0 }).default(1e-3).formerly('lr'),
  /** Default `'adam'`. */
  optimizer: option.choice('adam', 'adamw', 'sgd').default('adam'),
  /** The decay of Adam's two moments. The first is also sgd's momentum. Default [0.9, 0.999]. */
  betas: betas.default([0.9, 0.999]).formerly('momentum'),
  /** An L2 penalty; under `'adamw'`, a decay apart from the gradient. Default 0. */
  weightDecay: option.number({ min: 0 }).default(0),
};

/** Spread these into a model's options. The default budget is the model's `defaultBudget`. */
export const trainingOptions = {
  /** The most passes over the data. Giving it cancels the default of `maxIterations`. */
  epochs: option.integer({ min: 0, infinite: true }).formerly('max_epochs'),
  /** The most optimiser steps. Giving it cancels the default of `epochs`. */
  maxIterations: option.integer({ min: 0, infinite: true }).formerly('num_train_iters', 'n_iters'),
  /** The rows in a batch, or all of them if there are fewer. Default 256. */
  batchSize: option.integer({ min: 1, infinite: true }).default(256),
  ...optimizerOptions,
  /** Under `'cosine'` the rate falls to 0 over this call's budget. Default `'constant'`. */
  scheduler: option.choice('constant', 'cosine').default('constant'),
  /** Ends the run once a metric stops improving: on the validation data, if there is any. */
  earlyStopping: option.record({
    /** The epochs in a row without a new best that end the run. Default 10. */
    patience: option.integer({ min: 1 }).default(10),
    /** The metric to watch. Default `'objective'`. */
    monitor: option.string().default('objective'),
    /** Whether lower or higher is better. Default `'min'`. */
    mode: option.choice('min', 'max').default('min'),
    /** Return the best epoch's weights. Default true. */
    restoreBest: option.boolean().default(true),
  }),
  /** What an improvement must exceed, for early stopping. Default 0. */
  tolerance: solverOptions.tolerance.default(0).formerly('min_delta'),
  /** Seconds after which to stop, with the status `time-limit`. */
  timeLimit: solverOptions.timeLimit,
  /** Once aborted, `fit` rejects with `CANCELLED`. */
  signal: solverOptions.signal,
  /** Called after every step, with the batch's objective as `residual`. */
  onProgress: solverOptions.onProgress,
  ...seedOptions,
  ...backendOptions,
};

/** How a neural model trains. Give these to its constructor, or to `fit` for one call. */
export type TrainingOptions = OptionsOf<typeof trainingOptions>;

/** The training options, checked and completed. */
export type TrainingParams = Resolved<typeof trainingOptions>;

/** Named figures. `objective` is always among them. */
export type Metrics = Record<string, number>;

/** What happened in one epoch. */
export interface EpochRecord {
  /** Counted from 1. */
  epoch: number;
  /** The optimiser steps so far. */
  iteration: number;
  /** Means over the epoch's batches. */
  train: Metrics;
  /** On all the validation rows as one batch. */
  validation?: Metrics;
}

/** What a callback receives. */
export interface CallbackContext<Model = unknown, Data = unknown> {
  /** The model, usable as if it were fitted. */
  model: Model;
  /** This epoch's record. Metrics may be added to it. */
  record: EpochRecord;
  /** The training data or the validation data, according to the phase. */
  data: Data;
  /** Ends the run after this epoch, with the status `converged`. */
  stop(): void;
}

/** Hooks into training. A promise that one returns is awaited. */
export interface Callback<Model = unknown, Data = unknown> {
  onTrainEpochEnd?(context: CallbackContext<Model, Data>): unknown;
  onValidationEpochEnd?(context: CallbackContext<Model, Data>): unknown;
}

/** The last argument of `fit`. */
export interface FitOptions<Data, Model = unknown> extends TrainingOptions {
  /** Rows to judge the model on after each epoch. They never change the training. */
  validation?: Data;
  /** These replace the model's own. */
  callbacks?: readonly Callback<Model>[];
  /** Continue from where the last `fit` ended, and spend the budget again. */
  resume?: boolean;
}

function isCallback(value: unknown): boolean {
  const { onTrainEpochEnd, onValidationEpochEnd } = (value ?? {}) as Callback;
  const hooks = [onTrainEpochEnd, onValidationEpochEnd].filter((hook) => hook !== undefined);
  return hooks.length > 0 && hooks.every((hook) => typeof hook === 'function');
}

/** The declarations of {@link FitOptions}. */
export const fitOptions = {
  ...trainingOptions,
  validation: option.data<unknown>().formerly('val_dataloaders', 'validationData'),
  callbacks: option.list(
    option.custom<Callback>('an object with onTrainEpochEnd or onValidationEpochEnd', isCallback),
  ),
  resume: option.boolean().default(false),
};

/** One call's options: the model's, overridden by those given to `fit`. */
export type FitSettings = Resolved<typeof fitOptions>;
