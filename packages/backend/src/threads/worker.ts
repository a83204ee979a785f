// What a worker thread runs: it finds the named task in its package, and does it.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { DroError, messageOf } from '../errors.ts';
import { pack, type Packed, unpack } from '../executors/packing.ts';
import { failedReply, type Reply } from '../executors/replies.ts';
import { isTask, packageOf, type Task } from '../executors/task.ts';
import type { BackendName } from '../kernels/interface.ts';
import { withBackend } from '../kernels/select.ts';
import { setThreads } from '../kernels/threads.ts';
import { setMemoryLimit } from '../memory.ts';
import { setWarningHandler } from '../warnings.ts';
import { isolated, readShared } from './shared-memory.ts';

/** One task for a thread. */
export interface Request {
  task: Pick<Task, 'name' | 'origin'>;
  /** Names the `map` that it belongs to. All of one map's requests have the same `shared`. */
  run: string;
  shared: SharedArrayBuffer;
  input: Packed;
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

/** Does one task, with `threads` for its kernels. Whatever happens is in the reply. */
export default async function perform(request: Request & { threads: number }): Promise<Reply> {
  const warnings: Reply['warnings'] = [];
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
    const [input, shared] = [unpack(request.input, task) as never, latest.shared as never];
    const result = withBackend(request.backend, () => task.run(input, shared));
    const { tree, arrays } = pack(result, task, 'The result');
    return { warnings, output: { tree, arrays: arrays.map(isolated) } };
  } catch (error) {
    return failedReply(error, warnings);
  }
}
