// L-BFGS on the smooth dual, from a strong regulariser down to the one that was asked for.
import { clamp, extent, hadamard, LbfgsSearch, norm, scaled } from '@dro/backend/internal';
import { gapShare } from './gap.ts';
import type { Network, Phase } from './network.ts';
import { newtonMove } from './newton-cg.ts';
import { entropic, quadratic, type Regularizer } from './regularizer.ts';
import { SmoothDual } from './smooth-dual.ts';

/** The steps after which the variables are scaled afresh. */
const runLength = 40;

/** The steps at one regulariser after which Newton's steps take over. */
const patience = 3 * runLength;

const stageRatio = 4;
const mostStages = 10;

/** The ε whose plan spreads each row over a small share of the costs' range. */
function mildEpsilon(network: Network, isEntropic: boolean): number {
  const [min, max] = extent(network.pairs.values);
  const reach = Math.min(max - min, 100 * Math.max(...network.problem.rho)) / 50;
  return (reach > 0 ? reach : 0) * (isEntropic ? 1 : network.weights.length / network.mass);
}

/** Each pair's node on the side whose potentials are the freer to move, and then on the other. */
function freerFirst({ sources, sinks, problem: { rho } }: Network): [Int32Array, Int32Array] {
  return rho[0] >= rho[1] ? [sources, sinks] : [sinks, sources];
}

/** Potentials at which neither the plan nor a target overflows, unless the optimum does. */
function cautiousPotentials(
  network: Network,
  regularizer: Regularizer,
  prices: Float64Array,
): Float64Array {
  const [rho1, rho2] = network.problem.rho;
  const potentials = new Float64Array(network.weights.length);
  for (const nodes of freerFirst(network)) {
    const least = new Float64Array(potentials.length).fill(Infinity);
    network.slacks(potentials, prices).forEach((slack, k) => {
      least[nodes[k]] = Math.min(least[nodes[k]], -slack);
    });
    least.forEach((room, node) => {
      if (room === Infinity) return;
      if (network.marginalAt(node).isHard) potentials[node] = room;
      else if (room < 0 && regularizer.isEntropic) {
        // A negative price is shared out as it would be for that pair alone.
        const [own, rest] = node < network.n ? [rho1, rho2] : [rho2, rho1];
        const later = nodes === freerFirst(network)[0] ? rest : 0;
        potentials[node] = (room * own) / (own + later + regularizer.epsilon);
      }
    });
  }
  return potentials;
}

/** Minimises one smooth dual, in variables scaled by the Hessian's diagonal. */
class Descent {
  readonly dual: SmoothDual;
  steps = 0;
  private move: Float64Array;
  private scales: Float64Array;
  private search?: LbfgsSearch;
  private radius: number;

  constructor(dual: SmoothDual) {
    const { network, regularizer } = dual;
    this.dual = dual;
    this.move = this.scales = new Float64Array(network.weights.length);
    this.radius =
      regularizer.epsilon * (regularizer.isEntropic ? 1 : network.mass / this.move.length);
    dual.evaluate(this.move);
  }

  get potentials(): Float64Array {
    return this.dual.potentials(this.move);
  }

  /** Returns false if rounding prevents any progress. */
  step(): boolean {
    const { dual } = this;
    if (this.steps >= patience || this.steps % runLength === 0) {
      dual.rebase(this.move);
      this.move = new Float64Array(this.move.length);
      this.search = undefined;
    }
    if (this.steps++ >= patience) {
      const found = newtonMove(dual, this.radius);
      if (found) ({ move: this.move, radius: this.radius } = found);
      dual.evaluate(this.move);
      return found !== undefined;
    }
    const search = (this.search ??= this.startSearch());
    if (typeof search.step() !== 'number') this.steps = patience;
    this.move = hadamard(search.point.x, this.scales);
    dual.evaluate(this.move);
    return true;
  }

  private startSearch(): LbfgsSearch {
    const { dual, move, radius } = this;
    const { network, regularizer, gradient } = dual;
    const [own, linked] = [
      dual.nodeCurvatures(move),
      network.sums(dual.plan.map(regularizer.curvature)),
    ];
    const floor = (1e-12 * network.mass) / (radius * move.length);
    const scales = network.live.map(
      (isLive, v) =>
        isLive / Math.sqrt(own[v] + linked[v] + Math.abs(gradient[v]) / radius + floor),
    );
    // The search's first step has unit length, which this makes the diagonal Newton step.
    this.scales = scaled(scales, norm(hadamard(scales, gradient)) || 1, scales);
    return new LbfgsSearch((x, slope) => {
      const value = dual.evaluate(hadamard(x, scales));
      hadamard(gradient, scales, slope);
      return value;
    }, move);
  }
}

