// Sinkhorn risk without sampling: noise ξ ~ Normal(0, εI) reaches f as one normal variable, of
// deviation s = √ε·‖θ‖.
import { addScaled, dot, filled, mean, norm, scaled, tabulate } from '@dro/backend/internal';
import { Expression, started } from '../program/expression.ts';
import type { Hessian } from '../program/hessian.ts';
import { addJacobians, fromGradient, gradientOf, type Jacobian } from '../program/jacobian.ts';
import { errorsOf, isSmooth } from '../training/losses.ts';
import type { Problem } from '../training/problem.ts';
import type { Terms } from '../training/terms.ts';
import { Jet, type NoisyLoss, noisyLossOf } from './noisy-losses.ts';

/** The noise's variance ε in each column, and the temperature τ. */
interface Noise {
  epsilon: number;
  tau: number;
}

/**
 * The mean over the rows of φ(uᵢ, s). Against errors far larger than τ or s it is all but kinked, so
 * it is smoothed in two ways: s² gains μ², and ε and τ are raised together until τ reaches `heat`.
 */
class NoisyRisk extends Expression {
  readonly #loss: NoisyLoss;
  readonly #exact: Noise;
  readonly #widths: { mu: number; heat: number };
  /** Derivatives of the mean: by row where they involve u, and otherwise summed. */
  readonly #rows: Record<'u' | 'uu' | 'us', Float64Array>;
  #sums = { s: 0, ss: 0 };
  #noise = { epsilon: 0, tau: 0, mu: 0, s: 0 };

  constructor({ type, errors, isometric, scale }: Terms, exact: Noise) {
    super(1, [errors, isometric]);
    this.#loss = noisyLossOf(type);
    this.#exact = exact;
    // For a smooth loss, μ only keeps s from being exactly 0.
    const mu = isSmooth(type) ? 1e-7 * Math.sqrt(Math.min(exact.tau, 1)) : scale / 2;
    this.#widths = { mu, heat: type === 'ols' ? 0 : scale / 2 };
    const zeros = (): Float64Array => new Float64Array(errors.length);
    this.#rows = { u: zeros(), uu: zeros(), us: zeros() };
  }

  override get isCertifiable(): boolean {
    return this.#noise.tau === this.#exact.tau;
  }

