// The convex conjugate f*(y) = −min f(u) − ⟨u, y⟩, for many rows y at once.
//
// Each row runs an L-BFGS search of its own. A round evaluates the next trial point of every live
// row in one batch, whichever stage of its search each has reached. A step must meet the weak Wolfe
// conditions, which carry it across a relu's kink where backtracking alone would stall before it
// (Lewis and Overton 2013).
import { type FloatArray, gatherRows } from '@dro/backend/autodiff-internal';
import { clamp } from '@dro/backend/internal';

/** f and ∇f at each row of some points. */
export type Oracle = (points: FloatArray) => {
  values: ArrayLike<number>;
  gradients: ArrayLike<number>;
};

/** When a row's search ends. */
export interface ConjugateLimits {
  maxIterations: number;
  /** On the length of ∇f(u) − y. */
  tolerance: number;
}

/** The pairs of steps and gradient changes that a row remembers. */
const memory = 8;
/** The share of the predicted decrease that a step must achieve. */
const sufficiency = 1e-4;
/** The most of its downward slope that may remain after a step. */
const flattening = 0.9;
/** The failed trials of one step after which a row gives up, as it must at a kink. */
const mostRetries = 20;
/** A few float32 roundings. */
const noise = 2 ** -21;

/** The inner product of two stretches, from i in a and from j in b. Each is too short for a kernel. */
function dotAt(
  a: ArrayLike<number>,
  i: number,
  b: ArrayLike<number>,
  j: number,
  length: number,
): number {
  let total = 0;
  for (let k = 0; k < length; k++) total += a[i + k] * b[j + k];
  return total;
}

/** The searches of all the rows. Row r of an n × d array starts at r·d. */
class Searches {
  /** Each row's best point, with f(u) − ⟨u, y⟩ there. */
  readonly best: Float32Array;
  readonly least: Float64Array;
  /** The point that each row wants evaluated next: u + length·direction. */
  readonly trial: Float32Array;
  private readonly y: Float32Array;
  private readonly d: number;
  private readonly limits: ConjugateLimits;
  /** Where each row's step starts, with the objective and its gradient there. */
  private readonly u: Float32Array;
  private readonly objective: Float64Array;
  private readonly gradient: Float64Array;
  private readonly direction: Float64Array;
  /** The length on trial, and those that have proved too short and too long. */
  private readonly length: Float64Array;
  private readonly short: Float64Array;
  private readonly long: Float64Array;
  /** The scale of the inverse Hessian, from the latest pair. */
  private readonly scale: Float64Array;
  /** Rings of `memory` pairs for each row, and the inner product of each pair. */
  private readonly steps: Float32Array;
  private readonly changes: Float32Array;
  private readonly curvatures: Float64Array;
  private readonly pairs: Int32Array;
  private readonly iterations: Int32Array;
  private readonly retries: Int32Array;
  /** Scratch: the gradient at the trial point in hand, and the coefficients of the recursion. */
  private readonly next: Float64Array;
  private readonly alphas = new Float64Array(memory);

  constructor(y: FloatArray, start: Float32Array, limits: ConjugateLimits) {
    const [n, d] = y.shape;
    const floats = (width: number): Float64Array => new Float64Array(n * width);
    [this.y, this.d, this.limits] = [y.data, d, limits];
    [this.u, this.trial, this.best] = [start.slice(), start.slice(), start.slice()];
    [this.least, this.short, this.long] = [floats(1), floats(1), floats(1)];
    [this.gradient, this.direction, this.next] = [floats(d), floats(d), new Float64Array(d)];
    [this.objective, this.length, this.scale] = [floats(1), floats(1), floats(1).fill(1)];
    this.steps = new Float32Array(n * memory * d);
    this.changes = new Float32Array(n * memory * d);
    this.curvatures = floats(memory);
    [this.pairs, this.retries] = [new Int32Array(n), new Int32Array(n)];
    this.iterations = new Int32Array(n).fill(-1);
  }

