// Balanced Gromov-Wasserstein: minimise αG(P) + (1 − α)⟨M,P⟩ + εR(P) over the plans of a and b.
//
// G(P) = ⟨S(P), P⟩ for a symmetric linear map S. A step solves the transport problem whose cost is
// the gradient 2αS(P) + (1 − α)M, and moves P towards its solution. S is linear, so S(P) follows
// along, and each step applies S just once: to a plan that, without entropy, is sparse.
import { Matrix, type SolverOptions, type SolverReport, type SparseMatrix } from '@dro/backend';
import {
  addScaled,
  columnSums,
  dot,
  iterate,
  type Limits,
  maxAbs,
  rowSums,
  scaled,
  sum,
} from '@dro/backend/internal';
import { DenseCost } from '../cost/stored.ts';
import { ExactSolver } from '../exact/network-simplex.ts';
import type { VectorPair } from '../result/result.ts';
import { centered, weightGradients } from '../solve/gradients.ts';
import { klTerm, total } from '../solve/marginal.ts';
import type { Problem } from '../solve/problem.ts';
import { solveProblem } from '../solve/solve-problem.ts';
import { l1Distance } from './coupling.ts';
import { divergences, negativeEntropy } from './divergences.ts';
import type { LossTensor, PlanWithMarginals } from './structure.ts';

/** A checked balanced problem. */
export interface GromovProblem {
  loss: LossTensor;
  /** Whether both structures are symmetric, which halves the work of S. */
  symmetric: boolean;
  weights: VectorPair;
  alpha: number;
  M?: Matrix;
  epsilon: number;
  regType: 'kl' | 'entropy';
}

/** The solution of a linearised problem. */
interface Linearized extends PlanWithMarginals {
  potentials: VectorPair;
  /** How far its marginals are off. */
  residual: number;
  weightGradients(): VectorPair;
}

/** A plan on its way to a stationary point. */
export class ConditionalGradient {
  readonly plan: Matrix;
  /** The last linearised problem's solution. */
  last?: Linearized;
  private readonly problem: GromovProblem;
  /** S(P). */
  private readonly image: Matrix;
  /** The gradient; the linearised problem's solution N; and S(N). */
  private readonly gradient: Matrix;
  private readonly target: Matrix;
  private readonly targetImage: Matrix;
  private readonly exact: ExactSolver;
  private mirrorImage?: Matrix;

  /** `start` is overwritten. */
  constructor(problem: GromovProblem, start: Matrix) {
    [this.problem, this.plan] = [problem, start];
    const blank = (): Matrix => new Matrix(start.rows, start.columns);
    [this.image, this.gradient, this.target, this.targetImage] = [
      blank(),
      blank(),
      blank(),
      blank(),
    ];
    this.exact = new ExactSolver(...problem.weights);
    this.apply(this.image, { plan: start, marginals: [rowSums(start), columnSums(start)] });
  }

  /** Steps until the plan settles. `error` holds the residual of each step. */
  run(limits: Limits): SolverReport & { error: number[] } {
    const error: number[] = [];
    const mass = sum(this.problem.weights[0]);
    const step = (_: number, inner: () => SolverOptions): number => {
      // An entropic step need only be accurate beside the distance that is left to go.
      const wanted = Math.max(1e-3 * (error.at(-1) ?? Infinity), 0.1 * limits.tolerance) / mass;
      const tolerance = Math.min(Math.max(wanted, 1e-14), 1e-7);
      const change = this.step({ ...inner(), tolerance });
      return error[error.push(Math.max(change, mass * this.last!.residual)) - 1];
    };
    const advice = 'Raise maxIterations, tolerance or reg.';
    return { ...iterate({ name: 'Gromov-Wasserstein', step, advice }, limits), error };
  }

  /** The objective, with its quadratic and linear parts. */
  values(): { value: number; valueQuad: number; valueLinear: number } {
    const { plan, targetImage: scratch } = this;
    const { alpha, M, epsilon, regType, weights } = this.problem;
    const valueQuad = alpha * Math.max(dot(this.image.data, plan.data), 0);
    const valueLinear = M ? (1 - alpha) * dot(M.data, plan.data) : 0;
    let regularizer = 0;
    if (epsilon > 0 && regType === 'entropy') {
      regularizer = negativeEntropy(plan.data, scratch.data) - sum(plan.data);
    } else if (epsilon > 0) {
      const { kl } = divergences;
      const comparison = kl.comparePlan(plan, [rowSums(plan), columnSums(plan)], weights, scratch);
      regularizer = kl.ofProduct(comparison, kl.unit);
    }
    return { value: valueQuad + valueLinear + epsilon * regularizer, valueQuad, valueLinear };
  }

