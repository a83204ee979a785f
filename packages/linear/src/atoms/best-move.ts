// What a row gains by moving, when it pays for the move and for its distance from a centre.
import { Matrix } from '@dro/backend';
import { addScaled, dot, matVec, multiply, range, scatter } from '@dro/backend/internal';
import { Expression, started } from '../program/expression.ts';
import type { Hessian } from '../program/hessian.ts';
import { fromRows, gatherRows, type Jacobian, widthOf } from '../program/jacobian.ts';

/** The rows that move. */
export interface Movers {
  /** n × D: each row's offset v from the centre. A column past θ's is the target, of slope −1. */
  offsets: Matrix;
  /** The norm that bounds the slope: a move is measured in its dual. */
  dualNorm: 1 | 2;
}

/** The level τ at which Σ(|c| − τ)₊ = radius, and how many entries are above it. */
function waterLevel(c: Float64Array, radius: number): [level: number, count: number] {
  for (let level = 0, count = -1; ;) {
    let [k, total] = [0, 0];
    for (const entry of c) {
      if (Math.abs(entry) < level) continue;
      k++;
      total += Math.abs(entry);
    }
    if (k === count || total <= radius) return [level, k];
    [level, count] = [Math.max(level, (total - radius) / k), k];
  }
}

/**
 * max over δ of sᵢ·a·δ − λ₁‖vᵢ + δ‖₂² − λ₂‖δ‖, for the slope a. With c = sᵢa − 2λ₁vᵢ, the best δ is
 * what c has outside the ball of radius λ₂, over 2λ₁. A change Δ of (θ, λ₁, λ₂) moves it by PKΔ, where
 * K = [sᵢI, −2(vᵢ + δ), −g], P = diag(free) + γggᵀ, and g is the gradient of ‖δ‖.
 */
class BestMove extends Expression {
  readonly #movers: Movers;
  readonly #signs: Float64Array;
  readonly #moves: Float64Array;
  readonly #normals: Float64Array;
  readonly #free: Float64Array;
  readonly #gammas: Float64Array;
  /** n × (d + 2): the derivatives in θ, λ₁ and λ₂. */
  #slopes!: Matrix;

  constructor(inputs: readonly Expression[], signs: Float64Array, movers: Movers) {
    super(signs.length, inputs);
    this.#movers = movers;
    this.#signs = signs;
    this.#moves = new Float64Array(movers.offsets.data.length);
    this.#normals = this.#moves.slice();
    this.#free = this.#moves.slice();
    this.#gammas = new Float64Array(signs.length);
  }

