// Balanced Gromov-Wasserstein: minimise αG(P) + (1 − α)⟨M,P⟩ + εR(P) over the plans of a and b.
//
// G(P) = ⟨S(P), P⟩ for a symmetric linear map S. A step solves the transport problem whose cost is
// the gradient 2αS(P) + (1 − α)M, and moves P towards its solution. S is linear, so S(P) follows
// along, and each step applies S just once: to a plan that, without entropy, is sparse.
import { Matrix, type SolverOptions, type SolverReport } from '@dro/backend';
import {
  addScaled,
  clamp,
  columnSums,
  dot,
  iterate,
  type Limits,
  maxAbs,
  rowSums,
  scaled,
  sum,
} from '@dro/backend/internal';
import { ExactSolver } from '../exact/network-simplex.ts';
import type { VectorPair } from '../result/result.ts';
import { centered, weightGradients } from '../solve/gradients.ts';
import { balancedProblem, solveDense } from '../solve/inner.ts';
import { klTerm, total } from '../solve/marginal.ts';
import { worstVertex } from './away-step.ts';
import { writeSparse } from './coupling.ts';
import { divergences, negativeEntropy } from './divergences.ts';
import type { LossTensor, PlanWithMarginals } from './structure.ts';

/** A checked balanced problem. */
interface GromovProblem {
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

/** slope·τ + curvature·τ², for a line from `origin`, whose S is `originImage`, towards N. */
interface Parabola {
  origin: Matrix;
  originImage: Matrix;
  slope: number;
  curvature: number;
  /** Σ |N − origin|. */
  distance: number;
}

/** After this many steps that stop short of a vertex, the optimum is taken to be inside a face. */
const zigzag = 30;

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
  private shortSteps = 0;

  /** `start` is overwritten. */
  constructor(problem: GromovProblem, start: Matrix) {
    [this.problem, this.plan] = [problem, start];
    const blanks = Array.from({ length: 4 }, () => new Matrix(start.rows, start.columns));
    [this.image, this.gradient, this.target, this.targetImage] = blanks;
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
      const tolerance = clamp(wanted, 1e-14, 1e-7);
      const change = this.step({ ...inner(), tolerance });
      const residual = Math.max(change, mass * (this.last?.residual ?? 0));
      error.push(residual);
      return residual;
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
    const gradient = this.gradient.data;
    scaled(this.image.data, 2 * alpha, gradient);
    if (M) addScaled(gradient, 1 - alpha, M.data, gradient);
    this.last = epsilon > 0 ? this.solveEntropic(limits) : this.solveExact(limits);
    this.apply(this.targetImage, this.last);

    const direct = this.parabolaFrom(this.plan, this.image);
    if (epsilon > 0) return this.move(direct, this.entropicLength(direct.curvature));
    const length = this.exactLength(direct, 1);
    if (length > 0 && length < 1 && ++this.shortSteps > zigzag) {
      // A step that only clears a crumb from the support says nothing of convergence.
      const promised = length * direct.distance;
      const change = this.stepAway(limits);
      if (change > 0) return Math.max(change, promised);
    }
    return this.move(direct, length);
  }

  /** Moves mass from the worst vertex of the plan's face to N. Returns the L1 change. */
  private stepAway({ signal, timeLimit }: SolverOptions): number {
    const worst = worstVertex(this.plan, this.gradient, { signal, timeLimit });
    if (!worst) return 0;
    const vertex = worst.vertex.toDense();
    const image = new Matrix(vertex.rows, vertex.columns);
    this.apply(image, { plan: worst.vertex, marginals: [rowSums(vertex), columnSums(vertex)] });
    const parabola = this.parabolaFrom(vertex, image);
    const length = this.exactLength(parabola, worst.room);
    const change = this.move(parabola, length);
    const P = this.plan.data;
    for (let k = 0; k < P.length; k++) if (P[k] < 2 ** -44 * length * vertex.data[k]) P[k] = 0;
    return change;
  }

  /** The objective without its regulariser, along P + τ(N − origin). */
  private parabolaFrom(origin: Matrix, originImage: Matrix): Parabola {
    const [N, from, gradient] = [this.target.data, origin.data, this.gradient.data];
    const [targetImage, fromImage] = [this.targetImage.data, originImage.data];
    let slope = 0;
    let curvature = 0;
    let distance = 0;
    for (let k = 0; k < N.length; k++) {
      const move = N[k] - from[k];
      slope += gradient[k] * move;
      curvature += (targetImage[k] - fromImage[k]) * move;
      distance += Math.abs(move);
    }
    return { origin, originImage, slope, curvature: this.problem.alpha * curvature, distance };
  }

  /** Goes a length τ along a parabola's line. Returns the L1 change of the plan. */
  private move({ origin, originImage, distance }: Parabola, length: number): number {
    shift(this.plan.data, length, origin.data, this.target.data);
    shift(this.image.data, length, originImage.data, this.targetImage.data);
    return length * distance;
  }

  /** The best τ up to `longest`. A move that gains only rounding is not made. */
  private exactLength({ slope, curvature }: Parabola, longest: number): number {
    const noise = 2 ** -48 * maxAbs(this.gradient.data) * sum(this.problem.weights[0]);
    if (curvature > 0) return slope < -noise ? Math.min(-slope / (2 * curvature), longest) : 0;
    return slope + curvature * longest < -noise ? longest : 0;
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
    const { weights, epsilon, regType } = this.problem;
    const problem = balancedProblem(this.gradient, weights, epsilon, regType);
    const solved = solveDense(problem, {
      ...limits,
      potentials: this.last?.potentials,
      out: this.target,
    });
    return { ...solved, weightGradients: () => weightGradients(problem, solved.reduced) };
  }
}

/** x += length·(to − from). `from` may be x. */
function shift(x: Float64Array, length: number, from: Float64Array, to: Float64Array): void {
  if (length === 0) return;
  if (length === 1 && from === x) return x.set(to);
  for (let k = 0; k < x.length; k++) x[k] += length * (to[k] - from[k]);
}
