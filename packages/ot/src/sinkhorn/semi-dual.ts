// The dual of an entropic problem as a function of g alone. The best f for that g is a closed form,
// and so is the best constant to add to g (Séjourné, Vialard and Peyré, 2022). With both taken,
//
//   J(g) = −(1 + ρ₁/ε) log Σᵢ pᵢ − (ρ₂/ε) log Σⱼ tⱼ
//
// is concave. Here p is the plan's row sums, t = b·exp(−g̃/ρ₂) is the target of its column sums q,
// and an infinite ρ means the limit. The gradient in g/ε is t/Σt − q/Σq.
import { exp, extent, log, type SinkhornSide, sum } from '@dro/backend/internal';
import { columnSoftmax } from '../cost/softmax.ts';
import type { VectorPair } from '../result/result.ts';
import { marginalsOf } from '../solve/marginal.ts';
import { absorbsWeights, liveLines, type Problem } from '../solve/problem.ts';
import type { Kernel } from './kernel.ts';
import { addLinearTerm, addLogTerm, Point } from './point.ts';

/** A column whose share of the mass, and of the target, is below this cannot affect the others. */
const negligible = 1e-100;

/** A share below this may have lost terms that the kernel dropped. */
const unreliable = 1e-150;

/** J, at the g and ε of a kernel. */
export class SemiDual {
  readonly problem: Problem;
  readonly kernel: Kernel;
  /** The weights and their logarithms, with 0 for any row or column that can have no mass. */
  readonly weights: VectorPair;
  readonly logWeights: VectorPair;
  /** 1 if the potentials absorb the weights, else 0. */
  readonly absorbed: number;
  /** Row i has the mass exp(level + logMassesᵢ + softmaxᵢ/(ρ₁ + ε)). The level keeps sums in range. */
  private readonly logMasses: Float64Array;
  private level = 0;
  private readonly totals: [number, number];

  constructor(problem: Problem, kernel: Kernel) {
    const live = liveLines(problem, kernel.cost);
    const [a, b] = [problem.a, problem.b].map((weights, side) =>
      live[side].includes(0) ? weights.map((weight, i) => weight * live[side][i]) : weights,
    );
    this.problem = problem;
    this.kernel = kernel;
    this.weights = [a, b];
    this.logWeights = [log(a), log(b)];
    this.totals = [sum(a), sum(b)];
    this.absorbed = absorbsWeights(problem) ? 1 : 0;
    this.logMasses = new Float64Array(a.length);
  }

  /** Whether no pair can carry mass. */
  get isEmpty(): boolean {
    return this.totals[0] === 0;
  }

  /** ρ/(ρ + ε): how much of the way to its target a half-step takes a side. */
  reach(side: 0 | 1): number {
    return 1 / (1 + this.kernel.epsilon / this.problem.rho[side]);
  }

  /** Moves to the reduced potential g̃, and to this ε. */
  reset(reduced: Float64Array, epsilon: number): void {
    const logB = this.logWeights[1];
    const g = logB.map((w, j) => (w === -Infinity ? w : reduced[j] + this.absorbed * epsilon * w));
    this.kernel.reset(g, epsilon);
    this.setLevel(Math.log(this.totals[0] || 1));
  }

  /** g̃, before the best constant is added. */
  reducedG(): Float64Array {
    const [logB, factor] = [this.logWeights[1], this.absorbed * this.kernel.epsilon];
    return this.kernel.potential().map((g, j) => (g === -Infinity ? g : g - factor * logB[j]));
  }

  /** The best f̃ for g̃ + `shift`. */
  reducedF({ softmax }: Point, shift = 0): Float64Array {
    const [reach, factor] = [this.reach(0), (1 - this.absorbed) * this.kernel.epsilon];
    return this.logWeights[0].map((w, i) =>
      w === -Infinity ? w : reach * (factor * w - softmax[i] - shift),
    );
  }

  /** The plan's row sums, over their total. */
  rowShares(point: Point): Float64Array {
    return exp(this.rowSide(point).logTargets);
  }

  /** The f that scales the plan to mass 1, and the logarithms of its row sums then. */
  rowSide({ softmax, logMass }: Point): SinkhornSide {
    const [rate, offset, { epsilon }] = [this.rate, this.level - logMass, this.kernel];
    const logTargets = this.logMasses.map((w, i) =>
      w === -Infinity ? w : w + rate * softmax[i] + offset,
    );
    const potential = logTargets.map((w, i) => (w === -Infinity ? w : epsilon * w - softmax[i]));
    return { potential, logTargets, rho: this.problem.rho[0] };
  }

  /** A point to evaluate into. It holds the targets at g̃ = 0, which a constraint never changes. */
  newPoint(): Point {
    const [[a, b], logB, total] = [this.weights, this.logWeights[1], this.totals[1] || 1];
    const point = new Point(a.length, b.length);
    point.logTarget = Math.log(total);
    for (let j = 0; j < b.length; j++) {
      point.targets[j] = b[j] / total;
      point.logTargets[j] = logB[j] - point.logTarget;
    }
    return point;
  }

