import type { Job } from 'bullmq';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeValue, DroError, invalidOption, messageOf } from '../errors.ts';
import { failedReply } from '../executors/reply.ts';
import { isTask, type Task } from '../executors/task.ts';
import { backendInfo } from '../kernels/select.ts';
import { option } from '../options/builders.ts';
import { type OptionsOf, resolveOptions } from '../options/resolve.ts';
import { coreCount } from '../platform.ts';
import { Pool } from '../threads/pool.ts';
import { Connection, loadLibraries } from './connection.ts';
import { beat, clusterOptions, type JobData, workersKey } from './protocol.ts';
import { Server } from './serve.ts';

function tasksIn(entry: object, name: string): Task[] {
  const tasks = Object.values(entry).filter(isTask);
  if (tasks.length > 0) return tasks;
  throw invalidOption(`${name} exports no tasks; got ${describeValue(entry)}.`);
}

const options = {
  ...clusterOptions,
  /** The packages to serve: each is its `tasks` entry, such as `await import('@dro/cca/tasks')`. */
  tasks: option
    .list(
      option.custom<Task[], object>(
        "a package's tasks entry",
        (value) => typeof value === 'object' && value !== null,
        tasksIn,
      ),
    )
    .required(),
  /** The tasks to run at once. By default, one for each core. */
  concurrency: option.integer({ min: 1 }).formerly('threads', 'nJobs'),
  /** Seconds of silence after which this worker's tasks are given to another. Default 8. */
  lockTimeout: option.number({ min: 0.1, max: 1e6 }).default(8),
  /** Told in a sentence when the worker starts, loses or regains Redis, or has a task fail. */
  onEvent: option.func<(message: string) => void>(),
};

/** The options of {@link startWorker}. */
export type WorkerOptions = OptionsOf<typeof options> & { redis: string; tasks: object[] };

/** A running worker. It keeps its process alive until it is closed. */
export interface ClusterWorker {
  /** Stops at once, and returns any unfinished tasks to the queue. */
  close(): Promise<void>;
}

/** A task that has been on this many workers as they died is taken to be the cause. */
const fatalAttempts = 4;
/** Seconds after which an idle thread ends. */
const idleSeconds = 300;

/**
 * Serves the tasks of `ClusterExecutor`s. Only names and data come from the queue: the code is this
 * machine's own. Once started, the worker outlasts a restart of Redis.
 */
export async function startWorker(given: WorkerOptions): Promise<ClusterWorker> {
  const {
    redis: url,
    queue,
    timeout,
    tasks,
    lockTimeout,
    onEvent,
    ...rest
  } = resolveOptions(options, given);
  if (tasks.length === 0) throw invalidOption('tasks is empty; expected at least one package.');
  const { bullmq, Redis } = await loadLibraries();
  const { name: backend } = backendInfo();
  const pool = new Pool(rest.concurrency ?? coreCount(), idleSeconds);
  const connection = new Connection(Redis, url, timeout);
  const { redis, address } = connection;
  const server = new Server(redis, queue, pool, tasks.flat());
  await connection.open().catch((error) => {
    connection.close();
    throw error;
  });

  const closing = new AbortController();
  const jobs = new Map<AbortController, Promise<void>>();
  async function handle(job: Job<JobData>, controller: AbortController): Promise<void> {
    const reply = closing.signal.aborted ? undefined : await server.serve(job, controller);
    if (reply?.failure) onEvent?.(`${job.name} failed: ${reply.failure.message}`);
    if (reply || !closing.signal.aborted) return;
    await job.moveToWait(job.token);
    throw new bullmq.WaitingError();
  }
  function take(job: Job<JobData>): Promise<void> {
    const controller = new AbortController();
    const done = handle(job, controller).finally(() => jobs.delete(controller));
    jobs.set(controller, done);
    return done;
  }

  const worker = new bullmq.Worker<JobData>(queue, take, {
    connection: redis,
    concurrency: pool.size,
    lockDuration: Math.ceil(1000 * lockTimeout),
    stalledInterval: Math.ceil(250 * lockTimeout),
    maxStalledCount: fatalAttempts - 1,
    runRetryDelay: 1000,
    drainDelay: 1,
  });
  // These are faults of the connection, which is reported below, or of a lock, which the queue mends.
  worker.on('error', () => undefined);
  // A task's own error is a reply like any other. This is a job that could not be seen through.
  worker.on('failed', (job, error) => {
    const message = `${job?.name} could not be completed by a worker: ${messageOf(error)}.`;
    onEvent?.(message);
    const reply = failedReply(new DroError('BACKEND_UNAVAILABLE', message));
    if (job) server.send(job, reply).catch(() => undefined);
  });

  let connected = true;
  const note = (state: boolean, message: string) => (): void => {
    if (connected !== state && !closing.signal.aborted) onEvent?.(message);
    connected = state;
  };
  redis.on('close', note(false, `Lost Redis at ${address}. Trying to reconnect.`));
  redis.on('ready', note(true, `Reconnected to Redis at ${address}.`));

  const announce = (): Promise<unknown> => redis.set(workersKey(queue), 1, 'PX', 8 * beat);
  async function keepWatch(): Promise<void> {
    while (await sleep(beat, true, { signal: closing.signal }).catch(() => false)) {
      await Promise.allSettled([announce(), server.dropEndedRuns()]);
    }
  }

  let closed: Promise<void> | undefined;
  async function close(): Promise<void> {
    closing.abort();
    // BullMQ's own graceful stop waits for Redis without limit, so the waiting is done here.
    await worker.pause(true);
    for (const controller of jobs.keys()) controller.abort();
    // A ping follows the jobs' last commands on their connection. Without Redis, locks just expire.
    const handedBack = Promise.allSettled(jobs.values())
      .then(() => sleep(0))
      .then(() => redis.ping());
    await connection
      .guard(handedBack, undefined, connection.isReady ? 2 : 0)
      .catch(() => undefined);
    await worker.close(true);
    connection.close();
    await pool.close();
  }

  try {
    await connection.guard(Promise.all([worker.waitUntilReady(), announce()]));
  } catch (error) {
    await close();
    throw error;
  }
  void keepWatch();
  onEvent?.(`Serving the queue '${queue}' at ${address}: ${pool.size} at a time, on ${backend}.`);
  return { close: () => (closed ??= close()) };
}
