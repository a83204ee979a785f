// min ‖t − X·w‖²/(2n) + l1·‖w‖₁ + l2·‖w‖²/2 for one view and many targets t, and the shortest such
// w where several tie. The penalties are held multiplied by n.
import { qr, type Random } from '@dro/backend';
import {
  asColumn,
  columnSquares,
  dot,
  matVec,
  multiply,
  scaleRows,
  times,
} from '@dro/backend/internal';
import { scoresOf } from '../direct/basis.ts';
import { principalComponents } from '../direct/principal.ts';
import { whiten } from '../direct/whiten.ts';
import type { Standardized } from '../model/standardized.ts';
import { CoordinateDescent } from './coordinate-descent.ts';

/** One view's penalty. */
export interface Penalty {
  alpha: number;
  l1Ratio: number;
  positive: boolean;
}

/** Regresses targets on one view. */
export interface Regressor {
  /** A minimiser for this target. */
  solve(target: Float64Array): Float64Array;
  /** The shortest of the minimisers that tie with w, which is one for this target. */
  shortest(w: Float64Array, target: Float64Array): Float64Array;
}

/** The penalty's value at w. */
export function penaltyAt(w: Float64Array, { alpha, l1Ratio }: Penalty): number {
  const l1 = w.reduce((total, value) => total + Math.abs(value), 0);
  return alpha * (l1Ratio * l1 + ((1 - l1Ratio) * dot(w, w)) / 2);
}

/** With no L1 part and no signs, the answer is linear in the target. */
function ridgeRegressor(x: Standardized, l2: number, eps: number): Regressor {
  const basis = l2 > 0 ? principalComponents(x, eps) : whiten(x, 0, eps);
  const y = scoresOf(basis);
  const shrinkage = columnSquares(y).map((square) => 1 / (square + l2));
  const isUnique = l2 > 0 || y.columns === x.lengths.filter((length) => length > 0).length;
  return {
    solve: (target) =>
      basis.weightsOf(scaleRows(asColumn(matVec(y, target, { transpose: true })), shrinkage)).data,
    shortest(w) {
      if (isUnique) return w;
      const rowSpace = qr(x.transposeTimes(y)).q;
      const projected = multiply(rowSpace, asColumn(matVec(rowSpace, w, { transpose: true })));
      return scaleRows(projected, x.lengths.map(Math.sign)).data;
    },
  };
}

/** The regressor for a view. With `random`, coordinates are visited in random order. */
export function regressorFor(
  x: Standardized,
  penalty: Penalty,
  eps: number,
  random?: Random,
): Regressor {
  const { alpha, l1Ratio, positive } = penalty;
  const n = x.divisor + 1; // A shortened view has fewer rows than samples.
  const [l1, l2] = [n * alpha * l1Ratio, n * alpha * (1 - l1Ratio)];
  if (l1 === 0 && !positive) return ridgeRegressor(x, l2, eps);

  // A tall view is X = Y·R with orthonormal Y, so its columns can be replaced by R's shorter ones.
  const white = x.rows >= 2 * x.columns ? whiten(x, 0, eps) : undefined;
  const y = white && times(x.divisor ** -0.5, scoresOf(white));
  const columns = y ? x.transposeTimes(y) : x.dense().transpose();
  const reduce = (target: Float64Array): Float64Array =>
    y ? matVec(y, target, { transpose: true }) : target;
  const descent = new CoordinateDescent(columns, { l1, l2, positive }, random);
  return {
    solve: (target) => descent.solve(reduce(target)),
    shortest: (w, target) => descent.shortest(w, reduce(target)),
  };
}
