// Unbiased gradients of L_K = τ·log mean exp(ℓ/τ) over 2ᴷ noisy copies of a row: plain, multilevel,
// and multilevel with randomised truncation (Wang, Gao and Xie, "Sinkhorn DRO", 2021).
import type { Random } from '@dro/backend';
import { lossFormulas, type LossType, sigmoid } from '../training/losses.ts';

/** A way to estimate the gradient. */
export type Estimator = 'SG' | 'MLMC' | 'RTMLMC';

/** A batch of rows, at the present coefficients. */
export interface Batch {
  type: LossType;
  y: Float64Array;
  f: Float64Array;
  /** The deviation of the noise in f. */
  s: number;
  tau: number;
}

/** The derivatives of a batch's mean term in each row's f, and in s. */
export interface Slopes {
  f: Float64Array;
  s: number;
}

function slopeOf(type: LossType, y: number, f: number): number {
  if (type === 'svm') return y * f < 1 ? -y : 0;
  if (type === 'logistic') return -y * sigmoid(-y * f);
  return type === 'ols' ? 2 * (f - y) : Math.sign(f - y);
}

/** Draws and their losses, for one row at a time. */
class Draws {
  readonly slopes: Slopes;
  readonly #batch: Batch;
  readonly #random: Random;
  readonly #noise: Float64Array;
  readonly #losses: Float64Array;

  constructor(batch: Batch, levels: number, random: Random) {
    this.slopes = { f: new Float64Array(batch.f.length), s: 0 };
    this.#batch = batch;
    this.#random = random;
    this.#noise = new Float64Array(2 ** levels);
    this.#losses = new Float64Array(2 ** levels);
  }

  /** Adds factor times the mean gradient, over the first rows, of Lₖ or of its difference Δₖ. */
  add(rows: number, level: number, factor: number, isDifference: boolean): void {
    const { type, y, f, s } = this.#batch;
    const [loss, count] = [lossFormulas[type], 2 ** level];
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < count; j++) {
        this.#noise[j] = this.#random.normal();
        this.#losses[j] = loss(y[i], f[i] + s * this.#noise[j]);
      }
      this.#addSoftened(i, 0, count, factor / rows);
      if (!isDifference || level === 0) continue;
      this.#addSoftened(i, 0, count / 2, -factor / (2 * rows));
      this.#addSoftened(i, count / 2, count, -factor / (2 * rows));
    }
  }

  /** The gradient of τ·log mean exp(ℓ/τ) is that of the losses, under weights softmax(ℓ/τ). */
  #addSoftened(i: number, start: number, end: number, factor: number): void {
    const { type, y, f, s, tau } = this.#batch;
    let [top, total, inF, inS] = [0, 0, 0, 0];
    for (let j = start; j < end; j++) top = Math.max(top, this.#losses[j]);
    for (let j = start; j < end; j++) {
      const weight = Math.exp((this.#losses[j] - top) / tau);
      const slope = weight * slopeOf(type, y[i], f[i] + s * this.#noise[j]);
      total += weight;
      inF += slope;
      inS += slope * this.#noise[j];
    }
    this.slopes.f[i] += (factor * inF) / total;
    this.slopes.s += (factor * inS) / total;
  }
}

/** One estimate of the slopes of the batch's mean L_K, for K = `levels`. */
export function estimateSlopes(
  estimator: Estimator,
  batch: Batch,
  levels: number,
  random: Random,
): Slopes {
  const [draws, size] = [new Draws(batch, levels, random), batch.f.length];
  if (estimator === 'SG') draws.add(size, levels, 1, false);
  else if (estimator === 'MLMC') {
    for (let k = 0; k <= levels; k++) draws.add(Math.ceil(size / 2 ** k), k, 1, true);
  } else {
    // Level k has probability 2⁻ᵏ/total.
    const total = 2 - 2 ** -levels;
    const k = Math.min(Math.floor(-Math.log2(1 - (random.uniform() * total) / 2)), levels);
    draws.add(size, k, total * 2 ** k, true);
  }
  return draws.slopes;
}
