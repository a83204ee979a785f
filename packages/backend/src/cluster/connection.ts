import type * as BullMQ from 'bullmq';
import type { ChainableCommander, Redis } from 'ioredis';
import { DroError, isDroError, messageOf } from '../errors.ts';

/** BullMQ and ioredis, which only users of a cluster need to install. */
export async function loadLibraries(): Promise<{ bullmq: typeof BullMQ; Redis: typeof Redis }> {
  try {
    const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]);
    return { bullmq, Redis };
  } catch (cause) {
    const message = 'A cluster needs two more packages: npm install bullmq@6 ioredis@6.';
    throw new DroError('BACKEND_UNAVAILABLE', message, { cause });
  }
}

/** Runs a batch of commands, and throws the first error among them. */
export async function execute(batch: ChainableCommander): Promise<unknown[]> {
  return ((await batch.exec()) ?? []).map(([error, result]) => {
    if (error) throw error;
    return result;
  });
}

/** A connection to Redis that reconnects by itself, and whose silences have a limit. */
export class Connection {
  readonly redis: Redis;
  /** The address for messages, without any password. */
  readonly address: string;
  private readonly seconds: number;
  private lastError: unknown;
  private closed = false;

  constructor(Client: typeof Redis, url: string, seconds: number) {
    const { protocol, host, pathname } = new URL(url);
    this.address = `${protocol}//${host}${pathname}`;
    this.seconds = seconds;
    this.redis = new Client(url, {
      lazyConnect: true,
      maxRetriesPerRequest: null,
      retryStrategy: (attempt) => (this.closed ? null : Math.min(50 * attempt, 1000)),
      disconnectTimeout: 100,
    });
    this.redis.on('error', (error) => (this.lastError = error));
    this.redis.on('ready', () => (this.lastError = undefined));
  }

  /** Connects. A refusal is final, since it means a wrong address more often than a passing fault. */
  async open(stop?: AbortSignal): Promise<void> {
    await this.guard(this.redis.connect(), stop);
  }

  /** Waits for Redis, but not past the time limit or `stop`. Any failure becomes a coded error. */
  guard<T>(pending: Promise<T>, stop?: AbortSignal, seconds = this.seconds): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      const fail = (problem: string, cause?: unknown): void => {
        const reason = this.lastError ?? cause;
        const detail = reason
          ? ` (${messageOf(reason) || (reason as { code?: string }).code})`
          : '';
        const message = `Redis at ${this.address} ${problem}${detail}.`;
        settle(() => reject(new DroError('BACKEND_UNAVAILABLE', message, { cause: reason })));
      };
      // Counting ticks, and not the clock, keeps a busy event loop from passing for a dead server.
      let ticks = 0;
      const timer = setInterval(() => {
        if (++ticks >= 10 * seconds + 4) fail(`has not answered for ${seconds} s`);
      }, 100);
      const cancel = (): void => settle(() => reject(stop?.reason));
      function settle(finish: () => void): void {
        clearInterval(timer);
        stop?.removeEventListener('abort', cancel);
        finish();
      }
      stop?.addEventListener('abort', cancel);
      if (stop?.aborted) cancel();
      pending.then(
        (value) => settle(() => resolve(value)),
        (error) =>
          isDroError(error) ? settle(() => reject(error)) : fail('cannot be used', error),
      );
    });
  }

  /** Whether commands are getting through. */
  get isReady(): boolean {
    return this.redis.status === 'ready';
  }

  /** Disconnects. The duplicates that BullMQ makes of this connection stop retrying too. */
  close(): void {
    this.closed = true;
    this.redis.disconnect();
  }
}
