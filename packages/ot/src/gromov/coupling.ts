// One of the two plans of an across-spaces problem, and the transport problem that updates it.
import { DroError, Matrix, type SolverOptions, type SparseMatrix, type Status } from '@dro/backend';
import { asColumn, columnSums, dot, multiply, rowSums, scaled, sum } from '@dro/backend/internal';
import { ExactSolver } from '../exact/network-simplex.ts';
import type { VectorPair } from '../result/result.ts';
import { solveDense } from '../solve/inner.ts';
import type { MethodName } from '../solve/methods.ts';
import type { Problem } from '../solve/problem.ts';
import type { Comparison, Divergence } from './divergences.ts';

/** What belongs to one plan. */
export interface CouplingSpec {
  /** Of its rows and its columns. */
  weights: VectorPair;
  epsilon: number;
  /** Its linear term is alpha·⟨linear, plan⟩. */
  alpha: number;
  linear?: Matrix;
  /** By default, the product of the weights. It is overwritten. */
  start?: Matrix;
  potentials?: VectorPair;
}

/** The last problem solved for a plan, with its potentials and the mass that it gave. */
export interface SolvedBlock {
  problem: Problem;
  reduced: VectorPair;
  mass: number;
  /** Whether its solver reached the tolerance. */
  converged: boolean;
}

/** factor·a⊗b. */
export function outerProduct(a: Float64Array, b: Float64Array, factor = 1, out?: Matrix): Matrix {
  return multiply(asColumn(a), asColumn(b), { transposeB: true, alpha: factor, out });
}

/** Overwrites `out` with a sparse plan. */
export function writeSparse(out: Matrix, plan: SparseMatrix): void {
  out.fill(0);
  plan.forEach((mass, i, j) => (out.data[i * out.columns + j] = mass));
}

/** The error for a plan that has lost all of its mass. */
export function collapse(): DroError {
  return new DroError(
    'NUMERICAL_FAILURE',
    "A plan's mass collapsed to zero, because every match costs far more than leaving it out. " +
      'Raise regMarginals, or scale the data down.',
  );
}

/** A plan, with all that the other plan's block needs to know of it. */
export class Coupling {
  readonly spec: CouplingSpec;
  /** Storage for its block's cost. */
  readonly cost: Matrix;
  plan: Matrix;
  /** The plan before the last update. */
  previous: Matrix;
  marginals: VectorPair;
  /** Of the rows, the columns and the whole plan, against their weights. */
  comparisons: Comparison[] = [];
  potentials?: VectorPair;
  solved?: SolvedBlock;
  /** The price of mass in its last block. */
  multiplier = 0;
  private readonly divergence: Divergence;
  private readonly scratch: Matrix;
  private exact?: ExactSolver;

  constructor(spec: CouplingSpec, divergence: Divergence) {
    const [a, b] = spec.weights;
    [this.spec, this.divergence, this.potentials] = [spec, divergence, spec.potentials];
    this.plan = spec.start ?? outerProduct(a, b);
    [this.cost, this.previous, this.scratch] = [0, 1, 2].map(() => new Matrix(a.length, b.length));
    this.marginals = [rowSums(this.plan), columnSums(this.plan)];
    this.compare();
  }

  get mass(): number {
    return sum(this.marginals[0]);
  }

  /** alpha·⟨linear, plan⟩. */
  get valueLinear(): number {
    const { alpha, linear } = this.spec;
    return linear && alpha > 0 ? alpha * dot(linear.data, this.plan.data) : 0;
  }

  /** Replaces the plan by the solution of its block, starting from where it stands. */
  update(problem: Problem, method: MethodName, limits: SolverOptions): void {
    const out = this.previous;

    let reduced: VectorPair;
    let status: Status;
    if (method === 'exact') {
      // A pivot is far less work than a sweep, so the cap on inner iterations does not apply.
      this.exact ??= new ExactSolver(problem.a, problem.b);
      const { plan, f, g, ...report } = this.exact.solve(this.cost, {
        ...limits,
        maxIterations: Infinity,
        quiet: true,
      });
      writeSparse(out, plan);
      this.marginals = [rowSums(out), columnSums(out)];
      reduced = this.potentials = [f, g];
      status = report.status;
    } else {
      const start = { plan: this.plan, potentials: this.potentials };
      const solved = solveDense(problem, { ...limits, ...start, method, out });
      ({ marginals: this.marginals, potentials: this.potentials, reduced, status } = solved);
    }
    [this.plan, this.previous] = [out, this.plan];
    this.solved = { problem, reduced, mass: this.mass, converged: status === 'converged' };
    this.compare();
  }

  /** Multiplies the plan by t. */
  rescale(t: number): void {
    scaled(this.plan.data, t, this.plan.data);
    this.marginals = [scaled(this.marginals[0], t), scaled(this.marginals[1], t)];
    this.comparisons = this.comparisons.map((own) => this.divergence.rescale(own, t));
  }

  private compare(): void {
    const { divergence, plan, marginals, spec } = this;
    this.comparisons = [
      divergence.compare(marginals[0], spec.weights[0]),
      divergence.compare(marginals[1], spec.weights[1]),
      spec.epsilon > 0
        ? divergence.comparePlan(plan, marginals, spec.weights, this.scratch)
        : divergence.unit,
    ];
    if (!(this.comparisons[0].own > 1e-290)) throw collapse();
  }
}
