export { ThreadExecutor, type ThreadExecutorOptions } from './executor.ts';
