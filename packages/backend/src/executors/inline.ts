import { withBackend } from '../kernels/select.ts';
import { throwIfAborted } from '../solvers/driver.ts';
import { checkMap, type Executor, type MapOptions, progressCounter } from './executor.ts';
import type { Task } from './task.ts';

/** Milliseconds of work after which the event loop gets a turn. */
const slice = 20;

/** Runs the tasks in order, and pauses before each. */
function* steps<Input, Output, Shared>(
  task: Task<Input, Output, Shared>,
  inputs: readonly Input[],
  { shared, backend, signal, onProgress }: MapOptions<Shared>,
): Generator<void, Output[]> {
  const finished = progressCounter(inputs.length, onProgress);
  const outputs: Output[] = [];
  for (const input of inputs) {
    yield;
    throwIfAborted(signal, task.name);
    outputs.push(withBackend(backend, () => task.run(input, shared as Shared)));
    finished();
  }
  throwIfAborted(signal, task.name);
  return outputs;
}

/** The synchronous twin of `runTasks`. Options that it does not use are ignored. */
export function runTasksSync<Input, Output, Shared>(
  task: Task<Input, Output, Shared>,
  inputs: readonly Input[],
  options: MapOptions<Shared> = {},
): Output[] {
  const run = steps(task, inputs, options);
  for (;;) {
    const step = run.next();
    if (step.done) return step.value;
  }
}

/** Runs tasks one after another on the calling thread. Timers and signals are served between them. */
export class InlineExecutor implements Executor {
  async map<Input, Output, Shared = undefined>(
    task: Task<Input, Output, Shared>,
    inputs: readonly Input[],
    options?: MapOptions<Shared>,
  ): Promise<Output[]> {
    const run = steps(task, inputs, checkMap(task, inputs, options));
    for (let lastTurn = performance.now(); ;) {
      const step = run.next();
      if (step.done) return step.value;
      if (performance.now() - lastTurn < slice) continue;
      await new Promise((resume) => setTimeout(resume));
      lastTurn = performance.now();
    }
  }
}
