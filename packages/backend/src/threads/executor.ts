import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { Batches } from '../executors/batches.ts';
import { checkMap, type Executor, type MapOptions } from '../executors/executor.ts';
import { pack } from '../executors/packing.ts';
import type { Reply } from '../executors/reply.ts';
import { Runs } from '../executors/runs.ts';
import type { Task } from '../executors/task.ts';
import { option } from '../options/builders.ts';
import { type OptionsOf, resolveOptions } from '../options/resolve.ts';
import { coreCount } from '../platform.ts';
import { settings } from '../settings.ts';
import { Pool } from './pool.ts';
import { inputSender, share } from './shared-memory.ts';

const options = {
  /** The number of worker threads. By default, one for each core. */
  threads: option.integer({ min: 1 }).formerly('nJobs', 'workers', 'maxThreads'),
};

/** The options of a {@link ThreadExecutor}. */
export type ThreadExecutorOptions = OptionsOf<typeof options>;

/** Seconds after which an idle thread ends, and frees its memory. */
const idleSeconds = 10;
/** Milliseconds after which a thread begins no more of a batch. */
const slice = 20;

/**
 * Runs tasks on worker threads. What the tasks share is copied once, into memory that all of the
 * threads read. The threads start when needed, and do not keep a program from exiting.
 */
export class ThreadExecutor implements Executor {
  readonly #pool: Pool;
  readonly #runs = new Runs();
  /** The runs under way, whose unfinished tasks divide the kernels' threads. */
  readonly #active = new Set<Batches<unknown>>();

  constructor(given?: ThreadExecutorOptions) {
    this.#pool = new Pool(resolveOptions(options, given).threads ?? coreCount(), idleSeconds);
  }

  async map<Input, Output, Shared = undefined>(
    task: Task<Input, Output, Shared>,
    inputs: readonly Input[],
    mapOptions?: MapOptions<Shared>,
  ): Promise<Output[]> {
    const { shared, backend, signal, onProgress } = checkMap(task, inputs, mapOptions);
    const batches = new Batches<Output>(task, inputs, slice, onProgress);
    const inputAt = inputSender(batches.inputs);
    const common = {
      task: { name: task.name, origin: task.origin },
      run: randomUUID(),
      shared: share(pack(shared, task, 'shared')),
      backend,
      memoryLimit: settings.memoryLimit,
      slice,
    };
    const { size } = this.#pool;

    return this.#runs.start(task.name, signal, async (stop) => {
      setMaxListeners(0, stop);
      this.#active.add(batches);
      stop.addEventListener('abort', () => this.#active.delete(batches));
      // One batch for each thread is out at a time, so few copies of the inputs exist at once.
      const out = new Map<number[], Promise<[number[], Reply]>>();
      while (batches.unfinished > 0) {
        while (out.size < size && batches.hasWaiting) {
          const batch = batches.take(size);
          const request = { ...common, inputs: batch.map(inputAt) };
          const pending = this.#pool.run(request, this.#unfinished(), stop);
          out.set(
            batch,
            pending.then((reply) => [batch, reply]),
          );
        }
        const [batch, reply] = await Promise.race(out.values());
        out.delete(batch);
        batches.accept(batch, reply, stop);
      }
      return batches.outputs;
    });
  }

  #unfinished(): number {
    return [...this.#active].reduce((total, { unfinished }) => total + unfinished, 0);
  }

  /** Cancels any running tasks and ends the threads now. The executor can still be used. */
  async close(): Promise<void> {
    await this.#runs.cancelAll();
    await this.#pool.close();
  }
}
