// Piecewise-linear functions, and the constraint u ≥ 0.
import { dot, filled } from '@dro/backend/internal';
import { type Expression, started } from '../program/expression.ts';
import { lifted } from '../program/lifted.ts';
import { add, type Summand } from './affine.ts';
import { Entrywise, negligible } from './entrywise.ts';

/** The share of its distance from a bound that a dual variable keeps through any one step. */
const keptRoom = 0.05;

/** The primal-dual curvature of r = √(u² + μ²), for the last dual variable σ: (1 − σu/r)/r. */
export function kinkCurvature(u: number, mu: number, r: number, dual: number): number {
  return ((mu * mu) / (r + Math.abs(u)) + (Math.abs(u) - dual * u)) / (r * r);
}

/** A dual variable in [−1, 1] after a step towards `next`, which may use only so much of its room. */
export function steppedDual(dual: number, next: number): number {
  const limit = 1 - keptRoom * (1 - Math.abs(dual));
  return next * dual > 0 && Math.abs(next) > limit ? Math.sign(next) * limit : next;
}

/**
 * max(low·u, high·u), with |u| replaced by r = √(u² + μ²). Its dual variable σ in [−1, 1] solves
 * σr = u. Linearising that equation about the last step's σ, in place of differentiating u/r, makes
 * the step primal-dual (Chan, Golub and Mulet, 1999): it stays good just after μ has been cut.
 */
class Kink extends Entrywise {
  readonly #low: number;
  readonly #high: number;
  readonly #width: number;
  readonly #dual: Float64Array;

  constructor(u: Expression, low: number, high: number, width: number) {
    super(u);
    this.#low = low;
    this.#high = high;
    this.#width = width;
    this.#dual = u.value.map((entry) => entry / Math.sqrt(entry * entry + width * width));
  }

  /** The pieces that are not zero. */
  get pieces(): Summand[] {
    return [this.#low, this.#high]
      .filter((slope) => slope !== 0)
      .map((slope) => [slope, this.input]);
  }

  evaluate(level: number): void {
    const { value, slope, curvature } = this;
    const [u, dual, low, high] = [this.input.value, this.#dual, this.#low, this.#high];
    const half = (high - low) / 2;
    const muSquared = (level * this.#width) ** 2;
    for (let i = 0; i < u.length; i++) {
      const r = Math.sqrt(u[i] * u[i] + muSquared);
      const inverse = 1 / r;
      const excess = muSquared / (r + Math.abs(u[i])); // r − |u|, without the cancellation
      const side = +(u[i] > 0);
      const exactSlope = side * high + (1 - side) * low;
      value[i] = exactSlope * u[i] + half * excess;
      slope[i] = exactSlope + (1 - 2 * side) * half * excess * inverse;
      // 1 − σu/r, as (1 − |u|/r) + (1 ∓ σ)|u|/r.
      curvature[i] = half * (excess + (Math.abs(u[i]) - dual[i] * u[i])) * inverse * inverse;
    }
  }

  override bias(): number {
    const [{ weight, value, slope }, u] = [this, this.input.value];
    let total = 0;
    for (let i = 0; i < u.length; i++) total += weight[i] * (value[i] - slope[i] * u[i]);
    return total;
  }

  certify(): number {
    const { multiplier, value, slope, curvature } = this;
    const { value: u, change, multiplier: out } = this.input;
    const [dual, low, high] = [this.#dual, this.#low, this.#high];
    const [middle, perHalf] = [(low + high) / 2, 2 / (high - low)];
    let slack = 0;
    for (let i = 0; i < u.length; i++) {
      const y = multiplier[i];
      if (!(y > negligible)) continue;
      let s = slope[i] + (curvature[i] * change[i]) / y;
      if (s < low) s = low;
      else if (s > high) s = high;
      dual[i] = steppedDual(dual[i], (s - middle) * perHalf);
      out[i] += y * s;
      slack += y * (value[i] - s * u[i]);
    }
    return slack;
  }
}

/** max(low·u, high·u). `width` is a typical size of u: the most that it is smoothed over. */
export function kink(u: Expression, low: number, high: number, width: number): Expression {
  return started(new Kink(lifted(u), low, high, width));
}

/** If x is a kink, its pieces that are not zero. */
export function piecesOf(x: Expression): Summand[] | undefined {
  return x instanceof Kink ? x.pieces : undefined;
}

/** max(u, 0). */
export function positivePart(u: Expression, width: number): Expression {
  return kink(u, 0, 1, width);
}

/** |u|, for an affine u. */
export function absolute(u: Expression, width: number): Expression {
  return kink(u, -1, 1, width);
}

/** max(a, b), row by row. */
export function larger(a: Expression, b: Expression, width: number): Expression {
  const [first, second] = [lifted(a), lifted(b)];
  return add([first, positivePart(add([second, [-1, first]]), width)]);
}

/** The barrier c/u, with c = level²·cost·width. Its multiplier y solves yu² = c. */
class Barrier extends Entrywise {
  readonly #strength: number;
  readonly #dual: Float64Array;

  constructor(u: Expression, strength: number) {
    super(u);
    this.#strength = strength;
    this.#dual = filled(u.length, 0);
  }

  evaluate(level: number): void {
    this.input.value.forEach((u, i) => {
      this.value[i] = u > 0 ? (level * level * this.#strength) / u : Infinity;
      this.slope[i] = -this.value[i] / u;
      this.curvature[i] = (this.#dual[i] - this.slope[i]) / u;
    });
  }

  override bias(): number {
    return 2 * dot(this.weight, this.value);
  }

  certify(): number {
    const { value: u, change, multiplier: out } = this.input;
    let slack = 0;
    this.multiplier.forEach((y, i) => {
      this.#dual[i] = Math.max(-this.slope[i] - (this.curvature[i] * change[i]) / y, 0);
      out[i] -= y * this.#dual[i];
      slack += y * (this.value[i] + this.#dual[i] * u[i]);
    });
    return slack;
  }
}

/**
 * The constraint u ≥ 0 on a concave u, as a term to add to the objective. It is 0 in the limit, and
 * `cost` at the start, where u must be positive.
 */
export function nonNegative(u: Expression, cost: number): Expression {
  return started(new Barrier(lifted(u), cost * u.value[0]));
}
