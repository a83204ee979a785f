// Convex functions of one number, applied to each entry of a vector.
import { clamp, exp, hadamard, log } from '@dro/backend/internal';
import { Expression, started } from '../program/expression.ts';
import type { Hessian } from '../program/hessian.ts';
import { type Jacobian, scaleJacobian } from '../program/jacobian.ts';

/** A subclass's `evaluate` sets the value, the slope and the curvature of every entry. */
export abstract class Entrywise extends Expression {
  protected readonly input: Expression;
  protected readonly slope: Float64Array;
  /** φ″; after `pullBack`, that times the weight. */
  protected readonly curvature: Float64Array;

  constructor(input: Expression) {
    super(input.length, [input]);
    this.input = input;
    this.slope = new Float64Array(input.length);
    this.curvature = new Float64Array(input.length);
  }

  pullBack(hessian: Hessian): void {
    const { weight, slope, curvature } = this;
    const out = this.input.weight;
    for (let i = 0; i < out.length; i++) {
      out[i] += weight[i] * slope[i];
      curvature[i] *= weight[i];
    }
    hessian.addSquare(this.input.jacobian, curvature);
  }

  pushForward(): void {
    hadamard(this.slope, this.input.change, this.change);
  }

  protected differentiate(): Jacobian {
    return scaleJacobian(this.input.jacobian, this.slope);
  }
}

/** Below this, a multiplier is taken as zero. */
export const negligible = 1e-200;

class Square extends Entrywise {
  evaluate(): void {
    const { value, slope } = this;
    const u = this.input.value;
    for (let i = 0; i < u.length; i++) {
      value[i] = u[i] * u[i];
      slope[i] = 2 * u[i];
    }
    this.curvature.fill(2);
  }

  certify(): number {
    const { multiplier, slope, curvature } = this;
    const { change, multiplier: out } = this.input;
    let slack = 0;
    for (let i = 0; i < out.length; i++) {
      const y = multiplier[i];
      if (!(y > negligible)) continue;
      const turn = curvature[i] * change[i];
      out[i] += y * slope[i] + turn;
      slack += (turn * turn) / (4 * y);
    }
    return slack;
  }
}

/** u², for an affine u or a convex, non-negative one. */
export function square(u: Expression): Expression {
  return started(new Square(u));
}

class Softplus extends Entrywise {
  evaluate(): void {
    const { value, slope, curvature } = this;
    const u = this.input.value;
    const n = u.length;
    for (let i = 0; i < n; i++) slope[i] = -Math.abs(u[i]);
    exp(slope, slope);
    for (let i = 0; i < n; i++) value[i] = 1 + slope[i];
    log(value, value);
    for (let i = 0; i < n; i++) {
      const small = slope[i];
      const large = 1 / (1 + small);
      // The last term restores what rounding 1 + small lost.
      value[i] += 0.5 * (u[i] + Math.abs(u[i])) + (small - (1 + small - 1)) * large;
      slope[i] = u[i] > 0 ? large : small * large;
      curvature[i] = small * large * large;
    }
  }

  certify(): number {
    const { multiplier, slope, curvature, weight } = this;
    const { change, multiplier: out } = this.input;
    let slack = 0;
    for (let i = 0; i < out.length; i++) {
      const y = multiplier[i];
      if (!(y > negligible)) continue;
      const s = clamp(slope[i] + (curvature[i] * change[i]) / y, 0, 1);
      out[i] += y * s;
      // The slack is the relative entropy of the two slopes, which is at most their χ² distance.
      if (s !== slope[i]) slack += (y * weight[i] * (s - slope[i]) ** 2) / curvature[i];
    }
    return slack;
  }
}

/** log(1 + eᵘ). */
export function softplus(u: Expression): Expression {
  return started(new Softplus(u));
}
