// The elastic net by coordinate descent (Friedman, Hastie and Tibshirani, 2010), each solve starting
// from the last. Sweeps find the support, and a Newton step on it finishes the work.
import { Matrix, type Random } from '@dro/backend';
import {
  addScaled,
  addToDiagonal,
  asColumn,
  dot,
  gram,
  LbfgsSearch,
  matVec,
  maxAbs,
  norm,
  range,
  rowSquares,
  scaleRows,
  tabulate,
  take,
  takeRows,
  tryCholesky,
  warn,
} from '@dro/backend/internal';
import { principalComponents } from '../direct/principal.ts';
import { Standardized } from '../model/standardized.ts';

/** The objective is ‖t − X·w‖²/2 + l1·‖w‖₁ + l2·‖w‖²/2. */
interface Terms {
  l1: number;
  l2: number;
  positive: boolean;
}

/** On the move of the fit that any one coordinate could still make, relative to the target's length. */
const tolerance = 1e-11;
const sweepsPerRound = 3;
const maxRounds = 500;

/** An orthonormal basis of the row space of Aᵀ, as columns, and AᵀA's eigenvalues along it. */
function spectrumOf(columns: Matrix): { vectors: Matrix; values: Float64Array } {
  const { variances, weightsOf } = principalComponents(
    new Standardized(columns.transpose(), 1),
    1e-10,
  );
  return { vectors: weightsOf(Matrix.eye(variances.length)), values: variances };
}

/** Gives v ↦ (AᵀA + l2·I)⁻¹v, for the matrix A whose columns are the rows of `columns`. */
function newtonSolver(columns: Matrix, l2: number): (v: Float64Array) => Float64Array {
  if (columns.rows <= columns.columns) {
    const hessian = addToDiagonal(gram(columns, { ofRows: true }), l2);
    const factor = tryCholesky(hessian);
    if (factor?.lower.diag().every((pivot, j) => pivot * pivot > 1e-9 * hessian.get(j, j))) {
      return (v) => factor.solve(asColumn(v)).data;
    }
  }
  // Dependent columns leave directions in which only the penalty changes. Without a ridge they have
  // no curvature, so a vanishing one sends the step along them to the first change of sign.
  const { vectors, values } = spectrumOf(columns);
  const curvature = Math.max(l2, 1e-8 * values[values.length - 1]);
  return (v) => {
    const along = matVec(vectors, v, { transpose: true });
    const flat = addScaled(v, -1, matVec(vectors, along));
    const step = matVec(
      vectors,
      along.map((slope, a) => slope / (values[a] + l2)),
    );
    return norm(flat) > 1e-9 * norm(v) ? addScaled(step, 1 / curvature, flat) : step;
  };
}

/** One view's elastic net, with its latest answer. */
export class CoordinateDescent {
  /** Xᵀ, so that each of X's columns is contiguous. */
  private readonly columns: Matrix;
  private readonly squares: Float64Array;
  private readonly terms: Terms;
  private readonly random?: Random;
  private readonly w: Float64Array;
  private warned = false;
  /** The last support's factorisation. It serves every solve once the support has settled. */
  private newton?: { support: Int32Array; solve: (v: Float64Array) => Float64Array };

  constructor(columns: Matrix, terms: Terms, random?: Random) {
    this.columns = columns;
    this.squares = rowSquares(columns);
    this.terms = terms;
    this.random = random;
    this.w = new Float64Array(columns.rows);
  }

  solve(target: Float64Array): Float64Array {
    const { w } = this;
    const enough = tolerance * norm(target);
    for (let round = 0; round < maxRounds; round++) {
      // Each Newton step that is cut short drops a column. The longer a solve takes, the more are tried.
      for (let step = 0; step <= round && !this.newtonStep(target); step++);
      const residual = this.residualAt(w, target);
      const errors = this.errorsAt(residual);
      if (maxAbs(errors) <= enough) return w.slice();

      // The support may at most double, by the idle columns that pull hardest.
      const support = range(0, w.length).filter((j) => w[j] !== 0);
      const idle = range(0, w.length).filter((j) => w[j] === 0 && errors[j] > enough);
      const entering = idle.sort((a, b) => errors[b] - errors[a]).subarray(0, support.length + 8);
      const working = Int32Array.from([...support, ...entering]);
      for (let sweep = 0; sweep < sweepsPerRound; sweep++) this.sweep(working, residual);
    }
    if (!this.warned) {
      warn(
        'NOT_CONVERGED',
        'An elastic net stopped short of its optimum. Raise alpha, lower l1Ratio, or set scale: true.',
      );
    }
    this.warned = true;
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

  /** How far each coordinate is from its condition of optimality, as a move of the fit. */
  private errorsAt(residual: Float64Array): Float64Array {
    const { w, squares } = this;
    const { l1, l2, positive } = this.terms;
    const slopes = matVec(this.columns, residual);
    return tabulate(w.length, (j) => {
      const excess =
        w[j] === 0
          ? (positive ? slopes[j] : Math.abs(slopes[j])) - l1
          : Math.abs(slopes[j] - l2 * w[j] - l1 * Math.sign(w[j]));
      return excess > 0 ? excess / Math.sqrt(squares[j] + l2) : 0;
    });
  }

  private residualAt(w: Float64Array, target: Float64Array): Float64Array {
    return addScaled(target, -1, matVec(this.columns, w, { transpose: true }));
  }

  /** Minimises over each coordinate in turn, keeping `residual`. */
  private sweep(coordinates: Int32Array, residual: Float64Array): void {
    const { w, squares, random } = this;
    const { l1, l2, positive } = this.terms;
    const { data, columns: n } = this.columns;
    const order = random
      ? random.permutation(coordinates.length).map((a) => coordinates[a])
      : coordinates;
    for (const j of order) {
      let pull = squares[j] * w[j];
      for (let a = 0, k = j * n; a < n; a++, k++) pull += data[k] * residual[a];
      const excess = pull > l1 ? pull - l1 : pull < -l1 && !positive ? pull + l1 : 0;
      const next = excess / (squares[j] + l2);
      const move = next - w[j];
      if (move === 0) continue;
      for (let a = 0, k = j * n; a < n; a++, k++) residual[a] -= move * data[k];
      w[j] = next;
    }
  }

  /** With the signs held the objective is quadratic. Moves to its minimum, or until one would change (false). */
  private newtonStep(target: Float64Array): boolean {
    const { w } = this;
    const { l1, l2 } = this.terms;
    const support = range(0, w.length).filter((j) => w[j] !== 0);
    if (support.length === 0) return true;
    const known = this.newton?.support;
    if (
      !this.newton ||
      known?.length !== support.length ||
      known.some((j, a) => j !== support[a])
    ) {
      this.newton = { support, solve: newtonSolver(takeRows(this.columns, support), l2) };
    }
    const slopes = take(matVec(this.columns, this.residualAt(w, target)), support);
    const step = this.newton.solve(
      slopes.map((slope, a) => slope - l2 * w[support[a]] - l1 * Math.sign(w[support[a]])),
    );

    const toZero = step.map((move, a) =>
      move * w[support[a]] < 0 ? -w[support[a]] / move : Infinity,
    );
    const length = toZero.reduce((least, value) => Math.min(least, value), 1);
    support.forEach((j, a) => (w[j] = toZero[a] === length ? 0 : w[j] + length * step[a]));
    return length === 1;
  }
}
