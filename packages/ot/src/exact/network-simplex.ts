// Exact transport by the network simplex. A large dense cost is solved on a shortlist of arcs, and
// passes over the whole cost add those that are violated (Gottschlich and Schuhmacher, 2014).
import { isSparseMatrix, Matrix, type SolverOptions, type SolverReport } from '@dro/backend';
import { iterate, type Limits, scaled, stopwatch, sum, take } from '@dro/backend/internal';
import { auction } from './auction.ts';
import { columnTransform, type Cost, isShortlisted } from './pricing.ts';
import { type Guess, Simplex } from './simplex.ts';
import { readSolution, type Solution } from './solution.ts';
import { staircase } from './staircase.ts';

/** An iteration is a pivot, and `tolerance` is not used: the answer is exact to rounding. */
export interface ExactLimits extends SolverOptions {
  /** Raise no warning, because the caller reports the outcome. */
  quiet?: boolean;
  /** An estimate of [f, g]. */
  potentials?: readonly [Float64Array, Float64Array];
}

/** `residual` is how far the next arc's reduced cost is below 0. */
export type ExactResult = Solution & SolverReport;

/** A sample has this share of the longer side's lines, and as many of the other's. */
const sampleShare = 1 / 4;

/** A smaller sample says too little about the whole. */
const leastSample = 24;

function run(simplex: Simplex, limits: ExactLimits & Limits): SolverReport {
  const step = (): number => {
    simplex.pivot();
    return simplex.choose();
  };
  return iterate(
    {
      name: 'The network simplex',
      step,
      initialResidual: simplex.choose(),
      advice: 'Raise maxIterations.',
      quiet: limits.quiet,
    },
    limits,
  );
}

/** At most about `size` evenly spread indices of positive weight, and their shares of the weight. */
function sampleOf(
  weights: Float64Array,
  size: number,
): { indices: number[]; weights: Float64Array } {
  const indices: number[] = [];
  let seen = 0;
  for (let k = 0; k < weights.length; k++) {
    // The golden ratio spreads the sample without falling in step with a grid's period.
    if (weights[k] > 0 && (seen++ * 0.6180339887498949) % 1 < size / weights.length)
      indices.push(k);
  }
  const kept = take(weights, indices);
  return { indices, weights: scaled(kept, 1 / sum(kept)) };
}

/** An estimate of g, from the same problem on a sample of the rows and columns. */
function estimate(
  cost: Matrix,
  a: Float64Array,
  b: Float64Array,
  { signal, timeLimit }: ExactLimits,
): Float64Array | undefined {
  const size = sampleShare * Math.max(a.length, b.length);
  const [rows, columns] = [sampleOf(a, size), sampleOf(b, size)];
  if (Math.max(rows.indices.length, columns.indices.length) < leastSample) return undefined;
  const part = new Matrix(rows.indices.length, columns.indices.length);
  rows.indices.forEach((i, k) => part.row(k).set(take(cost.row(i), columns.indices)));
  // Forbidden pairs could leave the sample infeasible where the whole is not.
  if (!Number.isFinite(sum(part.data))) return undefined;

  const { f } = networkSimplex(part, rows.weights, columns.weights, {
    signal,
    timeLimit,
    quiet: true,
  });
  const extended = new Float64Array(a.length).fill(-Infinity);
  rows.indices.forEach((i, k) => (extended[i] = f[k]));
  return columnTransform(cost, extended);
}

/** A start that costs far less than the pivots it saves, if there is one. */
function guessFor(
  cost: Cost,
  a: Float64Array,
  b: Float64Array,
  limits: ExactLimits,
): Guess | undefined {
  if (isSparseMatrix(cost)) return auction(cost, a, b, limits);
  return isShortlisted(cost) ? (staircase(cost, a, b) ?? estimate(cost, a, b, limits)) : undefined;
}

/**
 * Minimises ⟨P,C⟩ over the plans with marginals a and b, which are trusted and have one sum.
 * Throws `INVALID_INPUT` if the allowed pairs admit no such plan.
 */
export function networkSimplex(
  cost: Cost,
  a: Float64Array,
  b: Float64Array,
  limits: ExactLimits = {},
): ExactResult {
  return new ExactSolver(a, b).solve(cost, limits);
}

/** Solves a series of costs on the same weights, each from the last one's optimal basis. */
export class ExactSolver {
  private readonly a: Float64Array;
  private readonly b: Float64Array;
  private simplex: Simplex | undefined;

  constructor(a: Float64Array, b: Float64Array) {
    [this.a, this.b] = [a, b];
  }

  /** As {@link networkSimplex}. If there are several costs, all must be dense and finite. */
  solve(cost: Cost, limits: ExactLimits = {}): ExactResult {
    const { a, b } = this;
    const { maxIterations = Infinity, timeLimit = Infinity, signal, onProgress, quiet } = limits;
    const elapsed = stopwatch();
    let pivots = 0;
    const finish = (simplex: Simplex): ExactResult => {
      const { status, iterations, residual } = run(simplex, {
        signal,
        onProgress,
        quiet,
        maxIterations: maxIterations - pivots,
        tolerance: 0,
        timeLimit: Math.max(timeLimit - elapsed(), 0),
      });
      const isOptimal = status === 'converged';
      this.simplex = isOptimal ? simplex : undefined;
      pivots += iterations;
      const { plan, f, g, value, gap } = readSolution(simplex, cost, isOptimal);
      return { plan, f, g, value, gap, status, iterations: pivots, residual };
    };

    let warm = this.simplex;
    if (warm) warm.changeCost(cost as Matrix);
    else {
      const guess = limits.potentials?.[1] ?? guessFor(cost, a, b, limits);
      warm = guess && new Simplex(cost, a, b, guess);
    }
    if (warm) {
      // A start far beyond the scale of the answer rounds the costs away, so it is abandoned.
      const result = finish(warm);
      if (!warm.isImprecise() || result.status !== 'converged') return result;
    }
    return finish(new Simplex(cost, a, b));
  }
}
