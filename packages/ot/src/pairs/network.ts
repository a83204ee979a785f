// A problem as a list of the pairs that may carry mass. Its nodes are the n rows, then the m
// columns; a plan is one number for each pair, and potentials are one for each node.
import type { SparseMatrix } from '@dro/backend';
import { checkMemory, dot, sum, withoutZeros } from '@dro/backend/internal';
import { forEachEntry } from '../cost/pieces.ts';
import { selectEntries } from '../cost/stored.ts';
import { type PlanView, viewOfStored } from '../result/plan-forms.ts';
import { type Marginal, marginalsOf, total } from '../solve/marginal.ts';
import {
  entryOf,
  foldedCost,
  isEntropic,
  liveLines,
  mayCreateMass,
  type Problem,
  referenceOf,
  regularizerAtZero,
  type Solution,
} from '../solve/problem.ts';
import { entropic, quadratic, type Regularizer } from './regularizer.ts';

/** A plan, and the potentials that go with it. */
export interface Estimate {
  readonly plan: Float64Array;
  readonly potentials: Float64Array;
}

/** One way of improving an estimate. */
export interface Phase extends Estimate {
  /** Takes a step. Returns how far it is from the optimum, as a share, or 0 if it can do no more. */
  advance(): number;
  /** If it is at work on an easier problem, moves to the true one. */
  conclude?(): void;
}

/** One vector from the rows' and the columns'. */
export function joined(rows: ArrayLike<number>, columns: ArrayLike<number>): Float64Array {
  const nodes = new Float64Array(rows.length + columns.length);
  nodes.set(rows);
  nodes.set(columns, rows.length);
  return nodes;
}

/** The pairs of a problem, with their costs and references. */
export class Network {
  readonly problem: Problem;
  readonly n: number;
  readonly pairs: SparseMatrix;
  /** Each pair's two nodes. */
  readonly sources: Int32Array;
  readonly sinks: Int32Array;
  readonly references: Float64Array;
  readonly regularizer: Regularizer;
  readonly prices: Float64Array;
  /** a, then b. */
  readonly weights: Float64Array;
  /** 1 for the nodes that have a pair. */
  readonly live: Float64Array;
  private readonly marginals: [Marginal, Marginal];

  constructor(problem: Problem) {
    const { cost, a, b, epsilon } = problem;
    const [n, m] = [a.length, b.length];
    if (!cost.pairs) {
      checkMemory(
        8 * n * m,
        `A list of ${n} × ${m} pairs`,
        'Use a Sinkhorn method, or a sparse cost',
      );
    }
    const [rows, columns] = liveLines(problem, foldedCost(problem));
    const reference = referenceOf(problem);
    const needsReference = isEntropic(problem) && problem.reference !== undefined;
    this.problem = problem;
    this.n = n;
    this.pairs = selectEntries(
      cost.pieces,
      [n, m],
      (value, i, j) =>
        value < Infinity && rows[i] + columns[j] === 2 && (!needsReference || reference(i, j) > 0),
    );
    this.sources = new Int32Array(this.pairs.nnz);
    this.sinks = this.pairs.columnIndices.map((j) => n + j);
    this.references = new Float64Array(this.pairs.nnz);
    this.pairs.forEach((_cost, i, j, k) => {
      this.sources[k] = i;
      this.references[k] = reference(i, j);
    });
    this.regularizer = (isEntropic(problem) ? entropic : quadratic)(epsilon);
    this.prices = this.pricesUnder(this.regularizer);
    this.weights = joined(a, b);
    this.live = joined(rows, columns);
    this.marginals = marginalsOf(problem);
  }

  /** The term that holds a node to its weight. */
  marginalAt(node: number): Marginal {
    return this.marginals[node < this.n ? 0 : 1];
  }

  /** Each pair's price K under a regulariser. */
  pricesUnder({ price, epsilon }: Regularizer, references = this.references): Float64Array {
    const costs = this.pairs.values;
    return epsilon === 0 ? costs : costs.map((cost, k) => price(cost, references[k]));
  }

  /** Each pair's slack f + g − K. */
  slacks(potentials: Float64Array, prices = this.prices): Float64Array {
    const { sources, sinks } = this;
    const slacks = new Float64Array(prices.length);
    for (let k = 0; k < slacks.length; k++) {
      slacks[k] = potentials[sources[k]] + potentials[sinks[k]] - prices[k];
    }
    return slacks;
  }

