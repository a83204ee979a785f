// The exact optimum for ε = 0 and two relaxed marginals. Some optimal plan lies on a forest, and on
// a given tree the best plan is a closed form. So, as in Lawson and Hanson's non-negative least
// squares: add a pair whose slack is positive, head for the tree's best plan, and drop each pair
// that empties on the way.
import { gapShare } from './gap.ts';
import type { Network, Phase } from './network.ts';
import { pairOf, spanningForest } from './spanning-forest.ts';

/** Pivots between forests. A step prices the rows in turn. */
export class ActiveSet implements Phase {
  readonly plan: Float64Array;
  readonly potentials: Float64Array;
  private readonly network: Network;
  /** The forest's pairs at each node. */
  private readonly incident: number[][];
  /** As of the last walk over each tree: its root, and each node's depth and pair to its parent. */
  private readonly root: Int32Array;
  private readonly depth: Int32Array;
  private readonly uplink: Int32Array;
  /** The nodes of the tree last walked, parents first. */
  private readonly order: Int32Array;
  /** The best plan's mass on each node's uplink, and the size of the terms that add up to it. */
  private readonly flow: Float64Array;
  private readonly size: Float64Array;
  private visits = 0;
  private row = 0;
  private quietRows = 0;

  constructor(network: Network, start: Float64Array) {
    const nodes = network.weights.length;
    this.network = network;
    this.plan = new Float64Array(start.length);
    this.incident = Array.from({ length: nodes }, () => []);
    [this.root, this.depth, this.uplink, this.order] = [0, 1, 2, 3].map(
      () => new Int32Array(nodes),
    );
    [this.potentials, this.flow, this.size] = [0, 1, 2].map(() => new Float64Array(nodes));
    const forest = spanningForest(network.view(start));
    forest.masses.forEach((mass, e) => {
      this.link(network.indexOf(...pairOf(forest, e, network.n)), Math.min(mass, 1e100));
    });
    this.root.fill(-1);
    for (let node = 0; node < nodes; node++) {
      if (network.live[node] && this.root[node] < 0) this.settle(node);
    }
  }

  advance(): number {
    const { network, plan } = this;
    const budget = this.visits + 4 * plan.length + 1e5;
    for (let count = 0; count < network.n && this.visits < budget; count++) {
      const entering = this.mostViolated(this.row);
      this.row = (this.row + 1) % network.n;
      this.quietRows = entering < 0 ? this.quietRows + 1 : 0;
      if (this.quietRows >= network.n) return 0;
      if (entering >= 0) this.enter(entering);
    }
    return gapShare(network, this);
  }

  /** The pair of a row with the largest slack that is more than rounding, or −1. */
  private mostViolated(i: number): number {
    const { potentials } = this;
    const { pairs, sinks, prices } = this.network;
    let [best, most] = [-1, 0];
    for (let k = pairs.rowPointers[i]; k < pairs.rowPointers[i + 1]; k++) {
      const g = potentials[sinks[k]];
      const slack = potentials[i] + g - prices[k];
      if (slack > most && slack > 1e-13 * (Math.abs(potentials[i]) + Math.abs(g))) {
        if (this.uplink[i] !== k && this.uplink[sinks[k]] !== k) [best, most] = [k, slack];
      }
    }
    return best;
  }

  private link(k: number, mass: number): void {
    this.plan[k] = mass;
    this.incident[this.network.sources[k]].push(k);
    this.incident[this.network.sinks[k]].push(k);
  }

  private cut(k: number): void {
    this.plan[k] = 0;
    for (const node of [this.network.sources[k], this.network.sinks[k]]) {
      this.incident[node].splice(this.incident[node].indexOf(k), 1);
    }
  }

  private across(k: number, node: number): number {
    return this.network.sources[k] + this.network.sinks[k] - node;
  }

  /** Adds a pair. If it closes a cycle, mass goes round that until another pair empties. */
  private enter(k: number): void {
    const { plan, depth, uplink, network } = this;
    const ends = [network.sources[k], network.sinks[k]];
    let mass = 0;
    if (this.root[ends[0]] === this.root[ends[1]]) {
      const [falling, rising]: number[][] = [[], []];
      while (ends[0] !== ends[1]) {
        const side = depth[ends[0]] > depth[ends[1]] ? 0 : 1;
        const node = ends[side];
        (node < network.n === (side === 0) ? falling : rising).push(uplink[node]);
        ends[side] = this.across(uplink[node], node);
      }
      const leaving = falling.reduce((least, pair) => (plan[pair] < plan[least] ? pair : least));
      mass = plan[leaving];
      for (const pair of falling) plan[pair] -= mass;
      for (const pair of rising) plan[pair] += mass;
      this.cut(leaving);
    }
    this.link(k, mass);
    this.settle(network.sources[k]);
  }

