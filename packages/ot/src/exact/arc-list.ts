// The arcs that the simplex prices at every pivot: all of a sparse or small cost, or a shortlist.

/** Arcs from row nodes to column nodes, searched a block at a time. */
export class ArcList {
  tails = new Int32Array(0);
  heads = new Int32Array(0);
  costs = new Float64Array(0);
  count = 0;
  /** Where the next search starts. */
  private cursor = 0;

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
    this.count = this.cursor = 0;
  }

  /** The arc's cost less the drop in potential along it. Negative means worth bringing in. */
  reducedCost(arc: number, potential: Float64Array): number {
    return this.costs[arc] - potential[this.tails[arc]] + potential[this.heads[arc]];
  }

  /** The best arc of the first block that has a reduced cost below −`tolerance`; otherwise −1. */
  search(potential: Float64Array, tolerance: number): number {
    const { tails, heads, costs, count } = this;
    const block = Math.max(16, Math.ceil(0.4 * Math.sqrt(count)));
    let least = -tolerance;
    let best = -1;
    let arc = this.cursor;
    for (let left = count; left > 0 && best < 0;) {
      if (arc >= count) arc = 0;
      const end = Math.min(arc + block, count);
      left -= end - arc;
      for (; arc < end; arc++) {
        const reduced = costs[arc] - potential[tails[arc]] + potential[heads[arc]];
        if (reduced < least) {
          least = reduced;
          best = arc;
        }
      }
    }
    this.cursor = arc;
    return best;
  }
}
