// The caller's account of one `map` on workers. Short tasks travel in batches, which spreads the
// cost of a message. A worker hands back whatever it has not begun when its time is up, so a wrong
// guess at the tasks' length cannot leave one worker with all of the work.
import { clamp } from '../scalars.ts';
import { warn } from '../warnings.ts';
import { type MapOptions, progressCounter } from './executor.ts';
import { batchBytes, pack, type Packed, sizeOf, unpack } from './packing.ts';
import { type Reply, toError, type Warnings } from './reply.ts';
import type { Task } from './task.ts';

/** The most tasks in a batch. */
const mostTasks = 512;

/** Deals out a run's tasks, and makes their replies look like those of an inline run. */
export class Batches<Output> {
  readonly inputs: readonly Packed[];
  readonly outputs: Output[];
  /** The milliseconds after which a worker begins no more of a batch. */
  readonly slice: number;
  /** The number of tasks that have yet to finish. */
  unfinished: number;
  private readonly task: Task;
  private readonly finished: () => void;
  /** The tasks that no worker has, the next one last. */
  private readonly waiting: number[];
  private size = 1;
  private readonly warnings: Warnings[] = [];
  /** The first task whose warnings have not been raised. */
  private next = 0;

  constructor(
    task: Task,
    inputs: readonly unknown[],
    slice: number,
    onProgress: MapOptions['onProgress'],
  ) {
    const total = inputs.length;
    this.task = task;
    this.inputs = Array.from(inputs, (input, i) => pack(input, task, `inputs[${i}]`));
    this.outputs = new Array<Output>(total);
    this.slice = slice;
    this.unfinished = total;
    this.waiting = this.inputs.map((_, i) => total - 1 - i);
    this.finished = progressCounter(total, onProgress);
  }

  /** Whether any task is waiting for a worker. */
  get hasWaiting(): boolean {
    return this.waiting.length > 0;
  }

  /** The indices of the next tasks, leaving enough for each of `workers` to have as many. */
  take(workers: number): number[] {
    const count = Math.min(this.size, Math.ceil(this.waiting.length / workers));
    const batch: number[] = [];
    for (let bytes = 0; batch.length < count && bytes < batchBytes;) {
      const index = this.waiting.pop() as number;
      bytes += sizeOf(this.inputs[index]);
      batch.push(index);
    }
    return batch;
  }

  /**
   * Takes the reply to a batch, and raises its warnings in the order of the inputs. A failure is
   * thrown. What the worker did not begin waits again.
   */
  accept(batch: readonly number[], reply: Reply, stop: AbortSignal): void {
    const { results, failure, milliseconds } = reply;
    results.forEach(({ output, warnings }, k) => {
      stop.throwIfAborted();
      this.outputs[batch[k]] = unpack(output, this.task) as Output;
      this.warnings[batch[k]] = warnings;
      this.unfinished--;
      while (this.warnings[this.next]) raise(this.warnings[this.next++]);
      this.finished();
    });
    if (failure) {
      raise(failure.warnings);
      throw toError(failure);
    }
    this.waiting.push(...batch.slice(results.length).reverse());
    // Aim for half of the slice, so that most batches are done whole.
    const fitting = Math.floor((results.length * this.slice) / (2 * milliseconds));
    const most = results.length < batch.length ? results.length : 4 * this.size;
    this.size = clamp(fitting, 1, Math.min(most, mostTasks));
  }
}

function raise(warnings: Warnings): void {
  for (const { code, message } of warnings) warn(code, message);
}
