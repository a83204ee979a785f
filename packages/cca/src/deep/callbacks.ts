import { type Matrix, option, type OptionsOf, Random, type Resolved } from '@dro/backend';
import type { Callback, CallbackContext } from '@dro/backend/autodiff';
import { collectWarnings, invalidOption, resolveOptions, sum } from '@dro/backend/internal';
import type { Data } from './data/read.ts';

interface Correlating {
  correlations(data: Data, options?: { train?: boolean }): Float64Array;
}

/**
 * Refits a correlation model's linear step after each epoch, and records the sum of its
 * `correlations` as `correlation`, for the training rows and for the validation rows.
 */
export class CorrelationCallback implements Callback<Correlating> {
  onTrainEpochEnd({ model, record, data }: CallbackContext<Correlating>): void {
    if (typeof model.correlations !== 'function') {
      throw invalidOption('CorrelationCallback needs a model that has correlations, such as DCCA.');
    }
    // Outputs that are degenerate along the way do not matter: fit warns of the final ones.
    const { result } = collectWarnings(() => model.correlations(data as Data, { train: true }));
    record.train.correlation = sum(result);
  }

  onValidationEpochEnd({ model, record, data }: CallbackContext<Correlating>): void {
    if (record.validation) record.validation.correlation = sum(model.correlations(data as Data));
  }
}

/** What a {@link GenerativeCallback} has decoded. */
export interface GeneratedSamples {
  epoch: number;
  /** For each view, a matrix with a row for each latent. */
  samples: Matrix[];
  /** The model's `imgDim`. */
  imgDim: number[];
}

const generativeOptions = {
  /** How many latents to decode. Default 64. */
  count: option.integer({ min: 1 }).default(64),
  /** Receives the samples. A promise that it returns is awaited. */
  onSamples: option.func<(generated: GeneratedSamples) => unknown>(),
};

/** The options of {@link GenerativeCallback}. */
export type GenerativeCallbackOptions = OptionsOf<typeof generativeOptions>;

interface Generating {
  getParams(): { latentDimensions: number; imgDim?: number[] };
  decode(z: Matrix): Matrix[];
}

/**
 * After each validation of a model that has `imgDim`, decodes standard normal latents. They are the
 * same every time, so one epoch's samples can be compared with another's.
 */
export class GenerativeCallback implements Callback<Generating> {
  readonly #params: Resolved<typeof generativeOptions>;

  constructor(options?: GenerativeCallbackOptions) {
    this.#params = resolveOptions(generativeOptions, options);
  }

  onValidationEpochEnd({ model, record }: CallbackContext<Generating>): unknown {
    const { count, onSamples } = this.#params;
    const { latentDimensions, imgDim } = model.getParams();
    if (!imgDim || !onSamples) return undefined;
    const samples = model.decode(new Random().normalMatrix(count, latentDimensions));
    return onSamples({ epoch: record.epoch, samples, imgDim });
  }
}
