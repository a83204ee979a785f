// The spanning tree of the network simplex.
//
// Rows are nodes 0..n, columns n..n+m, and one more node is the root. A real arc runs from a row
// to a column; an artificial one joins a node to the root, and carries the mass not yet shipped.
// Each node stores the arc to its parent. Potentials π satisfy cost = π(tail) − π(head) on the
// tree, so f = π on rows and g = −π on columns.
//
// The tree is strongly feasible (Cunningham, 1976): an arc without flow points towards the root.
// That rules out cycling, however many costs or weights are tied.

/** A basic solution, with its tree threaded in preorder so that a subtree is a run of the thread. */
export class Basis {
  readonly root: number;
  readonly parent: Int32Array;
  /** Whether the arc runs from the node to its parent. */
  readonly up: Uint8Array;
  readonly flow: Float64Array;
  readonly cost: Float64Array;
  readonly potential: Float64Array;
  /** The next and previous nodes in preorder, round a ring through the root. */
  readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** The last node of each subtree, and its number of nodes. */
  private readonly last: Int32Array;
  private readonly size: Int32Array;

  /** The star in which nothing is shipped. */
  constructor(a: Float64Array, b: Float64Array) {
    const root = (this.root = a.length + b.length);
    const count = root + 1;
    // One allocation: a small problem would spend longer on nine than on its pivots.
    const storage = new ArrayBuffer(45 * count);
    const floats = (k: number): Float64Array => new Float64Array(storage, 8 * k * count, count);
    const integers = (k: number): Int32Array =>
      new Int32Array(storage, (24 + 4 * k) * count, count);
    [this.flow, this.cost, this.potential] = [floats(0), floats(1), floats(2)];
    [this.next, this.previous, this.last] = [integers(0), integers(1), integers(2)];
    [this.parent, this.size] = [integers(3).fill(root), integers(4).fill(1)];
    this.up = new Uint8Array(storage, 44 * count);
    this.flow.set(a);
    this.flow.set(b, a.length);
    for (let u = 0; u < count; u++) {
      this.up[u] = u < a.length || this.flow[u] === 0 ? 1 : 0;
      this.last[u] = u;
      this.link(u, (u + 1) % count);
    }
    this.parent[root] = -1;
    this.last[root] = root - 1;
    this.size[root] = count;
  }

  /** Recomputes the potentials from the costs, which clears the rounding that pivots gather. */
  refreshPotentials(): void {
    const { root, next, parent, up, cost, potential } = this;
    potential[root] = 0;
    for (let u = next[root]; u !== root; u = next[u]) {
      potential[u] = potential[parent[u]] + (up[u] ? cost[u] : -cost[u]);
    }
  }

  /**
   * Brings in the arc tail → head, and pushes as much flow as possible round its cycle. Returns
   * about how many arcs could have been priced in the time that this took.
   */
  pivot(tail: number, head: number, arcCost: number): number {
    const { parent, up, flow, size, potential } = this;

    // Climb from both ends to the apex. Of the arcs that block the flow, the last one met on the
    // way apex → tail → head → apex leaves, which keeps the tree strongly feasible.
    let tailRoom = Infinity;
    let headRoom = Infinity;
    let tailBlock = -1;
    let headBlock = -1;
    let apex = tail;
    let length = 0;
    for (let v = head; apex !== v; length++) {
      if (size[apex] < size[v]) {
        if (up[apex] === 1 && flow[apex] < tailRoom) {
          tailRoom = flow[apex];
          tailBlock = apex;
        }
        apex = parent[apex];
      } else {
        if (up[v] === 0 && flow[v] <= headRoom) {
          headRoom = flow[v];
          headBlock = v;
        }
        v = parent[v];
      }
    }
    const cutsTail = tailRoom < headRoom;
    const amount = cutsTail ? tailRoom : headRoom;
    if (amount > 0) {
      for (let u = tail; u !== apex; u = parent[u]) flow[u] += up[u] ? -amount : amount;
      for (let u = head; u !== apex; u = parent[u]) flow[u] += up[u] ? amount : -amount;
    }

    const reduced = arcCost - potential[tail] + potential[head];
    const top = cutsTail ? tailBlock : headBlock;
    const inner = cutsTail ? tail : head;
    this.cut(top, apex);
    this.evert(inner, top);
    this.graft(inner, cutsTail ? head : tail, apex);
    up[inner] = cutsTail ? 1 : 0;
    flow[inner] = amount;
    this.cost[inner] = arcCost;
    this.shift(inner, cutsTail ? reduced : -reduced);
    return 3 * length + 0.7 * Math.min(size[inner], this.root - size[inner]);
  }

