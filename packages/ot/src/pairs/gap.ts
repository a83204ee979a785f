// The duality gap of an estimate, as a sum of terms that are never negative, so nothing cancels.
import { addScaled } from '@dro/backend/internal';
import { total } from '../solve/marginal.ts';
import { isBalanced } from '../solve/problem.ts';
import type { Estimate, Network } from './network.ts';
import { pairOf, repairedMasses, spanningForest } from './spanning-forest.ts';

/** Scales the lines of one side to their weights; or with `trim`, only those that exceed them. */
function scaleLines(
  network: Network,
  plan: Float64Array,
  nodes: Int32Array,
  trim: boolean,
): Float64Array {
  const [sums, { weights }] = [network.sums(plan), network];
  return plan.map((mass, k) => {
    const ratio = mass && (mass / sums[nodes[k]]) * weights[nodes[k]];
    return trim ? Math.min(mass, ratio) : ratio;
  });
}

/** A plan near the given one that meets the constraints, if one can be found. */
function feasiblePlan(network: Network, plan: Float64Array): Float64Array | undefined {
  const { problem, sources, sinks, weights, n, live } = network;
  const hard = problem.rho.indexOf(Infinity);
  if (hard < 0) return plan;
  if (!isBalanced(problem)) {
    const isEmpty = (mass: number, node: number): boolean =>
      mass === 0 && weights[node] > 0 && network.marginalAt(node).isHard;
    if (network.sums(plan).some(isEmpty)) return undefined;
    return scaleLines(network, plan, hard === 0 ? sources : sinks, false);
  }

  const shortfallOf = (masses: Float64Array): Float64Array =>
    addScaled(weights, -1, network.sums(masses));
  const forest = spanningForest(network.view(plan));
  const masses = repairedMasses(forest, shortfallOf(plan), network.mass);
  if (masses) {
    const repaired = plan.slice();
    masses.forEach((mass, e) => (repaired[network.indexOf(...pairOf(forest, e, n))] = mass));
    return repaired;
  }

  // Where every pair is allowed, trim both sides and fill what is missing with a product.
  const liveRows = total(n, (i) => live[i]);
  if (plan.length < liveRows * (network.overLive(() => 1) - liveRows)) return undefined;
  const trimmed = scaleLines(network, scaleLines(network, plan, sources, true), sinks, true);
  const missing = shortfallOf(trimmed).map((mass) => Math.max(mass, 0));
  const all = total(n, (i) => missing[i]) || 1;
  return trimmed.map((mass, k) => mass + (missing[sources[k]] * missing[sinks[k]]) / all);
}

/** A feasible plan's objective minus the dual's; `Infinity` if no feasible plan was found. */
export function dualityGap(network: Network, estimate: Estimate): number {
  const { regularizer, weights } = network;
  const { potentials } = estimate;
  const plan = feasiblePlan(network, estimate.plan);
  if (!plan) return Infinity;
  const [slacks, sums] = [network.slacks(potentials), network.sums(plan)];
  const gap =
    total(plan.length, (k) => regularizer.gap(plan[k], slacks[k])) +
    network.overLive((v) => network.marginalAt(v).gap(sums[v], potentials[v], weights[v]));
  return Number.isNaN(gap) ? Infinity : gap;
}

/** The potentials that a relaxed plan's marginals imply. */
export function impliedPotentials(network: Network, plan: Float64Array): Float64Array {
  const { live, weights } = network;
  return network
    .sums(plan)
    .map((mass, node) => live[node] && network.marginalAt(node).potential(mass, weights[node]));
}

/** For ε = 0: the estimate with its potentials lowered until f⊕g ≤ C. Empty columns give way first. */
export function withFeasibleDual(
  network: Network,
  { plan, potentials: given }: Estimate,
): Estimate {
  const { sources, sinks, prices } = network;
  const [potentials, sums] = [given.slice(), network.sums(plan)];
  for (const ofRows of [true, false]) {
    for (let k = 0; k < prices.length; k++) {
      if (sums[sinks[k]] > 0 !== ofRows) continue;
      const node = ofRows ? sources[k] : sinks[k];
      const room = prices[k] - potentials[ofRows ? sinks[k] : sources[k]];
      if (room < potentials[node]) potentials[node] = room;
    }
  }
  return { plan, potentials };
}

/** For ε = 0: the gap as a share of the objective's terms, whatever the units of the cost. */
export function gapShare(network: Network, estimate: Estimate): number {
  const { plan } = estimate;
  const { prices, problem } = network;
  const floor = 1e-6 * Math.min(...problem.rho) * network.mass;
  const size = floor + total(plan.length, (k) => plan[k] * Math.abs(prices[k]));
  return size < Infinity ? dualityGap(network, withFeasibleDual(network, estimate)) / size : size;
}
