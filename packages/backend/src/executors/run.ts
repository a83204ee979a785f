// From a user's `executor` and `nJobs` to a run of tasks.
import { option } from '../options/builders.ts';
import type { OptionsOf } from '../options/resolve.ts';
import { coreCount, node } from '../platform.ts';
import { settings } from '../settings.ts';
import { warn } from '../warnings.ts';
import { type Executor, type MapOptions, taskOptions } from './executor.ts';
import { InlineExecutor } from './inline.ts';
import type { Task } from './task.ts';

/** The options of whatever has an `Async` twin, to spread. None of them is saved with a model. */
export const executorOptions = {
  /** Where the tasks run. It takes the place of `nJobs`. */
  executor: option
    .custom<Executor>(
      'an executor',
      (v) => typeof (v as Executor | null)?.map === 'function' && !('length' in (v as object)),
    )
    .transient(),
  /** The number of worker threads, or −1 for every core. Default 1: the calling thread. */
  nJobs: option
    .custom<number>(
      'a positive integer, or -1 for every core',
      (v) => Number.isSafeInteger(v) && ((v as number) >= 1 || v === -1),
    )
    .default(1)
    .transient(),
  ...taskOptions,
};

/** `executor`, `nJobs`, `signal` and `onProgress`. */
export type ExecutorOptions = OptionsOf<typeof executorOptions>;

/** The pools behind `nJobs`, by size. Their threads end when idle, and never hold a program open. */
const pools = new Map<number, Executor>();

/** Imports by a name that bundlers cannot follow, which keeps Node's modules out of a browser. */
function importEntry(entry: string): Promise<unknown> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ entry);
}

async function executorFor(nJobs: number): Promise<Executor> {
  const threads = nJobs === -1 ? coreCount() : nJobs;
  if (threads === 1) return new InlineExecutor();
  if (!node) {
    warn('OPTION_IGNORED', 'nJobs needs the worker threads of Node. The tasks run one by one.');
    return new InlineExecutor();
  }
  const { ThreadExecutor } = (await importEntry('@dro/backend/threads')) as {
    ThreadExecutor: new (options: { threads: number }) => Executor;
  };
  const pool = pools.get(threads) ?? new ThreadExecutor({ threads });
  pools.set(threads, pool);
  return pool;
}

/** Runs tasks where `executor` or `nJobs` says. Options that it does not use are ignored. */
export async function runTasks<Input, Output, Shared>(
  task: Task<Input, Output, Shared>,
  inputs: readonly Input[],
  options: MapOptions<Shared> & ExecutorOptions = {},
): Promise<Output[]> {
  const { shared, backend = settings.backend, signal, onProgress, nJobs = 1 } = options;
  const executor = options.executor ?? (await executorFor(nJobs));
  return executor.map(task, inputs, { shared, backend, signal, onProgress });
}
