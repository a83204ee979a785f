// The tasks that workers may run. Executors import this entry by name.
export { pairTask } from './pairwise/pair-task.ts';
export { shiftTask } from './shift/permutation-task.ts';
