import { warnUnlessConverged } from '@dro/backend/internal';
import { constant, type Expression } from '../program/expression.ts';
import { type Minimum, minimize } from '../program/interior-point.ts';
import type { Trial } from './problem.ts';
import { Terms } from './terms.ts';

/** Minimises an objective over its own variables, with the coefficients held at a trial's. */
export function minimizeAt(
  { type, y, predictions, theta }: Trial,
  objective: (terms: Terms) => Expression,
): Minimum & { terms: Terms } {
  const name = 'The search for the worst case';
  const terms = new Terms(type, y, { parts: [constant(predictions)], w: constant(theta) });
  const minimum = minimize(name, objective(terms), terms.scale, {
    tolerance: 1e-10,
    maxIterations: 500,
  });
  if (minimum.residual > 1e-7 && minimum.status !== 'unbounded') {
    warnUnlessConverged(name, minimum, 'The risk is overstated by at most that share.');
  }
  return { ...minimum, terms };
}
