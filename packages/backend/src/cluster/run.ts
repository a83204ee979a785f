// The caller's side of one `map`: queueing its jobs, collecting their replies, and cleaning up.
import type { Queue } from 'bullmq';
import { randomUUID } from 'node:crypto';
import { DroError } from '../errors.ts';
import type { Packed } from '../executors/packing.ts';
import type { Replies } from '../executors/replies.ts';
import { type Connection, execute } from './connection.ts';
import { beat, type JobData, lease, runKeys, type StoredReply, workersKey } from './protocol.ts';
import { ArrayStore } from './store.ts';

/** What is to be done. */
export interface Work {
  name: string;
  shared: Packed;
  inputs: readonly Packed[];
  /** The part of every job's data that is the same. */
  common: Pick<JobData, 'version' | 'backend' | 'memoryLimit'>;
  replies: Replies<unknown>;
}

/** The most unfinished jobs in the queue, which bounds what a vanished caller leaves to be done. */
const window = 4096;
/** The most jobs, and about the most bytes, to queue before looking for replies again. */
const [batchJobs, batchBytes] = [128, 2 ** 22];

/** One `map` on a cluster. */
export class ClusterRun {
  private readonly id = randomUUID();
  private readonly keys: ReturnType<typeof runKeys>;
  private readonly store: ArrayStore;
  private submitted = 0;
  private lastReply = '0';
  private lastCheck = -Infinity;
  private workerSeen = performance.now();

  constructor(
    private readonly connection: Connection,
    private readonly queue: Queue<JobData>,
    private readonly work: Work,
    private readonly limits: { timeout: number; stop: AbortSignal },
  ) {
    this.keys = runKeys(queue.name, this.id);
    this.store = new ArrayStore(connection.redis, this.keys.arrays, (pending) =>
      this.wait(pending),
    );
  }

  /** Resolves once every reply is in. */
  async complete(): Promise<void> {
    const { inputs, shared, replies } = this.work;
    const [stored] = await this.store.write([shared]);
    await this.wait(
      this.connection.redis.set(this.keys.shared, JSON.stringify(stored), 'PX', lease),
    );
    while (replies.count < inputs.length) {
      const hasRoom = (): boolean =>
        this.submitted < Math.min(replies.count + window, inputs.length);
      if (hasRoom()) await this.submit();
      await this.collect(!hasRoom());
      if (performance.now() - this.lastCheck >= beat) await this.check();
    }
  }

  /** Removes the run's keys, which tells the workers to stop, and then its waiting jobs. */
  async cleanUp(): Promise<void> {
    const { connection, queue, work } = this;
    const removals: Promise<unknown>[] = [connection.redis.unlink(...Object.values(this.keys))];
    for (let index = 0; index < this.submitted; index++) {
      if (!work.replies.has(index)) removals.push(queue.remove(this.jobId(index)));
    }
    await connection.guard(Promise.all(removals), undefined, Math.min(this.limits.timeout, 3));
  }

  private wait<T>(pending: Promise<T>): Promise<T> {
    return this.connection.guard(pending, this.limits.stop);
  }

  private jobId(index: number): string {
    return `${this.id}-${index}`;
  }

  private async submit(): Promise<void> {
    const { name, inputs, common } = this.work;
    const first = this.submitted;
    const batch: Packed[] = [];
    let size = 0;
    for (const input of inputs.slice(first, first + batchJobs)) {
      batch.push(input);
      size += input.arrays.reduce((total, { length }) => total + length, input.tree.length);
      if (size >= batchBytes) break;
    }
    const jobs = (await this.store.write(batch)).map((input, i) => ({
      name,
      data: { ...common, run: this.id, index: first + i, input },
      opts: { jobId: this.jobId(first + i), removeOnComplete: true, removeOnFail: true },
    }));
    this.submitted += jobs.length;
    await this.wait(this.queue.addBulk(jobs));
  }

  /** Reading a stream removes nothing, so no reply is lost if the connection breaks meanwhile. */
  private async collect(block: boolean): Promise<void> {
    const { redis } = this.connection;
    const from = ['STREAMS', this.keys.replies, this.lastReply] as const;
    const streams = await this.wait(
      block
        ? redis.xread('COUNT', 256, 'BLOCK', beat, ...from)
        : redis.xread('COUNT', 256, ...from),
    );
    for (const [id, [, text]] of streams?.[0][1] ?? []) {
      this.lastReply = id;
      const { index, ...reply } = JSON.parse(text) as StoredReply;
      if (this.work.replies.has(index)) continue;
      const loaded =
        'output' in reply ? { ...reply, output: await this.store.read(reply.output) } : reply;
      this.limits.stop.throwIfAborted();
      this.work.replies.accept(index, loaded);
    }
  }

  /** Renews the lease, and makes sure that the run and its workers are still there. */
  private async check(): Promise<void> {
    const { redis, address } = this.connection;
    const commands = redis.pipeline().exists(workersKey(this.queue.name));
    for (const key of Object.values(this.keys)) commands.pexpire(key, lease);
    const [workers, alive] = await this.wait(execute(commands));
    this.lastCheck = performance.now();
    if (workers) this.workerSeen = this.lastCheck;
    if (this.work.replies.count === this.work.inputs.length) return;

    if (!alive) {
      throw new DroError(
        'BACKEND_UNAVAILABLE',
        `Redis at ${address} has lost this run. Either it was restarted or flushed, or this ` +
          `program was paused for over ${lease / 1000} s.`,
      );
    }
    if (this.lastCheck - this.workerSeen > 1000 * this.limits.timeout) {
      throw new DroError(
        'BACKEND_UNAVAILABLE',
        `No workers have served the queue '${this.queue.name}' at ${address} for ` +
          `${this.limits.timeout} s. Start one on each machine, with \`dro worker --redis URL\`.`,
      );
    }
  }
}
