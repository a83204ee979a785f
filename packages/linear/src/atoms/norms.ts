// Norms of affine expressions.
import { addScaled, dot, filled, maxAbs, norm, scaled } from '@dro/backend/internal';
import { Expression, started } from '../program/expression.ts';
import type { Hessian } from '../program/hessian.ts';
import { fromGradient, gradientOf, type Jacobian } from '../program/jacobian.ts';
import { add, total } from './affine.ts';
import { absolute } from './kinks.ts';
import { maximum } from './tails.ts';

/** The exponent q with 1/p + 1/q = 1. */
export function dualExponent(p: number): number {
  return p === Infinity ? 1 : p / (p - 1);
}

/** ‖v‖ₚ, for p from 1 to ∞. */
export function lengthOf(v: Float64Array, p: number): number {
  if (p === 2) return norm(v);
  const largest = maxAbs(v);
  if (p === Infinity || largest === 0) return largest;
  return largest * v.reduce((sum, entry) => sum + (Math.abs(entry) / largest) ** p, 0) ** (1 / p);
}

/**
 * ‖v‖ₚ for 1 < p < ∞, with gradient g and Hessian diag(D) − c·(gsᵀ + sgᵀ)/2, where s = g. For p = 2
 * the value is √(‖v‖² + μ²), and s is the last step's dual variable, as for a kink. For any other p,
 * v must be positive.
 */
class Norm extends Expression {
  readonly #v: Expression;
  readonly #p: number;
  readonly #width: number;
  #gradient!: Float64Array;
  #diagonal!: Float64Array;
  #dual: Float64Array | undefined;

  constructor(v: Expression, p: number, width: number) {
    super(1, [v]);
    this.#v = v;
    this.#p = p;
    this.#width = width;
  }

  evaluate(level: number): void {
    const [v, p] = [this.#v.value, this.#p];
    const r = p === 2 ? Math.hypot(norm(v), level * this.#width) : lengthOf(v, p);
    this.value[0] = r;
    this.#gradient = p === 2 ? scaled(v, 1 / r) : v.map((entry) => (entry / r) ** (p - 1));
    this.#diagonal =
      p === 2 ? filled(v.length, 1 / r) : v.map((entry) => ((p - 1) / r) * (entry / r) ** (p - 2));
  }

  pullBack(hessian: Hessian): void {
    const [y] = this.weight;
    const { weight, jacobian } = this.#v;
    addScaled(weight, y, this.#gradient, weight);
    hessian.addSquare(jacobian, scaled(this.#diagonal, y));
    hessian.addOuter(jacobian, (-y * (this.#p - 1)) / this.value[0], this.#gradient, this.#dual);
  }

  override bias(): number {
    return this.weight[0] * (this.value[0] - dot(this.#gradient, this.#v.value));
  }

  pushForward(): void {
    this.change[0] = dot(this.#gradient, this.#v.change);
  }

  certify(): number {
    const [y] = this.multiplier;
    if (!(y > 0)) return 0;
    const { value, change, multiplier } = this.#v;
    const [g, s, diagonal] = [this.#gradient, this.#dual ?? this.#gradient, this.#diagonal];
    const c = (this.#p - 1) / (2 * this.value[0]);
    const [alongG, alongS] = [c * dot(s, change), c * dot(g, change)];
    const share = this.weight[0] / y;
    const slopes = new Float64Array(g.length);
    for (let j = 0; j < g.length; j++) {
      const slope = g[j] + share * (diagonal[j] * change[j] - alongG * g[j] - alongS * s[j]);
      slopes[j] = this.#p === 2 ? slope : Math.max(slope, 0);
    }
    scaled(slopes, 1 / Math.max(lengthOf(slopes, dualExponent(this.#p)), 1), slopes);
    if (this.#p === 2) this.#dual = slopes;
    addScaled(multiplier, y, slopes, multiplier);
    return y * (this.value[0] - dot(slopes, value));
  }

  protected differentiate(): Jacobian {
    return fromGradient(gradientOf(this.#v.jacobian, this.#gradient));
  }
}

/** ‖v‖ₚ, for p from 1 to ∞. `width` is the change in it that moves the objective by a typical loss. */
export function pNorm(v: Expression, p: number, width: number): Expression {
  if (p === 2 || v.length <= 1) return started(new Norm(v, 2, width));
  const sizes = absolute(v, width / v.length ** Math.max(1 / p, 0.5));
  if (p === 1) return total(sizes);
  if (p === Infinity) return maximum(sizes, width / Math.sqrt(v.length));
  return started(new Norm(sizes, p, 0));
}

/** √(mean of v²). */
export function rootMeanSquare(v: Expression, width: number): Expression {
  const root = Math.sqrt(v.length);
  return add([[1 / root, pNorm(v, 2, width * root)]]);
}
