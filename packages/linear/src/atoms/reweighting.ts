// The worst case over weights on the rows, for adversaries whose best reply can be computed.
import { addScaled, dot, extent, hadamard, scaled } from '@dro/backend/internal';
import { Expression, started } from '../program/expression.ts';
import type { Hessian } from '../program/hessian.ts';
import { fromGradient, gradientOf, type Jacobian } from '../program/jacobian.ts';
import { lifted } from '../program/lifted.ts';

/** An adversary's best reply to some losses. */
export interface Reply {
  /** The risk; with smoothing, an upper bound on it. */
  value: number;
  /** Weights q that the adversary may choose: the gradient of `value`. */
  weights: Float64Array;
  /**
   * The Hessian of `value`, D − Σ Daaᵀ D/(aᵀDa), for a diagonal D and D-orthogonal normals a: the
   * constraints on q that are tight.
   */
  curvature(): { diagonal: Float64Array; normals: Float64Array[] };
}

/** The reply to `losses`, with the kink at tied losses smoothed over about `softness`. */
export type Adversary = (losses: Float64Array, softness: number) => Reply;

class WorstCase extends Expression {
  readonly #losses: Expression;
  readonly #adversary: Adversary;
  readonly #width: number;
  #softness = 0;
  #reply!: Reply;

  constructor(losses: Expression, adversary: Adversary, width: number) {
    super(1, [losses]);
    this.#losses = losses;
    this.#adversary = adversary;
    this.#width = width;
  }

  evaluate(level: number): void {
    this.#softness = level * this.#width;
    if (!Number.isFinite(extent(this.#losses.value)[1])) return void this.value.fill(Infinity);
    this.#reply = this.#adversary(this.#losses.value, this.#softness);
    this.value[0] = this.#reply.value;
  }

  pullBack(hessian: Hessian): void {
    const [y] = this.weight;
    const { weight, jacobian } = this.#losses;
    addScaled(weight, y, this.#reply.weights, weight);
    const { diagonal, normals } = this.#reply.curvature();
    const pull = new Float64Array(diagonal.length);
    for (const normal of normals) {
      hadamard(diagonal, normal, pull);
      const size = dot(pull, normal);
      if (size > 0) hessian.addOuter(jacobian, -y / size, pull);
    }
    hessian.addSquare(jacobian, scaled(diagonal, y, diagonal));
  }

  override bias(): number {
    return this.weight[0] * (this.value[0] - dot(this.#reply.weights, this.#losses.value));
  }

  pushForward(): void {
    this.change[0] = dot(this.#reply.weights, this.#losses.change);
  }

  /** The reply to the losses that the step predicts is feasible, and right to first order. */
  certify(): number {
    const [y] = this.multiplier;
    if (!(y > 0)) return 0;
    const { value, change, multiplier } = this.#losses;
    // Relative to the largest loss, a change far below that loss's rounding error still registers.
    const [, top] = extent(value);
    const share = this.weight[0] / y;
    const predicted = new Float64Array(value.length);
    for (let i = 0; i < value.length; i++) predicted[i] = value[i] - top + share * change[i];
    if (!Number.isFinite(extent(predicted)[1])) return Infinity;
    const { weights } = this.#adversary(predicted, this.#softness);
    addScaled(multiplier, y, weights, multiplier);
    return y * (this.value[0] - dot(weights, value));
  }

  protected differentiate(): Jacobian {
    return fromGradient(gradientOf(this.#losses.jacobian, this.#reply.weights));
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
