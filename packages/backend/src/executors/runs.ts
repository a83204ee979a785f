import { DroError } from '../errors.ts';
import { throwIfAborted } from '../solvers/driver.ts';

/** The runs that an executor has under way, so that a signal or `close` can stop them. */
export class Runs {
  private readonly active = new Map<AbortController, Promise<unknown>>();

  /**
   * Runs `work` with a signal that is aborted when the caller's is, on `cancelAll`, and when the
   * work ends. Its reason is the error to throw.
   */
  async start<T>(
    name: string,
    signal: AbortSignal | undefined,
    work: (stop: AbortSignal) => Promise<T>,
  ): Promise<T> {
    throwIfAborted(signal, name);
    const controller = new AbortController();
    const cancel = (): void =>
      controller.abort(
        new DroError('CANCELLED', `${name} was cancelled.`, { cause: signal?.reason }),
      );
    signal?.addEventListener('abort', cancel);
    const running = work(controller.signal);
    this.active.set(controller, running);
    try {
      const result = await running;
      controller.signal.throwIfAborted();
      return result;
    } catch (error) {
      throw controller.signal.aborted ? controller.signal.reason : error;
    } finally {
      signal?.removeEventListener('abort', cancel);
      this.active.delete(controller);
      controller.abort();
    }
  }

  /** Cancels every run, and waits until each has cleaned up. */
  async cancelAll(): Promise<void> {
    const reason = new DroError('CANCELLED', 'The executor was closed while tasks were running.');
    for (const controller of this.active.keys()) controller.abort(reason);
    await Promise.allSettled(this.active.values());
  }
}
