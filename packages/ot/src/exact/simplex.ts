// Which arc the network simplex brings in next, and when there is none.
//
// Mass that is not yet shipped sits on artificial arcs, at a penalty. The textbook penalty is a
// huge constant, which rounds the costs away. Here it starts at the scale of the cheap arcs, grows
// only while mass is stuck, and vanishes once all is shipped. So a cost of 1e32 enters the tree
// only if the problem needs it.
import { isSparseMatrix, type Matrix } from '@dro/backend';
import { invalidInput, sum } from '@dro/backend/internal';
import { ArcList } from './arc-list.ts';
import { Basis } from './basis.ts';
import { type Cost, forEachPair, isShortlisted, rowTransform, shortlist } from './pricing.ts';

/** Differences below this share of the potentials, or of the mass, are rounding. */
const rounding = 2 ** -44;

/** Allowed pairs may fail to carry this share of the mass, for weights that were rounded. */
const massSlack = 1e-9;

/** The pairs of a plan, in an order in which each can ship all that its row or its column has left. */
export interface FirstPlan {
  rows: Int32Array;
  columns: Int32Array;
  costs: Float64Array;
  /** An estimate of f, if the pairs do not connect all the rows. */
  f?: Float64Array;
}

/** Where the simplex starts: from an estimate of g, or from a plan. */
export type Guess = Float64Array | FirstPlan;

/** The state of the network simplex on fixed weights. */
export class Simplex {
  readonly basis: Basis;
  readonly a: Float64Array;
  readonly b: Float64Array;
  readonly mass: number;
  /** The largest potential, at the last refresh. */
  private scale = 0;
  private cost: Cost;
  private readonly arcs = new ArcList();
  /** The nodes without weight. Their potentials are infinite, so their arcs never enter. */
  private readonly idle: number[] = [];
  private penalty = 0;
  private entering = -1;
  private sinceRefresh = 0;
  /** The work of a recent pivot. The dearer pivots are, the longer a search for a good one pays. */
  private effort = 0;

  /** The nearer the guess is to the optimum, the fewer pivots are needed. */
  constructor(cost: Cost, a: Float64Array, b: Float64Array, guess?: Guess) {
    [this.cost, this.a, this.b, this.mass] = [cost, a, b, sum(a)];
    const basis = (this.basis = new Basis(a, b));
    for (let u = 0; u < basis.root; u++) if (basis.flow[u] === 0) this.idle.push(u);
    if (guess && 'rows' in guess) {
      const { rows, columns, costs, f } = guess;
      if (f) basis.cost.set(f);
      for (let k = 0; k < rows.length; k++) basis.pivot(rows[k], a.length + columns[k], costs[k]);
      this.refresh();
      this.listArcs();
    } else {
      // The artificial arcs' costs make the first potentials a feasible pair near the guess.
      guess?.forEach((g, j) => (basis.cost[a.length + j] = Number.isFinite(g) ? g : 0));
      for (const u of this.idle) basis.cost[u] = 0;
      this.refresh();
      this.listArcs();
      this.tighten('a');
      if (isShortlisted(cost)) this.listArcs();
      this.tighten('b');
    }
    this.raisePenalty(this.firstPenalty());
  }

  /** Moves to another finite dense cost. The basis is still feasible, and often nearly optimal. */
  changeCost(cost: Matrix): void {
    const { root, parent, cost: arcCosts } = this.basis;
    const n = cost.rows;
    this.cost = cost;
    for (let u = 0; u < root; u++) {
      const v = parent[u];
      if (v !== root) arcCosts[u] = cost.data[Math.min(u, v) * cost.columns + Math.max(u, v) - n];
    }
    this.refresh();
    this.listArcs();
  }

  /** Chooses the next arc, and returns how far its reduced cost is below 0. At the optimum, 0. */
  choose(): number {
    if (this.sinceRefresh > this.basis.root) this.refresh();
    if (!this.search()) this.widen();
    return this.entering < 0 ? 0 : -this.arcs.reducedCost(this.entering, this.basis.potential);
  }

  /** Brings in the chosen arc. */
  pivot(): void {
    const { arcs, entering } = this;
    const work = this.basis.pivot(arcs.tails[entering], arcs.heads[entering], arcs.costs[entering]);
    this.effort += (work - this.effort) / 32;
    this.sinceRefresh++;
  }

  /** Whether the potentials are so far beyond the plan's costs that they may have rounded them. */
  isImprecise(): boolean {
    const { root, parent, flow, cost } = this.basis;
    let magnitude = 0;
    for (let u = 0; u < root; u++) if (parent[u] !== root) magnitude += flow[u] * Math.abs(cost[u]);
    return this.scale * this.mass > 1e4 * magnitude;
  }

  private search(): boolean {
    this.entering = this.arcs.search(this.basis.potential, rounding * this.scale, this.effort);
    return this.entering >= 0;
  }

