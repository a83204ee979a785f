// The worst case over weights on the rows, for adversaries whose best reply can be computed.
import { addScaled, dot, extent, scaled, sum } from '@dro/backend/internal';
import { Expression, started } from '../program/expression.ts';
import type { Hessian } from '../program/hessian.ts';
import { fromGradient, gradientOf, type Jacobian } from '../program/jacobian.ts';
import { lifted } from '../program/lifted.ts';

/** An adversary's best reply to some losses. */
export interface Reply {
  /** The risk; with smoothing, an upper bound on it. */
  value: number;
  /** Whether its divergence constraint is tight. Σq = 1 always is. */
  isTight: boolean;
  /** Sets `out` to the rate D at which each weight would follow its own loss, but for those two. */
  rates(out: Float64Array): void;
}

/**
 * The reply to `losses`, with the kink at tied losses smoothed over about `softness`. It sets
 * `weights`, which may be `losses`, to a q that it may choose: the gradient of its value.
 */
export type Adversary = (losses: Float64Array, softness: number, weights: Float64Array) => Reply;

/** Sets out = D∘a, for a = x less its mean under the weights D, and returns aᵀDa. */
function weighDeviations(x: Float64Array, D: Float64Array, out: Float64Array): number {
  // Measured from the top, near ties keep their digits.
  const [, top] = extent(x);
  for (let i = 0; i < x.length; i++) out[i] = x[i] - top;
  const center = dot(D, out) / sum(D);
  let size = 0;
  for (let i = 0; i < x.length; i++) {
    const deviation = out[i] - center;
    out[i] = D[i] * deviation;
    size += out[i] * deviation;
  }
  return size;
}

class WorstCase extends Expression {
  readonly #losses: Expression;
  readonly #adversary: Adversary;
  readonly #width: number;
  readonly #q: Float64Array;
  readonly #room: Float64Array;
  #softness = 0;
  #reply!: Reply;

  constructor(losses: Expression, adversary: Adversary, width: number) {
    super(1, [losses]);
    this.#losses = losses;
    this.#adversary = adversary;
    this.#width = width;
    this.#q = new Float64Array(losses.length);
    this.#room = new Float64Array(losses.length);
  }

  evaluate(level: number): void {
    this.#softness = level * this.#width;
    if (!Number.isFinite(extent(this.#losses.value)[1])) return void this.value.fill(Infinity);
    this.#reply = this.#adversary(this.#losses.value, this.#softness, this.#q);
    this.value[0] = this.#reply.value;
  }

  /** The Hessian is D − Σ Daaᵀ D/(aᵀDa), over the tight constraints' normals a: 1, and ℓ less its mean. */
  pullBack(hessian: Hessian): void {
    const [[y], { value, weight, jacobian }, rates] = [this.weight, this.#losses, this.#room];
    addScaled(weight, y, this.#q, weight);
    this.#reply.rates(rates);
    const total = sum(scaled(rates, y, rates));
    if (!(total > 0)) return;
    hessian.addOuter(jacobian, -1 / total, rates);
    // The losses' changes are not needed until the step is known.
    const pull = this.#losses.change;
    const size = this.#reply.isTight ? weighDeviations(value, rates, pull) : 0;
    if (size > 0) hessian.addOuter(jacobian, -1 / size, pull);
    hessian.addSquare(jacobian, rates);
  }

  override bias(): number {
    return this.weight[0] * (this.value[0] - dot(this.#q, this.#losses.value));
  }

  pushForward(): void {
    this.change[0] = dot(this.#q, this.#losses.change);
  }

  /** The reply to the losses that the step predicts is feasible, and right to first order. */
  certify(): number {
    const [y] = this.multiplier;
    if (!(y > 0)) return 0;
    const { value, change, multiplier } = this.#losses;
    // Relative to the largest loss, a change far below that loss's rounding error still registers.
    const [, top] = extent(value);
    const share = this.weight[0] / y;
    const predicted = this.#room;
    for (let i = 0; i < value.length; i++) predicted[i] = value[i] - top + share * change[i];
    if (!Number.isFinite(extent(predicted)[1])) return Infinity;
    const weights = predicted;
    this.#adversary(predicted, this.#softness, weights);
    addScaled(multiplier, y, weights, multiplier);
    return y * (this.value[0] - dot(weights, value));
  }

  protected differentiate(): Jacobian {
    return fromGradient(gradientOf(this.#losses.jacobian, this.#q));
  }
}

/** The largest q·losses within a divergence `eps`, given its adversary. `width` is a typical loss. */
export function worstCase(
  losses: Expression,
  adversary: Adversary,
  eps: number,
  width: number,
): Expression {
  // In a small ball the weights stay spread out, and lifting would only cost time and memory.
  return started(new WorstCase(eps > 0.25 ? lifted(losses) : losses, adversary, width));
}
