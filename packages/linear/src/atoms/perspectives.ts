// Functions that are convex in a quantity and in its scale together: b·g(a/b), for a convex g.
import { addScaled, clamp, dot, exp, extent, scaled, sum, tabulate } from '@dro/backend/internal';
import { Expression, started } from '../program/expression.ts';
import type { Hessian } from '../program/hessian.ts';
import {
  accumulate,
  addJacobians,
  fromGradient,
  gradientOf,
  type Jacobian,
  scaleJacobian,
} from '../program/jacobian.ts';
import { lifted } from '../program/lifted.ts';

/** A convex function g of a positive ratio r, by the slopes of b·g(a/b). */
interface Curve {
  /** g′(r). */
  inA(r: number): number;
  /** g(r) − r·g′(r). */
  inB(r: number): number;
  /** g″(r). */
  bend(r: number): number;
}

/**
 * b·g(a/b) for a > 0 and b of one length. It curves only where the ratio changes. Past the ratio
 * `most`, and for b ≤ 0, it goes on along its tangent plane there.
 */
class Perspective extends Expression {
  readonly #curve: Curve;
  readonly #most: number;
  readonly #ratios: Float64Array;
  /** The slopes in a and in b. */
  readonly #slopes: Float64Array[];

  constructor(a: Expression, b: Expression, curve: Curve, most: number) {
    super(a.length, [a, lifted(b)]);
    this.#curve = curve;
    this.#most = most;
    this.#ratios = new Float64Array(a.length);
    this.#slopes = this.inputs.map(() => new Float64Array(a.length));
  }

  evaluate(): void {
    const [[{ value: a }, { value: b }], [inA, inB]] = [this.inputs, this.#slopes];
    for (let i = 0; i < a.length; i++) {
      const r = b[i] > 0 ? Math.min(a[i] / b[i], this.#most) : this.#most;
      this.#ratios[i] = r;
      inA[i] = this.#curve.inA(r);
      inB[i] = this.#curve.inB(r);
      this.value[i] = a[i] > 0 && r < Infinity ? inA[i] * a[i] + inB[i] * b[i] : Infinity;
    }
  }

  pullBack(hessian: Hessian): void {
    const [a, b] = this.inputs;
    this.inputs.forEach(({ weight }, k) => accumulate(weight, this.#slopes[k], this.weight));
    const curvature = tabulate(this.length, (i) => {
      const r = this.#ratios[i];
      return r < this.#most ? (this.weight[i] * this.#curve.bend(r)) / b.value[i] : 0;
    });
    const across = addJacobians([a.jacobian, scaleJacobian(b.jacobian, scaled(this.#ratios, -1))]);
    hessian.addSquare(across, curvature);
  }

  pushForward(): void {
    this.change.fill(0);
    this.inputs.forEach(({ change }, k) => accumulate(this.change, this.#slopes[k], change));
  }

  /** The tangent plane along any ray lies below the function. */
  certify(): number {
    const [a, b] = this.inputs;
    let slack = 0;
    this.#ratios.forEach((r, i) => {
      const y = this.multiplier[i];
      if (!(y > 0)) return;
      const rate = r < this.#most ? this.weight[i] / (y * b.value[i]) : 0;
      const turn = rate * (a.change[i] - r * b.change[i]);
      const ray = clamp(r + turn, r / 100, 100 * r);
      const inA = this.#curve.inA(ray);
      const inB = this.#curve.inB(ray);
      a.multiplier[i] += y * inA;
      b.multiplier[i] += y * inB;
      slack += y * (this.value[i] - inA * a.value[i] - inB * b.value[i]);
    });
    return slack;
  }

  protected differentiate(): Jacobian {
    return addJacobians(
      this.inputs.map(({ jacobian }, k) => scaleJacobian(jacobian, this.#slopes[k])),
    );
  }
}

const squared: Curve = { inA: (r) => 2 * r, inB: (r) => -r * r, bend: () => 2 };
const entropy: Curve = { inA: (r) => Math.log(r) + 1, inB: (r) => -r, bend: (r) => 1 / r };

/** a²/b, for a convex a > 0 and an affine b > 0. */
export function squareOver(a: Expression, b: Expression): Expression {
  return started(new Perspective(a, b, squared, Infinity));
}

/** a·log(a/b), for an affine a > 0 and a concave b, where a/b is known to end below `most`. */
export function relativeEntropy(a: Expression, b: Expression, most: number): Expression {
  return started(new Perspective(a, b, entropy, most));
}

/** τ·log E e^(x/τ) = max over q of q·x − τ·KL(q), attained at q = softmax(x/τ). */
class SoftMaximum extends Expression {
  /** (x − q·x)/τ. */
  #z!: Float64Array;
  #q!: Float64Array;
  #divergence = 0;

  constructor(x: Expression, temperature: Expression) {
    super(1, [lifted(x), temperature]);
  }

  evaluate(): void {
    const [{ value: x }, { value: temperature }] = this.inputs;
    const [tau, top] = [temperature[0], extent(x)[1]];
    const z = x.map((entry) => (entry - top) / tau);
    const powers = exp(z);
    const total = sum(powers);
    // At a high temperature the mean power is near 1, and its logarithm needs the digits past that.
    const logMean =
      total > 0.99 * x.length
        ? Math.log1p(sum(z.map(Math.expm1)) / x.length)
        : Math.log(total / x.length);
    this.#q = scaled(powers, 1 / total, powers);
    const centre = dot(this.#q, z);
    this.#z = z.map((entry) => entry - centre);
    this.#divergence = centre - logMean;
    this.value[0] = tau > 0 ? top + tau * logMean : Infinity;
  }

  pullBack(hessian: Hessian): void {
    const [[y], [x, temperature]] = [this.weight, this.inputs];
    addScaled(x.weight, y, this.#q, x.weight);
    temperature.weight[0] -= y * this.#divergence;
    const cooling = scaleJacobian(temperature.jacobian, scaled(this.#z, -1));
    const across = addJacobians([x.jacobian, cooling]);
    hessian.addSquare(across, scaled(this.#q, y / temperature.value[0]));
    hessian.addOuter(across, -y / temperature.value[0], this.#q);
  }

  pushForward(): void {
    const [x, temperature] = this.inputs;
    this.change[0] = dot(this.#q, x.change) - this.#divergence * temperature.change[0];
  }

  certify(): number {
    const [[y], [x, temperature]] = [this.multiplier, this.inputs];
    const [tau, n] = [temperature.value[0], x.length];
    const turns = addScaled(x.change, -temperature.change[0], this.#z);
    const [centre, rate] = [dot(this.#q, turns), this.weight[0] / (y * tau)];
    const q = this.#q.map((p, i) => p * Math.max(1 + rate * (turns[i] - centre), 0));
    scaled(q, 1 / sum(q), q);
    const divergence = sum(q.map((p) => (p > 0 ? p * Math.log(n * p) - (n * p - 1) / n : 1 / n)));
    addScaled(x.multiplier, y, q, x.multiplier);
    temperature.multiplier[0] -= y * divergence;
    return y * (this.value[0] - dot(q, x.value) + tau * divergence);
  }

  protected differentiate(): Jacobian {
    const [x, temperature] = this.inputs;
    const inX = fromGradient(gradientOf(x.jacobian, this.#q));
    return addJacobians([inX, scaleJacobian(temperature.jacobian, -this.#divergence)]);
  }
}

/** τ·log of the mean of e^(x/τ), for an affine temperature τ > 0. */
export function softMaximum(x: Expression, temperature: Expression): Expression {
  return started(new SoftMaximum(x, temperature));
}
