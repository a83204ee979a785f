// What comes back from a worker, as plain data.
import { DroError, type ErrorCode, isDroError, messageOf } from '../errors.ts';
import type { WarningCode } from '../warnings.ts';
import type { Packed } from './packing.ts';

/** The warnings of one task. */
export type Warnings = { code: WarningCode; message: string }[];

/** An error, and the warnings that came before it. Only a `DroError` has a code. */
export interface Failure {
  code?: ErrorCode;
  message: string;
  stack?: string;
  warnings: Warnings;
}

/** The outcome of a batch of tasks. `Value` is the form in which a result travels. */
export interface Reply<Value = Packed> {
  /** Those of its first tasks: at least one, unless there is a failure. */
  results: { output: Value; warnings: Warnings }[];
  /** What stopped the next task. */
  failure?: Failure;
  /** The time that they took. */
  milliseconds: number;
}

/** An error in the form in which it travels. */
export function toFailure(error: unknown, warnings: Warnings = []): Failure {
  const code = isDroError(error) ? error.code : undefined;
  return { code, message: messageOf(error), stack: (error as Error | null)?.stack, warnings };
}

/** The inverse of {@link toFailure}. */
export function toError({ code, message, stack }: Failure): Error {
  const cause = Object.assign(new Error(message), { stack });
  return code ? new DroError(code, message, { cause }) : cause;
}

/** The reply to a batch that could not be begun. */
export function failedReply(error: unknown): Reply<never> {
  return { results: [], failure: toFailure(error), milliseconds: 0 };
}

/** The same reply, with its outputs in another form. */
export function withOutputs<Value>(reply: Reply<unknown>, outputs: readonly Value[]): Reply<Value> {
  const results = reply.results.map(({ warnings }, k) => ({ output: outputs[k], warnings }));
  return { ...reply, results };
}
