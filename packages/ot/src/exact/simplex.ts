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
import { columnTransform, type Cost, forEachPair, rowTransform, shortlist } from './pricing.ts';

/** Differences below this share of the potentials, or of the mass, are rounding. */
const rounding = 2 ** -44;

/** Allowed pairs may fail to carry this share of the mass, for weights that were rounded. */
const massSlack = 1e-9;

/** Arcs for each row and column: in the first shortlist, and added by each later pass. */
const firstDepth = 8;
const laterDepth = 6;

/** Whether a cost is dense and large enough for a shortlist to beat listing every pair. */
export function isShortlisted(cost: Cost): cost is Matrix {
  return !isSparseMatrix(cost) && cost.rows * cost.columns > 16 * (cost.rows + cost.columns);
}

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

  /** `guess` estimates g. The nearer it is, the fewer pivots are needed. */
  constructor(cost: Cost, a: Float64Array, b: Float64Array, guess?: Float64Array) {
    [this.cost, this.a, this.b, this.mass] = [cost, a, b, sum(a)];
    const basis = (this.basis = new Basis(a, b));
    for (let u = 0; u < basis.root; u++) if (basis.flow[u] === 0) this.idle.push(u);

    // The artificial arcs' costs make the first potentials a feasible pair near the guess.
    const start = b.map((weight, j) => (weight > 0 ? (guess?.[j] ?? 0) : -Infinity));
    const f = withoutIdle(rowTransform(cost, start), a, 'a');
    const g = withoutIdle(columnTransform(cost, f), b, 'b');
    basis.cost.set(f);
    basis.cost.set(g, a.length);
    for (const u of this.idle) basis.cost[u] = 0;
    this.refresh();
    this.listArcs();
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
    this.basis.pivot(arcs.tails[entering], arcs.heads[entering], arcs.costs[entering]);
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
    this.entering = this.arcs.search(this.basis.potential, rounding * this.scale);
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
        shortlist(cost, basis.potential, arcs, laterDepth, -rounding * this.scale);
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
    if (isShortlisted(cost))
      return shortlist(cost, this.basis.potential, arcs, firstDepth, Infinity);
    arcs.reserve(pairs);
    forEachPair(cost, (i, j, value) => arcs.add(i, n + j, value));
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

  /** Several times a listed arc's typical reduced cost, unless that dwarfs the potentials. */
  private firstPenalty(): number {
    const { arcs, basis, scale } = this;
    const sample: number[] = [];
    const stride = 1 + 2 * (arcs.count >> 7);
    for (let arc = 0; arc < arcs.count; arc += stride) {
      const reduced = arcs.reducedCost(arc, basis.potential);
      if (reduced > rounding * scale && reduced < 1024 * scale) sample.push(reduced);
    }
    return sample.length === 0 ? 0 : 8 * Float64Array.from(sample).sort()[sample.length >> 1];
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

/** Sets the potentials of zero weights to −∞, and refuses a positive weight that has no pair. */
function withoutIdle(potentials: Float64Array, weights: Float64Array, name: string): Float64Array {
  const stranded = potentials.findIndex((value, k) => value === Infinity && weights[k] > 0);
  if (stranded >= 0) {
    throw invalidInput(
      `${name}[${stranded}] is positive, but none of its allowed pairs leads to a positive weight.`,
    );
  }
  return potentials.map((value, k) => (weights[k] > 0 ? value : -Infinity));
}
