// The worker's side of a job. Tasks run on threads, so that the main thread stays free to keep its
// locks, send heartbeats, and end the tasks of a run that has been cancelled.
import type { Job } from 'bullmq';
import type { Redis } from 'ioredis';
import { describeValue, DroError } from '../errors.ts';
import { failedReply, type Reply, withOutputs } from '../executors/reply.ts';
import type { Task } from '../executors/task.ts';
import type { Pool } from '../threads/pool.ts';
import { share } from '../threads/shared-memory.ts';
import { execute } from './connection.ts';
import { type JobData, lease, runKeys, slice, type StoredReply, versionOf } from './protocol.ts';
import { ArrayStore } from './store.ts';

/** What a worker holds for a run, from its first job until the run ends. */
interface Known {
  shared: Promise<SharedArrayBuffer>;
  running: Set<AbortController>;
}

/** Does jobs, with the tasks that it was given and no others. */
export class Server {
  private readonly tasks: Map<string, { task: Task; version: string }>;
  private readonly runs = new Map<string, Known>();

  constructor(
    private readonly redis: Redis,
    private readonly queue: string,
    private readonly pool: Pool,
    tasks: readonly Task[],
  ) {
    this.tasks = new Map(tasks.map((task) => [task.name, { task, version: versionOf(task) }]));
  }

  /** Does a job and sends its reply, which it returns. If it was stopped, there is none. */
  async serve(job: Job<JobData>, controller: AbortController): Promise<Reply | undefined> {
    const keys = runKeys(this.queue, job.data.run);
    if (!(await this.redis.exists(keys.shared))) return undefined;
    const reply = await this.perform(job, controller).catch(failedReply);
    if (controller.signal.aborted) return undefined;
    await this.send(job, reply);
    return reply;
  }

  /** Hands a reply to the job's caller, if it is still there. */
  async send({ data: { run, index } }: Job<JobData>, reply: Reply): Promise<void> {
    const keys = runKeys(this.queue, run);
    const store = new ArrayStore(this.redis, keys.arrays);
    const outputs = await store.write(reply.results.map(({ output }) => output));
    const text = JSON.stringify({ ...withOutputs(reply, outputs), index } satisfies StoredReply);
    const commands = this.redis.multi().xadd(keys.replies, '*', 'reply', text);
    const [, , alive] = await execute(commands.pexpire(keys.replies, lease).exists(keys.shared));
    if (!alive) await this.redis.unlink(keys.arrays, keys.replies);
  }

  /** Stops the tasks of runs that have ended, and lets go of their data. */
  async dropEndedRuns(): Promise<void> {
    for (const [run, { running }] of this.runs) {
      if (await this.redis.exists(runKeys(this.queue, run).shared)) continue;
      for (const controller of running) controller.abort();
      this.runs.delete(run);
    }
  }

  private find({ name, data }: Job<JobData>): Task {
    const known = this.tasks.get(name);
    if (known && known.version === data.version) return known.task;
    const problem = known
      ? `it comes from an incompatible version. The caller has ${data.version}, and the worker has ` +
        `${known.version}. Install the same versions on every machine`
      : `it is not among its tasks, which are ${[...this.tasks.keys()].join(', ')}`;
    throw new DroError(
      'BACKEND_UNAVAILABLE',
      `A worker refused ${describeValue(name)}: ${problem}.`,
    );
  }

  private async perform(job: Job<JobData>, controller: AbortController): Promise<Reply> {
    const { name, origin } = this.find(job);
    const { run, backend, memoryLimit } = job.data;
    const keys = runKeys(this.queue, run);
    const store = new ArrayStore(this.redis, keys.arrays);
    const loadShared = async (): Promise<SharedArrayBuffer> => {
      const [shared] = await store.read([JSON.parse((await this.redis.get(keys.shared)) ?? '')]);
      return share(shared);
    };
    const known = this.runs.get(run) ?? { shared: loadShared(), running: new Set() };
    this.runs.set(run, known);
    known.running.add(controller);
    try {
      const [shared, inputs] = await Promise.all([known.shared, store.read(job.data.inputs)]);
      const request = { task: { name, origin }, run, shared, inputs, slice, backend, memoryLimit };
      // Another job may arrive at any moment, so each takes only its share of the kernels' threads.
      return await this.pool.run(request, this.pool.size, controller.signal);
    } finally {
      known.running.delete(controller);
    }
  }
}
