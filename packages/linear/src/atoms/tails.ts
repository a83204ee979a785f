// The mean of the largest entries, and the largest alone, as minima over a threshold.
import { extent, mean } from '@dro/backend/internal';
import { type Expression, scalar } from '../program/expression.ts';
import { add, average, total } from './affine.ts';
import { positivePart } from './kinks.ts';

/** min over η of η + cap·Σ(x − η)₊: the largest q·x with Σq = 1 and 0 ≤ q ≤ cap. */
function capped(x: Expression, cap: number, width: number): Expression {
  // Smoothed, a row far below η has a weight of cap·(width/2(η − x))². These should sum to about 1.
  const [centre, top] = [mean(x.value), extent(x.value)[1]];
  const distance = (width / 2) * (Math.sqrt(cap * x.length) - 1);
  const eta = scalar(centre + distance + Math.min(cap, 1) * (top - centre));
  return add([eta, total(positivePart(add([x, [-1, eta]]), width), cap)]);
}

/** The largest entry of x. */
export function maximum(x: Expression, width: number): Expression {
  // Any cap of at least 1 gives the maximum. A larger one keeps the weights off their bound.
  return x.length === 1 ? x : capped(x, 2, width);
}

/** The mean of the largest share `alpha` of x's entries: their conditional value at risk. */
export function tailMean(x: Expression, alpha: number, width: number): Expression {
  if (alpha === 1) return average(x);
  return alpha * x.length <= 1 ? maximum(x, width) : capped(x, 1 / (alpha * x.length), width);
}