  /** The listed arcs are exhausted: looks for a reason to go on. */
  private widen(): void {
    const { cost, basis, arcs } = this;
    for (;;) {
      const stuck = this.unshipped() > rounding * this.mass;
      if (stuck) this.raisePenalty(3 * this.penalty);
      else this.dropPenalty();
      if (isShortlisted(cost)) {
        shortlist(cost, basis.potential, arcs, -rounding * this.scale);
      }
      if (this.search() || !stuck) return;

      const gap = this.leastCrossing();
      if (gap < Infinity) this.raisePenalty(2 * Math.max(gap, rounding * this.scale) || 1);
      else if (this.unshipped() <= massSlack * this.mass) this.dropPenalty();
      else {
        throw invalidInput(
          `No plan has these marginals: the allowed pairs leave a mass of ` +
            `${this.unshipped().toPrecision(3)} unshipped. Allow more pairs, or set unbalanced.`,
        );
      }
    }
  }

  private listArcs(): void {
    const { cost, arcs } = this;
    arcs.clear();
    const [n, pairs] = [cost.rows, isSparseMatrix(cost) ? cost.nnz : cost.data.length];
    if (isShortlisted(cost)) return shortlist(cost, this.basis.potential, arcs, Infinity);
    arcs.reserve(pairs);
    forEachPair(cost, (i, j, value) => arcs.add(i, n + j, value));
  }

  /** In the first basis, gives each node of one side the largest potential that its arcs allow. */
  private tighten(side: 'a' | 'b'): void {
    const { tails, heads, costs, count } = this.arcs;
    const { cost, potential } = this.basis;
    const weights = this[side];
    const [own, other] = side === 'a' ? [tails, heads] : [heads, tails];
    const [first, sign] = side === 'a' ? [0, 1] : [this.a.length, -1];
    cost.fill(Infinity, first, first + weights.length);
    for (let arc = 0; arc < count; arc++) {
      const room = costs[arc] + sign * potential[other[arc]];
      if (room < cost[own[arc]]) cost[own[arc]] = room;
    }
    for (const u of this.idle) cost[u] = 0;
    const stranded = cost.indexOf(Infinity) - first;
    if (stranded >= 0) {
      throw invalidInput(
        `${side}[${stranded}] is positive, but none of its allowed pairs leads to a positive weight.`,
      );
    }
    this.refresh();
  }

  private refresh(): void {
    const { potential } = this.basis;
    this.basis.refreshPotentials();
    let scale = 0;
    for (let u = 0; u < potential.length; u++) scale = Math.max(scale, Math.abs(potential[u]));
    for (const u of this.idle) potential[u] = u < this.a.length ? -Infinity : Infinity;
    this.scale = scale;
    this.sinceRefresh = 0;
  }

  /** A listed arc's typical reduced cost, unless that dwarfs the potentials. */
  private firstPenalty(): number {
    const { a, b, arcs, basis, scale } = this;
    const stride = 1 + 2 * (arcs.count >> 6);
    const sample = new Float64Array(Math.ceil(arcs.count / stride));
    let size = 0;
    for (let arc = 0; arc < arcs.count; arc += stride) {
      const reduced = arcs.reducedCost(arc, basis.potential);
      if (reduced > rounding * scale && reduced < 1024 * scale) sample[size++] = reduced;
    }
    // The more rows share a column, the smaller the change that sends one of them elsewhere.
    const share = Math.min(a.length, b.length) / Math.max(a.length, b.length);
    return size && share * sample.subarray(0, size).sort()[size >> 1];
  }

  /** Calls `visit` on each column that still draws mass from the root. */
  private forEachShortfall(visit: (node: number) => void): void {
    const { root, parent, up } = this.basis;
    for (let u = this.a.length; u < root; u++) if (parent[u] === root && !up[u]) visit(u);
  }

  private unshipped(): number {
    let total = 0;
    this.forEachShortfall((u) => (total += this.basis.flow[u]));
    return total;
  }

  private raisePenalty(amount: number): void {
    this.penalty += amount;
    this.forEachShortfall((u) => (this.basis.cost[u] += amount));
    this.refresh();
  }

  /** Writes off what rounding left unshipped, so that no arc carries the penalty. */
  private dropPenalty(): void {
    const { cost, up, flow } = this.basis;
    this.forEachShortfall((u) => {
      cost[u] = this.penalty - cost[u];
      up[u] = 1;
      flow[u] = 0;
    });
    this.refresh();
  }

  /**
   * The least reduced cost from a subtree with mass to spare into one that is short of it. If no
   * such pair is allowed, the first kind's rows outweigh all the columns that they can reach.
   */
  private leastCrossing(): number {
    const { root, next, parent, up, potential } = this.basis;
    const n = this.a.length;
    const isShort = new Uint8Array(root);
    for (let u = next[root]; u !== root; u = next[u]) {
      isShort[u] = parent[u] === root ? 1 - up[u] : isShort[parent[u]];
    }
    const g = this.b.map((_, j) => (isShort[n + j] ? -potential[n + j] : -Infinity));
    return rowTransform(this.cost, g).reduce(
      (least, value, i) => (isShort[i] ? least : Math.min(least, value - potential[i])),
      Infinity,
    );
  }
}
