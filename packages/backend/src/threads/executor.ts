import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { checkMap, type Executor, type MapOptions } from '../executors/executor.ts';
import { pack } from '../executors/packing.ts';
import { Replies } from '../executors/replies.ts';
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

/**
 * Runs tasks on worker threads. What the tasks share is copied once, into memory that all of the
 * threads read. The threads start when needed, and do not keep a program from exiting.
 */
export class ThreadExecutor implements Executor {
  readonly #pool: Pool;
  readonly #runs = new Runs();
  /** The tasks of all runs that have yet to finish. */
  #unfinished = 0;

  constructor(given?: ThreadExecutorOptions) {
    this.#pool = new Pool(resolveOptions(options, given).threads ?? coreCount(), idleSeconds);
  }

  async map<Input, Output, Shared = undefined>(
    task: Task<Input, Output, Shared>,
    inputs: readonly Input[],
    mapOptions?: MapOptions<Shared>,
  ): Promise<Output[]> {
    const { shared, backend, signal, onProgress } = checkMap(task, inputs, mapOptions);
    const total = inputs.length;
    const inputAt = inputSender(
      Array.from(inputs, (input, i) => pack(input, task, `inputs[${i}]`)),
    );
    const common = {
      task: { name: task.name, origin: task.origin },
      run: randomUUID(),
      shared: share(pack(shared, task, 'shared')),
      backend,
      memoryLimit: settings.memoryLimit,
    };
    const replies = new Replies<Output>(task, total, onProgress);

    return this.#runs.start(task.name, signal, async (stop) => {
      let [next, left] = [0, total];
      // Each lane hands over one input at a time, so few copies of them exist at once.
      const lane = async (): Promise<void> => {
        while (next < total) {
          const index = next++;
          const request = { ...common, input: inputAt(index) };
          const reply = await this.#pool.run(request, this.#unfinished, stop);
          stop.throwIfAborted();
          this.#unfinished--;
          left--;
          replies.accept(index, reply);
        }
      };
      setMaxListeners(0, stop);
      this.#unfinished += total;
      stop.addEventListener('abort', () => (this.#unfinished -= left));
      await Promise.all(Array.from({ length: Math.min(this.#pool.size, total) }, lane));
      return replies.outputs;
    });
  }

  /** Cancels any running tasks and ends the threads now. The executor can still be used. */
  async close(): Promise<void> {
    await this.#runs.cancelAll();
    await this.#pool.close();
  }
}