  /** Takes a node's tree, and each tree that it falls into, to its best plan. */
  private settle(first: number): void {
    const { plan, order, uplink, flow, size, network } = this;
    const pending = [first];
    for (let top = pending.pop(); top !== undefined; top = pending.pop()) {
      const count = this.walk(top);
      this.findBest(count);
      let [share, blocking] = [1, -1];
      for (let t = 1; t < count; t++) {
        const node = order[t];
        if (flow[node] >= -1e-14 * size[node]) continue;
        const reach = plan[uplink[node]] / (plan[uplink[node]] - flow[node]);
        if (reach <= share) [share, blocking] = [reach, uplink[node]];
      }
      for (let t = 1; t < count; t++) {
        const k = uplink[order[t]];
        plan[k] = Math.max((1 - share) * plan[k] + share * flow[order[t]], 0);
      }
      if (blocking < 0) continue;
      this.cut(blocking);
      pending.push(network.sources[blocking], network.sinks[blocking]);
    }
  }

  /** Lists a tree from `top`, and makes f + g = C on its pairs. Returns its number of nodes. */
  private walk(top: number): number {
    const { order, uplink, depth, root, potentials, incident } = this;
    const { prices } = this.network;
    [order[0], uplink[top], depth[top], root[top], potentials[top]] = [top, -1, 0, top, 0];
    let count = 1;
    for (let t = 0; t < count; t++) {
      const node = order[t];
      for (const k of incident[node]) {
        if (k === uplink[node]) continue;
        const child = (order[count++] = this.across(k, node));
        uplink[child] = k;
        depth[child] = depth[node] + 1;
        root[child] = top;
        potentials[child] = prices[k] - potentials[node];
      }
    }
    this.visits += count;
    return count;
  }

  /** Shifts the walked tree's potentials until its two sides' targets balance, and finds its flows. */
  private findBest(count: number): void {
    const { order, potentials, flow, size, uplink, network } = this;
    const { n, weights, problem } = network;
    if (count === 1) {
      potentials[order[0]] = network.marginalAt(order[0]).potential(0, weights[order[0]]);
      return;
    }
    const shift = problem.unbalancedType === 'kl' ? this.balanceKl(count) : this.balanceL2(count);
    for (let t = 0; t < count; t++) {
      potentials[order[t]] += order[t] < n ? shift : -shift;
      size[order[t]] = Math.abs(flow[order[t]]);
    }
    for (let t = count - 1; t > 0; t--) {
      const parent = this.across(uplink[order[t]], order[t]);
      flow[parent] -= flow[order[t]];
      size[parent] += size[order[t]];
    }
  }

  /** Returns the t for (f + t, g − t), and writes the targets a·exp(−f/ρ) there into `flow`. */
  private balanceKl(count: number): number {
    const { order, potentials, flow } = this;
    const { n, weights } = this.network;
    const { rho } = this.network.problem;
    const [least, sums] = [Float64Array.of(Infinity, Infinity), new Float64Array(2)];
    for (let t = 0; t < count; t++) {
      const side = order[t] < n ? 0 : 1;
      least[side] = Math.min(least[side], potentials[order[t]]);
    }
    for (let t = 0; t < count; t++) {
      const node = order[t];
      const side = node < n ? 0 : 1;
      flow[node] = weights[node] * Math.exp((least[side] - potentials[node]) / rho[side]);
      sums[side] += flow[node];
    }
    const logs = sums.map((total, side) => Math.log(total) - least[side] / rho[side]);
    const shift = (logs[0] - logs[1]) / (1 / rho[0] + 1 / rho[1]);
    // A tree on the way may want more mass than float64 holds; only its direction matters then.
    const mass = Math.exp(Math.min(logs[0] - shift / rho[0], 650));
    for (let t = 0; t < count; t++)
      flow[order[t]] = (flow[order[t]] / sums[order[t] < n ? 0 : 1]) * mass;
    return shift;
  }

  /** The same for the targets a − f/ρ. */
  private balanceL2(count: number): number {
    const { order, potentials, flow } = this;
    const { n, weights } = this.network;
    const { rho } = this.network.problem;
    let [excess, give] = [0, 0];
    for (let t = 0; t < count; t++) {
      const node = order[t];
      const strength = rho[node < n ? 0 : 1];
      flow[node] = weights[node] - potentials[node] / strength;
      excess += node < n ? flow[node] : -flow[node];
      give += 1 / strength;
    }
    const shift = excess / give;
    for (let t = 0; t < count; t++)
      flow[order[t]] += order[t] < n ? -shift / rho[0] : shift / rho[1];
    return shift;
  }
}
