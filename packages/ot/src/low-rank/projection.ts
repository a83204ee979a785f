// The KL projection of three positive arrays onto the factors of a low-rank plan:
// Q1 = a, R1 = b and Qᵀ1 = Rᵀ1 = g.
//
// Each row of the answer is a softmax of the given logits plus a shift: h₁ for Q, h₂ for R, and
// −h₁ − h₂ for g. The dual is a smooth convex function of those 2r numbers, so Newton's method
// takes a few steps where alternating projections take hundreds.
import { Matrix } from '@dro/backend';
import {
  addScaled,
  asColumn,
  dot,
  exp,
  log,
  matVec,
  scaled,
  scatter,
  sum,
  tryCholesky,
} from '@dro/backend/internal';

/** Weighted rows of probabilities over the r components. g is one such row, of the whole mass. */
export interface Factor {
  weights: Float64Array;
  shares: Matrix;
  logShares: Matrix;
  /** sharesᵀ·weights. */
  totals: Float64Array;
  /** The weighted sum of the rows' log normalisers. */
  logPartition: number;
}

/** The factors Q, R and g, with the shifts [h₁, h₂] that give them. */
export interface Projection {
  factors: Factor[];
  shifts: Float64Array;
  /** How many times the dual was evaluated. */
  evaluations: number;
}

/** No share falls below e to this power, so a point can always change its component again. */
const leastLogShare = -45;

/** The L1 disagreement of the three totals, over the mass, at which they count as equal. */
const accuracy = 1e-11;

/** The factor of these logits, written into the storage of a `spare` one if there is any. */
function softmax(
  logits: Matrix,
  shift: Float64Array,
  weights: Float64Array,
  spare?: Factor,
): Factor {
  const { data, rows, columns: r } = logits;
  const { shares = new Matrix(rows, r), logShares = new Matrix(rows, r) } = spare ?? {};
  const [plain, logs] = [shares.data, logShares.data];
  const [tops, sums] = [new Float64Array(rows), new Float64Array(rows)];
  for (let i = 0, at = 0; i < rows; i++, at += r) {
    let top = -Infinity;
    for (let k = 0; k < r; k++) if (data[at + k] + shift[k] > top) top = data[at + k] + shift[k];
    for (let k = 0; k < r; k++) logs[at + k] = data[at + k] + shift[k] - top;
    tops[i] = top;
  }
  for (let k = 0; k < logs.length; k++) if (logs[k] < leastLogShare) logs[k] = leastLogShare;
  exp(logs, plain);
  for (let i = 0, at = 0; i < rows; i++) for (let k = 0; k < r; k++) sums[i] += plain[at++];
  const logSums = log(sums);
  for (let i = 0, at = 0; i < rows; i++) {
    const inverse = 1 / sums[i];
    for (let k = 0; k < r; k++, at++) {
      plain[at] *= inverse;
      logs[at] -= logSums[i];
    }
  }
  const totals = matVec(shares, weights, { transpose: true });
  return {
    weights,
    shares,
    logShares,
    totals,
    logPartition: dot(weights, tops) + dot(weights, logSums),
  };
}

/** The dual's Hessian, plus `ridge` on its diagonal. */
function hessian(factors: Factor[], ridge: number): Matrix {
  const r = factors[0].totals.length;
  const [Q, R, g] = factors.map(({ shares, weights, totals }) =>
    Matrix.diag(totals).sub(scatter(shares, { weights })),
  );
  const out = Matrix.eye(2 * r, 2 * r, ridge);
  for (let k = 0; k < 2 * r; k++) {
    for (let l = 0; l <= k; l++) {
      const own = k < r ? Q.get(k, l) : l >= r ? R.get(k - r, l - r) : 0;
      out.data[2 * r * k + l] += own + g.get(k % r, l % r);
    }
  }
  return out;
}

/** Projects the logits of Q, R and g, from the shifts `start`. Nothing, if it does not converge. */
export function project(
  logits: readonly Matrix[],
  weights: readonly Float64Array[],
  start: Float64Array,
): Projection | undefined {
  const r = logits[0].columns;
  const mass = weights[2][0];
  let [spares, evaluations] = [[] as Factor[], 0];

  function evaluate(
    shifts: Float64Array,
  ): Projection & { value: number; slope: Float64Array; error: number } {
    const [h1, h2] = [shifts.subarray(0, r), shifts.subarray(r)];
    const factors = [h1, h2, addScaled(scaled(h1, -1), -1, h2)].map((shift, k) =>
      softmax(logits[k], shift, weights[k], spares[k]),
    );
    spares = factors;
    evaluations++;
    const slope = shifts.map(
      (_, k) => factors[k < r ? 0 : 1].totals[k % r] - factors[2].totals[k % r],
    );
    const value = factors.reduce((total, { logPartition }) => total + logPartition, 0);
    return { factors, shifts, evaluations, value, slope, error: sum(slope.map(Math.abs)) };
  }

  let point = evaluate(start);
  for (let iteration = 0; iteration < 40; iteration++) {
    const { factors, shifts, value, slope, error } = point;
    if (error <= accuracy * mass) return point;
    // The ridge bounds the step where the dual is flat, and fades as the error does.
    const system = tryCholesky(hessian(factors, 0.02 * error + 1e-14 * mass));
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
