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
import { kinkCurvature, steppedDual } from './kinks.ts';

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

/** A Hessian in the stacked inputs, as `arrow` + the sum over the rows of ppᵀ − mmᵀ. */
export interface Curvature {
  /** Only its diagonal and its row for λ₁ are set. */
  arrow: Matrix;
  /** The rows p. */
  plus: Matrix;
  /** The rows m, which only the Euclidean norm has. */
  minus: Matrix;
}

/** The positive root of a·z³ + b·z = c, for a ≥ 0 and c > 0, by Newton's method from above. */
function cubicRoot(a: number, b: number, c: number): number {
  const flat = b > 0 ? 0 : Math.sqrt(-b / a);
  // A Newton step from where the left side is 0 lands above the root: near it, unless b is small.
  let z = flat + c / (b > 0 ? b : -2 * b);
  const step = z - flat;
  if (!(step >= 0 && a * step * step * step <= c)) z = flat + Math.cbrt(c / a);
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
  private readonly v: Float64Array;
  private readonly sign: number;
  private readonly groupSize: number;
  private readonly c: Float64Array;
  private readonly r: Float64Array;
  /** δ/‖δ‖, as the last step predicted it. */
  private readonly sides: Float64Array;
  private lambda1 = 0;
  private kink = 0;
  /** How fast t responds to the groups that it limits. */
  private rate = 0;
  /** The t that the last step predicted. As for any barrier, it makes the next step primal-dual. */
  private dual: number | undefined;

  constructor(v: Float64Array, sign: number, dualNorm: 1 | 2) {
    this.v = v;
    this.sign = sign;
    this.groupSize = dualNorm === 2 ? v.length : 1;
    this.c = new Float64Array(v.length);
    this.r = new Float64Array(v.length / this.groupSize);
    this.sides = new Float64Array(v.length);
    this.delta = new Float64Array(v.length);
  }

  /** Finds the move, and returns its gain. */
  solve(inputs: Float64Array, kink: number, wall: number): number {
    const { v, c, r, groupSize: size } = this;
    const d = inputs.length - 2;
    const lambda1 = inputs[d];
    const lambda2 = inputs[d + 1];
    let gain = 0;
    for (let g = 0, j = 0; g < r.length; g++) {
      let squares = kink * kink;
      for (const end = j + size; j < end; j++) {
        c[j] = this.sign * (j < d ? inputs[j] : -1) - 2 * lambda1 * v[j];
        squares += c[j] * c[j];
        gain -= lambda1 * v[j] * v[j];
      }
      r[g] = Math.sqrt(squares);
    }

    // Σ(r − 2λ₁t)₊ + wall/√t = λ₂. Dropping the groups that t does not limit only raises t. So does
    // the wall, whose cubic is costly, and so is left out until the rest has settled.
    let t = 0;
    let count = -1;
    for (let hasWall = false; ;) {
      let limited = 0;
      let total = 0;
      for (let g = 0; g < r.length; g++) {
        const isLimited = +(r[g] > 2 * lambda1 * t);
        limited += isLimited;
        total += isLimited * r[g];
      }
      if (limited === count && hasWall) break;
      hasWall ||= limited === count || limited === 0;
      count = limited;
      const root = hasWall ? cubicRoot(2 * lambda1 * count, lambda2 - total, wall) : 0;
      t = Math.max(t, hasWall ? root * root : (total - lambda2) / (2 * lambda1 * count));
    }

    this.lambda1 = lambda1;
    this.kink = kink;
    this.rate = 1 / (2 * lambda1 * count + wall / ((t + (this.dual ?? t)) * Math.sqrt(t)));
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

  /**
   * Adds `weight` times the gain's Hessian, as row i's part. With t held, a group that t limits gains
   * rt − λ₁t², and any other r²/4λ₁. The response of t adds a term of rank one.
   */
  addCurvature(weight: number, { arrow, plus, minus }: Curvature, i: number): void {
    const { v, c, r, groupSize: size, length: t, lambda1, kink, sign } = this;
    const width = arrow.columns;
    const d = width - 2;
    const root = Math.sqrt(weight * this.rate);
    const p = plus.data;
    const top = i * width;
    let corner = 0;
    for (let g = 0, j = 0; g < r.length; g++) {
      const isLimited = r[g] > 2 * lambda1 * t;
      const turning = (weight * t) / (r[g] * r[g] * r[g]);
      let bend = weight / (2 * lambda1);
      if (isLimited) {
        bend = size === 1 ? weight * this.turning(g) : turning * r[g] * r[g];
        p[top + d] -= 2 * root * t;
      } else corner += (bend * kink * kink) / (lambda1 * lambda1);

      for (const end = j + size; j < end; j++) {
        // The term is bend·(s·dθⱼ − lever·dλ₁)².
        const lever = 2 * v[j] + (isLimited ? 0 : c[j] / lambda1);
        corner += bend * lever * lever;
        if (j < d) {
          arrow.data[j * width + j] += bend * sign * sign;
          arrow.data[d * width + j] -= bend * sign * lever;
        }
        if (!isLimited) continue;
        this.addAlong(p, top, d, j, (root * c[j]) / r[g]);
        if (size > 1) this.addAlong(minus.data, top, d, j, Math.sqrt(turning) * c[j]);
      }
    }
    arrow.data[d * width + d] += corner;
    p[top + d + 1] = -root;
  }

  /** How fast a lone coordinate that t limits follows its c: primal-dual, as for any kink. */
  private turning(j: number): number {
    return this.length * kinkCurvature(this.c[j], this.kink, this.r[j], this.sides[j]);
  }

  /** Adds factor times the gradient of cⱼ to the row of `out` that starts at `top`. */
  private addAlong(out: Float64Array, top: number, d: number, j: number, factor: number): void {
    if (j < d) out[top + j] = factor * this.sign;
    out[top + d] -= 2 * factor * this.v[j];
  }

  /** Sets `out` to the move's derivative along a change of the inputs. */
  private respond(change: Float64Array, out: Move): Move {
    const { v, c, r, groupSize: size, length: t, lambda1 } = this;
    const d = change.length - 2;
    const dc = out.delta;
    let push = -change[d + 1];
    for (let g = 0, j = 0; g < r.length; g++) {
      let along = 0;
      for (const end = j + size; j < end; j++) {
        dc[j] = (j < d ? this.sign * change[j] : 0) - 2 * change[d] * v[j];
        along += c[j] * dc[j];
      }
      if (r[g] > 2 * lambda1 * t) push += along / r[g] - 2 * t * change[d];
    }

    out.length = this.rate * push;
    out.squares = 0;
    for (let g = 0; g < r.length; g++) {
      let dr = 0;
      for (let j = g * size; j < (g + 1) * size; j++) dr += (c[j] * dc[j]) / r[g];
      const x = Math.min(t, r[g] / (2 * lambda1));
      const dx = r[g] > 2 * lambda1 * t ? out.length : (dr - 2 * x * change[d]) / (2 * lambda1);
      out.squares += 2 * x * dx;
      if (size === 1 && r[g] > 2 * lambda1 * t) {
        out.delta[g] = (dx * c[g]) / r[g] + this.turning(g) * dc[g];
        continue;
      }
      for (let j = g * size; j < (g + 1) * size; j++) {
        out.delta[j] = ((dx - (x * dr) / r[g]) * c[j] + x * dc[j]) / r[g];
      }
    }
    return out;
  }

  /** Sets `out` to the move after a share of that change, with bounds that truly hold. */
  predict(change: Float64Array, share: number, out: Move): Move {
    const { delta, squares, length } = this.respond(change, out);
    this.dual = Math.max(this.length + share * length, 0.2 * (this.dual ?? 0));
    let total = 0;
    let largest = 0;
    for (let j = 0; j < delta.length; j++) {
      delta[j] = this.delta[j] + share * delta[j];
      total += delta[j] * delta[j];
      largest = Math.max(largest, Math.abs(delta[j]));
    }
    out.squares = Math.max(this.squares + share * squares, total);
    out.length = Math.max(
      this.length + share * length,
      this.groupSize > 1 ? Math.sqrt(total) : largest,
    );
    for (let j = 0; j < delta.length && out.length > 0; j++) {
      this.sides[j] = steppedDual(this.sides[j], delta[j] / out.length);
    }
    return out;
  }

  /** A move's gain is affine in the inputs. This sets `out` to its slopes, and returns its constant. */
  slopesOf({ delta, squares, length }: Move, out: Float64Array): number {
    const { v, sign } = this;
    const d = out.length - 2;
    let far = squares;
    for (let j = 0; j < v.length; j++) far += v[j] * (2 * delta[j] + v[j]);
    for (let j = 0; j < d; j++) out[j] = sign * delta[j];
    out[d] = -far;
    out[d + 1] = -length;
    return v.length > d ? -sign * delta[d] : 0;
  }
}
