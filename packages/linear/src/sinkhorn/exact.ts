// Sinkhorn risk without sampling: noise ξ ~ Normal(0, εI) reaches f as one normal variable, of
// deviation s = √ε·‖θ‖.
import { addScaled, dot, mean, norm, scaled, tabulate } from '@dro/backend/internal';
import { add } from '../atoms/affine.ts';
import { pNorm } from '../atoms/norms.ts';
import { Expression, started } from '../program/expression.ts';
import type { Hessian } from '../program/hessian.ts';
import {
  addJacobians,
  fromGradient,
  gradientOf,
  type Jacobian,
  scaleJacobian,
} from '../program/jacobian.ts';
import { isClassifier, isSmooth } from '../training/losses.ts';
import type { Problem } from '../training/problem.ts';
import { Jet, type NoisyLoss, noisyLossOf } from './noisy-losses.ts';

/** The mean over the rows of φ(uᵢ, s). */
class NoisyRisk extends Expression {
  readonly #loss: NoisyLoss;
  readonly #tau: number;
  /** Derivatives of the mean: by row where they involve u, and otherwise summed. */
  readonly #rows: Record<'u' | 'uu' | 'us', Float64Array>;
  #sums = { s: 0, ss: 0 };

  constructor(errors: Expression, deviation: Expression, loss: NoisyLoss, tau: number) {
    super(1, [errors, deviation]);
    this.#loss = loss;
    this.#tau = tau;
    const zeros = (): Float64Array => new Float64Array(errors.length);
    this.#rows = { u: zeros(), uu: zeros(), us: zeros() };
  }

  evaluate(): void {
    const [errors, [s]] = this.inputs.map(({ value }) => value);
    const [jet, rows, n] = [new Jet(), this.#rows, errors.length];
    const values = new Float64Array(n);
    this.#sums = { s: 0, ss: 0 };
    for (let i = 0; i < n; i++) {
      this.#loss(errors[i], s, this.#tau, jet);
      values[i] = jet.value;
      rows.u[i] = jet.u / n;
      rows.uu[i] = jet.uu / n;
      rows.us[i] = jet.us / n;
      this.#sums.s += jet.s / n;
      this.#sums.ss += jet.ss / n;
    }
    this.value[0] = mean(values);
  }

  pullBack(hessian: Hessian): void {
    const [[y], [errors, deviation], rows] = [this.weight, this.inputs, this.#rows];
    addScaled(errors.weight, y, rows.u, errors.weight);
    deviation.weight[0] += y * this.#sums.s;
    hessian.addSquare(errors.jacobian, scaled(rows.uu, y));
    hessian.addCross(errors.jacobian, deviation.jacobian, scaled(rows.us, y));
    hessian.addSquare(deviation.jacobian, Float64Array.of(y * this.#sums.ss));
  }

  pushForward(): void {
    const [errors, deviation] = this.inputs;
    this.change[0] = dot(this.#rows.u, errors.change) + this.#sums.s * deviation.change[0];
  }

  /** The tangent plane at the point that the step predicts. */
  certify(): number {
    const [[y], [errors, deviation]] = [this.multiplier, this.inputs];
    const [jet, n, [s]] = [new Jet(), errors.length, deviation.value];
    const widening = Math.max(deviation.change[0], -0.99 * s);
    const tangents = tabulate(n, (i) => {
      this.#loss(errors.value[i] + errors.change[i], s + widening, this.#tau, jet);
      errors.multiplier[i] += (y * jet.u) / n;
      deviation.multiplier[0] += (y * jet.s) / n;
      return jet.value - jet.u * errors.change[i] - jet.s * widening;
    });
    const slack = y * (this.value[0] - mean(tangents));
    return Number.isFinite(slack) ? slack : Infinity;
  }

  protected differentiate(): Jacobian {
    const [errors, deviation] = this.inputs;
    const inErrors = fromGradient(gradientOf(errors.jacobian, this.#rows.u));
    return addJacobians([inErrors, scaleJacobian(deviation.jacobian, this.#sums.s)]);
  }
}

/** E τ·log 𝔼 exp(ℓ(x + ξ, y)/τ), for noise of variance ε in each column. */
export function sinkhornRisk(epsilon: number, tau: number): Problem {
  const root = Math.sqrt(epsilon);
  return {
    penalty: 'euclidean',
    objective({ type, errors, isometric, scale, spread }) {
      // The deviation has a kink at θ = 0, which only a kinked loss passes on to the objective.
      const wide = Math.min(spread, Math.sqrt(tau * scale));
      const width = isSmooth(type) ? 1e-6 * Math.min(wide, Math.sqrt(tau)) : wide;
      const deviation = add([[root, pNorm(isometric, 2, width / root)]]);
      return started(new NoisyRisk(errors, deviation, noisyLossOf(type), tau));
    },
    assess({ type, y, predictions: f, theta, losses }) {
      const [s, loss, jet] = [root * norm(theta), noisyLossOf(type), new Jet()];
      if (s < 1e-100) return { risk: mean(losses) };
      const terms = tabulate(y.length, (i) => {
        loss(isClassifier(type) ? -y[i] * f[i] : f[i] - y[i], s, tau, jet);
        return jet.value;
      });
      return { risk: mean(terms) };
    },
  };
}
