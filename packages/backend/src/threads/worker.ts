// What a worker thread runs: it finds the named task in its package, and does it.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { DroError, messageOf } from '../errors.ts';
import { batchBytes, pack, type Packed, sizeOf, unpack } from '../executors/packing.ts';
import { type Reply, toFailure, type Warnings } from '../executors/reply.ts';
import { isTask, packageOf, type Task } from '../executors/task.ts';
import type { BackendName } from '../kernels/interface.ts';
import { withBackend } from '../kernels/select.ts';
import { setThreads } from '../kernels/threads.ts';
import { setMemoryLimit } from '../memory.ts';
import { setWarningHandler } from '../warnings.ts';
import { isolated, readShared } from './shared-memory.ts';

/** A batch of tasks for a thread. */
export interface Request {
  task: Pick<Task, 'name' | 'origin'>;
  /** Names the `map` that it belongs to. All of one map's requests have the same `shared`. */
  run: string;
  shared: SharedArrayBuffer;
  inputs: Packed[];
  /** The milliseconds after which no more of them are begun. */
  slice: number;
  backend?: BackendName;
  memoryLimit?: number;
}

const tasks = new Map<string, Task>();
let latest: { run: string; shared: unknown } | undefined;

async function findTask({ name, origin }: Request['task']): Promise<Task> {
  const entry = `${packageOf({ name })}/tasks`;
  try {
    const exported: object = await import(pathToFileURL(createRequire(origin).resolve(entry)).href);
    const task = Object.values(exported).find((value) => isTask(value) && value.name === name);
    if (!task) throw new Error('it does not list the task');
    tasks.set(`${origin} ${name}`, task);
    return task;
  } catch (error) {
    throw new DroError(
      'BACKEND_UNAVAILABLE',
      `A worker could not load ${name} from ${entry}: ${messageOf(error).split('\n')[0]}. ` +
        'The package must be installed and built, and left out of any bundle.',
    );
  }
}

/** Does a batch, with `threads` for its kernels. Whatever happens is in the reply. */
export default async function perform(request: Request & { threads: number }): Promise<Reply> {
  const reply: Reply = { results: [], milliseconds: 0 };
  let warnings: Warnings = [];
  // That the native library is missing, the main thread has already said.
  setWarningHandler(({ code, message }) => {
    if (code !== 'BACKEND_FALLBACK') warnings.push({ code, message });
  });
  try {
    const { origin, name } = request.task;
    const task = tasks.get(`${origin} ${name}`) ?? (await findTask(request.task));
    setThreads(request.threads);
    setMemoryLimit(request.memoryLimit);
    if (latest?.run !== request.run) {
      latest = { run: request.run, shared: unpack(readShared(request.shared), task) };
    }
    const shared = latest.shared as never;
    const start = performance.now();
    let bytes = 0;
    for (const packed of request.inputs) {
      const input = unpack(packed, task) as never;
      const result = withBackend(request.backend, () => task.run(input, shared));
      const { tree, arrays } = pack(result, task, 'result');
      reply.results.push({ output: { tree, arrays: arrays.map(isolated) }, warnings });
      warnings = [];
      reply.milliseconds = performance.now() - start;
      bytes += sizeOf({ tree, arrays });
      if (reply.milliseconds >= request.slice || bytes >= batchBytes) break;
    }
  } catch (error) {
    reply.failure = toFailure(error, warnings);
  }
  return reply;
}
