// The smallest Wasserstein ball around one set of rows that holds another. `WassersteinDRO` charges
// ‖Δx‖ₚ for moving a row, and under the `ols` loss ‖Δx‖ₚ², so there are two radii.
import type { Matrix } from '@dro/backend';
import { hadamard } from '@dro/backend/internal';
import { dist } from '../metrics/dist.ts';
import { solve } from '../solve/solve.ts';

/** The least mean cost of moving one set of rows onto another, in standard deviations. */
export interface ShiftRadii {
  /** When a move costs its length: `eps` for the `svm`, `logistic` and `lad` losses. */
  linear: number;
  /** When a move costs its squared length: `eps` for the `ols` loss. */
  squared: number;
}

/** Both radii between standardised sets, with lengths in the p-norm. */
export function coveringRadii(a: Matrix, b: Matrix, p: number): ShiftRadii {
  const named = ({ 1: 'cityblock', 2: 'euclidean', Infinity: 'chebyshev' } as const)[p as 1];
  const costs = dist(a, b, named ? { metric: named } : { metric: 'minkowski', p });
  const linear = solve(costs).value as number;
  hadamard(costs.data, costs.data, costs.data);
  return { linear, squared: solve(costs).value as number };
}
