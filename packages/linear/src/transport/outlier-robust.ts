// Nietert, Goldfeld and Shafiee, "Outlier-robust Wasserstein DRO", 2023.
import { Matrix, option, type OptionsOf, type Resolved } from '@dro/backend';
import {
  addToRows,
  asColumn,
  filled,
  hstack,
  invalidOption,
  mean,
  quantile,
  rowSquares,
  scaled,
  tabulate,
} from '@dro/backend/internal';
import { add } from '../atoms/affine.ts';
import { bestMove } from '../atoms/best-move.ts';
import { larger, nonNegative } from '../atoms/kinks.ts';
import { dualExponent, lengthOf } from '../atoms/norms.ts';
import type { Movers } from '../atoms/row-move.ts';
import { tailMean } from '../atoms/tails.ts';
import { BaseLinearDRO } from '../model/base.ts';
import { kinkedOptions, radius } from '../model/options.ts';
import { constant, type Expression, scalar } from '../program/expression.ts';
import { minimize } from '../program/interior-point.ts';
import { conditionalValueAtRisk } from '../reweighting/cvar.ts';
import { innerLimits, problemOf } from '../training/assess.ts';
import type { Problem, Sample } from '../training/problem.ts';
import type { Terms } from '../training/terms.ts';

/** The distributions that are near the trimmed data, and of deviation at most σ about its centre. */
interface Ball extends Omit<Movers, 'widths'> {
  eps: number;
  eta: number;
  sigma: number;
}

/** The mean of the values from their `eta` quantile to their 1 − `eta` quantile. */
function trimmedMean(values: Float64Array, eta: number): number {
  const sorted = values.toSorted();
  const [low, high] = [quantile(sorted, eta), quantile(sorted, 1 - eta)];
  const kept = sorted.filter((value) => value >= low && value <= high);
  return kept.length > 0 ? mean(kept) : (low + high) / 2;
}

function centerOf(z: Matrix, eta: number): Float64Array {
  return tabulate(z.columns, (j) => trimmedMean(z.column(j), eta));
}

function offsetsOf({ type, X, y }: Sample, eta: number): Matrix {
  const z = type === 'lad' ? hstack([X, asColumn(y)]) : X;
  return addToRows(z, -1, centerOf(z, eta));
}

/**
 * λ₁σ² + λ₂·eps + CVaR of the rows' values, over λ₁, λ₂ ≥ 0. `rows` builds those values from the gain
 * of each row's best move, for an affine piece of the loss with the given signs on (θ, −1).
 */
function dualBound(
  ball: Ball,
  theta: Expression,
  scale: number,
  rows: (gain: (signs: Float64Array) => Expression) => Expression,
): Expression {
  const { eps, eta, sigma, offsets } = ball;
  const reach = Math.max(sigma, Math.sqrt(mean(rowSquares(offsets)))) || 1;
  const slope = theta.value.reduce(
    (sum, entry) => sum + Math.abs(entry),
    offsets.columns - theta.length,
  );
  const lambda1 = scalar((scale + Math.min(eps, reach) * slope) / reach ** 2);
  const spread = add([[sigma ** 2, lambda1], nonNegative(lambda1, scale)]);
  if (eps === 0) {
    const stay = add([[scaled(rowSquares(offsets), -1), lambda1]]);
    return add([
      spread,
      tailMean(
        rows(() => stay),
        1 - eta,
        scale,
      ),
    ]);
  }
  const lambda2 = scalar((2 * scale) / eps + (eps < reach ? slope : 0));
  const groups = ball.dualNorm === 2 ? 1 : offsets.columns;
  const widths = {
    kink: scale / (2 * groups * Math.min(eps, reach)),
    wall: scale / (4 * Math.sqrt(eps)),
  };
  const values = rows((signs) => bestMove([theta, lambda1, lambda2], signs, { ...ball, widths }));
  return add([
    spread,
    [eps, lambda2],
    nonNegative(lambda2, scale),
    tailMean(values, 1 - eta, scale),
  ]);
}

