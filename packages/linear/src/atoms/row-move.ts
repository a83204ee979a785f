// One row's best move: max over δ of s·a·δ − λ₁‖v + δ‖₂² − λ₂‖δ‖, for the slope a = θ or (θ, −1).
//
// ‖δ‖ is the largest length among groups of coordinates: one group for the Euclidean norm, and a
// group for each coordinate for the maximum norm. With c = s·a − 2λ₁v, each group moves along its
// part of c, of length r, by x = min(t, r/2λ₁). That leaves a problem in t = ‖δ‖ alone:
//
//   max over t of Σ(rx − λ₁x²) − λ₂t − λ₁‖v‖².
//
// Smoothing puts kink² under the root of each r, and adds 2·wall·√t, a barrier that keeps t above 0.
import type { Matrix } from '@dro/backend';

/** The rows that move. */
export interface Movers {
  /** n × D: each row's offset v from the centre. A column past θ's is the target. */
  offsets: Matrix;
  /** The norm that bounds the slope: a move is measured in its dual. */
  dualNorm: 1 | 2;
  /** The most smoothing of each kind. */
  widths: { kink: number; wall: number };
}

/** A move δ with bounds on ‖δ‖₂² and ‖δ‖, or a change in those three. */
export interface Move {
  delta: Float64Array;
  squares: number;
  length: number;
}

/** The positive root of a·z³ + b·z = c, for a ≥ 0 and c > 0, by Newton's method from above. */
function cubicRoot(a: number, b: number, c: number): number {
  let z = b > 0 ? Math.min(c / b, Math.cbrt(c / a)) : Math.sqrt(-b / a) + Math.cbrt(c / a);
  for (;;) {
    const next = z - (a * z * z * z + b * z - c) / (3 * a * z * z + b);
    if (!(next < z)) return z;
    z = next;
  }
}

/** A row's best move. Its inputs come stacked, as (θ, λ₁, λ₂). */
export class RowMove implements Move {
  readonly delta: Float64Array;
  squares = 0;
  length = 0;
  /** What smoothing adds to the duality gap. */
  bias = 0;
  readonly #v: Float64Array;
  readonly #sign: number;
  readonly #groupSize: number;
  readonly #c: Float64Array;
  readonly #r: Float64Array;
  #lambda1 = 0;
  /** How fast t responds to the groups that it limits. */
  #rate = 0;

  constructor(v: Float64Array, sign: number, dualNorm: 1 | 2) {
    this.#v = v;
    this.#sign = sign;
    this.#groupSize = dualNorm === 2 ? v.length : 1;
    this.#c = new Float64Array(v.length);
    this.#r = new Float64Array(v.length / this.#groupSize);
    this.delta = new Float64Array(v.length);
  }

  /** Finds the move, and returns its gain. */
  solve(inputs: Float64Array, kink: number, wall: number): number {
    const [v, c, r, size, d] = [this.#v, this.#c, this.#r, this.#groupSize, inputs.length - 2];
    const [lambda1, lambda2] = [inputs[d], inputs[d + 1]];
    let gain = 0;
    for (let g = 0, j = 0; g < r.length; g++) {
      let squares = kink * kink;
      for (const end = j + size; j < end; j++) {
        c[j] = this.#sign * (j < d ? inputs[j] : -1) - 2 * lambda1 * v[j];
        squares += c[j] * c[j];
        gain -= lambda1 * v[j] * v[j];
      }
      r[g] = Math.sqrt(squares);
    }

    // Σ(r − 2λ₁t)₊ + wall/√t = λ₂. Dropping the groups that t does not limit only raises t.
    let [t, count] = [0, -1];
    for (;;) {
      let [limited, total] = [0, 0];
      for (let g = 0; g < r.length; g++) {
        if (r[g] <= 2 * lambda1 * t) continue;
        limited++;
        total += r[g];
      }
      if (limited === count) break;
      count = limited;
      t = Math.max(t, cubicRoot(2 * lambda1 * count, lambda2 - total, wall) ** 2);
    }

    this.#lambda1 = lambda1;
    this.#rate = 1 / (2 * lambda1 * count + wall / (2 * t * Math.sqrt(t)));
    this.length = t;
    this.squares = 0;
    this.bias = 2 * wall * Math.sqrt(t);
    gain += this.bias - lambda2 * t;
    for (let g = 0, j = 0; g < r.length; g++) {
      const x = Math.min(t, r[g] / (2 * lambda1));
      for (const end = j + size; j < end; j++) this.delta[j] = (x * c[j]) / r[g];
      this.squares += x * x;
      this.bias += (x * kink * kink) / r[g];
      gain += x * (r[g] - lambda1 * x);
    }
    return gain;
  }

  /** Sets `out` to the move's derivative along a change of the inputs. */
  respond(change: Float64Array, out: Move): Move {
    const [v, c, r, size, d] = [this.#v, this.#c, this.#r, this.#groupSize, change.length - 2];
    const [t, lambda1, dc] = [this.length, this.#lambda1, out.delta];
    let push = -change[d + 1];
    for (let g = 0, j = 0; g < r.length; g++) {
      let along = 0;
      for (const end = j + size; j < end; j++) {
        dc[j] = (j < d ? this.#sign * change[j] : 0) - 2 * change[d] * v[j];
        along += c[j] * dc[j];
      }
      if (r[g] > 2 * lambda1 * t) push += along / r[g] - 2 * t * change[d];
    }

    out.length = this.#rate * push;
    out.squares = 0;
    for (let g = 0; g < r.length; g++) {
      let dr = 0;
      for (let j = g * size; j < (g + 1) * size; j++) dr += (c[j] * dc[j]) / r[g];
      const x = Math.min(t, r[g] / (2 * lambda1));
      const dx = r[g] > 2 * lambda1 * t ? out.length : (dr - 2 * x * change[d]) / (2 * lambda1);
      out.squares += 2 * x * dx;
      for (let j = g * size; j < (g + 1) * size; j++) {
        out.delta[j] = ((dx - (x * dr) / r[g]) * c[j] + x * dc[j]) / r[g];
      }
    }
    return out;
  }

  /** Sets `out` to the move after a share of that change, with bounds that truly hold. */
  predict(change: Float64Array, share: number, out: Move): Move {
    const { delta, squares, length } = this.respond(change, out);
    let [total, largest] = [0, 0];
    for (let j = 0; j < delta.length; j++) {
      delta[j] = this.delta[j] + share * delta[j];
      total += delta[j] * delta[j];
      largest = Math.max(largest, Math.abs(delta[j]));
    }
    out.squares = Math.max(this.squares + share * squares, total);
    out.length = Math.max(
      this.length + share * length,
      this.#groupSize > 1 ? Math.sqrt(total) : largest,
    );
    return out;
  }

  /**
   * A move's gain is affine in the inputs. This adds factor times its slopes to `out`, and returns
   * its constant. For a change of a move, which is not `whole`, the fixed part ‖v‖² is left out.
   */
  addSlopes(
    { delta, squares, length }: Move,
    factor: number,
    out: Float64Array,
    whole: boolean,
  ): number {
    const [v, d] = [this.#v, out.length - 2];
    let far = squares;
    for (let j = 0; j < v.length; j++) far += v[j] * (2 * delta[j] + (whole ? v[j] : 0));
    for (let j = 0; j < d; j++) out[j] += factor * this.#sign * delta[j];
    out[d] -= factor * far;
    out[d + 1] -= factor * length;
    return v.length > d ? -this.#sign * delta[d] : 0;
  }
}