  private link(u: number, v: number): void {
    this.next[u] = v;
    this.previous[v] = u;
  }

  /** Takes the subtree of `top` out of the thread. Sizes from `apex` upwards will not change. */
  private cut(top: number, apex: number): void {
    const { parent, last, size } = this;
    const before = this.previous[top];
    const end = last[top];
    const count = size[top];
    this.link(before, this.next[end]);
    for (let u = parent[top]; u >= 0 && last[u] === end; u = parent[u]) last[u] = before;
    for (let u = parent[top]; u !== apex; u = parent[u]) size[u] -= count;
  }

  /** Makes `inner` the top of the cut subtree, by reversing its path to `top`. */
  private evert(inner: number, top: number): void {
    const { parent, up, flow, cost, next, previous, last, size } = this;
    const count = size[top];

    // Each node of the path follows its former child, with the two runs that flanked that child.
    let end = last[inner];
    let childLast = end;
    let beforeChild = previous[inner];
    let afterChild = next[end];
    for (let child = inner; child !== top; child = parent[child]) {
      const u = parent[child];
      const before = previous[u];
      const after = last[u] === childLast ? afterChild : next[last[u]];
      this.link(end, u);
      end = beforeChild;
      if (last[u] !== childLast) {
        this.link(end, afterChild);
        end = last[u];
      }
      childLast = last[u];
      beforeChild = before;
      afterChild = after;
    }

    // Each arc of the path passes from the former child to the former parent.
    let child = inner;
    let u = parent[inner];
    let arcUp = up[inner];
    let arcFlow = flow[inner];
    let arcCost = cost[inner];
    let childSize = size[inner];
    while (child !== top) {
      const above = parent[u];
      const ownUp = up[u];
      const ownFlow = flow[u];
      const ownCost = cost[u];
      const ownSize = size[u];
      parent[u] = child;
      up[u] = 1 - arcUp;
      flow[u] = arcFlow;
      cost[u] = arcCost;
      size[u] = count - childSize;
      last[u] = end;
      child = u;
      u = above;
      arcUp = ownUp;
      arcFlow = ownFlow;
      arcCost = ownCost;
      childSize = ownSize;
    }
    size[inner] = count;
    last[inner] = end;
  }

  /** Hangs the cut subtree of `inner` from `outer`, as its first child. */
  private graft(inner: number, outer: number, apex: number): void {
    const { parent, last, size } = this;
    const end = last[inner];
    const count = size[inner];
    this.link(end, this.next[outer]);
    this.link(outer, inner);
    parent[inner] = outer;
    for (let u = outer; u >= 0 && last[u] === outer; u = parent[u]) last[u] = end;
    for (let u = outer; u !== apex; u = parent[u]) size[u] += count;
  }

  /** Adds `change` to the potentials of a subtree, or takes it from the rest if they are fewer. */
  private shift(top: number, change: number): void {
    const { next, previous, potential } = this;
    const inside = 2 * this.size[top] <= this.root;
    const step = inside ? change : -change;
    let count = inside ? this.size[top] : this.root + 1 - this.size[top];
    let front = inside ? top : next[this.last[top]];
    let back = inside ? this.last[top] : previous[top];
    // Walking from both ends lets the processor overlap the two chains of loads.
    for (; count > 1; count -= 2) {
      potential[front] += step;
      potential[back] += step;
      front = next[front];
      back = previous[back];
    }
    if (count === 1) potential[front] += step;
  }
}
