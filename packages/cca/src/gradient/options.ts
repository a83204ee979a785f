import { option, type OptionsOf, type Resolved } from '@dro/backend';
import { invalidOption, isRecord, solverOptions } from '@dro/backend/internal';
import { initializationOption } from '../model/initialization.ts';
import { commonOptions } from '../model/options.ts';

const share = option.number({ min: 0, below: 1 });

/** The options of every gradient model. */
export const powerOptions = {
  ...commonOptions,
  ...solverOptions,
  /** The most passes over the data. Default 1000. */
  maxIterations: solverOptions.maxIterations.default(1000),
  /** On the relative change, over a pass, of what `convergenceChecking` names. Default 1e-9. */
  tolerance: solverOptions.tolerance.default(1e-9),
  /** The rows in each step of `fit`, at least 2. By default, all of them. */
  batchSize: option.integer({ min: 2 }),
  /** The size of the first steps, relative to the weights. It decays over batches. Default 0.1. */
  learningRate: option.number({ above: 0 }).default(0.1).formerly('lr'),
  /** Where the weights start. Default `'random'`. */
  initialization: initializationOption.default('random'),
  /** Draw the batches in a new order in each pass. Default true. */
  shuffle: option.boolean().default(true).formerly('dataloader_kwargs'),
  /** Leave out a last batch that is short. Default false. */
  dropLast: option.boolean().default(false),
  /** What must stop changing; false runs every pass. Default `'loss'`. */
  convergenceChecking: option
    .choice<'loss' | 'weights' | false>('loss', 'weights', false)
    .default('loss'),
  /** For how many passes in a row it must be within `tolerance`. Default 10. */
  patience: option.integer({ min: 1 }).default(10).formerly('n_iter_no_change'),
};

/** The same, for those that take an optimiser. */
export const gradientOptions = {
  ...powerOptions,
  /** By default L-BFGS for full batches, which are its only use, and otherwise Adam. */
  optimizer: option
    .record({
      name: option.choice('lbfgs', 'adam', 'sgd').required().formerly('optimizer'),
      /** Adam's memory of the gradient. Default 0.9. */
      beta1: share,
      /** Adam's memory of its square. Default 0.999. */
      beta2: share,
      /** SGD's memory of the gradient. Default 0.9. */
      momentum: share,
    })
    .formerly('optimizer_kwargs'),
};

/** cca-zoo's option `track` is a field here, which no suggestion among the options could point to. */
export function refuseTrack<Options>(options: Options): Options {
  if (!isRecord(options) || !('track' in options)) return options;
  throw invalidOption(
    "Unknown option 'track'. The loss is always recorded, in the field 'history'.",
  );
}

/** The options of the gradient models. `PLSStochasticPower` takes all but `optimizer`. */
export type GradientOptions = OptionsOf<typeof gradientOptions>;

/** The options, checked and completed. */
export type GradientParams = Resolved<typeof gradientOptions>;
