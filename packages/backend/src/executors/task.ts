// Named tasks. Only a name and data travel to a worker, which finds the code in its own copy of the
// package.
import type { EstimatorClass } from '../estimator/base.ts';

/** One kind of independent work, such as fitting a fold. */
export interface Task<Input = never, Output = unknown, Shared = never> {
  /** `package:task`, such as `@dro/cca:fold`. The package's `tasks` entry must export the task. */
  readonly name: string;
  /** The `import.meta.url` of the module that defines it, from which its package is found. */
  readonly origin: string;
  /** Does one task. It must depend on its arguments alone, and must not change them. */
  run(input: Input, shared: Shared): Output;
  /** The classes of the estimators that its arguments and results may hold. */
  classes?(): readonly EstimatorClass[];
}

/**
 * Declares a task. Its arguments and results may hold plain data, typed arrays, matrices, maps,
 * and estimators (fitted or not) of the listed classes.
 */
export function defineTask<Input, Output, Shared = undefined>(
  task: Task<Input, Output, Shared>,
): Task<Input, Output, Shared> {
  return task;
}

/** The name of the package that a task belongs to. */
export function packageOf({ name }: Pick<Task, 'name'>): string {
  return name.slice(0, name.lastIndexOf(':'));
}

/** Whether `value` has the form of a task. */
export function isTask(value: unknown): value is Task {
  const { name, run } = (value ?? {}) as Partial<Task>;
  return typeof name === 'string' && typeof run === 'function';
}
