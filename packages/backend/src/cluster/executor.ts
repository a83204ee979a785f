import { Batches } from '../executors/batches.ts';
import { checkMap, type Executor, type MapOptions } from '../executors/executor.ts';
import { pack } from '../executors/packing.ts';
import { Runs } from '../executors/runs.ts';
import type { Task } from '../executors/task.ts';
import type { BackendName } from '../kernels/interface.ts';
import { type OptionsOf, type Resolved, resolveOptions } from '../options/resolve.ts';
import { environmentVariable } from '../platform.ts';
import { settings } from '../settings.ts';
import { Connection, loadLibraries } from './connection.ts';
import { clusterOptions, type JobData, slice, versionOf } from './protocol.ts';
import { ClusterRun, type Work } from './run.ts';

/** The options of a {@link ClusterExecutor}. */
export type ClusterExecutorOptions = OptionsOf<typeof clusterOptions> & { redis: string };

/**
 * Runs tasks on the workers that serve a Redis server. It is connected only during `map`, so it
 * does not keep a program from exiting.
 */
export class ClusterExecutor implements Executor {
  readonly #options: Resolved<typeof clusterOptions>;
  readonly #runs = new Runs();

  constructor(options: ClusterExecutorOptions) {
    this.#options = resolveOptions(clusterOptions, options);
  }

  async map<Input, Output, Shared = undefined>(
    task: Task<Input, Output, Shared>,
    inputs: readonly Input[],
    options?: MapOptions<Shared>,
  ): Promise<Output[]> {
    const { shared, backend, signal, onProgress } = checkMap(task, inputs, options);
    const batches = new Batches<Output>(task, inputs, slice, onProgress);
    const work: Work = {
      name: task.name,
      shared: pack(shared, task, 'shared'),
      common: {
        version: versionOf(task),
        backend: backend ?? (environmentVariable('DRO_BACKEND') as BackendName | undefined),
        memoryLimit: settings.memoryLimit === Infinity ? Number.MAX_VALUE : settings.memoryLimit,
      },
      batches,
    };
    return this.#runs.start(task.name, signal, async (stop) => {
      if (inputs.length > 0) await this.#perform(work, stop);
      return batches.outputs;
    });
  }

  /** Cancels any running tasks, and waits until their data has left Redis. */
  close(): Promise<void> {
    return this.#runs.cancelAll();
  }

  async #perform(work: Work, stop: AbortSignal): Promise<void> {
    const { redis: url, queue: name, timeout } = this.#options;
    const { bullmq, Redis } = await loadLibraries();
    const connection = new Connection(Redis, url, timeout);
    try {
      await connection.open(stop);
      const queue = new bullmq.Queue<JobData>(name, {
        connection: connection.redis,
        streams: { events: { maxLen: 1 } },
      });
      // The same errors reach the commands that are waiting.
      queue.on('error', () => undefined);
      const run = new ClusterRun(connection, queue, work, { timeout, stop });
      try {
        await run.complete();
      } finally {
        // If this fails, the keys expire, and the workers then drop the jobs.
        if (connection.isReady) await run.cleanUp().catch(() => undefined);
      }
    } finally {
      connection.close();
    }
  }
}
