// Anderson acceleration (Walker and Ni, 2011) of a fixed-point iteration x ← x + step(x).
import { Matrix } from '@dro/backend';
import { matVec } from '@dro/backend/internal';

/** How many past moves are combined. */
const depth = 20;

/** The share of its diagonal that is added to the normal equations, which become singular. */
const ridge = 1e-10;

/** Overwrites x with the solution of the leading equations of a small positive definite system. */
function solveInPlace(gram: Float64Array, lower: Float64Array, x: Float64Array): void {
  const n = x.length;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let entry = gram[i * depth + j] * (i === j ? 1 + ridge : 1);
      for (let k = 0; k < j; k++) entry -= lower[i * depth + k] * lower[j * depth + k];
      // An infinite pivot drops a move that adds nothing to the earlier ones.
      if (j === i) lower[i * depth + i] = entry > 0 ? Math.sqrt(entry) : Infinity;
      else lower[i * depth + j] = entry / lower[j * depth + j];
    }
    for (let k = 0; k < i; k++) x[i] -= lower[i * depth + k] * x[k];
    x[i] /= lower[i * depth + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let k = i + 1; k < n; k++) x[i] -= lower[k * depth + i] * x[k];
    x[i] /= lower[i * depth + i];
  }
}

/** Finds the mixture of past moves that would have cancelled the present step best. */
export class Anderson {
  /** The weights of the norm in which steps are compared. */
  readonly weights: Float64Array;
  /** For each move, a row: the fall in the step, times the weights; and the move less that fall. */
  private readonly falls: Float64Array;
  private readonly overshoots: Float64Array;
  private readonly fall: Float64Array;
  private readonly gram = new Float64Array(depth * depth);
  private readonly lower = new Float64Array(depth * depth);
  private readonly products = new Float64Array(depth);
  private moves = 0;

  constructor(weights: Float64Array) {
    const size = weights.length;
    const storage = new Float64Array((2 * depth + 2) * size);
    this.weights = storage.subarray(0, size);
    this.fall = storage.subarray(size, 2 * size);
    this.falls = storage.subarray(2 * size, (depth + 2) * size);
    this.overshoots = storage.subarray((depth + 2) * size);
    this.reset(weights);
  }

  /** Forgets every move. */
  reset(weights: Float64Array): void {
    this.weights.set(weights);
    this.moves = 0;
  }

  /** Notes a move, and the steps at its two ends. It replaces the oldest. */
  record(move: Float64Array, before: Float64Array, after: Float64Array): void {
    const { fall, falls, overshoots, weights, gram } = this;
    const slot = this.moves++ % depth;
    for (let j = 0, k = slot * fall.length; j < fall.length; j++, k++) {
      fall[j] = before[j] - after[j];
      falls[k] = weights[j] * fall[j];
      overshoots[k] = move[j] - fall[j];
    }
    this.withFalls(fall).forEach((product, other) => {
      gram[slot * depth + other] = gram[other * depth + slot] = product;
    });
  }

  /** Writes what to add to `step`. */
  extrapolate(out: Float64Array, step: Float64Array): void {
    if (this.moves === 0) return void out.fill(0);
    const mixture = this.withFalls(step);
    solveInPlace(this.gram, this.lower, mixture);
    matVec(this.rowsOf(this.overshoots), mixture, { transpose: true, out });
  }

  private rowsOf(history: Float64Array): Matrix {
    const [count, size] = [Math.min(this.moves, depth), this.fall.length];
    return new Matrix(count, size, history.subarray(0, count * size));
  }

  private withFalls(x: Float64Array): Float64Array {
    const falls = this.rowsOf(this.falls);
    return matVec(falls, x, { out: this.products.subarray(0, falls.rows) });
  }
}
