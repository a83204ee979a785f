// Low-rank transport by mirror descent (Scetbon, Cuturi and Peyré, 2021).
//
// The plan is P = Q·diag(1/g)·Rᵀ, so all mass passes through r components of masses g. A step
// multiplies each factor by the exponential of its gradient, and projects the three back.
import { DroError, Matrix, Random, type SolverReport } from '@dro/backend';
import {
  addScaled,
  columnSums,
  dot,
  hadamard,
  iterate,
  type Limits,
  maxAbs,
  multiply,
  reciprocals,
  rowSums,
  scaleColumns,
  scaled,
  scaleRows,
  type StepResult,
  sum,
  times,
} from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import { applyPieces } from '../cost/pieces.ts';
import { type Factor, project } from './projection.ts';

/** Feasible factors, with their objective. */
interface Point {
  factors: Factor[];
  Q: Matrix;
  R: Matrix;
  g: Float64Array;
  /** Of ⟨P,C⟩, in Q, R and g. */
  gradients: Matrix[];
  valueLinear: number;
  value: number;
}

/** The factors found, with the residual of each step. */
interface Descent extends SolverReport, Omit<Point, 'factors' | 'gradients'> {
  error: number[];
}

/**
 * A step's stride is how far it moves a typical logit. It grows while the objective falls and
 * a projection takes no more than `effort` evaluations.
 */
const strides = { first: 1, growth: 1.3, longest: 1e4, shortest: 1e-6, effort: 6 };

/** C·x, or Cᵀx, through the cost's factors if it has any. */
function productWith(cost: Cost): (x: Matrix, transpose: boolean) => Matrix {
  const factors = cost.factors();
  return (x, transpose) => {
    if (!factors)
      return applyPieces(cost.pieces, x, transpose ? cost.columns : cost.rows, transpose);
    const [outer, inner] = transpose ? [factors[1], factors[0]] : factors;
    return multiply(outer, multiply(inner, x, { transposeA: true }));
  };
}

/** Σ x(log x − 1) over a factor's entries. */
function entropyTerm({ weights, shares, logShares }: Factor): number {
  const ofRows = rowSums(
    new Matrix(shares.rows, shares.columns, hadamard(shares.data, logShares.data)),
  );
  return dot(
    weights,
    ofRows.map((own, i) => weights[i] && own + Math.log(weights[i]) - 1),
  );
}

/** The typical size of a gradient, apart from what a row or a column has in common. */
function spreadOf(gradient: Matrix, weights: Float64Array): number {
  const { data, rows, columns: r } = gradient;
  const mass = sum(weights);
  const means = multiply(new Matrix(1, rows, weights), gradient, { alpha: 1 / mass }).data;
  let total = 0;
  for (let i = 0; i < rows; i++) {
    let low = Infinity;
    let high = -Infinity;
    for (let k = 0; k < r; k++) {
      low = Math.min(low, data[i * r + k] - means[k]);
      high = Math.max(high, data[i * r + k] - means[k]);
    }
    total += weights[i] * (high - low);
  }
  return Math.max(total / mass, 1e-8 * maxAbs(means));
}

/** Descends from a random start, for a finite cost and trusted weights of one mass. */
export function mirrorDescent(
  cost: Cost,
  a: Float64Array,
  b: Float64Array,
  { rank, reg, seed, ...limits }: Limits & { rank: number; reg: number; seed: number },
): Descent {
  const mass = sum(a);
  const weights = [a, b, Float64Array.of(mass)];
  const apply = productWith(cost);

  function pointOf(factors: Factor[]): Point {
    const [Q, R] = [scaleRows(factors[0].shares, a), scaleRows(factors[1].shares, b)];
    const g = scaled(addScaled(factors[0].totals, 1, factors[1].totals), 0.5);
    const inverses = reciprocals(g);
    const [inQ, inR] = [
      apply(scaleColumns(R, inverses), false),
      apply(scaleColumns(Q, inverses), true),
    ];
    const spent = columnSums(new Matrix(Q.rows, rank, hadamard(Q.data, inQ.data)));
    const inG = new Matrix(1, rank, scaled(hadamard(spent, inverses), -1));
    const valueLinear = sum(spent);
    const entropy = reg && factors.reduce((total, factor) => total + entropyTerm(factor), 0);
    return {
      factors,
      Q,
      R,
      g,
      gradients: [inQ, inR, inG],
      valueLinear,
      value: valueLinear + reg * entropy,
    };
  }

  const random = new Random(seed);
  const costs = [
    random.normalMatrix(a.length, rank),
    random.normalMatrix(b.length, rank),
    new Matrix(1, rank),
  ];
  const start = project(costs, weights, new Float64Array(2 * rank));
  if (!start) throw new DroError('NUMERICAL_FAILURE', 'No low-rank start has these weights.');
  let point = pointOf(start.factors);
  let stride = strides.first;
  // The last projection's shifts, in the units of the cost. They change little between steps.
  let duals: Float64Array = new Float64Array(2 * rank);
  const error: number[] = [];

  function step(): StepResult {
    const { factors, gradients, value } = point;
    const spread = Math.max(spreadOf(gradients[0], a), spreadOf(gradients[1], b), reg) || 1;
    const slack = 1e-10 * mass * maxAbs(gradients[2].data) + 1e-13 * Math.abs(value);
    for (; stride >= strides.shortest; stride /= 3) {
      // The entropy is not linearised, which only shrinks the logits.
      const shrink = 1 / (1 + (stride / spread) * reg);
      const rate = (shrink * stride) / spread;
      const moved = factors.map(({ logShares }, k) => {
        const own = times(-shrink, logShares);
        addScaled(own.data, rate, gradients[k].data, own.data);
        return own;
      });
      const projection = project(moved, weights, scaled(duals, rate));
      const next = projection && pointOf(projection.factors);
      if (!projection || !next || next.value > value + slack) continue;

      error.push(Math.max(value - next.value - slack, 0) / (spread * mass));
      point = next;
      duals = scaled(projection.shifts, 1 / rate);
      const isEasy = projection.evaluations <= strides.effort;
      stride = isEasy
        ? Math.min(stride * strides.growth, strides.longest)
        : stride / strides.growth;
      return error[error.length - 1];
    }
    return { residual: error.at(-1) ?? Infinity, stop: 'stalled' };
  }

  const report = iterate({ name: 'Low-rank transport', step }, limits);
  const { Q, R, g, value, valueLinear } = point;
  return { Q, R, g, value, valueLinear, error, ...report };
}
