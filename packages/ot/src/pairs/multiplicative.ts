// The majorise-minimise updates of Chapel, Flamary, Wu, Févotte and Gasso (2021), for two relaxed
// marginals. Each multiplies the plan by a factor, and none raises the objective.
import { exp, log, sum } from '@dro/backend/internal';
import { total } from '../solve/marginal.ts';
import { gapShare, impliedPotentials } from './gap.ts';
import type { Network, Phase } from './network.ts';

/** A plan with no zero that the optimum might not have. */
function spreadPlan(network: Network): Float64Array {
  const { weights, sources, sinks, prices, problem, mass } = network;
  const { a, b, unbalancedType } = problem;
  const [floorA, floorB] = [a, b].map((w) => (unbalancedType === 'l2' ? sum(w) / w.length : 0));
  return prices.map(
    (_, k) => (Math.max(weights[sources[k]], floorA) * Math.max(weights[sinks[k]], floorB)) / mass,
  );
}

/** Steps of the multiplicative update. */
export class Multiplicative implements Phase {
  readonly plan: Float64Array;
  potentials: Float64Array;
  private readonly network: Network;

  constructor(network: Network, start?: Float64Array) {
    this.network = network;
    this.plan = start ?? spreadPlan(network);
    this.potentials = impliedPotentials(network, this.plan);
  }

  advance(): number {
    const { network, plan } = this;
    const { regularizer, problem } = network;
    if (problem.unbalancedType === 'kl') this.stepKl();
    else this.stepL2();
    this.potentials = impliedPotentials(network, plan);
    if (problem.epsilon === 0) return gapShare(network, this);
    const slacks = network.slacks(this.potentials);
    const distance = total(plan.length, (k) => Math.abs(plan[k] - regularizer.mass(slacks[k])));
    return distance < Infinity ? distance / (sum(plan) || network.mass) : Infinity;
  }

  /** P ← P·exp(−∇/(ρ₁ + ρ₂ + ε)), where the gradient ∇ is ε log P − (f⊕g − K). */
  private stepKl(): void {
    const { plan, network } = this;
    const { rho, epsilon } = network.problem;
    const stiffness = rho[0] + rho[1] + epsilon;
    const [exponents, logs] = [network.slacks(this.potentials), log(plan)];
    for (let k = 0; k < plan.length; k++) {
      exponents[k] = ((rho[0] + rho[1]) * logs[k] + exponents[k]) / stiffness;
    }
    exp(exponents, plan);
  }

  /** P ← P·max(0, ρ₁a ⊕ ρ₂b − K)/(ρ₁P1 ⊕ ρ₂Pᵀ1 + εP). */
  private stepL2(): void {
    const { plan, network } = this;
    const { sources, sinks, weights, prices } = network;
    const { rho, epsilon } = network.problem;
    const [rho1, rho2] = rho;
    const sums = network.sums(plan);
    for (let k = 0; k < plan.length; k++) {
      const pull = rho1 * weights[sources[k]] + rho2 * weights[sinks[k]] - prices[k];
      const push = rho1 * sums[sources[k]] + rho2 * sums[sinks[k]] + epsilon * plan[k];
      plan[k] = pull > 0 && push > 0 ? (plan[k] / push) * pull : 0;
    }
  }
}
