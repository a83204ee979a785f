// A run's arrays in Redis: raw bytes in one hash, under the digests of their contents. A digest begins
// with its chunk's length, by which a reader sizes its requests.
import type { Redis } from 'ioredis';
import { createHash } from 'node:crypto';
import { DroError } from '../errors.ts';
import type { Packed } from '../executors/packing.ts';
import { isolated } from '../threads/shared-memory.ts';
import { lease, type Stored } from './protocol.ts';

/** Bytes in one value, and roughly in one request. Redis limits values, and serves one at a time. */
const chunkSize = 2 ** 22;

/** The bytes that even a tiny chunk counts for, which limits the length of a request. */
const leastCost = 2 ** 10;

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
      // As one transaction, these would cost another copy of the bytes.
      const { redis, key } = this;
      await this.wait(Promise.all([redis.hset(key, batch), redis.pexpire(key, lease)]));
      [batch, size] = [new Map(), 0];
    };

    for (const bytes of values.flatMap(({ arrays }) => arrays)) {
      if (this.digests.has(bytes)) continue;
      const digests: string[] = [];
      for (let start = 0; start < bytes.length; start += chunkSize) {
        const { buffer, byteOffset, length } = bytes.subarray(start, start + chunkSize);
        const chunk = Buffer.from(buffer, byteOffset, length);
        const digest = `${length}:${createHash('sha256').update(chunk).digest('base64url')}`;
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

  /** Stored values. Each array has a buffer of its own, even if another has the same contents. */
  async read(values: readonly Stored[]): Promise<Packed[]> {
    const chunks = await this.fetch(new Set(values.flatMap(({ arrays }) => arrays.flat())));
    const used = new Set<Buffer>();
    function join(parts: Buffer[]): Uint8Array {
      if (parts.length === 1 && !used.has(parts[0])) {
        used.add(parts[0]);
        return isolated(parts[0]);
      }
      const bytes = new Uint8Array(parts.reduce((total, { length }) => total + length, 0));
      parts.forEach((part, i) => bytes.set(part, i * chunkSize));
      return bytes;
    }
    return values.map(({ tree, arrays }) => ({
      tree,
      arrays: arrays.map((parts) => join(parts.map((digest) => chunks.get(digest) as Buffer))),
    }));
  }

  private async fetch(digests: Iterable<string>): Promise<Map<string, Buffer>> {
    const requests: string[][] = [];
    let size = Infinity;
    for (const digest of digests) {
      if (size >= chunkSize) {
        requests.push([]);
        size = 0;
      }
      requests[requests.length - 1].push(digest);
      size += Math.max(Number.parseInt(digest), leastCost);
    }
    const chunks = new Map<string, Buffer>();
    for (const request of requests) {
      const found = await this.wait(this.redis.hmgetBuffer(this.key, ...request));
      found.forEach((chunk, i) => {
        if (!chunk) throw new DroError('BACKEND_UNAVAILABLE', "Redis has lost a task's data.");
        chunks.set(request[i], chunk);
      });
    }
    return chunks;
  }
}
