// The path from a smoothed objective to the exact one. Smoothing a kink is a barrier on its dual
// variable, so this is an interior-point method. With no kink in play, it is plain damped Newton.
import { iterate, type SolverReport } from '@dro/backend';
import type { Limits, StepResult } from '@dro/backend/internal';
import type { Expression } from './expression.ts';
import { Newton } from './newton.ts';

/** Steps in a row that may pass without any gain, before rounding is blamed. */
const patience = 12;

/** How a minimisation ended. The graph's variables hold the minimiser. */
export interface Minimum extends SolverReport {
  /** The exact objective there is at most this. */
  value: number;
  /** The exact optimum is at least this. */
  bound: number;
}

/**
 * Minimises an objective whose optimum is not negative, until value − bound is within the tolerance
 * of the larger of the value and min(1, scale). If the objective does fall below zero, the status
 * is `unbounded`. It raises no warning. `onBound` is called while the graph's multipliers are those
 * of a better bound.
 */
export function minimize(
  name: string,
  objective: Expression,
  scale: number,
  limits: Limits,
  onBound?: () => void,
): Minimum {
  const newton = new Newton(objective, scale);
  const size = (): number => Math.max(newton.value, Math.min(1, scale));
  const residual = (): number => Math.max(newton.value - bound, 0) / size();
  let bound = 0;
  let [closest, idle] = [Infinity, 0];

  function step(): StepResult {
    const prospect = newton.aim();
    const { decrement, slack } = prospect;
    if (prospect.bound > bound) onBound?.();
    bound = Math.max(bound, prospect.bound);
    const share = newton.advance(prospect);
    if (newton.value < -1e-6 * scale) return { residual: Infinity, stop: 'unbounded' };

    // Sharpen the kinks once the point is near the path, unless they are sharp enough already and
    // only the certificate is missing.
    const wanted = 0.3 * limits.tolerance * size();
    const isNear = decrement <= slack && slack > wanted && slack < Infinity;
    const isStuck = share === 0 || decrement <= 1e-15 * size();
    if (residual() > limits.tolerance && (isNear || isStuck)) {
      const factor = share === 1 && decrement <= 0.1 * slack ? 0.1 : 0.3;
      newton.level *= isNear ? Math.max(factor, (0.5 * wanted) / slack) : 0.3;
    }

    const gap = newton.value - bound;
    idle = gap < closest - 1e-15 * size() ? 0 : idle + 1;
    closest = Math.min(closest, gap);
    return idle < patience ? residual() : { residual: residual(), stop: 'stalled' };
  }

  const report = iterate({ name, step, initialResidual: residual(), quiet: true }, limits);
  return { ...report, value: newton.value, bound };
}
