import { DroError, invalidInput, isDroError } from '../../errors.ts';
import { BaseEstimator } from '../../estimator/base.ts';
import type { SavedModel } from '../../estimator/saved-form.ts';
import { accelerator, backendInfo, withBackend } from '../../kernels/select.ts';
import { pickOptions, resolveOptions, toRecord } from '../../options/resolve.ts';
import { Random } from '../../random.ts';
import { type Status, stopwatch, throwIfAborted } from '../../solvers/driver.ts';
import { warn } from '../../warnings.ts';
import { compute, withVariables } from '../scope.ts';
import { type TrainedState, TrainingLoop } from './loop.ts';
import { Optimizer } from './optimizer.ts';
import {
  type Callback,
  type EpochRecord,
  fitOptions,
  type FitSettings,
  type TrainingParams,
  trainingOptions,
} from './options.ts';
import type { TrainingTask } from './task.ts';

/** With this many weights, `auto` trains on a GPU if there is one. */
const manyWeights = 1e6;

/** What a model is told as a run begins. */
export interface RunStart<Learned> {
  /** This call's options, with `validation` still unchecked. */
  settings: FitSettings;
  /** What has been learned so far, if the run resumes. It must not be changed. */
  resumed: Learned | undefined;
  /** The run's stream. Draw initial weights from it, but draw nothing when resuming. */
  random: Random;
}

/** Gives what `save` does, but reports a function among a model's parts as `INVALID_MODEL`. */
export function refuseFunctions(name: string, save: () => SavedModel): SavedModel {
  try {
    return save();
  } catch (cause) {
    if (!isDroError(cause) || cause.code !== 'INVALID_OPTION') throw cause;
    throw new DroError('INVALID_MODEL', `This ${name} cannot be saved: ${cause.message}`, {
      cause,
    });
  }
}

function warnOfEnd(name: string, state: TrainedState<unknown>, settings: FitSettings): void {
  const { status, iterations } = state;
  const ending = `${name} ended with status '${status}' after ${iterations} steps`;
  if (status === 'time-limit') {
    warn('NOT_CONVERGED', `${ending}. Raise timeLimit, or continue with resume: true.`);
  } else if (status === 'max-iterations' && settings.earlyStopping) {
    warn('NOT_CONVERGED', `${ending}, before it stopped early. Raise epochs or maxIterations.`);
  }
}

/**
 * An estimator that is trained by gradient descent. A subclass spreads `trainingOptions` into its
 * options, and its `fit` hands a {@link TrainingTask} to `train`.
 */
export abstract class NeuralEstimator<
  Options extends object,
  Params extends TrainingParams,
  Learned,
> extends BaseEstimator<Options, Params, TrainedState<Learned>> {
  #training = false;

  /** One record for each epoch so far. */
  get history(): EpochRecord[] {
    return this.state.history.map(({ train, validation, ...counters }) => ({
      ...counters,
      train: { ...train },
      ...(validation && { validation: { ...validation } }),
    }));
  }

  /** `converged` after early stopping or a callback's `stop`; else the limit that was reached. */
  get status(): Status {
    return this.state.status;
  }

  /** The optimiser steps so far, over every resumed run. */
  get iterations(): number {
    return this.state.iterations;
  }

  /** The objective of the latest batch; 0 before any step. */
  get residual(): number {
    return this.state.residual;
  }

  /** The model as plain data, with all that resuming needs. It may hold no function of yours. */
  override toJSON(key?: string): SavedModel {
    return refuseFunctions(this.typeName, () => super.toJSON(key));
  }

  /** The budget when neither `epochs` nor `maxIterations` is given. */
  protected abstract get defaultBudget(): { epochs: number } | { maxIterations: number };

  /** What has been learned. Reading it too early throws `NOT_FITTED`. */
  protected get learned(): Learned {
    return this.state.learned;
  }

  /** Replaces what has been learned, and keeps the record of the training. */
  protected setLearned(learned: Learned): this {
    return this.setState({ ...this.state, learned });
  }

  /** The callbacks of a `fit` that is given none. */
  protected configureCallbacks(): Callback[] {
    return [];
  }

  /** Runs tensor work on the model's back end, and frees its tensors. */
  protected compute<T>(work: () => T): T {
    return this.onBackend(() => compute(work));
  }

  /**
   * Trains the task that `begin` makes, under `fit`'s own `options`. `data` is only passed on to
   * callbacks. `begin` checks the data; any variable that it makes is freed when the run ends.
   */
  protected async train<Batch>(
    data: unknown,
    options: unknown,
    begin: (start: RunStart<Learned>) => TrainingTask<Learned, Batch>,
  ): Promise<this> {
    const [name, elapsed] = [this.typeName, stopwatch()];
    if (this.#training) throw invalidInput(`This ${name} is still training. Await fit first.`);
    const given = this.settingsOf(options);
    const asked = withBackend(given.backend, () => backendInfo().name);
    const callbacks = given.callbacks ?? this.configureCallbacks();
    throwIfAborted(given.signal, name);
    const before = this.isFitted ? this.state : undefined;
    const previous = given.resume ? this.state : undefined;
    const random = previous ? Random.fromState(previous.random) : new Random(given.seed);

    // The task starts on the host, since its size decides where it trains. tfjs moves a variable to
    // a device when it is first used there.
    const { result: live, release } = withBackend(asked === 'gpu' ? 'auto' : asked, () =>
      withVariables(() => {
        const task = begin({ settings: given, resumed: previous?.learned, random });
        return { task, optimizer: new Optimizer(task.variables, given, previous?.optimizer) };
      }),
    );
    this.#training = true;
    try {
      // The current back end may change at any await, so the run keeps the one that it began on.
      const large = live.task.variables.reduce((total, { size }) => total + size, 0) >= manyWeights;
      const backend = withBackend(given.backend, () => (accelerator(large) ? 'gpu' : asked));
      const settings = { ...given, backend, callbacks };
      const publish = (state: TrainedState<Learned>): void => void this.setState(state);
      const run = {
        ...live,
        name,
        model: this,
        data,
        random,
        settings,
        previous,
        elapsed,
        publish,
      };
      const state = await new TrainingLoop(run).complete();
      warnOfEnd(name, state, settings);
      return this.setState(state);
    } catch (error) {
      this.setState(before);
      throw error;
    } finally {
      this.#training = false;
      release();
    }
  }

  private settingsOf(options: unknown): FitSettings {
    const overrides = Object.entries(toRecord(options)).filter(([, value]) => value !== undefined);
    const own = pickOptions(trainingOptions, this.params);
    const settings = resolveOptions(fitOptions, { ...own, ...Object.fromEntries(overrides) });
    const hasBudget = settings.epochs !== undefined || settings.maxIterations !== undefined;
    return hasBudget ? settings : { ...settings, ...this.defaultBudget };
  }
}
