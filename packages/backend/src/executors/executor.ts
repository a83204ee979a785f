// The contract that the inline, thread and cluster executors keep.
import { describeValue, invalidInput } from '../errors.ts';
import type { BackendName } from '../kernels/interface.ts';
import { option } from '../options/builders.ts';
import { resolveOptions } from '../options/resolve.ts';
import { backendOptions, solverOptions } from '../options/shared.ts';
import { settings } from '../settings.ts';
import { type Progress, stopwatch } from '../solvers/driver.ts';
import { isTask, type Task } from './task.ts';

/** A solver's progress, in which `iteration` counts finished tasks and `residual` is the share left. */
export interface TaskProgress extends Progress {
  /** The number of tasks in all. */
  total: number;
}

/** The options of {@link Executor.map}. */
export interface MapOptions<Shared = undefined> {
  /** What every task needs. It reaches each worker once. */
  shared?: Shared;
  /** The back end that the tasks compute on. By default, the caller's current one. */
  backend?: BackendName;
  /** Once aborted, the work stops and `map` rejects with `CANCELLED`. */
  signal?: AbortSignal;
  /** Called after every finished task. */
  onProgress?: (progress: TaskProgress) => void;
}

/** Runs independent tasks. Every executor gives the same results, warnings and error codes. */
export interface Executor {
  /** The task's result for each input, in order. The first failure stops the rest. */
  map<Input, Output, Shared = undefined>(
    task: Task<Input, Output, Shared>,
    inputs: readonly Input[],
    options?: MapOptions<Shared>,
  ): Promise<Output[]>;
}

/** The options that watch and stop a run of tasks, to spread. */
export const taskOptions = {
  /** Once aborted, the work stops with `CANCELLED`. */
  signal: solverOptions.signal,
  /** Called after every finished task. */
  onProgress: option.func<(progress: TaskProgress) => void>().transient().formerly('verbose'),
};

const mapOptions = { shared: option.data<unknown>(), ...backendOptions, ...taskOptions };

/** Checks the arguments of `map`, and fixes the back end before anything is awaited. */
export function checkMap<Shared>(
  task: unknown,
  inputs: unknown,
  options: MapOptions<Shared> | undefined,
): MapOptions<Shared> {
  if (!isTask(task)) {
    throw invalidInput(
      `task must be an export of a package's tasks entry; got ${describeValue(task)}.`,
    );
  }
  if (!Array.isArray(inputs)) {
    throw invalidInput(`inputs must be an array; got ${describeValue(inputs)}.`);
  }
  const resolved = resolveOptions(mapOptions, options) as MapOptions<Shared>;
  return { ...resolved, backend: resolved.backend ?? settings.backend };
}

/** A function to call whenever one of `total` tasks has finished. */
export function progressCounter(total: number, onProgress: MapOptions['onProgress']): () => void {
  const elapsed = stopwatch();
  let iteration = 0;
  return () => {
    iteration++;
    onProgress?.({ iteration, total, residual: 1 - iteration / total, elapsed: elapsed() });
  };
}
