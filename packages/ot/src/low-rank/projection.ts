// The KL projection of three positive arrays onto the factors of a low-rank plan:
// Q1 = a, R1 = b and Qᵀ1 = Rᵀ1 = g.
//
// Each row of the answer is a softmax of a shift less the given costs: h₁ for Q, h₂ for R, and
// −h₁ − h₂ for g. The dual is a smooth convex function of those 2r numbers, so Newton's method
// takes a few steps where alternating projections take hundreds.
import { Matrix } from '@dro/backend';
import {
  addScaled,
  addToDiagonal,
  asColumn,
  dot,
  exp,
  log,
  kernels,
  matVec,
  rowSums,
  scaled,
  scatter,
  setBlock,
  sum,
  tabulate,
  tryCholesky,
} from '@dro/backend/internal';

/** Weighted rows of probabilities over the r components. g is one such row, of the whole mass. */
export interface Factor {
  weights: Float64Array;
  shares: Matrix;
  logShares: Matrix;
  /** sharesᵀ·weights. */
  totals: Float64Array;
}

/** A factor on trial: row i of its shares is that of `kernel`, exp(shift − costs − peakᵢ), over sumᵢ. */
interface Trial {
  costs: Matrix;
  weights: Float64Array;
  shift: Float64Array;
  kernel: Matrix;
  peaks: Float64Array;
  sums: Float64Array;
  totals: Float64Array;
  /** The weighted sum of the rows' log normalisers. */
  logPartition: number;
}

/** The dual at some shifts, with its gradient and that gradient's L1 norm. */
interface DualPoint {
  trials: Trial[];
  shifts: Float64Array;
  value: number;
  slope: Float64Array;
  error: number;
}

/** The factors Q, R and g, with the shifts [h₁, h₂] that give them. */
interface Projection {
  factors: Factor[];
  shifts: Float64Array;
  /** How many times the dual was evaluated. */
  evaluations: number;
}

/** No share falls below e to this power, so a point can always change its component again. */
const leastLogShare = -45;

/** The L1 disagreement of the three totals, over the mass, at which they count as equal. */
const accuracy = 1e-11;

/** Overwrites `kernel`. */
function softmax(costs: Matrix, shift: Float64Array, weights: Float64Array, kernel: Matrix): Trial {
  const peaks = new Float64Array(costs.rows);
  kernels().gibbs(kernel, peaks, costs, shift, 1);
  const sums = rowSums(kernel);
  const scalings = tabulate(costs.rows, (i) => weights[i] / sums[i]);
  const totals = matVec(kernel, scalings, { transpose: true });
  const logPartition = dot(weights, peaks) + dot(weights, log(sums));
  return { costs, weights, shift, kernel, peaks, sums, totals, logPartition };
}

/** A trial as a factor, in the storage of its costs and its kernel. */
function accept({ costs, weights, shift, kernel, peaks, sums }: Trial): Factor {
  const { data, rows, columns: r } = costs;
  const logSums = log(sums);
  for (let i = 0, at = 0; i < rows; i++) {
    for (let k = 0; k < r; k++, at++) {
      data[at] = Math.max(shift[k] - data[at] - peaks[i], leastLogShare) - logSums[i];
    }
  }
  exp(data, kernel.data);
  const totals = matVec(kernel, weights, { transpose: true });
  return { weights, shares: kernel, logShares: costs, totals };
}

/** The dual's Hessian, [Q + g, g; g, R + g] in its lower triangle. */
function hessian(trials: Trial[]): Matrix {
  const r = trials[0].totals.length;
  const [Q, R, g] = trials.map(({ kernel, weights, sums, totals }) => {
    const squares = scatter(kernel, {
      weights: tabulate(sums.length, (i) => weights[i] / sums[i] ** 2),
    });
    return new Matrix(r, r, addScaled(Matrix.diag(totals).data, -1, squares.data));
  });
  const out = new Matrix(2 * r, 2 * r);
  setBlock(out, g, r, 0);
  [Q, R].forEach((own, side) => {
    addScaled(own.data, 1, g.data, own.data);
    setBlock(out, own, side * r, side * r);
  });
  return out;
}

/**
 * Projects exp(−costs) for Q, R and g, from the shifts `start`. The costs are overwritten. Nothing,
 * if it does not converge.
 */
export function project(
  costs: readonly Matrix[],
  weights: readonly Float64Array[],
  start: Float64Array,
): Projection | undefined {
  const r = costs[0].columns;
  const mass = weights[2][0];
  const storage = costs.map(({ rows }) => new Matrix(rows, r));
  let evaluations = 0;

  function evaluate(shifts: Float64Array): DualPoint {
    const [h1, h2] = [shifts.subarray(0, r), shifts.subarray(r)];
    const trials = [h1, h2, addScaled(scaled(h1, -1), -1, h2)].map((shift, k) =>
      softmax(costs[k], shift, weights[k], storage[k]),
    );
    evaluations++;
    const slope = shifts.map(
      (_, k) => trials[k < r ? 0 : 1].totals[k % r] - trials[2].totals[k % r],
    );
    const value = trials.reduce((total, { logPartition }) => total + logPartition, 0);
    return { trials, shifts, value, slope, error: sum(slope.map(Math.abs)) };
  }

  let point = evaluate(start);
  for (let iteration = 0; iteration < 40; iteration++) {
    const { trials, shifts, value, slope, error } = point;
    if (error <= accuracy * mass) return { factors: trials.map(accept), shifts, evaluations };
    // The ridge bounds the step where the dual is flat, and fades as the error does.
    const system = tryCholesky(addToDiagonal(hessian(trials), 0.02 * error + 1e-14 * mass));
    if (!system) return undefined;
    const direction = system.solve(asColumn(slope)).data;
    const promised = dot(direction, slope);
    for (let step = 1; ; step /= 3) {
      if (step < 1e-4) return undefined;
      point = evaluate(addScaled(shifts, -step, direction));
      const isRounding = promised <= 1e-12 * (Math.abs(value) + mass);
      if (isRounding ? point.error < error : point.value <= value - 1e-4 * step * promised) break;
    }
  }
  return undefined;
}