  evaluate(level: number): void {
    const [errors, theta] = this.inputs.map(({ value }) => value);
    const tau = Math.max(this.#exact.tau, level * this.#widths.heat);
    const [epsilon, mu] = [this.#exact.epsilon * (tau / this.#exact.tau), level * this.#widths.mu];
    const s = Math.hypot(Math.sqrt(epsilon) * norm(theta), mu);
    this.#noise = { epsilon, tau, mu, s };

    const [jet, rows, n] = [new Jet(), this.#rows, errors.length];
    this.#sums = { s: 0, ss: 0 };
    const values = tabulate(n, (i) => {
      this.#loss(errors[i], s, tau, jet);
      rows.u[i] = jet.u / n;
      rows.uu[i] = jet.uu / n;
      rows.us[i] = jet.us / n;
      this.#sums.s += jet.s / n;
      this.#sums.ss += jet.ss / n;
      return jet.value;
    });
    this.value[0] = mean(values);
  }

  pullBack(hessian: Hessian): void {
    const [[y], [errors, theta], { epsilon, s }] = [this.weight, this.inputs, this.#noise];
    const [rows, sums, rise] = [this.#rows, this.#sums, scaled(theta.value, epsilon / s)];
    addScaled(errors.weight, y, rows.u, errors.weight);
    addScaled(theta.weight, y * sums.s, rise, theta.weight);
    // ∇s = εθ/s, and ∇²s = (εI − ∇s∇sᵀ)/s.
    const ofDeviation = fromGradient(gradientOf(theta.jacobian, rise));
    hessian.addSquare(errors.jacobian, scaled(rows.uu, y));
    hessian.addCross(errors.jacobian, ofDeviation, scaled(rows.us, y));
    hessian.addSquare(theta.jacobian, filled(theta.length, (y * sums.s * epsilon) / s));
    hessian.addOuter(theta.jacobian, y * (sums.ss - sums.s / s), rise);
  }

  override bias(): number {
    const { tau, mu, s } = this.#noise;
    return this.weight[0] * ((this.#sums.s * mu * mu) / s + (tau > this.#exact.tau ? tau / 4 : 0));
  }

  pushForward(): void {
    const [[errors, theta], { epsilon, s }] = [this.inputs, this.#noise];
    const widening = (epsilon / s) * dot(theta.value, theta.change);
    this.change[0] = dot(this.#rows.u, errors.change) + this.#sums.s * widening;
  }

  /** The tangent plane at the point that the step predicts, once the temperature is the true one. */
  certify(): number {
    const [[y], [errors, theta], { epsilon, tau, mu }] = [
      this.multiplier,
      this.inputs,
      this.#noise,
    ];
    if (!this.isCertifiable) return Infinity;
    const ahead = addScaled(theta.value, 1, theta.change);
    const s = Math.hypot(Math.sqrt(epsilon) * norm(ahead), mu);
    // The exact deviation is at least rise·θ, for every θ.
    const rise = scaled(ahead, epsilon / s);
    const [jet, n, widening] = [new Jet(), errors.length, s - dot(rise, theta.value)];
    const [rows, sums, stretch] = [this.#rows, this.#sums, s - this.#noise.s];
    const linear = tabulate(
      n,
      (i) => rows.u[i] + rows.uu[i] * errors.change[i] + rows.us[i] * stretch,
    );
    const found = { u: new Float64Array(n), s: 0 };
    let isNoise = true;
    const tangents = tabulate(n, (i) => {
      this.#loss(errors.value[i] + errors.change[i], s, tau, jet);
      found.u[i] = jet.u / n;
      found.s += jet.s / n;
      const rounding = 4e-15 * (1 + Math.abs(errors.value[i]) + (s * s) / tau) * jet.uu;
      isNoise &&= Math.abs(jet.u - n * linear[i]) <= rounding + 1e-13;
      return jet.value - jet.u * errors.change[i] - jet.s * widening;
    });
    // Where the two differ only by rounding, the linearised slopes are the more exact.
    const inDeviation = isNoise
      ? sums.s + dot(rows.us, errors.change) + sums.ss * stretch
      : found.s;
    addScaled(errors.multiplier, y, isNoise ? linear : found.u, errors.multiplier);
    addScaled(theta.multiplier, y * inDeviation, rise, theta.multiplier);
    const slack = y * (this.value[0] - mean(tangents));
    return Number.isFinite(slack) ? slack : Infinity;
  }

  protected differentiate(): Jacobian {
    const [[errors, theta], { epsilon, s }] = [this.inputs, this.#noise];
    return addJacobians([
      fromGradient(gradientOf(errors.jacobian, this.#rows.u)),
      fromGradient(gradientOf(theta.jacobian, scaled(theta.value, (this.#sums.s * epsilon) / s))),
    ]);
  }
}

/** E τ·log 𝔼 exp(ℓ(x + ξ, y)/τ), for noise of variance ε in each column. */
export function sinkhornRisk(epsilon: number, tau: number): Problem {
  const root = Math.sqrt(epsilon);
  return {
    penalty: 'euclidean',
    objective: (terms) => started(new NoisyRisk(terms, { epsilon, tau })),
    assess({ type, y, predictions: f, theta, losses }) {
      const [s, loss, jet] = [root * norm(theta), noisyLossOf(type), new Jet()];
      if (s < 1e-100) return { risk: mean(losses) };
      const terms = errorsOf(type, y, f).map((error) => {
        loss(error, s, tau, jet);
        return jet.value;
      });
      return { risk: mean(terms) };
    },
  };
}
