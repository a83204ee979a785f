// A run's arrays in Redis: raw bytes in one hash, under the digests of their contents.
import type { Redis } from 'ioredis';
import { createHash } from 'node:crypto';
import { DroError } from '../errors.ts';
import type { Packed } from '../executors/packing.ts';
import { execute } from './connection.ts';
import { lease, type Stored } from './protocol.ts';

/** Bytes in one value, and roughly in one request. Redis limits values, and serves one at a time. */
const chunkSize = 2 ** 22;

/** Waits for a command, perhaps with a limit. */
type Wait = <T>(pending: Promise<T>) => Promise<T>;

/** Writes and reads the arrays of one run. */
export class ArrayStore {
  private readonly redis: Redis;
  private readonly key: string;
  private readonly wait: Wait;
  private readonly digests = new WeakMap<Uint8Array, string[]>();
  private readonly written = new Set<string>();

  constructor(redis: Redis, key: string, wait: Wait = (pending) => pending) {
    this.redis = redis;
    this.key = key;
    this.wait = wait;
  }

  /** Stores the arrays of these values. Contents that are already there are not sent again. */
  async write(values: readonly Packed[]): Promise<Stored[]> {
    let [batch, size] = [new Map<string, Buffer>(), 0];
    const flush = async (): Promise<void> => {
      const commands = this.redis.multi().hset(this.key, batch).pexpire(this.key, lease);
      await this.wait(execute(commands));
      [batch, size] = [new Map(), 0];
    };

    for (const bytes of values.flatMap(({ arrays }) => arrays)) {
      if (this.digests.has(bytes)) continue;
      const digests: string[] = [];
      for (let start = 0; start < bytes.length; start += chunkSize) {
        const { buffer, byteOffset, length } = bytes.subarray(start, start + chunkSize);
        const chunk = Buffer.from(buffer, byteOffset, length);
        const digest = createHash('sha256').update(chunk).digest('base64url');
        digests.push(digest);
        if (this.written.has(digest)) continue;
        this.written.add(digest);
        batch.set(digest, chunk);
        if ((size += length) >= chunkSize) await flush();
      }
      this.digests.set(bytes, digests);
    }
    if (batch.size > 0) await flush();
    return values.map(({ tree, arrays }) => ({
      tree,
      arrays: arrays.map((bytes) => this.digests.get(bytes) as string[]),
    }));
  }

  /** A stored value, with each array in a buffer of its own. */
  async read({ tree, arrays }: Stored): Promise<Packed> {
    const pending = arrays.map((digests) => digests.map((d) => this.redis.hgetBuffer(this.key, d)));
    // Each is awaited in its turn below, unless an earlier one fails.
    void Promise.allSettled(pending.flat());
    const loaded: Uint8Array[] = [];
    for (const requests of pending) {
      const chunks: Buffer[] = [];
      for (const request of requests) {
        const chunk = await this.wait(request);
        if (!chunk) throw new DroError('BACKEND_UNAVAILABLE', "Redis has lost a task's data.");
        chunks.push(chunk);
      }
      const bytes = new Uint8Array(chunks.reduce((total, { length }) => total + length, 0));
      chunks.forEach((chunk, i) => bytes.set(chunk, i * chunkSize));
      loaded.push(bytes);
    }
    return { tree, arrays: loaded };
  }
}
