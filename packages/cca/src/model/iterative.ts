// What the models that iterate have in common.
import type { SolverReport, Status } from '@dro/backend';
import { combineReports, type Limits, type OptionSpec, stopwatch } from '@dro/backend/internal';
import { MultiviewModel } from './base.ts';

/** The state that records how an iteration ended. */
export interface Reported {
  report: SolverReport;
}

/** The report of an answer that took no iterations. */
export function closedForm(): SolverReport {
  return { status: 'converged', iterations: 0, residual: 0 };
}

/** The worst status, residual and number of iterations of several runs. */
export function worstReport(reports: readonly SolverReport[]): SolverReport {
  const iterations = Math.max(0, ...reports.map((report) => report.iterations));
  return { ...combineReports(reports), iterations };
}

/** For several runs under one time limit: gives the limits as they stand when it is called. */
export function sharedLimits<L extends Pick<Limits, 'timeLimit'>>(limits: L): () => L {
  const elapsed = stopwatch();
  return () => ({ ...limits, timeLimit: Math.max((limits.timeLimit ?? Infinity) - elapsed(), 0) });
}

/** A model that is fitted by iteration. */
export abstract class IterativeModel<
  Spec extends OptionSpec,
  Learned extends object = object,
> extends MultiviewModel<Spec, Learned & Reported> {
  /** How the fit ended; the worst, if components are found one at a time. */
  get status(): Status {
    return this.state.report.status;
  }

  /** The iterations taken; the most, if components are found one at a time. */
  get iterations(): number {
    return this.state.report.iterations;
  }

  /** What was last compared with `tolerance`; the largest, if components are found one at a time. */
  get residual(): number {
    return this.state.report.residual;
  }
}
