// The path from a smoothed objective to the exact one. Smoothing a kink is a barrier on its dual
// variable, so this is an interior-point method. With no kink in play, it is plain damped Newton.
import { iterate, type SolverReport } from '@dro/backend';
import type { Limits, StepResult } from '@dro/backend/internal';
import type { Expression } from './expression.ts';
import { overflow } from './factorize.ts';
import { Graph } from './graph.ts';
import { Newton, type Prospect } from './newton.ts';

/** How a minimisation ended. The graph's variables hold the best point found. */
export interface Minimum extends SolverReport {
  /** The exact objective there is at most this. */
  value: number;
  /** The exact optimum is at least this. */
  bound: number;
}

class Path {
  /** The least upper bound so far, and the way back to its point. */
  best: { value: number; restore(): void };
  bound = 0;
  readonly #graph: Graph;
  readonly #newton: Newton;
  readonly #scale: number;
  readonly #tolerance: number;
  /** The level of the last certificate. */
  #certified = 1;
  /** Steps since the level fell, since the best point improved, and without any effect. */
  readonly #steps = { atLevel: 0, astray: 0, idle: 0 };
  #strictSteps = 0;

  constructor(objective: Expression, scale: number, tolerance: number) {
    this.#graph = new Graph(objective);
    this.#newton = new Newton(this.#graph, scale);
    this.#scale = scale;
    this.#tolerance = tolerance;
    this.best = { value: this.#graph.value, restore: this.#graph.bookmark() };
    if (!Number.isFinite(this.best.value)) throw overflow();
  }

  get residual(): number {
    return Math.max(this.best.value - this.bound, 0) / this.#size;
  }

  get #size(): number {
    return Math.max(this.best.value, Math.min(1, this.#scale));
  }

  step(onBound?: () => void): StepResult {
    const [graph, steps] = [this.#graph, this.#steps];
    const prospect = this.#newton.aim();
    const gap = this.best.value - this.bound;
    if (prospect.bound > this.bound) onBound?.();
    const isExcused = graph.forwards.some((node) => !node.isCertifiable);
    if (prospect.bound > -Infinity || isExcused) this.#certified = graph.level;
    this.bound = Math.max(this.bound, prospect.bound);

    const isStrict = this.#strictSteps-- > 0;
    const share = this.#newton.advance(prospect, isStrict);
    const { value: believed, level } = graph;
    const isOpen = graph.lifted.length > 0 && !isStrict;
    const value = isOpen ? graph.upperBound() : believed;
    // Among points that rounding cannot tell apart, the latest has had the most Newton steps.
    steps.astray = value <= this.best.value + 1e-14 * this.#size ? 0 : steps.astray + 1;
    if (steps.astray === 0) this.best = { value, restore: graph.bookmark() };
    if (this.residual <= this.#tolerance) return this.residual;

    const isStuck = share === 0 || Math.abs(prospect.decrement) <= 1e-15 * this.#size;
    if (steps.astray > 6) this.#retreat();
    else {
      graph.level *= this.#sharpening(prospect, share, value - believed, isStuck);
      if (graph.level < level) graph.evaluate();
      else if (isOpen) graph.reopen();
    }
    steps.atLevel = graph.level < level ? 0 : steps.atLevel + 1;
    const hasGained = this.best.value - this.bound < gap - 1e-15 * this.#size;
    steps.idle = hasGained || prospect.bias > 1e-13 * this.#size ? 0 : steps.idle + 1;
    const hasStalled = steps.idle > 20 || graph.level < 1e-40;
    return hasStalled ? { residual: this.residual, stop: 'stalled' } : this.residual;
  }

  /** Lifted steps need not lower the true objective. If they keep failing to, strict ones take over. */
  #retreat(): void {
    this.best.restore();
    this.#graph.evaluate(true);
    this.#steps.astray = 0;
    this.#strictSteps = 5;
  }

  /** The factor on the level. Kinks are sharpened once the point is near the path. */
  #sharpening(
    { decrement, bias }: Prospect,
    share: number,
    hidden: number,
    isStuck: boolean,
  ): number {
    const wanted = 0.3 * this.#tolerance * this.#size;
    // A certificate on the way proves that the point follows the path in its flat directions too.
    // Those cannot be put right later, when the kinks' curvature drowns theirs.
    const isOverdue = this.#graph.level < 1e-4 * this.#certified;
    if (isOverdue && this.#steps.atLevel < 25 && !isStuck) return 1;
    if (isOverdue) this.#certified = this.#graph.level;
    const isNear = decrement <= bias && hidden <= 3 * bias;
    if (!isNear || bias <= wanted) return isStuck ? 0.3 : 1;
    return Math.max(share === 1 && decrement <= 0.3 * bias ? 0.25 : 0.4, (0.5 * wanted) / bias);
  }
}

/**
 * Minimises an objective whose optimum is not negative, until value − bound is within the tolerance
 * of the larger of the value and min(1, scale). It raises no warning. `onBound` is called while the
 * graph's multipliers are those of a better bound.
 */
export function minimize(
  name: string,
  objective: Expression,
  scale: number,
  limits: Limits,
  onBound?: () => void,
): Minimum {
  const path = new Path(objective, scale, limits.tolerance);
  const step = (): StepResult => path.step(onBound);
  const report = iterate({ name, step, initialResidual: path.residual, quiet: true }, limits);
  path.best.restore();
  return { ...report, value: path.best.value, bound: path.bound };
}
