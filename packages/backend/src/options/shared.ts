// The options that mean the same in every package.
import { backendNames } from '../kernels/select.ts';
import type { Progress } from '../solvers/driver.ts';
import { option } from './builders.ts';
import type { OptionsOf } from './resolve.ts';

/** Spread these, and give `maxIterations` and `tolerance` the method's own defaults. */
export const solverOptions = {
  /** The most iterations to run. */
  maxIterations: option
    .integer({ min: 0, infinite: true })
    .formerly('max_iter', 'numItermax', 'epochs'),
  /** The residual at which to stop. */
  tolerance: option.number({ min: 0 }).formerly('tol', 'stopThr', 'threshold'),
  /** Seconds after which to stop, with the status `time-limit`. */
  timeLimit: option.number({ min: 0, infinite: true }),
  /** Once aborted, the next iteration throws `CANCELLED`. */
  signal: option
    .custom<AbortSignal>(
      'an AbortSignal',
      (v) => typeof (v as AbortSignal | null)?.aborted === 'boolean',
    )
    .transient(),
  /** Called after every iteration. */
  onProgress: option.func<(progress: Progress) => void>().transient().formerly('verbose'),
};

/** The options that every iterative function and estimator takes. */
export type SolverOptions = OptionsOf<typeof solverOptions>;

/** The `backend` option, to spread. */
export const backendOptions = {
  /** The back end to compute on. By default, the current one. */
  backend: option.choice(...backendNames).formerly('device'),
};

/** The `seed` option, to spread. */
export const seedOptions = {
  /** Seeds every random choice. Default 0. */
  seed: option.integer().default(0).formerly('random_state'),
};
