// The caller's side of one `map`: queueing its jobs, collecting their replies, and cleaning up.
import type { Queue } from 'bullmq';
import { randomUUID } from 'node:crypto';
import { DroError } from '../errors.ts';
import type { Batches } from '../executors/batches.ts';
import { type Packed, sizeOf } from '../executors/packing.ts';
import { withOutputs } from '../executors/reply.ts';
import { type Connection, execute } from './connection.ts';
import { beat, type JobData, lease, runKeys, type StoredReply, workersKey } from './protocol.ts';
import { ArrayStore } from './store.ts';

/** What is to be done. */
export interface Work {
  name: string;
  shared: Packed;
  /** The part of every job's data that is the same. */
  common: Pick<JobData, 'version' | 'backend' | 'memoryLimit'>;
  batches: Batches<unknown>;
}

/** Milliseconds to wait for a reply while it is still unknown how many jobs the workers can take. */
const glance = 10;
/** About the most bytes to queue before looking for replies again. */
const roundBytes = 2 ** 22;

/** One `map` on a cluster. */
export class ClusterRun {
  private readonly id = randomUUID();
  private readonly keys: ReturnType<typeof runKeys>;
  private readonly store: ArrayStore;
  /** The jobs that have had no reply, by number, with the indices of their tasks. */
  private readonly out = new Map<number, number[]>();
  private submitted = 0;
  /** The most jobs that the workers have been seen to do at once. */
  private slots = 1;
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
    const { shared, batches } = this.work;
    const [stored] = await this.store.write([shared]);
    await this.wait(
      this.connection.redis.set(this.keys.shared, JSON.stringify(stored), 'PX', lease),
    );
    while (batches.unfinished > 0) {
      const queued = await this.submit();
      await this.collect(this.hasRoom ? 0 : queued ? glance : beat);
      if (performance.now() - this.lastCheck >= beat) await this.check();
    }
  }

  /** Removes the run's keys, which tells the workers to stop, and then its waiting jobs. */
  async cleanUp(): Promise<void> {
    const { connection, queue } = this;
    const removals: Promise<unknown>[] = [connection.redis.unlink(...Object.values(this.keys))];
    for (const index of this.out.keys()) removals.push(queue.remove(this.jobId(index)));
    await connection.guard(Promise.all(removals), undefined, Math.min(this.limits.timeout, 3));
  }

  private wait<T>(pending: Promise<T>): Promise<T> {
    return this.connection.guard(pending, this.limits.stop);
  }

  private jobId(index: number): string {
    return `${this.id}-${index}`;
  }

  /**
   * About two jobs are kept out for each that the workers can do at once. The other tasks stay here,
   * so that their batches are sized from the replies so far.
   */
  private get hasRoom(): boolean {
    return this.work.batches.hasWaiting && this.out.size < 2 * this.slots + 2;
  }

  /** Queues jobs while there is room. Returns whether it queued any. */
  private async submit(): Promise<boolean> {
    const { name, batches, common } = this.work;
    if (!batches.hasWaiting) return false;
    this.slots = Math.max(this.slots, await this.wait(this.queue.getActiveCount()));
    const dealt: [number, Packed[]][] = [];
    let size = 0;
    while (this.hasRoom && size < roundBytes) {
      const batch = batches.take(this.slots);
      const inputs = batch.map((i) => batches.inputs[i]);
      this.out.set(this.submitted, batch);
      dealt.push([this.submitted++, inputs]);
      for (const input of inputs) size += sizeOf(input);
    }
    if (dealt.length === 0) return false;

    const stored = await this.store.write(dealt.flatMap(([, inputs]) => inputs));
    const jobs = dealt.map(([index, { length }]) => ({
      name,
      data: { ...common, run: this.id, index, inputs: stored.splice(0, length) },
      opts: { jobId: this.jobId(index), removeOnComplete: true, removeOnFail: true },
    }));
    await this.wait(this.queue.addBulk(jobs));
    return true;
  }

  /** Reading a stream removes nothing, so no reply is lost if the connection breaks meanwhile. */
  private async collect(milliseconds: number): Promise<void> {
    const { redis } = this.connection;
    const from = ['STREAMS', this.keys.replies, this.lastReply] as const;
    const streams = await this.wait(
      milliseconds > 0
        ? redis.xread('COUNT', 64, 'BLOCK', milliseconds, ...from)
        : redis.xread('COUNT', 64, ...from),
    );
    const answered: [number[], StoredReply][] = [];
    for (const [id, [, text]] of streams?.[0][1] ?? []) {
      this.lastReply = id;
      const reply = JSON.parse(text) as StoredReply;
      // A job that was taken from a stalled worker may be answered twice.
      const batch = this.out.get(reply.index);
      if (batch) answered.push([batch, reply]);
      this.out.delete(reply.index);
    }
    const outputs = await this.store.read(
      answered.flatMap(([, { results }]) => results.map(({ output }) => output)),
    );
    for (const [batch, reply] of answered) {
      const loaded = withOutputs(reply, outputs.splice(0, reply.results.length));
      this.work.batches.accept(batch, loaded, this.limits.stop);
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
    if (this.work.batches.unfinished === 0) return;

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