  /** Takes f and ∇f (from `offset`) at a row's trial point. True if the row has another to try. */
  advance(row: number, value: number, gradients: ArrayLike<number>, offset: number): boolean {
    const { d, y, next, trial, direction, gradient } = this;
    const at = row * d;
    for (let k = 0; k < d; k++) next[k] = gradients[offset + k] - y[at + k];
    const pairing = dotAt(trial, at, y, at, d);
    const objective = value - pairing;
    const rounding = noise * (1 + Math.abs(value) + Math.abs(pairing));

    if (this.iterations[row] >= 0) {
      const length = this.length[row];
      const before = dotAt(gradient, at, direction, at, d);
      const after = dotAt(next, 0, direction, at, d);
      const rise = objective - this.objective[row];
      // Near the minimum a decrease is lost in float32's rounding, but the slopes still show it.
      const falls =
        Math.abs(rise) <= rounding ? after <= -0.8 * before : rise <= sufficiency * length * before;
      // Where the slope would vanish, were it linear, as a share of this length.
      const share = before / (before - after);
      if (!falls || !Number.isFinite(objective + after)) {
        this.long[row] = length;
        return this.retry(row, clamp(share || 0, 0.01, 0.5));
      }
      if (objective <= this.least[row] + rounding) this.keep(row, objective);
      if (after < flattening * before) {
        this.short[row] = length;
        return this.retry(row, share > 0 ? Math.min(share, 100) : 100);
      }
      this.remember(row);
    } else {
      this.keep(row, objective);
    }

    this.objective[row] = objective;
    for (let k = 0; k < d; k++) {
      this.u[at + k] = trial[at + k];
      gradient[at + k] = next[k];
    }
    const reachable = Math.max(
      this.limits.tolerance,
      (noise / 2) * Math.sqrt(dotAt(y, at, y, at, d)),
    );
    const solved = !(Math.sqrt(dotAt(next, 0, next, 0, d)) > reachable);
    if (++this.iterations[row] >= this.limits.maxIterations || solved) return false;
    this.retries[row] = this.short[row] = 0;
    this.long[row] = Infinity;
    this.chooseDirection(row);
    return this.aim(row, 1);
  }

  private keep(row: number, objective: number): void {
    this.least[row] = objective;
    for (let k = row * this.d; k < (row + 1) * this.d; k++) this.best[k] = this.trial[k];
  }

  /** Tries `share` of the last length; or, once the right one is bracketed, the middle. */
  private retry(row: number, share: number): boolean {
    const [short, long] = [this.short[row], this.long[row]];
    const length = short > 0 && long < Infinity ? (short + long) / 2 : share * this.length[row];
    return ++this.retries[row] <= mostRetries && this.aim(row, length);
  }

  /** Sets the next trial point. False if rounding leaves it where the row already is. */
  private aim(row: number, length: number): boolean {
    const { d, u, trial, direction } = this;
    let moved = false;
    for (let k = row * d; k < (row + 1) * d; k++) {
      trial[k] = u[k] + length * direction[k];
      moved ||= trial[k] !== u[k];
    }
    this.length[row] = length;
    return moved;
  }

  /** Keeps the accepted step and its change of gradient, if they show any curvature. */
  private remember(row: number): void {
    const { d, u, trial, next, gradient, steps, changes } = this;
    const at = row * d;
    let curvature = 0;
    for (let k = 0; k < d; k++)
      curvature += (trial[at + k] - u[at + k]) * (next[k] - gradient[at + k]);
    if (!(curvature > 0)) return;
    const slot = row * memory + (this.pairs[row]++ % memory);
    for (let k = 0; k < d; k++) {
      steps[slot * d + k] = trial[at + k] - u[at + k];
      changes[slot * d + k] = next[k] - gradient[at + k];
    }
    this.curvatures[slot] = curvature;
    this.scale[row] = curvature / dotAt(changes, slot * d, changes, slot * d, d);
  }

  /** −H·gradient, by the two-loop recursion (Nocedal 1980). */
  private chooseDirection(row: number): void {
    const { d, direction, steps, changes, curvatures, alphas } = this;
    const [at, pairs] = [row * d, this.pairs[row]];
    const oldest = Math.max(pairs - memory, 0);
    for (let k = at; k < at + d; k++) direction[k] = -this.gradient[k];
    for (let pair = pairs - 1; pair >= oldest; pair--) {
      const slot = row * memory + (pair % memory);
      const alpha = (alphas[pair % memory] =
        dotAt(steps, slot * d, direction, at, d) / curvatures[slot]);
      for (let k = 0; k < d; k++) direction[at + k] -= alpha * changes[slot * d + k];
    }
    for (let k = at; k < at + d; k++) direction[k] *= this.scale[row];
    for (let pair = oldest; pair < pairs; pair++) {
      const slot = row * memory + (pair % memory);
      const beta = dotAt(changes, slot * d, direction, at, d) / curvatures[slot];
      for (let k = 0; k < d; k++)
        direction[at + k] += (alphas[pair % memory] - beta) * steps[slot * d + k];
    }
  }
}

/** For each row of y, from the same row of `start`: the best point found, and f*(y) by that point. */
export function solveConjugate(
  f: Oracle,
  y: FloatArray,
  start: Float32Array,
  limits: ConjugateLimits,
): { points: FloatArray; conjugates: Float64Array } {
  const [n, d] = y.shape;
  const searches = new Searches(y, start, limits);
  let live = Array.from({ length: n }, (_, row) => row);
  while (live.length > 0) {
    const { values, gradients } = f(gatherRows({ shape: y.shape, data: searches.trial }, live));
    live = live.filter((row, i) => searches.advance(row, values[i], gradients, i * d));
  }
  return {
    points: { shape: y.shape, data: searches.best },
    conjugates: searches.least.map((value) => -value),
  };
}
