export { isMatrix, Matrix } from './data/matrix.ts';
export type { MatrixLike } from './data/read.ts';
export { isSparseMatrix, SparseMatrix } from './data/sparse-matrix.ts';
export { DroError, type ErrorCode, isDroError } from './errors.ts';
export { BaseEstimator, type EstimatorClass } from './estimator/base.ts';
export type { SavedModel } from './estimator/saved-form.ts';
export type { Executor, MapOptions, TaskProgress } from './executors/executor.ts';
export { InlineExecutor } from './executors/inline.ts';
export type { ExecutorOptions } from './executors/run.ts';
export type { Task } from './executors/task.ts';
export type { BackendInfo, BackendName } from './kernels/interface.ts';
export { backendInfo, isBackendAvailable, setBackend, withBackend } from './kernels/select.ts';
export { setThreads } from './kernels/threads.ts';
export { type Cholesky, cholesky } from './linalg/cholesky.ts';
export { type Eigh, eigh } from './linalg/eigen.ts';
export { leastSquares, pseudoInverse, type RankOptions } from './linalg/least-squares.ts';
export { qr } from './linalg/qr.ts';
export { type Svd, svd } from './linalg/svd.ts';
export { getMemoryLimit, setMemoryLimit } from './memory.ts';
export { option } from './options/builders.ts';
export type { OptionsOf, Resolved } from './options/resolve.ts';
export type { SolverOptions } from './options/shared.ts';
export { Random } from './random.ts';
export {
  iterate,
  type Limits,
  type Progress,
  type Solver,
  type SolverReport,
  type Status,
  type StepResult,
} from './solvers/driver.ts';
export { lbfgs, type LbfgsOptions, type LbfgsResult } from './solvers/lbfgs.ts';
export type { Objective } from './solvers/line-search.ts';
export {
  type DroWarning,
  setWarningHandler,
  type WarningCode,
  type WarningHandler,
} from './warnings.ts';
