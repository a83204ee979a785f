// What callers and workers agree on. A BullMQ job names a task and points to a batch of its inputs; arrays and
// replies go through keys of the run's own, which expire if its caller vanishes.
import { createRequire } from 'node:module';
import { DroError } from '../errors.ts';
import type { Reply } from '../executors/reply.ts';
import { packageOf, type Task } from '../executors/task.ts';
import type { BackendName } from '../kernels/interface.ts';
import { option } from '../options/builders.ts';

function isRedisUrl(value: unknown): boolean {
  if (typeof value !== 'string' || !URL.canParse(value)) return false;
  const { protocol, hostname } = new URL(value);
  return /^rediss?:$/.test(protocol) && hostname !== '';
}

/** The options that callers and workers have in common, to spread. */
export const clusterOptions = {
  /** The server's address: `redis://[user:password@]host:port[/database]`, or `rediss://…`. */
  redis: option
    .custom<string>('a URL such as redis://host:6379', isRedisUrl)
    .required()
    .formerly('url', 'connection'),
  /** The name that a group of callers and workers share. Default `'dro'`. */
  queue: option
    .custom<string>(
      'a name of letters, digits, - and _',
      (value) => typeof value === 'string' && /^[\w-]+$/.test(value),
    )
    .default('dro'),
  /** Seconds to wait for Redis to answer and, in a caller, for a worker to appear. Default 10. */
  timeout: option.number({ above: 0, max: 1e6 }).default(10),
};

/** A packed value whose arrays are in Redis: each is the digests of its chunks. */
export interface Stored {
  tree: string;
  arrays: string[][];
}

/** A job's data. Any version must be able to read `version`, `run` and `index`, and so refuse it. */
export interface JobData {
  version: string;
  run: string;
  /** The job's number within its run. */
  index: number;
  inputs: Stored[];
  backend?: BackendName;
  memoryLimit?: number;
}

/** An entry in a run's stream of replies. `index` is its job's. */
export type StoredReply = Reply<Stored> & { index: number };

/** Milliseconds for which a run's keys outlive the last word from its caller. */
export const lease = 300_000;

/** Milliseconds between a worker's heartbeats, and a caller's checks. */
export const beat = 250;

/** Milliseconds after which a worker begins no more of a batch. */
export const slice = 200;

/** The key that exists while any worker serves the queue. */
export function workersKey(queue: string): string {
  return `dro:${queue}:workers`;
}

/** The keys of one `map`. The run is alive for as long as `shared`, its shared input, exists. */
export function runKeys(
  queue: string,
  run: string,
): Record<'shared' | 'arrays' | 'replies', string> {
  const prefix = `dro:${queue}:${run}`;
  return { shared: `${prefix}:shared`, arrays: `${prefix}:arrays`, replies: `${prefix}:replies` };
}

/** Raised with every change to the forms above, or to packing. */
const protocol = 1;

/** A package's name and version, as seen from the module at `origin`. */
function installed(name: string, origin: string): string {
  try {
    return `${name} ${createRequire(origin)(`${name}/package.json`).version}`;
  } catch (cause) {
    const message = `A cluster needs the version of ${name}, which must be left out of any bundle.`;
    throw new DroError('BACKEND_UNAVAILABLE', message, { cause });
  }
}

/** The versions behind a task. Results agree only if the code does, so these must match exactly. */
export function versionOf(task: Task): string {
  const own = installed(packageOf(task), task.origin);
  return `${own}, ${installed('@dro/backend', import.meta.url)}, protocol ${protocol}`;
}