  /** Sweeps once, and fills in `point`. */
  evaluate(point: Point): void {
    if (this.isEmpty) return;
    point.objective = point.noise = 0;
    this.sweepRows(point);
    this.findTargets(point);

    const { shares, targets, logTargets, step } = point;
    const reach = this.reach(1);
    let residual = 0;
    let starved = false;
    log(shares, step);
    for (let j = 0; j < step.length; j++) {
      residual += Math.abs(targets[j] - shares[j]);
      const matters = shares[j] > negligible || targets[j] > negligible;
      step[j] = matters ? reach * (logTargets[j] - step[j]) : 0;
      if (matters && shares[j] < unreliable) starved = true;
    }
    point.residual = residual;
    if (starved) this.correctSteps(point, (j) => shares[j] < unreliable);
  }

  /** Gives the negligible columns the potentials that sweeps leave unset, and evaluates again. */
  settleNegligible(point: Point): void {
    const { shares, targets, step } = point;
    const b = this.weights[1];
    const isNegligible = (j: number): boolean =>
      b[j] > 0 && shares[j] <= negligible && targets[j] <= negligible;
    if (!b.some((_, j) => isNegligible(j))) return;
    step.fill(0);
    this.correctSteps(point, isNegligible);
    this.kernel.move(step);
    this.evaluate(point);
  }

  /** The potentials with the best constant added, and the plan's marginals. */
  read(point: Point): { reduced: VectorPair; marginals: VectorPair } {
    const { a, b, rho } = this.problem;
    const stiffness = this.rate + 1 / rho[1];
    const shift = stiffness && (point.logTarget - point.logMass) / stiffness;
    const mass = this.isEmpty ? 0 : Math.exp(point.logMass + this.rate * shift);
    const reduced: VectorPair = [
      this.reducedF(point, shift),
      this.reducedG().map((g) => g + shift),
    ];
    marginalsOf(this.problem).forEach((marginal, side) => {
      (side ? b : a).forEach((weight, i) => {
        if (weight > this.weights[side][i]) reduced[side][i] = marginal.potential(0, weight);
      });
    });
    const rows = this.rate === 0 ? a.slice() : this.rowShares(point).map((share) => share * mass);
    return { reduced, marginals: [rows, point.shares.map((share) => share * mass)] };
  }

  private get rate(): number {
    return 1 / (this.problem.rho[0] + this.kernel.epsilon);
  }

  private setLevel(level: number): void {
    const [logA, power] = [this.logWeights[0], this.absorbed ? 1 : this.reach(0)];
    for (let i = 0; i < logA.length; i++) this.logMasses[i] = power * logA[i] - level;
    this.level = level;
  }

  private sweepRows(point: Point): void {
    const { kernel, logMasses, rate } = this;
    const { epsilon } = kernel;
    const { softmax, shares } = point;
    const sweep = (): number => {
      kernel.sweep({ softmax, columnSums: shares }, { epsilon, logMasses, rate });
      return sum(shares);
    };
    let mass = sweep();
    if (rate > 0 && !(mass > 1e-30 && mass < 1e30)) {
      this.setLevel(this.level + extent(logMasses.map((w, i) => w + rate * softmax[i]))[1]);
      mass = sweep();
    }
    for (let j = 0; j < shares.length; j++) shares[j] /= mass;
    point.logMass = this.level + Math.log(mass);
    if (rate > 0) return addLogTerm(point, point.logMass, 1 / (rate * epsilon));
    addLinearTerm(point, this.weights[0], softmax, -1 / (epsilon * this.totals[0]));
  }

  private findTargets(point: Point): void {
    const { base, logScalings, epsilon } = this.kernel;
    const { targets, logTargets, step } = point;
    const [b, logB, rho] = [this.weights[1], this.logWeights[1], this.problem.rho[1]];
    const m = b.length;
    for (let j = 0; j < m; j++) step[j] = base[j] + epsilon * logScalings[j];
    if (rho === Infinity) {
      return addLinearTerm(point, targets, step, 1 / epsilon);
    }
    const power = 1 + (this.absorbed * epsilon) / rho;
    let peak = -Infinity;
    for (let j = 0; j < m; j++) {
      logTargets[j] = b[j] > 0 ? power * logB[j] - step[j] / rho : -Infinity;
      if (logTargets[j] > peak) peak = logTargets[j];
    }
    for (let j = 0; j < m; j++) logTargets[j] -= peak;
    const total = sum(exp(logTargets, targets));
    const logTotal = Math.log(total);
    for (let j = 0; j < m; j++) {
      targets[j] /= total;
      logTargets[j] -= logTotal;
    }
    point.logTarget = peak + logTotal;
    addLogTerm(point, point.logTarget, rho / epsilon);
  }

  /** Sets the step of some columns from a pass in the log domain, where nothing underflows. */
  private correctSteps(point: Point, isChosen: (j: number) => boolean): void {
    const { cost, epsilon } = this.kernel;
    const { logTargets, step } = point;
    const { potential: f } = this.rowSide(point);
    const [sums, g, reach] = [
      columnSoftmax(cost, f, epsilon),
      this.kernel.potential(),
      this.reach(1),
    ];
    for (let j = 0; j < step.length; j++) {
      if (g[j] === -Infinity || !isChosen(j)) continue;
      step[j] = reach * (logTargets[j] - (g[j] + sums[j]) / epsilon);
    }
  }
}
