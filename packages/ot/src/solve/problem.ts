// A transport problem whose parts have been checked, and what every method of solving it provides.
import { isSparseMatrix, type Matrix, type SolverOptions, type SparseMatrix } from '@dro/backend';
import { dot, invalidInput, log, type Solver, sum } from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import { assemble, forEachEntry, mapEntries, type Piece, valuesOf } from '../cost/pieces.ts';
import { DenseCost, selectEntries, SparseCost } from '../cost/stored.ts';
import type { LazyTensor } from '../lazy/lazy-tensor.ts';
import type { Origin, VectorPair } from '../result/result.ts';

/** The minimum over P ≥ 0 of ⟨P,C⟩ + εR(P) + ρ₁D(P1 | a) + ρ₂D(Pᵀ1 | b). */
export interface Problem {
  cost: Cost;
  /** If both ρ are infinite, a and b have one sum. */
  a: Float64Array;
  b: Float64Array;
  epsilon: number;
  /** R: KL(P | c), Σ P(log P − 1), or ½‖P − c‖². */
  regType: 'kl' | 'entropy' | 'l2';
  /** c, where it is not the default: a⊗b for `'kl'`, and zero for `'l2'`. */
  reference?: Piece;
  /** `Infinity` is a hard constraint. */
  rho: readonly [number, number];
  /** D. */
  unbalancedType: 'kl' | 'l2';
}

/** What a method is told besides the problem. */
export interface Start extends SolverOptions {
  maxIterations: number;
  tolerance: number;
  /** Estimates of f and g, as a result reports them. */
  potentials?: readonly [Float64Array, Float64Array];
  plan?: Piece;
  /** The problem is its own transpose. This is only a hint for speed. */
  symmetric?: boolean;
  /** An n × m buffer that a dense plan may be written into. */
  out?: Matrix;
  /** The plan will seldom be read and the cost never changes, so `out` may serve as scratch alone. */
  lazily?: boolean;
}

/** What a method finds. */
export interface Solution extends Pick<Origin, 'marginals' | 'view'> {
  /** f̃ and g̃: the potentials, without the weights absorbed. They are −∞ where P must be 0. */
  reduced: VectorPair;
  value: number;
  valueLinear: number | (() => number);
  gap: number | (() => number);
  plan?: Matrix;
  sparsePlan?: SparseMatrix;
  lazyPlan?: LazyTensor;
}

/** A method at work on a problem. */
export interface Method extends Solver {
  /** The answer as it stands. No step may follow. */
  finish(): Solution;
  /** Frees what it holds outside the JavaScript heap. */
  release?(): void;
}

/** Whether both marginals are constraints. */
export function isBalanced({ rho }: Pick<Problem, 'rho'>): boolean {
  return rho[0] === Infinity && rho[1] === Infinity;
}

/** Whether the optimal plan is an exponential of the potentials. */
export function isEntropic({ epsilon, regType }: Pick<Problem, 'epsilon' | 'regType'>): boolean {
  return epsilon > 0 && regType !== 'l2';
}

/** Whether the reference is a⊗b, which the reported potentials absorb: f = f̃ + ε log a. */
export function absorbsWeights({ epsilon, regType, reference }: Problem): boolean {
  return epsilon > 0 && regType === 'kl' && !reference;
}

/** The potentials with `sign`·ε·log of the weights added, if they absorb them. */
export function absorb(problem: Problem, [f, g]: Readonly<VectorPair>, sign: 1 | -1): VectorPair {
  if (!absorbsWeights(problem)) return [f, g];
  const moved = (potential: Float64Array, weights: Float64Array): Float64Array => {
    const [out, factor] = [log(weights), sign * problem.epsilon];
    for (let i = 0; i < out.length; i++)
      if (weights[i] > 0) out[i] = potential[i] + factor * out[i];
    return out;
  };
  return [moved(f, problem.a), moved(g, problem.b)];
}

/** εR(0). */
export function regularizerAtZero({ epsilon, regType, reference, a, b }: Problem): number {
  if (epsilon === 0 || regType === 'entropy') return 0;
  if (!reference) return regType === 'kl' ? epsilon * sum(a) * sum(b) : 0;
  const c = valuesOf(reference);
  return epsilon * (regType === 'kl' ? sum(c) : dot(c, c) / 2);
}

/** A function that gives the entries of a plan or a reference. */
export function entryOf(matrix: Piece): (i: number, j: number) => number {
  if (isSparseMatrix(matrix)) return (i, j) => matrix.get(i, j);
  const { data, columns } = matrix;
  return (i, j) => data[i * columns + j];
}

/** A function that gives the entries of c. Where a⊗b underflows, it is the least positive number. */
export function referenceOf(problem: Problem): (i: number, j: number) => number {
  const { reference, a, b } = problem;
  if (reference) return entryOf(reference);
  if (absorbsWeights(problem)) return (i, j) => a[i] && b[j] && (a[i] * b[j] || Number.MIN_VALUE);
  return isEntropic(problem) ? () => 1 : () => 0;
}

/** Whether the plan may have mass where a side's weight is zero. */
export function mayCreateMass(problem: Problem, side: number): boolean {
  return (
    problem.unbalancedType === 'l2' && problem.rho[side] < Infinity && !absorbsWeights(problem)
  );
}

/** The cost with an explicit entropic reference folded in, as C − ε log c. */
export function foldedCost(problem: Problem): Cost {
  const { cost, epsilon, reference } = problem;
  if (!reference || !isEntropic(problem)) return cost;
  const [c, shape] = [entryOf(reference), [cost.rows, cost.columns] as const];
  const folded = mapEntries(cost.pieces, (value, i, j) => value - epsilon * Math.log(c(i, j)));
  return cost.pairs || isSparseMatrix(reference)
    ? new SparseCost(selectEntries(folded, shape, Number.isFinite))
    : new DenseCost(assemble(folded, ...shape));
}

/**
 * For each row and each column, 1 if the plan may have mass there. `cost` is the folded cost.
 * Throws if a constraint asks for mass where there can be none.
 */
export function liveLines(problem: Problem, cost: Cost): [Uint8Array, Uint8Array] {
  const { a, b, rho } = problem;
  const open = [a, b].map((weights, side) => {
    const mayCreate = mayCreateMass(problem, side);
    const flags = new Uint8Array(weights.length);
    for (let i = 0; i < flags.length; i++) flags[i] = mayCreate || weights[i] > 0 ? 1 : 0;
    return flags;
  });
  if (!cost.mayForbid) return [open[0], open[1]];

  const live = [new Uint8Array(a.length), new Uint8Array(b.length)];
  forEachEntry(cost.pieces, (value, i, j) => {
    if (value < Infinity && open[0][i] && open[1][j]) live[0][i] = live[1][j] = 1;
  });
  [a, b].forEach((weights, side) => {
    const stranded =
      rho[side] < Infinity ? -1 : weights.findIndex((w, i) => w > 0 && !live[side][i]);
    if (stranded < 0) return;
    throw invalidInput(
      `${'ab'[side]}[${stranded}] is ${weights[stranded]}, but ${['row', 'column'][side]} ` +
        `${stranded} has no allowed pair with a positive weight. Allow one, or set unbalanced.`,
    );
  });
  return [live[0], live[1]];
}
