import { Piscina } from 'piscina';
import { DroError, messageOf } from '../errors.ts';
import type { Reply } from '../executors/reply.ts';
import { threadCount } from '../kernels/threads.ts';
import type { Request } from './worker.ts';

/** Worker threads that do tasks. They start on demand, and never hold a program open. */
export class Pool {
  readonly size: number;
  private readonly idleSeconds: number;
  private piscina: Piscina | undefined;

  constructor(size: number, idleSeconds: number) {
    this.size = size;
    this.idleSeconds = idleSeconds;
  }

  /**
   * Does a batch. Aborting the signal ends its thread. `busy` is how many tasks may be running,
   * this one included: they divide the kernels' threads between them.
   */
  async run(request: Request, busy: number, signal: AbortSignal): Promise<Reply> {
    const threads = Math.max(Math.floor(threadCount() / Math.min(busy, this.size)), 1);
    try {
      return await (this.piscina ??= this.start()).run({ ...request, threads }, { signal });
    } catch (cause) {
      signal.throwIfAborted();
      const outOfMemory = (cause as { code?: unknown }).code === 'ERR_WORKER_OUT_OF_MEMORY';
      throw new DroError(
        outOfMemory ? 'TOO_LARGE' : 'BACKEND_UNAVAILABLE',
        `A worker thread stopped in the middle of ${request.task.name}: ${messageOf(cause)}.`,
        { cause },
      );
    }
  }

  /** Ends the threads. A later task starts new ones. */
  async close(): Promise<void> {
    const { piscina } = this;
    this.piscina = undefined;
    await piscina?.destroy();
  }

  private start(): Piscina {
    const piscina = new Piscina({
      // A thread needs built code, even where this module is run from its source.
      filename: new URL('../../dist/threads/worker.js', import.meta.url).href,
      minThreads: 0,
      maxThreads: this.size,
      idleTimeout: 1000 * this.idleSeconds,
      // The program's own flags, such as --input-type, can stop a thread from starting.
      execArgv: [],
      recordTiming: false,
    });
    piscina.on('error', (error: Error) => {
      // The reply of a task that was cancelled just as it finished is reported as unexpected.
      if (error.message.startsWith('Unexpected message')) return;
      // Threads that cannot start would leave the queued tasks waiting for ever.
      if (this.piscina === piscina) void this.close();
    });
    return piscina;
  }
}
