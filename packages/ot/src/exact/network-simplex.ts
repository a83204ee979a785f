// Exact transport by the network simplex. A large dense cost is solved on a shortlist of arcs, and
// passes over the whole cost add those that are violated (Gottschlich and Schuhmacher, 2014).
import { isSparseMatrix, type Matrix, type SolverOptions, type SolverReport } from '@dro/backend';
import { iterate, type Limits, stopwatch } from '@dro/backend/internal';
import { auction } from './auction.ts';
import { estimate } from './estimate.ts';
import { type Cost, isShortlisted } from './pricing.ts';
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

/** A start that costs far less than the pivots it saves, if there is one. */
function guessFor(
  cost: Cost,
  a: Float64Array,
  b: Float64Array,
  limits: ExactLimits,
): Guess | undefined {
  const { signal, timeLimit = Infinity, maxIterations = Infinity } = limits;
  // Laying a plan takes up to n + m pivots, which a lower limit forbids.
  const mayLay = maxIterations >= a.length + b.length;
  if (isSparseMatrix(cost)) return mayLay ? auction(cost, a, b, limits) : undefined;
  if (!isShortlisted(cost) && Math.max(a.length, b.length) < 256) return undefined;
  const elapsed = stopwatch();
  const solvePart = (...part: [Matrix, Float64Array, Float64Array]): Solution =>
    networkSimplex(...part, { signal, timeLimit: Math.max(timeLimit - elapsed(), 0), quiet: true });
  return (mayLay ? staircase(cost, a, b) : undefined) ?? estimate(cost, a, b, solvePart);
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