function objective(terms: Terms, ball: Ball): Expression {
  const { errors: u, y, scale } = terms;
  const all = (sign: number): Float64Array => filled(y.length, sign);
  return dualBound(ball, terms.theta(), scale, (gain) =>
    terms.type === 'svm'
      ? larger(gain(all(0)), add([u, gain(scaled(y, -1))], 1), scale)
      : larger(add([[-1, u], gain(all(-1))]), add([u, gain(all(1))]), scale),
  );
}

/** Whether the ball is empty. With no loss, the dual bound is then −∞, and otherwise 0. */
function isEmpty(ball: Ball): boolean {
  const { offsets, eta, sigma } = ball;
  const nearest = -conditionalValueAtRisk(1 - eta).assess({
    losses: scaled(rowSquares(offsets), -1),
  }).risk;
  if (nearest <= sigma ** 2 * (1 + 1e-12)) return false;
  if (ball.eps === 0) return true;
  const theta = constant(new Float64Array(offsets.columns));
  const bound = dualBound(ball, theta, 1, (gain) => gain(new Float64Array(offsets.rows)));
  return minimize('ORWDRO', add([bound], 1), 1, innerLimits).value < 1 - 1e-6;
}

/**
 * With σ = 0 the best λ₁ is infinite, and every row that is kept moves to the centre. What is left
 * is λ₂·eps + CVaR of (the loss there − λ₂·the distance). `undefined` if eps cannot pay for that.
 */
function collapsed(
  { type, X, y }: Sample,
  { offsets, dualNorm, eps, eta }: Ball,
): Problem | undefined {
  const gains = tabulate(X.rows, (i) => -lengthOf(offsets.row(i), dualExponent(dualNorm)));
  const cost = -conditionalValueAtRisk(1 - eta).assess({ losses: gains }).risk;
  if (cost > eps * (1 + 1e-12)) return undefined;
  const center = centerOf(X, eta);
  const rows = {
    type,
    X: addToRows(new Matrix(X.rows, X.columns), 1, center),
    y: type === 'lad' ? filled(y.length, trimmedMean(y, eta)) : y,
  };
  const problem = problemOf(({ losses, scale }) => {
    const lambda2 = scalar(scale / eps);
    const tail = tailMean(add([losses, [gains, lambda2]]), 1 - eta, scale);
    return add([[eps, lambda2], nonNegative(lambda2, scale), tail]);
  });
  return { ...problem, rows };
}

const own = {
  /** The Wasserstein radius. Default 0. */
  eps: radius,
  /** The share of the rows that may be outliers, below ½. Default 0. */
  eta: option.number({ min: 0, below: 0.5 }).default(0),
  /** The norm on the coefficients, 1 (default) or 2. Moves are measured in its dual. */
  dualNorm: option.choice(1, 2).default(1),
  /** A bound on the clean data's root mean square distance from its centre. Default: estimated. */
  sigma: option.number({ min: 0 }),
};

/** Wasserstein robustness when a share of the rows are outliers. For `svm` and `lad`. */
export class ORWDRO<Type extends 'svm' | 'lad' = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof own>,
  Resolved<typeof own>
> {
  static override readonly type = 'ORWDRO';
  static override readonly options = { ...kinkedOptions, ...own };

  protected override problem(sample: Sample): Problem {
    const { eps, eta, dualNorm } = this.params;
    const offsets = offsetsOf(sample, eta);
    const kept = offsets.rows - Math.floor(eta * offsets.rows + 1e-9);
    const { sigma = 2 * Math.sqrt(mean(rowSquares(offsets).sort().subarray(0, kept))) } =
      this.params;
    const ball = { offsets, dualNorm, eps, eta, sigma };
    if (sigma === 0 && eps > 0) {
      const problem = collapsed(sample, ball);
      if (problem) return problem;
    } else if (!isEmpty(ball)) {
      return problemOf((terms) => objective(terms, ball), eps > 0 ? 'other' : 'none');
    }
    throw invalidOption(
      `sigma is ${sigma}, but no distribution within eps of the data lies that close to its ` +
        'centre. Raise sigma, eps or eta, or leave sigma out.',
    );
  }
}