/** For ε > 0. */
export class DualAscent implements Phase {
  private readonly network: Network;
  private descent: Descent;
  private stage: number;

  constructor(network: Network, start?: Float64Array) {
    const { regularizer, prices } = network;
    const ratio = mildEpsilon(network, regularizer.isEntropic) / regularizer.epsilon;
    const warm = start && new Descent(new SmoothDual(network, regularizer, prices, start));
    const isNear = warm !== undefined && warm.dual.mismatch() < 0.5;
    const stages = Math.ceil(Math.log(ratio) / Math.log(stageRatio));
    this.network = network;
    this.stage = isNear ? 0 : clamp(stages, 0, mostStages);
    this.descent = isNear ? warm : this.enter(this.stage);
  }

  get plan(): Float64Array {
    return this.descent.dual.plan;
  }

  get potentials(): Float64Array {
    return this.descent.potentials;
  }

  advance(): number {
    const hasMoved = this.descent.step();
    const mismatch = this.descent.dual.mismatch();
    if (this.stage === 0) return hasMoved ? mismatch : 0;
    if (mismatch < 1e-2 || !hasMoved) this.descent = this.enter(--this.stage, this.potentials);
    return Math.max(mismatch, 1e-2);
  }

  conclude(): void {
    if (this.stage > 0) this.descent = this.enter((this.stage = 0), this.potentials);
  }

  private enter(stage: number, start?: Float64Array): Descent {
    const { network } = this;
    const { epsilon, isEntropic } = network.regularizer;
    const regularizer = (isEntropic ? entropic : quadratic)(epsilon * stageRatio ** stage);
    const prices = network.pricesUnder(regularizer);
    const base = start ? start.slice() : cautiousPotentials(network, regularizer, prices);
    if (start) keepPeaks(network, base, prices, regularizer, this.descent.dual);
    return new Descent(new SmoothDual(network, regularizer, prices, base));
  }
}

/** Moves one side's potentials so that each node's heaviest pair keeps its mass of the last stage. */
function keepPeaks(
  network: Network,
  potentials: Float64Array,
  prices: Float64Array,
  regularizer: Regularizer,
  last: SmoothDual,
): void {
  const [nodes] = freerFirst(network);
  const masses = new Float64Array(potentials.length);
  const peaks = new Float64Array(potentials.length).fill(-Infinity);
  network.slacks(potentials, prices).forEach((slack, k) => {
    masses[nodes[k]] = Math.max(masses[nodes[k]], last.plan[k]);
    peaks[nodes[k]] = Math.max(peaks[nodes[k]], slack);
  });
  masses.forEach((mass, node) => {
    if (mass > 0) potentials[node] += regularizer.slack(mass) - peaks[node];
  });
}

/** For ε = 0: each round regularises by the distance from the last round's plan, which fades. */
export class ProximalAscent implements Phase {
  private readonly network: Network;
  private readonly regularizer: Regularizer;
  private descent: Descent;

  constructor(network: Network, plan?: Float64Array) {
    const fallback = Math.min(...network.problem.rho) / network.mass;
    this.network = network;
    this.regularizer = quadratic(mildEpsilon(network, false) / 4 || fallback);
    this.descent = this.around(plan ?? new Float64Array(network.prices.length));
  }

  get plan(): Float64Array {
    return this.descent.dual.plan;
  }

  get potentials(): Float64Array {
    return this.descent.potentials;
  }

  advance(): number {
    if (this.descent.steps >= runLength / 2) this.descent = this.around(this.plan, this.potentials);
    this.descent.step();
    return gapShare(this.network, this);
  }

  private around(plan: Float64Array, start?: Float64Array): Descent {
    const { network, regularizer } = this;
    const prices = network.pricesUnder(regularizer, plan);
    const base = start ?? cautiousPotentials(network, regularizer, prices);
    return new Descent(new SmoothDual(network, regularizer, prices, base));
  }
}
