// The one loop behind every iterative method. A solver gives a step and a residual; limits,
// progress, cancellation and the status are decided here.
import { describeValue, DroError, invalidOption } from '../errors.ts';
import type { SolverOptions } from '../options/shared.ts';
import { warn } from '../warnings.ts';

/** How an iteration ended. */
export type Status = 'converged' | 'max-iterations' | 'time-limit' | 'unbounded';

/** What `onProgress` receives. */
export interface Progress {
  /** Counted from 1. */
  iteration: number;
  residual: number;
  /** Seconds since the start. */
  elapsed: number;
}

/** What every iterative method reports. */
export interface SolverReport {
  status: Status;
  iterations: number;
  /** Of the answer that is returned. */
  residual: number;
}

/** A step's residual; or that, with the reason why no further step can help. */
export type StepResult = number | { residual: number; stop: 'unbounded' | 'stalled' };

/** An iterative method. It keeps its own state. */
export interface Solver {
  /** The subject of its warnings and errors, such as `Sinkhorn`. */
  name: string;
  /** Advances one iteration. `inner()` gives the signal and the time left, for a nested solver. */
  step(iteration: number, inner: () => Pick<SolverOptions, 'signal' | 'timeLimit'>): StepResult;
  /** The residual of the start. If it is within the tolerance, no step is taken. */
  initialResidual?: number;
  /** For a step whose residual is an estimate: the true residual of the answer as it stands. */
  confirm?(): number;
  /** What to try if it does not converge. */
  advice?: string;
  /** Raise no warning, because the caller reports the outcome. */
  quiet?: boolean;
}

/** The shared solver options, with the method's defaults filled in. */
export type Limits = SolverOptions & { maxIterations: number; tolerance: number };

/** Throws `CANCELLED` if the signal has been aborted. */
export function throwIfAborted(signal: AbortSignal | undefined, name: string): void {
  if (!signal?.aborted) return;
  throw new DroError('CANCELLED', `${name} was cancelled.`, { cause: signal.reason });
}

/** A function that gives the seconds since this call. */
export function stopwatch(): () => number {
  const start = performance.now();
  return () => (performance.now() - start) / 1000;
}

/** Raises the warning for a report whose status is not `converged`. */
export function warnUnlessConverged(name: string, report: SolverReport, advice?: string): void {
  const { status, iterations, residual } = report;
  if (status === 'converged') return;
  const remedies = {
    'max-iterations': 'Raise maxIterations or tolerance.',
    'time-limit': 'Raise timeLimit or tolerance.',
    unbounded: 'The objective has no minimiser.',
  };
  warn(
    'NOT_CONVERGED',
    `${name} did not converge (status '${status}'): after ${iterations} iterations the residual ` +
      `is ${residual.toPrecision(3)}. ${advice ?? remedies[status]}`,
  );
}

/** Several runs as one: the worst status and residual, and all the iterations. */
export function combineReports(reports: readonly SolverReport[]): SolverReport {
  const worstFirst = ['unbounded', 'time-limit', 'max-iterations'] as const;
  return {
    status: worstFirst.find((s) => reports.some(({ status }) => status === s)) ?? 'converged',
    iterations: reports.reduce((total, { iterations }) => total + iterations, 0),
    residual: reports.reduce((worst, { residual }) => Math.max(worst, residual), 0),
  };
}

function checkLimit(value: unknown, name: string): void {
  if (typeof value === 'number' && !Number.isNaN(value)) return;
  throw invalidOption(`${name} must be a number; got ${describeValue(value)}.`);
}

/**
 * Steps `solver` until its residual is within the tolerance or a limit is reached. A solver that
 * stalls short of the tolerance ends early, with the status `max-iterations`.
 */
export function iterate(solver: Solver, limits: Limits): SolverReport {
  const { maxIterations, tolerance, timeLimit = Infinity, signal, onProgress } = limits ?? {};
  // A limit that is missing or NaN would never be reached.
  checkLimit(maxIterations, 'maxIterations');
  checkLimit(tolerance, 'tolerance');
  checkLimit(timeLimit, 'timeLimit');
  const elapsed = stopwatch();
  const inner = (): SolverOptions => ({ signal, timeLimit: Math.max(timeLimit - elapsed(), 0) });
  let iterations = 0;
  let stop: 'unbounded' | 'stalled' | undefined;

  function checked(residual: number): number {
    if (!Number.isNaN(residual)) return residual;
    const message = `${solver.name} met NaN at iteration ${iterations}.`;
    throw new DroError(
      'NUMERICAL_FAILURE',
      `${message} ${solver.advice ?? 'Try scaling the data.'}`,
    );
  }

  function limitReached(): Status | undefined {
    if (stop === 'unbounded') return stop;
    if (timeLimit < Infinity && elapsed() >= timeLimit) return 'time-limit';
    return stop || iterations >= maxIterations ? 'max-iterations' : undefined;
  }

  let residual = checked(solver.initialResidual ?? Infinity);
  for (;;) {
    throwIfAborted(signal, solver.name);
    const limit = limitReached();
    if (solver.confirm && (limit || residual <= tolerance)) residual = checked(solver.confirm());
    const status = residual <= tolerance && limit !== 'unbounded' ? 'converged' : limit;
    if (status) {
      const report = { status, iterations, residual };
      const stalled =
        stop === 'stalled' ? 'Rounding prevents progress: raise tolerance.' : undefined;
      const advice = status === 'time-limit' ? undefined : (stalled ?? solver.advice);
      if (!solver.quiet) warnUnlessConverged(solver.name, report, advice);
      return report;
    }

    const result = solver.step(++iterations, inner);
    residual = checked(typeof result === 'number' ? result : result.residual);
    if (typeof result !== 'number') stop = result.stop;
    onProgress?.({ iteration: iterations, residual, elapsed: elapsed() });
  }
}