  /** Writes S(plan). */
  private apply(out: Matrix, plan: PlanWithMarginals): void {
    const { loss, symmetric } = this.problem;
    loss.apply(out, plan);
    if (symmetric) return;
    const mirror = loss.transposed.apply((this.mirrorImage ??= out.clone()), plan);
    scaled(addScaled(out.data, 1, mirror.data, out.data), 0.5, out.data);
  }

  /** Takes a step, and returns the L1 change of the plan. */
  private step(limits: SolverOptions): number {
    const { alpha, M, epsilon } = this.problem;
    const [P, N, image, gradient] = [
      this.plan.data,
      this.target.data,
      this.image.data,
      this.gradient.data,
    ];
    scaled(image, 2 * alpha, gradient);
    if (M) addScaled(gradient, 1 - alpha, M.data, gradient);
    this.last = epsilon > 0 ? this.solveEntropic(limits) : this.solveExact(limits);
    this.apply(this.targetImage, this.last);

    // Along P + τ(N − P), the objective without its regulariser is slope·τ + curvature·τ².
    const targetImage = this.targetImage.data;
    let [slope, curvature] = [0, 0];
    for (let k = 0; k < P.length; k++) {
      slope += gradient[k] * (N[k] - P[k]);
      curvature += (targetImage[k] - image[k]) * (N[k] - P[k]);
    }
    curvature *= alpha;
    const length =
      epsilon > 0 ? this.entropicLength(curvature) : this.exactLength(slope, curvature);
    const change = length * l1Distance(N, P);
    moveTowards(P, N, length);
    moveTowards(image, targetImage, length);
    return change;
  }

  /** The τ in [0, 1] that minimises the parabola. A move that gains only rounding is not made. */
  private exactLength(slope: number, curvature: number): number {
    const noise = 2 ** -48 * maxAbs(this.gradient.data) * sum(this.problem.weights[0]);
    if (curvature > 0) return slope < -noise ? Math.min(-slope / (2 * curvature), 1) : 0;
    return slope + curvature < -noise ? 1 : 0;
  }

  /**
   * N gains ε·KL(P|N) on the linearised objective, so a step τ changes the true one by at most
   * τ(curvature·τ − gain). That tells a descent from a rise long after their difference rounds away.
   */
  private entropicLength(curvature: number): number {
    if (curvature <= 0) return 1;
    const [P, N] = [this.plan.data, this.target.data];
    const gain =
      this.problem.epsilon * total(P.length, (k) => klTerm(P[k], Math.max(N[k], 1e-300)));
    return curvature <= gain / 2 ? 1 : gain / (curvature + gain);
  }

  private solveExact({ signal, timeLimit }: SolverOptions): Linearized {
    const { plan, f, g, residual } = this.exact.solve(this.gradient, {
      signal,
      timeLimit,
      quiet: true,
    });
    writeSparse(this.target, plan);
    return {
      plan,
      marginals: this.problem.weights,
      potentials: [f, g],
      residual,
      weightGradients: () => [centered(f), centered(g)],
    };
  }

  private solveEntropic(limits: SolverOptions): Linearized {
    const {
      weights: [a, b],
      epsilon,
      regType,
    } = this.problem;
    const cost = new DenseCost(this.gradient, Number.MAX_VALUE);
    const problem: Problem = {
      cost,
      a,
      b,
      epsilon,
      regType,
      rho: [Infinity, Infinity],
      unbalancedType: 'kl',
    };
    const { target: out, last } = this;
    const { result, reduced } = solveProblem(problem, {
      ...limits,
      potentials: last?.potentials,
      out,
      quiet: true,
    });
    if (result.plan !== out) out.data.set(result.plan!.data);
    return {
      plan: out,
      marginals: result.marginals!,
      potentials: result.potentials!,
      residual: result.residual!,
      weightGradients: () => weightGradients(problem, reduced),
    };
  }
}

function writeSparse(out: Matrix, plan: SparseMatrix): void {
  out.fill(0);
  plan.forEach((mass, i, j) => (out.data[i * out.columns + j] = mass));
}

function moveTowards(x: Float64Array, target: Float64Array, length: number): void {
  if (length === 1) return x.set(target);
  for (let k = 0; k < x.length; k++) x[k] += length * (target[k] - x[k]);
}
