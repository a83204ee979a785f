// The mean of the largest entries, and the largest alone, as minima over a threshold.
import { extent, mean } from '@dro/backend/internal';
import { type Expression, scalar } from '../program/expression.ts';
import { add, average, type Summand, total } from './affine.ts';
import { piecesOf, positivePart } from './kinks.ts';

/** min over η of η + cap·Σ(x − η)₊: the largest q·x with Σq = 1 and 0 ≤ q ≤ cap. */
function capped(x: Expression, cap: number, typical: number): Expression {
  const crowding = Math.sqrt(cap * x.length);
  const width = typical / Math.sqrt(crowding);
  // Smoothed, a row far below η has a weight of cap·(width/2(η − x))². These should sum to about 1.
  const [centre, top] = [mean(x.value), extent(x.value)[1]];
  const eta = scalar(centre + (width / 2) * (crowding - 1) + Math.min(cap, 1) * (top - centre));
  const excess = (part: Summand): Expression =>
    total(positivePart(add([part, [-1, eta]]), width), cap);

  // A kink under a kink slows the solver, and here it can be undone. If x = max(0, pieces), of which
  // at most one is positive, then η ≥ 0, and (x − η)₊ is the sum of each piece's excess.
  const pieces = piecesOf(x);
  return add(pieces ? [positivePart(eta, width), ...pieces.map(excess)] : [eta, excess(x)]);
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
