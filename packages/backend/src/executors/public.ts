export type { Executor, MapOptions, TaskProgress } from './executor.ts';
export { InlineExecutor } from './inline.ts';
export type { ExecutorOptions } from './run.ts';
export type { Task } from './task.ts';
