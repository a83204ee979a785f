// The tasks that an executor's workers may run.
export { candidateTask } from './selection/candidates.ts';
export { foldTask } from './selection/cross-validate.ts';
export { permutationTask } from './significance/permutation.ts';
