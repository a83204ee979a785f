// Worst cases that have no closed form: the objective is minimised with the coefficients held.
import { filled, scaled, sum, warnUnlessConverged } from '@dro/backend/internal';
import { constant } from '../program/expression.ts';
import { minimize } from '../program/interior-point.ts';
import type { Penalty } from './design.ts';
import type { Assessment, Problem, Trial } from './problem.ts';
import { Terms } from './terms.ts';

type Objective = Problem['objective'];

/** The limits of a search that the user does not steer. */
export const innerLimits = { tolerance: 1e-10, maxIterations: 500 };

function search({ type, y, predictions, theta }: Trial, objective: Objective): Assessment {
  const name = 'The search for the worst case';
  const terms = new Terms(type, y, { predictions, w: constant(theta) });
  // The losses' multipliers are the adversary's weights.
  let weights = filled(y.length, 1 / y.length);
  const minimum = minimize(name, objective(terms), terms.scale, innerLimits, () => {
    const found = terms.losses.multiplier.map((weight) => Math.max(weight, 0));
    weights = scaled(found, 1 / sum(found));
  });
  if (minimum.residual > 1e-7) {
    warnUnlessConverged(name, minimum, 'The risk is overstated by at most that share.');
  }
  return { risk: minimum.value, weights };
}

/** The problem with this objective, whose adversary reweights the rows. */
export function reweightingBy(objective: Objective): Problem {
  return { objective, assess: (trial) => search(trial, objective) };
}

/** The problem with this objective, and no worst distribution to show. */
export function problemOf(objective: Objective, penalty: Penalty = 'none'): Problem {
  return { penalty, objective, assess: (trial) => ({ risk: search(trial, objective).risk }) };
}
