// Under a quadratic regulariser, a pair has mass only if its slack is positive, and few are. Those
// far below zero cannot get there until the potentials have moved as far, and are left out till then.
import type { Network } from './network.ts';

/** The pairs that may have mass, for moves near the one at which they were listed. */
export class Screen {
  private readonly network: Network;
  private readonly slacks: Float64Array;
  private readonly storage: Int32Array;
  private listed?: { pairs: Int32Array; anchor: Float64Array; reach: number };

  /** `slacks` are those at no move. Call `forget` if they change. */
  constructor(network: Network, slacks: Float64Array) {
    [this.network, this.slacks] = [network, slacks];
    this.storage = new Int32Array(slacks.length);
  }

  forget(): void {
    this.listed = undefined;
  }

  /** All the pairs with a positive slack after this move, and some more. `plan` is zero on the rest. */
  pairsAt(move: Float64Array, plan: Float64Array): Int32Array {
    const { listed, slacks, storage } = this;
    if (listed && this.rise(listed.anchor, move) <= listed.reach) return listed.pairs;
    const { sources, sinks } = this.network;
    const reach = this.typicalSlack(move);
    let count = 0;
    for (let k = 0; k < slacks.length; k++) {
      if (slacks[k] + (move[sources[k]] + move[sinks[k]]) > -reach) storage[count++] = k;
    }
    plan.fill(0);
    this.listed = { pairs: storage.subarray(0, count), anchor: move.slice(), reach };
    return this.listed.pairs;
  }

  /** The most that any slack can rise between two moves. */
  private rise(from: Float64Array, to: Float64Array): number {
    let [ofRows, ofColumns] = [-Infinity, -Infinity];
    for (let node = 0; node < to.length; node++) {
      if (node < this.network.n) ofRows = Math.max(ofRows, to[node] - from[node]);
      else ofColumns = Math.max(ofColumns, to[node] - from[node]);
    }
    return ofRows + ofColumns;
  }

  /** The mean of the positive slacks in a sample of the pairs. Any margin is right; this one is quick. */
  private typicalSlack(move: Float64Array): number {
    const { slacks } = this;
    const { sources, sinks } = this.network;
    let [total, count] = [0, 0];
    for (let k = 0; k < slacks.length; k += 7) {
      const slack = slacks[k] + (move[sources[k]] + move[sinks[k]]);
      if (!(slack > 0)) continue;
      total += slack;
      count++;
    }
    return count && total / count;
  }
}
