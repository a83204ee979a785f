export { ClusterExecutor, type ClusterExecutorOptions } from './executor.ts';
export { type ClusterWorker, startWorker, type WorkerOptions } from './worker.ts';
