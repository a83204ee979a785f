// The one loop that trains every neural model. Budgets, records, callbacks, early stopping and the
// status are decided here; the model gives its batches and their loss.
import { invalidOption } from '../../errors.ts';
import type { BackendName } from '../../kernels/interface.ts';
import { withBackend } from '../../kernels/select.ts';
import { node } from '../../platform.ts';
import type { Random } from '../../random.ts';
import { type SolverReport, type Status, stopwatch, throwIfAborted } from '../../solvers/driver.ts';
import { compute } from '../scope.ts';
import { EarlyStopping } from './early-stopping.ts';
import { divergence, type Optimizer, type OptimizerState } from './optimizer.ts';
import type { Callback, EpochRecord, FitSettings, Metrics } from './options.ts';
import type { BatchGradients, TrainingTask } from './task.ts';

/** All that a trained model keeps. It is part of the saved format. */
export interface TrainedState<Learned> extends SolverReport {
  learned: Learned;
  history: EpochRecord[];
  optimizer: OptimizerState;
  /** The position of the random stream. */
  random: number[];
}

/** One call of `fit`. */
export interface Run<Learned> {
  /** The model's name, for messages. */
  name: string;
  /** What callbacks receive as the model, and as the training data. */
  model: unknown;
  data: unknown;
  task: TrainingTask<Learned>;
  optimizer: Optimizer;
  random: Random;
  settings: FitSettings & { backend: BackendName; callbacks: Callback[] };
  /** Where a resumed run starts. */
  previous?: TrainedState<Learned>;
  /** Seconds since `fit` was called. */
  elapsed: ReturnType<typeof stopwatch>;
  /** Makes the model usable as it stands, for callbacks. */
  publish(state: TrainedState<Learned>): void;
}

/** Seconds of work after which the event loop gets a turn, at the end of the step in hand. */
const turn = 0.025;

function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => {
    if (node) return void setImmediate(resolve);
    // A browser delays nested timers by 4 ms, and by a second in a hidden tab.
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => resolve(port1.close()));
    port1.start();
    port2.postMessage(null);
  });
}

/** A run in progress. */
export class TrainingLoop<Learned> {
  private readonly run: Run<Learned>;
  private readonly history: EpochRecord[];
  /** The steps that this call may take. */
  private readonly budget: number;
  private steps = 0;
  private residual: number;
  private status: Status | undefined;

  constructor(run: Run<Learned>) {
    const { epochs = Infinity, maxIterations = Infinity, scheduler } = run.settings;
    this.run = run;
    this.history = [...(run.previous?.history ?? [])];
    this.residual = run.previous?.residual ?? 0;
    this.budget = Math.min(epochs * run.task.stepsPerEpoch, maxIterations);
    if (scheduler === 'cosine' && this.budget === Infinity) {
      throw invalidOption("scheduler 'cosine' needs a finite number of epochs or maxIterations.");
    }
  }

  /** Trains to the end, and gives the model's new state. */
  async complete(): Promise<TrainedState<Learned>> {
    const { task, settings, name } = this.run;
    const { earlyStopping, tolerance, signal } = settings;
    const stopping = earlyStopping && new EarlyStopping<Learned>(earlyStopping, tolerance);
    const snapshot = (): Learned => this.compute(() => task.snapshot());

    while (!(this.status ??= this.limitReached())) {
      const record = await this.epoch();
      if (stopping?.observe(record, snapshot)) this.status = 'converged';
      await yieldToEventLoop();
    }
    throwIfAborted(signal, name);
    const learned = stopping?.best ?? snapshot();
    return this.state(this.compute(() => task.finish?.(learned) ?? learned));
  }

  private get iterations(): number {
    return (this.run.previous?.iterations ?? 0) + this.steps;
  }

  private compute<T>(work: () => T): T {
    return withBackend(this.run.settings.backend, () => compute(work));
  }

