// The verdict on a fit, reached at the coefficients that are returned.
import { combineReports, dot, warnUnlessConverged } from '@dro/backend/internal';
import { overflow } from '../program/factorize.ts';
import type { Settings, Solution } from '../training/train.ts';
import type { FitReport } from './state.ts';

const separable =
  'The classes can be separated, so the loss has no minimiser. The coefficients separate them; ' +
  'set l2 for ones that are unique.';

/** The report on each output's solution and its risk. It warns unless the fit converged. */
export function reportOn(solutions: Solution[], risks: number[], settings: Settings): FitReport {
  const { name, l2, tolerance, maxIterations } = settings;
  let [objective, bound] = [0, 0];
  solutions.forEach(({ theta, bound: own }, k) => {
    objective += (risks[k] + (l2 > 0 ? 0.5 * l2 * dot(theta, theta) : 0)) / solutions.length;
    bound += own / solutions.length;
  });
  if (Number.isNaN(objective)) throw overflow();

  const { status: ended, iterations } = combineReports(solutions);
  const gap = Math.max(objective - bound, 0);
  const residual = gap === Infinity ? gap : gap / Math.max(1, Math.abs(objective));
  const unfinished = ended === 'converged' ? 'max-iterations' : ended;
  const status = residual <= tolerance && ended !== 'unbounded' ? 'converged' : unfinished;
  const report: FitReport = { status, iterations, residual, objective, gap };

  const hasStalled = status === 'max-iterations' && iterations < maxIterations;
  const stalled = hasStalled ? 'Rounding prevents progress: raise tolerance or l2.' : undefined;
  warnUnlessConverged(name, report, status === 'unbounded' ? separable : stalled);
  return report;
}
