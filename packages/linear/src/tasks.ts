// The tasks that an executor's workers may run.
export { foldTask } from './selection/fold-task.ts';