  private limitReached(): Status | undefined {
    const { timeLimit = Infinity } = this.run.settings;
    if (this.steps >= this.budget) return 'max-iterations';
    return this.run.elapsed() >= timeLimit ? 'time-limit' : undefined;
  }

  private state(learned: Learned): TrainedState<Learned> {
    const { history, iterations, residual, status = 'max-iterations' } = this;
    const [optimizer, random] = [this.run.optimizer.getState(), this.run.random.getState()];
    return { learned, history, status, iterations, residual, optimizer, random };
  }

  /** Trains for an epoch, validates, and runs the callbacks. */
  private async epoch(): Promise<EpochRecord> {
    const { task, settings, name, data } = this.run;
    const train = await this.passOverBatches();
    const { iterations: iteration } = this;
    const record: EpochRecord = { epoch: this.history.length + 1, iteration, train };
    this.history.push(record);

    if (settings.callbacks.length > 0) {
      this.run.publish(this.state(this.compute(() => task.snapshot())));
    }
    await this.notify('onTrainEpochEnd', record, data);
    if (settings.validation === undefined) return record;

    record.validation = this.compute(() => task.validate?.());
    const objective = record.validation?.objective;
    if (!Number.isFinite(objective)) {
      throw divergence(name, `the validation objective is ${objective}`, iteration);
    }
    await this.notify('onValidationEpochEnd', record, settings.validation);
    return record;
  }

  private async notify(hook: keyof Callback, record: EpochRecord, data: unknown): Promise<void> {
    const { model, settings } = this.run;
    const context = { model, record, data, stop: () => void (this.status = 'converged') };
    for (const callback of settings.callbacks) {
      await withBackend(settings.backend, () => callback[hook]?.(context));
    }
  }

  /** Steps through an epoch's batches, or until a limit, and gives the means of their metrics. */
  private async passOverBatches(): Promise<Metrics> {
    const { task, random, settings, elapsed, name } = this.run;
    const batches = this.compute(() => task.batches(random)[Symbol.iterator]());
    const totals: Metrics = {};
    let count = 0;
    let lastTurn = elapsed();
    do {
      if (elapsed() - lastTurn >= turn) {
        await yieldToEventLoop();
        lastTurn = elapsed();
      }
      throwIfAborted(settings.signal, name);
      const metrics = this.compute(() => this.step(batches.next().value));
      for (const key in metrics) totals[key] = (totals[key] ?? 0) + metrics[key];
      const { iterations: iteration, residual } = this;
      settings.onProgress?.({ iteration, residual, elapsed: elapsed() });
    } while (++count < task.stepsPerEpoch && !this.limitReached());
    for (const key in totals) totals[key] /= count;
    return totals;
  }

  private differentiate(batch: unknown): BatchGradients {
    const { task, optimizer, random } = this.run;
    if ('differentiate' in task) return task.differentiate(batch, random);
    const figures: Metrics = {};
    const { value, gradients } = optimizer.differentiate(() => {
      const { loss, metrics = {} } = task.loss(batch, random);
      for (const [key, figure] of Object.entries(metrics)) {
        figures[key] = typeof figure === 'number' ? figure : figure.dataSync()[0];
      }
      return loss;
    });
    return { value, metrics: figures, gradients };
  }

  private step(batch: unknown): Metrics {
    const { task, optimizer, settings, name } = this.run;
    const cosine = settings.scheduler === 'cosine';
    const share = cosine ? (1 + Math.cos((Math.PI * this.steps) / this.budget)) / 2 : 1;
    this.steps++;

    const { value, metrics: figures, gradients } = this.differentiate(batch);
    const metrics = { objective: value, ...figures };
    const bad = Object.entries({ loss: value, ...metrics }).find(([, x]) => !Number.isFinite(x));
    if (bad) throw divergence(name, `the ${bad[0]} is ${bad[1]}`, this.iterations);
    if (!optimizer.update(gradients, share)) {
      throw divergence(name, 'a weight or its gradient is no longer finite', this.iterations);
    }
    task.afterStep?.();
    this.residual = metrics.objective;
    return metrics;
  }
}
