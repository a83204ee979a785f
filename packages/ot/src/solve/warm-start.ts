import { forEachEntry, type Piece } from '../cost/pieces.ts';
import { sampleSizes } from '../cost/statistics.ts';
import { entropic, quadratic } from '../pairs/regularizer.ts';
import { potentialsOnForest } from '../pairs/spanning-forest.ts';
import { viewOfStored } from '../result/plan-forms.ts';
import type { VectorPair } from '../result/result.ts';
import { marginalsOf, total } from './marginal.ts';
import type { MethodName } from './methods.ts';
import { absorb, isEntropic, type Problem, referenceOf, type Start } from './problem.ts';

/** The potentials, as a result reports them, that a plan would have if it were optimal. */
function potentialsOfPlan(problem: Problem, plan: Piece): VectorPair {
  const { cost, a, b, epsilon, rho } = problem;
  const [n, view] = [cost.rows, viewOfStored(plan)];
  const { price, slack } = (isEntropic(problem) ? entropic : quadratic)(epsilon);
  const reference = referenceOf(problem);
  const nodes = potentialsOnForest(
    view,
    (mass, i, j) => price(cost.at(i, j), reference(i, j)) + slack(mass),
  );
  const potentials: VectorPair = [nodes.subarray(0, n), nodes.subarray(n)];

  // That leaves a constant free, which the marginal of a relaxed side settles.
  const side = rho.findIndex((strength) => strength < Infinity);
  if (side >= 0) {
    const [weights, marginal] = [side ? b : a, marginalsOf(problem)[side]];
    const masses = new Float64Array(weights.length);
    forEachEntry(view.pieces, (mass, i, j) => (masses[side ? j : i] += mass));
    const misses = masses.map(
      (mass, i) =>
        weights[i] && mass * (marginal.potential(mass, weights[i]) - potentials[side][i]),
    );
    const shift =
      total(misses.length, (i) => misses[i]) / (total(masses.length, (i) => masses[i]) || 1);
    nodes.forEach(
      (value, node) => (nodes[node] = value + (node < n === (side === 0) ? shift : -shift)),
    );
  }
  return absorb(problem, potentials, 1);
}

/** Whether potentials are so far beyond the problem's scale that their rounding error would remain. */
function areOutlandish({ cost, epsilon, rho }: Problem, potentials: Readonly<VectorPair>): boolean {
  const scale = sampleSizes(cost).magnitude + epsilon + Math.max(...rho.filter(Number.isFinite), 0);
  const limit = 1e4 * scale;
  for (const values of potentials) {
    for (const value of values) if (Math.abs(value) > limit && value > -Infinity) return true;
  }
  return false;
}

/** The potentials for a method to start from: those that were given, or else those of the plan. */
export function startingPotentials(
  problem: Problem,
  method: MethodName,
  { plan, potentials }: Partial<Start>,
): Start['potentials'] {
  const takesPlans = method === 'mm' || (method === 'lbfgsb' && problem.epsilon === 0);
  const found = potentials ?? (plan && !takesPlans ? potentialsOfPlan(problem, plan) : undefined);
  return found && !areOutlandish(problem, found) ? found : undefined;
}
