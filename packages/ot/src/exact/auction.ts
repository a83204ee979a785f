// A first plan for a sparse cost whose weights are all equal, so that the optimum is a matching. Rows
// bid for columns, each raising the price by ε more than it would lose by going elsewhere
// (Bertsekas, 1988). That ends within ε of the optimum, and touches a row some tens of times where
// the simplex would walk ever longer paths of its tree.
import type { SolverOptions, SparseMatrix } from '@dro/backend';
import {
  addScaled,
  extent,
  iterate,
  median,
  range,
  type StepResult,
  tabulate,
  take,
} from '@dro/backend/internal';
import type { FirstPlan } from './simplex.ts';

/** With fewer rows, the simplex is as fast alone. */
const leastRows = 256;

/** Each round divides ε by this, from a row's typical spread of costs. */
const ratio = 6;
const rounds = 10;

/** A round with more bids than this for each row is a war over tied or distant columns. */
const mostBids = 20;

class Auction {
  private readonly prices: Float64Array;
  /** The place among the cost's entries of each row's pair, or −1. */
  private readonly held: Int32Array;
  private readonly owners: Int32Array;
  /** The rows without a column, round a ring. */
  private readonly queue: Int32Array;
  private readonly cost: SparseMatrix;
  private readonly spread: number;

  constructor(cost: SparseMatrix, spread: number) {
    [this.cost, this.spread] = [cost, spread];
    this.prices = new Float64Array(cost.rows);
    this.held = new Int32Array(cost.rows).fill(-1);
    this.owners = new Int32Array(cost.rows).fill(-1);
    this.queue = new Int32Array(cost.rows);
  }

  /** Matches every row to within 2ε of its best offer. Returns false if it gives up. */
  round(epsilon: number): boolean {
    const { prices, held, owners, queue, spread } = this;
    const { rows: n, rowPointers, columnIndices, values } = this.cost;
    for (let i = 0; i < n; i++) queue[i] = i;
    for (let turn = 0, front = 0, waiting = n; waiting > 0; turn++, waiting--) {
      if (turn > mostBids * n) return false;
      const i = queue[front];
      if (++front === n) front = 0;
      let best = -1;
      let least = Infinity;
      let second = Infinity;
      for (let k = rowPointers[i], end = rowPointers[i + 1]; k < end; k++) {
        const offer = values[k] + prices[columnIndices[k]];
        if (offer < least) {
          second = least;
          least = offer;
          best = k;
        } else if (offer < second) second = offer;
      }
      if (best < 0) return false;
      const own = held[i];
      if (own >= 0) {
        if (values[own] + prices[columnIndices[own]] <= least + 2 * epsilon) continue;
        owners[columnIndices[own]] = -1;
      }

      const j = columnIndices[best];
      const loser = owners[j];
      prices[j] += Math.min(second - least, spread) + epsilon;
      owners[j] = i;
      held[i] = best;
      if (loser < 0) continue;
      held[loser] = -1;
      // In the first n turns, a later row is still in the queue.
      if (turn >= n || loser < i) queue[(front + waiting++ - 1) % n] = loser;
    }
    return true;
  }

  /** The matching at the end of a round. */
  plan(): FirstPlan {
    const { rows: n, columnIndices, values } = this.cost;
    const [columns, costs] = [this.held.map((k) => columnIndices[k]), take(values, this.held)];
    return {
      rows: range(0, n),
      columns,
      costs,
      f: addScaled(costs, 1, take(this.prices, columns)),
    };
  }
}

/** A nearly optimal matching, if the weights ask for one and the bidding finds it. */
export function auction(
  cost: SparseMatrix,
  a: Float64Array,
  b: Float64Array,
  { signal, timeLimit }: SolverOptions,
): FirstPlan | undefined {
  const { rows: n, rowPointers, values } = cost;
  const isLevel = (weights: Float64Array): boolean => weights.every((w) => w === weights[0]);
  if (n < leastRows || n !== cost.columns || !isLevel(a) || !isLevel(b)) return undefined;
  const spreads = tabulate(64, (k) => {
    const i = Math.floor((k * n) / 64);
    const [min, max] = extent(values.subarray(rowPointers[i], rowPointers[i + 1]));
    return Math.max(max - min, 0);
  });
  const spread = median(spreads) || extent(spreads)[1] || 1;
  if (!(spread < Infinity)) return undefined;

  const market = new Auction(cost, spread);
  let plan: FirstPlan | undefined;
  const step = (round: number): StepResult => {
    if (!market.round(spread / ratio ** round)) return { residual: rounds, stop: 'stalled' };
    plan = market.plan();
    return rounds - round;
  };
  const limits = { maxIterations: rounds, tolerance: 0, signal, timeLimit };
  iterate({ name: 'The auction', step, quiet: true }, limits);
  return plan;
}
