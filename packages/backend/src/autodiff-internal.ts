// What the neural packages are built from. This entry is not public: it may change in any release.
export * from './autodiff/activations.ts';
export * from './autodiff/arrays.ts';
export { withScratch } from './autodiff/kernels/pool.ts';
export * from './autodiff/layers-model.ts';
export * from './autodiff/replay.ts';
export * from './autodiff/scope.ts';
export * from './autodiff/tape.ts';
export * from './autodiff/training/batches.ts';
export * from './autodiff/training/estimator.ts';
export * from './autodiff/training/loader.ts';
export * from './autodiff/training/optimizer.ts';
export * from './autodiff/training/options.ts';
export type * from './autodiff/training/task.ts';
