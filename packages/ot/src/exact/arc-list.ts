// The arcs that the simplex prices at every pivot: all of a sparse or small cost, or a shortlist.

/** How many of a search's best arcs are tried again by the next. */
const mostLeaders = 16;

/** Arcs from row nodes to column nodes, searched a block at a time. */
export class ArcList {
  tails = new Int32Array(0);
  heads = new Int32Array(0);
  costs = new Float64Array(0);
  count = 0;
  /** Where the next search starts. */
  private cursor = 0;
  /** The best arcs of the last search, best first, and their reduced costs. */
  private readonly leaders = new Int32Array(mostLeaders);
  private readonly keys = new Float64Array(mostLeaders);
  private leading = 0;

  /** Makes room for `extra` more arcs. */
  reserve(extra: number): void {
    if (this.count + extra <= this.costs.length) return;
    const capacity = this.count + Math.max(extra, this.count);
    const { tails, heads, costs } = this;
    (this.tails = new Int32Array(capacity)).set(tails);
    (this.heads = new Int32Array(capacity)).set(heads);
    (this.costs = new Float64Array(capacity)).set(costs);
  }

  /** Adds an arc, within the room reserved. */
  add(tail: number, head: number, cost: number): void {
    this.tails[this.count] = tail;
    this.heads[this.count] = head;
    this.costs[this.count++] = cost;
  }

  /** Empties the list, and keeps its storage. */
  clear(): void {
    this.count = this.cursor = this.leading = 0;
  }

  /** The arc's cost less the drop in potential along it. Negative means worth bringing in. */
  reducedCost(arc: number, potential: Float64Array): number {
    return this.costs[arc] - potential[this.tails[arc]] + potential[this.heads[arc]];
  }

  /**
   * The best arc among the last search's runners-up and the next blocks, which are read until there
   * is a reduced cost below −`tolerance`; otherwise −1. A block has at least `effort` arcs.
   */
  search(potential: Float64Array, tolerance: number, effort: number): number {
    const { tails, heads, costs, count, leaders, keys } = this;
    const former = this.leading;
    this.leading = 0;
    for (let place = 1; place < former; place++) {
      const reduced = this.reducedCost(leaders[place], potential);
      if (reduced < -tolerance) this.promote(leaders[place], reduced);
    }

    const block = Math.ceil(Math.max(16, 0.2 * Math.sqrt(count), effort));
    let bar = -tolerance;
    let arc = this.cursor;
    for (let left = count; left > 0;) {
      if (arc >= count) arc = 0;
      const end = Math.min(arc + block, count);
      left -= end - arc;
      for (; arc < end; arc++) {
        const reduced = costs[arc] - potential[tails[arc]] + potential[heads[arc]];
        if (reduced < bar) {
          this.promote(arc, reduced);
          if (this.leading === mostLeaders) bar = keys[mostLeaders - 1];
        }
      }
      if (this.leading > 0) break;
    }
    this.cursor = arc;
    return this.leading > 0 ? leaders[0] : -1;
  }

  /** Puts an arc in its place among the leaders. If there is no room, the last one drops out. */
  private promote(arc: number, reduced: number): void {
    const { leaders, keys } = this;
    let place = this.leading < mostLeaders ? this.leading++ : this.leading - 1;
    for (; place > 0 && keys[place - 1] > reduced; place--) {
      keys[place] = keys[place - 1];
      leaders[place] = leaders[place - 1];
    }
    keys[place] = reduced;
    leaders[place] = arc;
  }
}