  /** The sum, at each node, of a number on its pairs. For a plan, these are its marginals. */
  sums(
    values: Float64Array,
    out: Float64Array = new Float64Array(this.weights.length),
  ): Float64Array {
    const { sources, sinks } = this;
    out.fill(0);
    for (let k = 0; k < values.length; k++) {
      out[sources[k]] += values[k];
      out[sinks[k]] += values[k];
    }
    return out;
  }

  /** Σ term(node), over the nodes that have a pair. */
  overLive(term: (node: number) => number): number {
    return total(this.live.length, (node) => this.live[node] && term(node));
  }

  /** A plan, or any number on the pairs, as a matrix. */
  view(plan: Float64Array): PlanView {
    return viewOfStored(this.pairs.withValues(plan));
  }

  /** The entries of a matrix at the pairs. */
  read(matrix: Parameters<typeof entryOf>[0]): Float64Array {
    const entry = entryOf(matrix);
    return this.prices.map((_, k) => entry(this.sources[k], this.sinks[k] - this.n));
  }

  /** The place in the list of the pair (i, j), which must be in it. */
  indexOf(i: number, j: number): number {
    const { rowPointers, columnIndices } = this.pairs;
    return columnIndices.indexOf(j, rowPointers[i]);
  }

  /**
   * The plan's objective. Under a constraint, which a plan on its way does not meet, it is the
   * Lagrangian: for the plan that the potentials imply, that is the dual's objective.
   */
  value({ plan, potentials }: Estimate): number {
    const { weights, regularizer, live } = this;
    const [sums, isConstrained] = [this.sums(plan), this.problem.rho.includes(Infinity)];
    const marginals = total(sums.length, (node) => {
      const [marginal, f] = [this.marginalAt(node), potentials[node]];
      return isConstrained && live[node]
        ? marginal.dual(f, weights[node]) - f * sums[node]
        : marginal.penalty(sums[node], weights[node]);
    });
    const penalties =
      regularizer.epsilon && total(plan.length, (k) => regularizer.penalty(plan[k]));
    return dot(plan, this.prices) + penalties + regularizerAtZero(this.problem) + marginals;
  }

  /** The greater of the two total weights. */
  get mass(): number {
    return Math.max(sum(this.problem.a), sum(this.problem.b));
  }

  /** An estimate as the answer. */
  solution(estimate: Estimate, gap: Solution['gap']): Solution {
    const { plan } = estimate;
    const potentials = this.completed(estimate.potentials);
    return {
      reduced: [potentials.slice(0, this.n), potentials.slice(this.n)],
      sparsePlan: withoutZeros(this.pairs.withValues(plan)),
      value: this.value(estimate),
      valueLinear: dot(plan, this.pairs.values),
      gap,
    };
  }

  /** The potentials, with values at the nodes that have no pair, such that their mass is 0. */
  private completed(given: Float64Array): Float64Array {
    const { n, live, weights, problem, regularizer } = this;
    if (!live.includes(0)) return given;
    const isFree = (node: number): boolean =>
      weights[node] > 0 || mayCreateMass(problem, node < n ? 0 : 1);
    const unset = regularizer.isEntropic ? -Infinity : Infinity;
    const potentials = given.map((value, node) => {
      if (live[node]) return value;
      return isFree(node) ? this.marginalAt(node).potential(0, weights[node]) : unset;
    });
    if (regularizer.isEntropic) return potentials;

    // A node of zero weight gets the largest potential that leaves every slack at or below 0.
    const reference = referenceOf(problem);
    for (const ofRows of [true, false]) {
      forEachEntry(problem.cost.pieces, (cost, i, j) => {
        const [node, other] = ofRows ? [i, n + j] : [n + j, i];
        if (live[node] || isFree(node) || potentials[other] === Infinity) return;
        const room = regularizer.price(cost, reference(i, j)) - potentials[other];
        if (room < potentials[node]) potentials[node] = room;
      });
      potentials.forEach((value, node) => {
        if (value === Infinity && node < n === ofRows) potentials[node] = 0;
      });
    }
    return potentials;
  }
}
