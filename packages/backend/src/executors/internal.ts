export { progressCounter, taskOptions } from './executor.ts';
export { runTasksSync } from './inline.ts';
export { executorOptions, runTasks } from './run.ts';
export { defineTask } from './task.ts';
