// The value of an entropic problem at its potentials, and how far that can be from the optimum.
import { addScaled, extent, sum } from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import { costExtent } from '../cost/statistics.ts';
import { DenseCost } from '../cost/stored.ts';
import { joined } from '../pairs/network.ts';
import { repairedMasses, spanningForest } from '../pairs/spanning-forest.ts';
import { type PlanView, viewOfStored } from '../result/plan-forms.ts';
import type { VectorPair } from '../result/result.ts';
import { klTerm, marginalsOf, total } from '../solve/marginal.ts';
import { absorb, type Problem, regularizerAtZero, type Solution } from '../solve/problem.ts';

/** A solution whose plan P meets its row targets. */
type Found = Omit<Solution, 'gap'> & { marginals: VectorPair };

/** The dual objective at f̃ and g̃, whose plan has the row sums `masses`. Its error is second-order. */
export function dualValue(problem: Problem, [f, g]: VectorPair, masses: Float64Array): number {
  const { a, b, epsilon } = problem;
  const [source, target] = marginalsOf(problem);
  return (
    total(a.length, (i) => source.dual(f[i], a[i])) +
    total(b.length, (j) => target.dual(g[j], b[j])) +
    (regularizerAtZero(problem) - epsilon * sum(masses))
  );
}

/**
 * Trims the columns that exceed b, and spreads what is trimmed over those that fall short
 * (Altschuler, Weed and Rigollet, 2017). A unit of that costs at most ε log(mass/Pᵢⱼ).
 */
function gapBySpreading(problem: Problem, found: Found, dearest: number): number {
  const { b, epsilon } = problem;
  const q = found.marginals[1];
  const trimmed = total(b.length, (j) => Math.max(q[j] - b[j], 0));
  const trimming = total(b.length, (j) => (q[j] > b[j] ? klTerm(b[j], q[j]) : 0));
  const [leastF, leastG] = absorb(problem, found.reduced, 1).map(
    (potential) => extent(potential.filter(Number.isFinite))[0],
  );
  const price = dearest - leastF - leastG + epsilon * Math.log(sum(b));
  return epsilon * trimming + (trimmed && trimmed * Math.max(price, 0));
}

/** Corrects the columns along the plan's heaviest pairs, which uses no pair that is forbidden. */
function gapByRouting(
  { a, b, epsilon }: Problem,
  { plan, sparsePlan, view, marginals }: Found,
): number {
  const stored = plan ?? sparsePlan;
  const whole = stored ? viewOfStored(stored) : (view as PlanView);
  const forest = spanningForest(whole);
  const masses = repairedMasses(forest, addScaled(joined(a, b), -1, joined(...marginals)), sum(a));
  return masses
    ? epsilon * total(masses.length, (e) => klTerm(masses[e], forest.masses[e]))
    : Infinity;
}

/**
 * A bound on a feasible plan's objective minus the dual's. For any plan P′, that difference is
 * εKL(P′ | P), plus ρKL(marginal | target) on each relaxed side.
 */
export function entropicGap(problem: Problem, cost: Cost, found: Found): Solution['gap'] {
  const { b, epsilon, rho } = problem;
  const [g, q] = [found.reduced[1], found.marginals[1]];
  const target = marginalsOf(problem)[1];
  if (!target.isHard) return total(b.length, (j) => target.gap(q[j], g[j], b[j]));
  // Scaling the columns to b moves the rows by no more, in KL, than it moves the columns.
  if (rho[0] < Infinity) return (epsilon + rho[0]) * total(b.length, (j) => klTerm(b[j], q[j]));

  // A matrix that the caller owns may change later, so it is read now.
  const known = cost instanceof DenseCost ? cost.max : cost.mayForbid ? Infinity : undefined;
  return () => {
    const spread = gapBySpreading(problem, found, known ?? costExtent(cost)[1]);
    const isTight = spread <= 1e-8 * Math.abs(found.value) || (cost.online && spread < Infinity);
    return isTight ? spread : Math.min(spread, gapByRouting(problem, found));
  };
}
