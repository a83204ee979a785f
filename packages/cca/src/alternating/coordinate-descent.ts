// The elastic net by coordinate descent (Friedman, Hastie and Tibshirani, 2010), each solve starting
// from the last. Where correlated columns slow it, a Newton step on the support finishes the work.
import { Matrix, type Random } from '@dro/backend';
import {
  addScaled,
  dot,
  LbfgsSearch,
  matVec,
  maxAbs,
  norm,
  range,
  rowSquares,
  scaled,
  scaleRows,
  tabulate,
  take,
  takeRows,
} from '@dro/backend/internal';
import { principalComponents } from '../direct/principal.ts';
import { Standardized } from '../model/standardized.ts';

/** The objective is ‖t − X·w‖²/2 + l1·‖w‖₁ + l2·‖w‖²/2. */
interface Terms {
  l1: number;
  l2: number;
  positive: boolean;
}

/** On the largest move of the fit in a sweep, relative to the target's length. */
const tolerance = 1e-12;
const sweepsPerRound = 12;
const maxRounds = 200;

/** An orthonormal basis of the row space of Aᵀ, as columns, and AᵀA's eigenvalues along it. */
function spectrumOf(columns: Matrix): { vectors: Matrix; values: Float64Array } {
  const { variances, weightsOf } = principalComponents(
    new Standardized(columns.transpose(), 1),
    1e-10,
  );
  return { vectors: weightsOf(Matrix.eye(variances.length)), values: variances };
}

export class CoordinateDescent {
  /** Xᵀ, so that each of X's columns is contiguous. */
  private readonly columns: Matrix;
  private readonly squares: Float64Array;
  private readonly terms: Terms;
  private readonly random?: Random;
  private readonly w: Float64Array;

  constructor(columns: Matrix, terms: Terms, random?: Random) {
    this.columns = columns;
    this.squares = rowSquares(columns);
    this.terms = terms;
    this.random = random;
    this.w = new Float64Array(columns.rows);
  }

  solve(target: Float64Array): Float64Array {
    const { w, squares, terms } = this;
    const enough = tolerance * norm(target);
    for (let round = 0, settled = false; round < maxRounds; round++) {
      // One product shows which of the idle columns would enter. Only those join the sweeps.
      const residual = this.residualAt(w, target);
      const slopes = matVec(this.columns, residual);
      const enters = (j: number): boolean =>
        (terms.positive ? slopes[j] : Math.abs(slopes[j])) - terms.l1 >
        enough * Math.sqrt(squares[j]);
      const working = range(0, w.length).filter((j) => w[j] !== 0 || enters(j));
      if (settled && working.every((j) => w[j] !== 0)) break;

      settled = false;
      for (let sweep = 0, active = working; sweep < sweepsPerRound && !settled; sweep++) {
        settled = this.sweep(active, residual) <= enough;
        active = active.filter((j) => w[j] !== 0);
      }
      if (!settled && round > 0) this.newtonStep(residual);
    }
    return w.slice();
  }

  /**
   * Minimisers share their fit, and use only the columns whose slope is at the threshold, with its
   * sign. Among the v ≥ 0 with Vᵀv = b, the shortest is (V·y)₊ at the minimum of ‖(V·y)₊‖²/2 − bᵀy.
   */
  shortest(w: Float64Array, target: Float64Array): Float64Array {
    const { l1, l2, positive } = this.terms;
    if (l2 > 0) return w;
    const slopes = matVec(this.columns, this.residualAt(w, target));
    const slack = 1e-9 * norm(target);
    const isTied = (j: number): boolean =>
      (positive ? slopes[j] : Math.abs(slopes[j])) > l1 - slack * Math.sqrt(this.squares[j]);
    const tied = range(0, w.length).filter((j) => w[j] !== 0 || (this.squares[j] > 0 && isTied(j)));
    const signs = tabulate(tied.length, (a) =>
      positive ? 1 : Math.sign(w[tied[a]] || slopes[tied[a]]),
    );
    const { vectors } = spectrumOf(scaleRows(takeRows(this.columns, tied), signs));
    if (vectors.columns === tied.length) return w;

    const b = matVec(vectors, take(w, tied).map(Math.abs), { transpose: true });
    const primal = (y: Float64Array): Float64Array => matVec(vectors, y).map((v) => Math.max(v, 0));
    const search = new LbfgsSearch((y, gradient) => {
      const v = primal(y);
      addScaled(matVec(vectors, v, { transpose: true }), -1, b, gradient);
      return dot(v, v) / 2 - dot(b, y);
    }, b);
    const error = (): number => maxAbs(search.point.gradient) / norm(b);
    for (let step = 0; step < 2000 && error() > 1e-13; step++)
      if (typeof search.step() !== 'number') break;
    if (error() > 1e-9) return w;
    const shortest = new Float64Array(w.length);
    primal(search.point.x).forEach((v, a) => (shortest[tied[a]] = signs[a] * v + 0));
    return shortest;
  }

  private residualAt(w: Float64Array, target: Float64Array): Float64Array {
    return addScaled(target, -1, matVec(this.columns, w, { transpose: true }));
  }

  /** Minimises over each coordinate in turn, keeping `residual`. Gives the fit's largest move. */
  private sweep(coordinates: Int32Array, residual: Float64Array): number {
    const { w, squares, random } = this;
    const { l1, l2, positive } = this.terms;
    const { data, columns: n } = this.columns;
    const order = random
      ? random.permutation(coordinates.length).map((a) => coordinates[a])
      : coordinates;
    let largest = 0;
    for (const j of order) {
      let pull = squares[j] * w[j];
      for (let a = 0, k = j * n; a < n; a++, k++) pull += data[k] * residual[a];
      const excess = pull > l1 ? pull - l1 : pull < -l1 && !positive ? pull + l1 : 0;
      const next = excess / (squares[j] + l2);
      const move = next - w[j];
      if (move === 0) continue;
      for (let a = 0, k = j * n; a < n; a++, k++) residual[a] -= move * data[k];
      w[j] = next;
      largest = Math.max(largest, Math.abs(move) * Math.sqrt(squares[j] + l2));
    }
    return largest;
  }

  /** With the signs held the objective is quadratic. Moves towards its minimum until one would change. */
  private newtonStep(residual: Float64Array): void {
    const { w } = this;
    const { l1, l2 } = this.terms;
    const support = range(0, w.length).filter((j) => w[j] !== 0);
    if (support.length === 0) return;
    const columns = takeRows(this.columns, support);
    const downhill = matVec(columns, residual).map(
      (slope, a) => slope - l2 * w[support[a]] - l1 * Math.sign(w[support[a]]),
    );

    const { vectors, values } = spectrumOf(columns);
    const along = matVec(vectors, downhill, { transpose: true });
    const flat = addScaled(downhill, -1, matVec(vectors, along));
    // Dependent columns leave directions in which only the penalty changes. Without a ridge they have
    // no curvature, so a vanishing one sends the step along them to the first change of sign.
    const curvature = Math.max(l2, 1e-8 * values[values.length - 1]);
    const step = matVec(
      vectors,
      along.map((slope, a) => slope / (values[a] + l2)),
    );
    if (values.length < support.length && norm(flat) > 1e-9 * norm(downhill)) {
      addScaled(step, 1, scaled(flat, 1 / curvature), step);
    }

    const toZero = step.map((move, a) =>
      move * w[support[a]] < 0 ? -w[support[a]] / move : Infinity,
    );
    const length = toZero.reduce((least, value) => Math.min(least, value), 1);
    support.forEach((j, a) => (w[j] = toZero[a] === length ? 0 : w[j] + length * step[a]));
  }
}
