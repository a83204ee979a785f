// Greenkhorn (Altschuler, Weed and Rigollet, 2017): always rescale the one row or column that is
// furthest from its weight.
import { argsort, exp, scaled, sum } from '@dro/backend/internal';
import { dualityGap } from '../pairs/gap.ts';
import { joined, Network } from '../pairs/network.ts';
import { absorb, type Method, type Problem, type Solution, type Start } from '../solve/problem.ts';
import { Sinkhorn } from './sinkhorn.ts';

/** The iterations after which accelerated sweeps finish what greedy updates would take long over. */
const patience = 200;

/** Keeps the place of the largest of some scores. */
class Tournament {
  readonly scores: Float64Array;
  private readonly winners: Int32Array;

  constructor(size: number) {
    this.scores = new Float64Array(size);
    this.winners = new Int32Array(2 * size).map((_, place) => Math.max(place - size, 0));
  }

  get winner(): number {
    return this.winners[1];
  }

  /** Replays the matches of one entrant, or with none all of them. */
  replay(entrant?: number): void {
    const { scores, winners } = this;
    const all = entrant === undefined;
    let match = all ? scores.length - 1 : (scores.length + entrant) >> 1;
    for (; match > 0; match = all ? match - 1 : match >> 1) {
      const left = winners[2 * match];
      const right = winners[2 * match + 1];
      winners[match] = scores[left] >= scores[right] ? left : right;
    }
  }
}

/** An iteration is n + m updates. */
export class Greenkhorn implements Method {
  readonly name = 'Greenkhorn';
  readonly advice = 'Raise reg, maxIterations or tolerance.';
  private readonly network: Network;
  private readonly start: Start;
  private readonly potentials: Float64Array;
  private readonly plan: Float64Array;
  private readonly sums: Float64Array;
  private readonly tournament: Tournament;
  /** Node v's pairs are `incident[firsts[v]]` up to `incident[firsts[v + 1]]`. */
  private readonly incident: Int32Array;
  private readonly firsts: Int32Array;
  private successor?: Sinkhorn;

  constructor(problem: Problem, start: Start) {
    const network = (this.network = new Network(problem));
    const { sources, sinks, live } = network;
    const ends = joined(sources, sinks);
    this.start = start;
    this.incident = argsort(ends).map((end) => end % sources.length);
    this.firsts = new Int32Array(live.length + 1);
    for (const node of ends) this.firsts[node + 1]++;
    for (let node = 0; node < live.length; node++) this.firsts[node + 1] += this.firsts[node];
    this.plan = new Float64Array(sources.length);
    this.sums = new Float64Array(live.length);
    this.tournament = new Tournament(live.length);

    const warm = start.potentials && joined(...absorb(problem, start.potentials, -1));
    this.potentials = live.map((_, node) => (warm && warm[node] > -Infinity ? warm[node] : 0));
    if (warm && this.refresh() < 1) return;
    // From c-transforms, every row and column has an entry that does not underflow.
    this.potentials.fill(0);
    for (let node = 0; node < live.length; node++) {
      let least = live[node] && Infinity;
      for (const k of this.pairsAt(node)) {
        least = Math.min(least, network.prices[k] - this.potentials[sources[k] + sinks[k] - node]);
      }
      this.potentials[node] = least;
    }
    this.refresh();
  }

  step(iteration: number): number {
    if (iteration > patience) {
      const { problem, n } = this.network;
      const reduced = [this.potentials.subarray(0, n), this.potentials.subarray(n)] as const;
      this.successor ??= new Sinkhorn(problem, {
        ...this.start,
        potentials: absorb(problem, reduced, 1),
      });
      return this.successor.step(iteration - patience);
    }
    for (let update = 0; update < this.sums.length; update++) this.rescale(this.tournament.winner);
    return this.refresh();
  }

  confirm(): number {
    return this.successor?.confirm() ?? this.refresh();
  }

  finish(): Solution {
    if (this.successor) return this.successor.finish();
    const { network, plan, potentials } = this;
    return network.solution({ plan, potentials }, dualityGap(network, { plan, potentials }));
  }

  private pairsAt(node: number): Int32Array {
    return this.incident.subarray(this.firsts[node], this.firsts[node + 1]);
  }

  /** The triangular discrimination, which ranks lines much as KL does and takes no logarithm. */
  private score(node: number): void {
    const [mass, weight] = [Math.abs(this.sums[node]), this.network.weights[node]];
    this.tournament.scores[node] = weight && (mass - weight) * ((mass - weight) / (mass + weight));
  }

  /** Rebuilds the plan from the potentials, which clears rounding and underflow. Returns the residual. */
  private refresh(): number {
    const { network, plan, sums } = this;
    exp(scaled(network.slacks(this.potentials), 1 / network.problem.epsilon, plan), plan);
    network.sums(plan, sums).forEach((_, node) => this.score(node));
    this.tournament.replay();
    return network.overLive((node) => Math.abs(sums[node] - network.weights[node])) / sum(plan);
  }

  private rescale(node: number): void {
    const { plan, sums, tournament } = this;
    const { sources, sinks, weights, problem } = this.network;
    const pairs = this.pairsAt(node);
    if (pairs.length === 0) return;
    let mass = 0;
    for (let t = 0; t < pairs.length; t++) mass += plan[pairs[t]];
    const factor = Math.min(weights[node] / mass, 1e100);
    this.potentials[node] += problem.epsilon * Math.log(factor);
    const touchesFew = 16 * pairs.length < sums.length;
    for (let t = 0; t < pairs.length; t++) {
      const k = pairs[t];
      const other = sources[k] + sinks[k] - node;
      sums[other] += (factor - 1) * plan[k];
      plan[k] *= factor;
      this.score(other);
      if (touchesFew) tournament.replay(other);
    }
    sums[node] = weights[node];
    this.score(node);
    tournament.replay(touchesFew ? node : undefined);
  }
}