  evaluate(): void {
    const [theta, [lambda1], [lambda2]] = this.inputs.map(({ value }) => value);
    if (!(lambda1 > 0 && lambda2 > 0)) return void this.value.fill(Infinity);
    const { data: v, columns: D } = this.#movers.offsets;
    const c = new Float64Array(D);
    for (const part of [this.#moves, this.#normals, this.#free, this.#gammas]) part.fill(0);
    for (let i = 0; i < this.length; i++) {
      for (let j = 0; j < D; j++) {
        c[j] = this.#signs[i] * (j < theta.length ? theta[j] : -1) - 2 * lambda1 * v[i * D + j];
      }
      if (this.#movers.dualNorm === 2) this.#shrink(i, c, 0.5 / lambda1, lambda2);
      else this.#clip(i, c, 0.5 / lambda1, lambda2);
    }
    this.#slopes = this.#gains(this.#moves, this.value);
  }

  pullBack(hessian: Hessian): void {
    this.#handBack('weight', this.#slopes);
    const { data: v, columns: D } = this.#movers.offsets;
    const d = this.inputs[0].length;
    const [along, local] = [new Matrix(this.length, d + 2), new Matrix(d + 2, d + 2)];
    const [first, second] = [local.row(d), local.row(d + 1)];
    for (let i = 0; i < this.length; i++) {
      const [y, s, row] = [this.weight[i], this.#signs[i], i * (d + 2)];
      for (let j = 0, k = i * D; j < D; j++, k++) {
        const [g, free, far] = [this.#normals[k], y * this.#free[k], -2 * (v[k] + this.#moves[k])];
        along.data[row + d] += g * far;
        along.data[row + d + 1] -= g * g;
        first[d] += free * far * far;
        second[d] -= free * far * g;
        second[d + 1] += free * g * g;
        if (j >= d) continue;
        along.data[row + j] = s * g;
        local.data[j * (d + 3)] += free * s * s;
        first[j] += free * s * far;
        second[j] -= free * s * g;
      }
    }
    for (let j = 0; j <= d; j++) local.set(j, d, first[j]).set(j, d + 1, second[j]);
    const weights = this.#gammas.map((gamma, i) => gamma * Math.max(this.weight[i], 0));
    addScaled(local.data, 1, scatter(along, { weights }).data, local.data);
    const inputs = this.#inputRows();
    hessian.addMatrix(1, multiply(inputs, multiply(local, inputs), { transposeA: true }));
  }

  pushForward(): void {
    matVec(this.#slopes, this.#joined('change'), { out: this.change });
  }

  /** Any move gives an affine minorant. This takes the one that the step predicts. */
  certify(): number {
    const [theta, [lambda1], [lambda2]] = this.inputs.map(({ change }) => change);
    const { data: v, columns: D } = this.#movers.offsets;
    const [moves, c] = [this.#moves.slice(), new Float64Array(D)];
    this.multiplier.forEach((y, i) => {
      if (!(y > 0)) return;
      let along = 0;
      for (let j = 0, k = i * D; j < D; j++, k++) {
        const pull = j < theta.length ? this.#signs[i] * theta[j] : 0;
        c[j] = pull - 2 * lambda1 * (v[k] + moves[k]) - lambda2 * this.#normals[k];
        along += this.#gammas[i] * this.#normals[k] * c[j];
      }
      for (let j = 0, k = i * D; j < D; j++, k++) {
        moves[k] += (this.weight[i] / y) * (this.#free[k] * c[j] + along * this.#normals[k]);
      }
    });
    const gains = new Float64Array(this.length);
    this.#handBack('multiplier', this.#gains(moves, gains));
    return dot(this.multiplier, addScaled(this.value, -1, gains));
  }

  protected differentiate(): Jacobian {
    return fromRows(multiply(this.#slopes, this.#inputRows()));
  }

  /** Row i's move when it is measured in the Euclidean norm. */
  #shrink(i: number, c: Float64Array, rate: number, radius: number): void {
    const length = Math.sqrt(c.reduce((total, entry) => total + entry * entry, 0));
    if (length <= radius) return;
    const free = (rate * (length - radius)) / length;
    this.#gammas[i] = rate - free;
    for (let j = 0, k = i * c.length; j < c.length; j++, k++) {
      this.#moves[k] = free * c[j];
      this.#normals[k] = c[j] / length;
      this.#free[k] = free;
    }
  }

  /** Row i's move when it is measured by its largest entry. */
  #clip(i: number, c: Float64Array, rate: number, radius: number): void {
    const [level, count] = waterLevel(c, radius);
    if (level === 0) return;
    this.#gammas[i] = rate * count;
    for (let j = 0, k = i * c.length; j < c.length; j++, k++) {
      const isClipped = Math.abs(c[j]) >= level;
      this.#moves[k] = rate * (isClipped ? Math.sign(c[j]) * level : c[j]);
      if (isClipped) this.#normals[k] = Math.sign(c[j]) / count;
      else this.#free[k] = rate;
    }
  }

  /** Sets what each of these moves gains, and returns the derivatives of that in the inputs. */
  #gains(moves: Float64Array, out: Float64Array): Matrix {
    const { data: v, columns: D } = this.#movers.offsets;
    const d = this.inputs[0].length;
    const slopes = new Matrix(this.length, d + 2);
    for (let i = 0; i < this.length; i++) {
      let [far, squares, largest] = [0, 0, 0];
      for (let j = 0, k = i * D; j < D; j++, k++) {
        if (j < d) slopes.data[i * (d + 2) + j] = this.#signs[i] * moves[k];
        far += (v[k] + moves[k]) * (v[k] + moves[k]);
        squares += moves[k] * moves[k];
        largest = Math.max(largest, Math.abs(moves[k]));
      }
      slopes.data[i * (d + 2) + d] = -far;
      slopes.data[i * (d + 2) + d + 1] =
        this.#movers.dualNorm === 2 ? -Math.sqrt(squares) : -largest;
    }
    matVec(slopes, this.#joined('value'), { out });
    if (D > d) for (let i = 0; i < this.length; i++) out[i] -= this.#signs[i] * moves[i * D + d];
    return slopes;
  }

  #joined(field: 'value' | 'change'): Float64Array {
    return Float64Array.from(this.inputs.flatMap((input) => [...input[field]]));
  }

  #handBack(field: 'weight' | 'multiplier', slopes: Matrix): void {
    const all = matVec(slopes, this[field], { transpose: true });
    let next = 0;
    for (const input of this.inputs)
      input[field].forEach((_, j) => (input[field][j] += all[next++]));
  }

  /** The Jacobian of (θ, λ₁, λ₂), written out. */
  #inputRows(): Matrix {
    const width = widthOf(this.inputs.flatMap(({ jacobian }) => jacobian));
    const rows = new Matrix(this.inputs[0].length + 2, width);
    let top = 0;
    for (const { jacobian, length } of this.inputs) {
      gatherRows(jacobian, range(top, (top += length)), 1, rows);
    }
    return rows;
  }
}

/** The gain of each row's best move, where its loss has the slope `signs[i]`·(θ, −1). */
export function bestMove(
  inputs: readonly [theta: Expression, lambda1: Expression, lambda2: Expression],
  signs: Float64Array,
  movers: Movers,
): Expression {
  return started(new BestMove(inputs, signs, movers));
}
