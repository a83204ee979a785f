// Functions that are convex in a quantity and in its scale together: b·g(a/b), for a convex g.
import { addScaled, dot, exp, extent, scaled, sum } from '@dro/backend/internal';
import { Expression, started } from '../program/expression.ts';
import type { Hessian } from '../program/hessian.ts';
import {
  addJacobians,
  fromGradient,
  gradientOf,
  type Jacobian,
  scaleJacobian,
} from '../program/jacobian.ts';
import { lifted } from '../program/lifted.ts';

/** A convex function of a positive ratio, and its first two derivatives. */
type Curve = readonly [(r: number) => number, (r: number) => number, (r: number) => number];

/**
 * b·g(a/b) for a > 0 and b of one length. It curves only where the ratio changes. Past the ratio
 * `most`, and for b ≤ 0, it goes on along its tangent plane there.
 */
class Perspective extends Expression {
  readonly #curve: Curve;
  readonly #most: number;
  readonly #ratios: Float64Array;

  constructor(a: Expression, b: Expression, curve: Curve, most: number) {
    super(a.length, [a, lifted(b)]);
    this.#curve = curve;
    this.#most = most;
    this.#ratios = new Float64Array(a.length);
  }

  evaluate(): void {
    const [{ value: a }, { value: b }] = this.inputs;
    for (let i = 0; i < a.length; i++) {
      this.#ratios[i] = b[i] > 0 ? Math.min(a[i] / b[i], this.#most) : this.#most;
      const [inA, inB] = this.#slopes(this.#ratios[i]);
      this.value[i] = a[i] > 0 && this.#ratios[i] < Infinity ? inA * a[i] + inB * b[i] : Infinity;
    }
  }

  pullBack(hessian: Hessian): void {
    const [a, b] = this.inputs;
    const curvature = this.#ratios.map((r, i) => {
      const y = this.weight[i];
      const [inA, inB] = this.#slopes(r);
      a.weight[i] += y * inA;
      b.weight[i] += y * inB;
      return r < this.#most ? (y * this.#curve[2](r)) / b.value[i] : 0;
    });
    const across = addJacobians([a.jacobian, scaleJacobian(b.jacobian, scaled(this.#ratios, -1))]);
    hessian.addSquare(across, curvature);
  }

  pushForward(): void {
    const [a, b] = this.inputs;
    this.#ratios.forEach((r, i) => {
      const [inA, inB] = this.#slopes(r);
      this.change[i] = inA * a.change[i] + inB * b.change[i];
    });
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
      const [inA, inB] = this.#slopes(Math.min(Math.max(r + turn, r / 100), 100 * r));
      a.multiplier[i] += y * inA;
      b.multiplier[i] += y * inB;
      slack += y * (this.value[i] - inA * a.value[i] - inB * b.value[i]);
    });
    return slack;
  }

  protected differentiate(): Jacobian {
    const inInput = (k: number): Float64Array => this.#ratios.map((r) => this.#slopes(r)[k]);
    return addJacobians(this.inputs.map((input, k) => scaleJacobian(input.jacobian, inInput(k))));
  }

  #slopes(r: number): [inA: number, inB: number] {
    const slope = this.#curve[1](r);
    return [slope, this.#curve[0](r) - r * slope];
  }
}

/** a²/b, for a convex a > 0 and an affine b > 0. */
export function squareOver(a: Expression, b: Expression): Expression {
  return started(new Perspective(a, b, [(r) => r * r, (r) => 2 * r, () => 2], Infinity));
}

/** a·log(a/b), for an affine a > 0 and a concave b, where a/b is known to end below `most`. */
export function relativeEntropy(a: Expression, b: Expression, most: number): Expression {
  const curve: Curve = [(r) => r * Math.log(r), (r) => Math.log(r) + 1, (r) => 1 / r];
  return started(new Perspective(a, b, curve, most));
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
