// Damped Newton steps on an objective, and the lower bound that comes with each.
import { addScaled } from '@dro/backend/internal';
import { type Expression, inOrder, Variable } from './expression.ts';
import { factorize, overflow } from './factorize.ts';
import { Hessian } from './hessian.ts';

/** Curvature added in every direction, as a share of the natural one, to keep steps finite. */
const damping = 1e-14;

/** A certificate's slope counts as zero if it moves F by less than this share over a natural unit. */
const levelEnough = 1e-10;

/** What a Newton step reveals about the point that it starts from. */
export interface Prospect {
  /** The squared Newton decrement: twice the decrease that the step promises. */
  decrement: number;
  /** The objective less the certificate's value: what smoothing and the distance left cost. */
  slack: number;
  /** A lower bound on the exact optimum, or −∞ if this step gives none. */
  bound: number;
}

/** Newton's method on the smoothed objective. It moves the graph's variables. */
export class Newton {
  readonly #root: Expression;
  readonly #forwards: Expression[];
  readonly #backwards: Expression[];
  readonly #moving: Variable[];
  readonly #free: Variable[];
  readonly #scale: number;
  /** For each unknown, the curvature with no sharp kink in play. It defines a natural unit. */
  readonly #stiffness: Float64Array;
  #level = 1;

  /** `scale` is the size of a typical value of the objective. */
  constructor(objective: Expression, scale: number) {
    this.#root = objective;
    this.#scale = scale;
    this.#forwards = inOrder(objective);
    this.#backwards = this.#forwards.toReversed();
    const variables = this.#forwards.filter((node) => node instanceof Variable);
    this.#moving = variables.filter(({ role }) => role !== 'fixed');
    this.#free = variables.filter(({ role }) => role === 'free');
    let size = 0;
    for (const variable of this.#free) {
      variable.offset = size;
      size += variable.length;
    }
    this.#stiffness = new Float64Array(size);
    if (!Number.isFinite(this.value)) throw overflow();
  }

  /** The smoothed objective: an upper bound on the exact one. */
  get value(): number {
    return this.#root.value[0];
  }

  /** The share of their full widths over which kinks are smoothed. */
  get level(): number {
    return this.#level;
  }

  set level(level: number) {
    this.#level = level;
    this.#evaluate();
  }

  /** Finds the Newton step from the present point. */
  aim(): Prospect {
    const size = this.#stiffness.length;
    const hessian = new Hessian(size);
    for (const node of this.#forwards) node.reset();
    this.#root.weight[0] = 1;
    for (const node of this.#backwards) node.pullBack(hessian);

    const matrix = hessian.assemble();
    for (let j = 0; j < size; j++) {
      this.#stiffness[j] = Math.max(this.#stiffness[j], this.#level * matrix.data[j * size + j]);
      matrix.data[j * size + j] += damping * this.#stiffness[j];
    }
    const descent = this.#gather(({ weight }) => weight).map((g, j) => -g - hessian.slope[j]);
    const step = size > 0 ? factorize(matrix).solve(descent) : descent;
    for (const { change, offset, length } of this.#free) {
      change.set(step.subarray(offset, offset + length));
    }
    for (const node of this.#forwards) node.pushForward();
    return { decrement: -this.#root.change[0], ...this.#certify() };
  }

  /** Moves along the step, as far as pays. Returns the share of it taken: 0 if none helps. */
  advance({ decrement }: Prospect): number {
    const before = this.value;
    const starts = this.#moving.map(({ value }) => value.slice());
    const moveTo = (share: number): number => {
      this.#moving.forEach(({ value, change }, k) => addScaled(starts[k], share, change, value));
      this.#evaluate();
      return this.value - before;
    };

    const rounding = 1e-14 * Math.abs(before);
    for (let share = 1, trial = 0; trial < 50 && decrement > 0; trial++) {
      const rise = moveTo(share);
      if (rise <= rounding - 0.05 * share * decrement) return share;
      // The minimum of the parabola through what is known, unless the step left the domain.
      const parabola = (0.5 * share * decrement) / (rise + share * decrement);
      share *= Number.isFinite(rise) ? Math.min(Math.max(parabola, 0.1), 0.6) : 0.5;
    }
    this.#moving.forEach(({ value }, k) => value.set(starts[k]));
    this.#evaluate();
    return 0;
  }

  /**
   * The atoms' affine minorants add up to one of the exact objective. Its slope is gradient +
   * Hessian·step, which is zero, unless an atom had to clip its multipliers to keep them feasible.
   * A minorant with no slope is a lower bound: the value of a feasible adversary. What rounding
   * leaves of the slope is charged against the bound.
   */
  #certify(): Pick<Prospect, 'slack' | 'bound'> {
    this.#root.multiplier[0] = 1;
    let slack = 0;
    for (const node of this.#backwards) slack += node.certify();

    const slopes = this.#gather(({ multiplier }) => multiplier);
    const point = this.#gather(({ value }) => value);
    const scale = Math.max(this.#scale, this.value);
    let [steepest, charge] = [0, 0];
    slopes.forEach((slope, j) => {
      if (slope === 0) return;
      const unit = Math.sqrt(scale / this.#stiffness[j]);
      steepest = Math.max(steepest, Math.abs(slope) * unit);
      charge += Math.abs(slope) * (Math.abs(point[j]) + unit);
    });
    const bound = this.value - slack - charge;
    return {
      slack,
      bound: steepest <= levelEnough * scale && bound < Infinity ? bound : -Infinity,
    };
  }

  #evaluate(): void {
    for (const node of this.#forwards) node.evaluate(this.#level);
  }

  /** One vector from a part of each free variable. */
  #gather(part: (variable: Variable) => Float64Array): Float64Array {
    const all = new Float64Array(this.#stiffness.length);
    for (const variable of this.#free) all.set(part(variable), variable.offset);
    return all;
  }
}
