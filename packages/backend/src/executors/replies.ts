// What comes back from a worker, and how the caller makes it look like an inline run.
import { DroError, type ErrorCode, isDroError, messageOf } from '../errors.ts';
import { warn, type WarningCode } from '../warnings.ts';
import { type MapOptions, progressCounter } from './executor.ts';
import { type Packed, unpack } from './packing.ts';
import type { Task } from './task.ts';

/** An error, as plain data. Only a `DroError` has a code. */
export interface Failure {
  code?: ErrorCode;
  message: string;
  stack?: string;
}

/** The outcome of one task. `Value` is the form in which its result travels. */
export type Reply<Value = Packed> = {
  warnings: { code: WarningCode; message: string }[];
} & ({ output: Value } | { failure: Failure });

/** The reply that reports an error. */
export function failedReply(error: unknown, warnings: Reply['warnings'] = []): Reply<never> {
  const code = isDroError(error) ? error.code : undefined;
  const stack = (error as Error | null)?.stack;
  return { warnings, failure: { code, message: messageOf(error), stack } };
}

function toError({ code, message, stack }: Failure): Error {
  const cause = Object.assign(new Error(message), { stack });
  return code ? new DroError(code, message, { cause }) : cause;
}

/** Gathers the replies of one `map`, which may come in any order, and more than once. */
export class Replies<Output> {
  readonly outputs: Output[];
  /** The number of tasks that have finished. */
  count = 0;
  private readonly task: Task;
  private readonly finished: () => void;
  private readonly warnings: Reply['warnings'][] = [];
  /** The first task whose warnings have not been raised. */
  private next = 0;

  constructor(task: Task, total: number, onProgress: MapOptions['onProgress']) {
    this.task = task;
    this.outputs = new Array<Output>(total);
    this.finished = progressCounter(total, onProgress);
  }

  /** Whether the task at `index` has finished. */
  has(index: number): boolean {
    return this.warnings[index] !== undefined;
  }

  /** Takes a reply, and raises its warnings in the order of the inputs. A failure is thrown. */
  accept(index: number, reply: Reply): void {
    if (this.has(index)) return;
    if ('failure' in reply) {
      for (const { code, message } of reply.warnings) warn(code, message);
      throw toError(reply.failure);
    }
    this.outputs[index] = unpack(reply.output, this.task) as Output;
    this.warnings[index] = reply.warnings;
    this.count++;
    while (this.has(this.next)) {
      for (const { code, message } of this.warnings[this.next++]) warn(code, message);
    }
    this.finished();
  }
}
