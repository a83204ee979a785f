// A spectral risk, with the Hessian that its pooled blocks give.
import { Matrix } from '@dro/backend';
import { addScaled, dot, extent, gram, tabulate } from '@dro/backend/internal';
import { divergenceOf, maximize, type Penalty } from '@dro/deshift/internal';
import { Expression, started } from '../program/expression.ts';
import type { Hessian } from '../program/hessian.ts';
import {
  fromGradient,
  gatherRows,
  gradientOf,
  type Jacobian,
  widthOf,
} from '../program/jacobian.ts';
import { lifted } from '../program/lifted.ts';
import { piecesOf } from './kinks.ts';

/** The price ν·D(q) of leaving uniform weights. */
export interface ShiftPrice {
  penalty: Penalty;
  shiftCost: number;
}

/** Whether an ascending spectrum gives the mean. */
export function isUniform(spectrum: Float64Array): boolean {
  return spectrum.length * (spectrum[spectrum.length - 1] - spectrum[0]) < 1e-12;
}

/**
 * max over q of q·ℓ − ν·D(q). Smoothing raises ν to ν′, and adds (ν′ − ν)·D(σ) to stay above the
 * exact value. Within a pooled block the weights respond to the losses at rates 1/ν′ (chi2) or q/ν′
 * (kl), keeping their sum; elsewhere they stay as they are.
 */
class SpectralRisk extends Expression {
  readonly #losses: Expression;
  readonly #spectrum: Float64Array;
  readonly #price: ShiftPrice;
  readonly #farthest: number;
  readonly #width: number;
  #level = Infinity;
  #shiftCost = Infinity;
  #reply!: ReturnType<typeof maximize>;
  /** Each row's block among those that can move, or −1. */
  #places!: Int32Array;
  #rates!: Float64Array;
  #blockRates: number[] = [];

  constructor(losses: Expression, spectrum: Float64Array, price: ShiftPrice, width: number) {
    super(1, [losses]);
    this.#losses = losses;
    this.#spectrum = spectrum;
    this.#price = price.shiftCost > 0 ? price : { penalty: 'chi2', shiftCost: 0 };
    this.#farthest = divergenceOf(spectrum, this.#price.penalty);
    this.#width = width;
  }

  evaluate(level: number): void {
    const { value: losses, length: n } = this.#losses;
    if (!Number.isFinite(extent(losses)[1])) return void this.value.fill(Infinity);
    const { penalty, shiftCost: exact } = this.#price;
    const sharpest = Math.max(exact, (level * this.#width) / this.#farthest);
    if (this.#level === Infinity) this.#shiftCost = sharpest;
    // Once the blocks are short, ν′ costs next to nothing, and lowering it would only hide the many
    // small kinks between ranks from the Hessian. So it falls no faster than its bias has to.
    const allowed = level < this.#level ? this.#width * level * (level + 2 / n) : Infinity;
    this.#level = level;
    for (;;) {
      this.#reply = maximize(this.#spectrum, losses, { penalty, shiftCost: this.#shiftCost });
      if (this.#excess <= allowed || this.#shiftCost <= sharpest) break;
      this.#shiftCost = Math.max(this.#shiftCost / 2, sharpest);
    }
    this.value[0] = this.#reply.value + (this.#shiftCost - exact) * this.#farthest;
  }

  /** How far smoothing holds the value above that of the reply's weights. */
  get #excess(): number {
    return (this.#shiftCost - this.#price.shiftCost) * (this.#farthest - this.#reply.divergence);
  }

  pullBack(hessian: Hessian): void {
    const [y] = this.weight;
    const { weight, jacobian } = this.#losses;
    addScaled(weight, y, this.#reply.weights, weight);
    this.#findRates(y);
    const [places, rates, blockRates] = [this.#places, this.#rates, this.#blockRates];
    if (blockRates.length === 0 || jacobian.length === 0) return;
    const factors = rates.map((rate, i) =>
      rate > 0 ? rate / Math.sqrt(blockRates[places[i]]) : 0,
    );
    const pulls = new Matrix(blockRates.length, widthOf(jacobian));
    hessian.addSquare(jacobian, rates);
    hessian.addMatrix(-1, gram(gatherRows(jacobian, places, factors, pulls)));
  }

  override bias(): number {
    return this.weight[0] * this.#excess;
  }

  pushForward(): void {
    this.change[0] = dot(this.#reply.weights, this.#losses.change);
  }

  certify(): number {
    const [y] = this.multiplier;
    const { value, change, multiplier } = this.#losses;
    const [places, rates, blockRates] = [this.#places, this.#rates, this.#blockRates];
    const means = new Float64Array(blockRates.length);
    places.forEach((b, i) => rates[i] > 0 && (means[b] += (rates[i] * change[i]) / blockRates[b]));
    const turn = (i: number): number =>
      rates[i] > 0 ? rates[i] * (change[i] - means[places[i]]) : 0;
    const linear = tabulate(value.length, (i) => this.#reply.weights[i] + turn(i) / y);
    // With the chi2 penalty at a price of 1, the oracle projects onto the feasible weights.
    const { weights } = maximize(this.#spectrum, linear, { penalty: 'chi2', shiftCost: 1 });
    addScaled(multiplier, y, weights, multiplier);
    const { penalty, shiftCost } = this.#price;
    const paid = shiftCost > 0 ? shiftCost * divergenceOf(weights, penalty) : 0;
    return y * (this.value[0] - dot(weights, value) + paid);
  }

  protected differentiate(): Jacobian {
    return fromGradient(gradientOf(this.#losses.jacobian, this.#reply.weights));
  }

  #findRates(y: number): void {
    const { order, blocks, weights } = this.#reply;
    this.#places = new Int32Array(order.length).fill(-1);
    this.#rates = new Float64Array(order.length);
    this.#blockRates = [];
    for (let b = 0; blocks && b < blocks.count; b++) {
      const [start, end] = [blocks.starts[b], blocks.starts[b + 1]];
      if (this.#spectrum[start] === this.#spectrum[end - 1]) continue;
      let total = 0;
      for (let rank = start; rank < end; rank++) {
        const i = order[rank];
        this.#places[i] = this.#blockRates.length;
        this.#rates[i] = (y * (this.#price.penalty === 'kl' ? weights[i] : 1)) / this.#shiftCost;
        total += this.#rates[i];
      }
      this.#blockRates.push(total);
    }
  }
}

/** The spectral risk of the losses, for an ascending spectrum that is not uniform. */
export function spectralRisk(
  losses: Expression,
  spectrum: Float64Array,
  price: ShiftPrice,
  width: number,
): Expression {
  // A lifted kink would overshoot zero, and so lose its rank among the losses that are tied there.
  return started(
    new SpectralRisk(piecesOf(losses) ? losses : lifted(losses), spectrum, price, width),
  );
}
