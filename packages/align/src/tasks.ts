export { fitTask } from './groups/fit-task.ts';
