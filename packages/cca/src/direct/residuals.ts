// Regressing one set of columns out of another.
import { Matrix } from '@dro/backend';
import { columnSquares, multiply, scaleColumns } from '@dro/backend/internal';
import type { Standardized } from '../model/standardized.ts';
import { scoresOf } from './basis.ts';
import type { Whitened } from './whiten.ts';

/** A column that shrinks to this share of its length is rounding error. */
const rounding = 1e-12;

/** Zeroes, in place, the columns that are rounding error beside the lengths that they came from. */
export function dropRounding(a: Matrix, lengths: Float64Array): Matrix {
  const kept = columnSquares(a).map((square, j) =>
    Math.sqrt(square) > rounding * lengths[j] ? 1 : 0,
  );
  return scaleColumns(a, kept, a);
}

/** targets = predictors·coefficients + residuals. */
export interface Regression {
  coefficients: Matrix;
  residuals: Matrix;
}

/** Least squares on predictors that have been whitened without a ridge. */
export function regress(
  predictors: Whitened,
  targets: Standardized,
  lengths = targets.lengths,
): Regression {
  const y = scoresOf(predictors);
  const residuals = targets.dense().clone();
  const fitted = new Matrix(y.columns, targets.columns);
  // The second pass removes what rounding left of the first.
  for (let pass = 0; pass < 2; pass++) {
    const part = multiply(y, residuals, { transposeA: true, alpha: 1 / targets.divisor });
    multiply(y, part, { alpha: -1, accumulate: true, out: residuals });
    fitted.add(part);
  }
  return {
    coefficients: predictors.weightsOf(fitted),
    residuals: dropRounding(residuals, lengths),
  };
}
