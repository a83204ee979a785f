// The dual of a regularised problem, which is smooth and has no constraints (Blondel, Seguy and
// Rolet, 2018). To be minimised, it is Σ conjugate(f⊕g − K) − Σ dual(f) − Σ dual(g).
import { addScaled, sum } from '@dro/backend/internal';
import type { Network } from './network.ts';
import type { Regularizer } from './regularizer.ts';
import { Screen } from './screen.ts';

/** The dual under one regulariser, as a function of a move away from a base. */
export class SmoothDual {
  readonly network: Network;
  readonly regularizer: Regularizer;
  /** The plan at the move last evaluated. */
  readonly plan: Float64Array;
  /** Its marginals, less their targets. */
  readonly gradient: Float64Array;
  private readonly base: Float64Array;
  private readonly slacks: Float64Array;
  /** Keeps the value as large as its terms, which is how a line search judges its rounding error. */
  private readonly offset: number;
  private readonly screen?: Screen;
  private last?: { move: Float64Array; value: number };

  constructor(
    network: Network,
    regularizer: Regularizer,
    prices: Float64Array,
    base: Float64Array,
  ) {
    const { weights } = network;
    this.network = network;
    this.regularizer = regularizer;
    this.base = base.slice();
    this.slacks = network.slacks(base, prices);
    if (!regularizer.isEntropic) this.screen = new Screen(network, this.slacks);
    this.plan = new Float64Array(prices.length);
    this.gradient = new Float64Array(base.length);
    this.offset =
      2 * network.overLive((v) => Math.abs(network.marginalAt(v).dual(base[v], weights[v])));
  }

  /** Moves the base. Slacks are updated in place, so they keep digits that f + g − K would lose. */
  rebase(move: Float64Array): void {
    const { sources, sinks } = this.network;
    const { slacks } = this;
    for (let k = 0; k < slacks.length; k++) slacks[k] += move[sources[k]] + move[sinks[k]];
    addScaled(this.base, 1, move, this.base);
    this.last = undefined;
    this.screen?.forget();
  }

  /** The potentials after a move. */
  potentials(move: Float64Array): Float64Array {
    return addScaled(this.base, 1, move);
  }

  /** The value after a move. Fills `plan` and `gradient`. */
  evaluate(move: Float64Array): number {
    const { network, plan, gradient, slacks, base, regularizer } = this;
    const { sources, sinks, weights } = network;
    // A line search mostly ends at the last move that it tried.
    if (this.last?.move.every((entry, node) => entry === move[node])) return this.last.value;
    let value = this.offset;
    gradient.fill(0);
    const listed = this.screen?.pairsAt(move, plan);
    for (let at = 0, count = (listed ?? plan).length; at < count; at++) {
      const k = listed ? listed[at] : at;
      const mass = (plan[k] = regularizer.mass(slacks[k] + (move[sources[k]] + move[sinks[k]])));
      if (mass === 0) continue;
      value += regularizer.conjugate(mass);
      gradient[sources[k]] += mass;
      gradient[sinks[k]] += mass;
    }
    value -= network.overLive((node) => {
      const [marginal, potential] = [network.marginalAt(node), base[node] + move[node]];
      gradient[node] -= marginal.target(potential, weights[node]);
      return marginal.dual(potential, weights[node]);
    });
    this.last = { move: move.slice(), value: Number.isFinite(value) ? value : Infinity };
    return this.last.value;
  }

  /** The marginals' L1 distance from their targets, over the mass, at the move last evaluated. */
  mismatch(): number {
    const distance = this.network.overLive((node) => Math.abs(this.gradient[node]));
    const mass = Math.max(sum(this.plan), 1e-6 * this.network.mass);
    return distance < Infinity ? distance / mass : Infinity;
  }

  /** The marginal terms' part of the Hessian, which is diagonal. */
  nodeCurvatures(move: Float64Array): Float64Array {
    const { network } = this;
    return this.potentials(move).map(
      (potential, v) =>
        network.live[v] && network.marginalAt(v).curvature(potential, network.weights[v]),
    );
  }
}
