import type { Matrix } from '../data/matrix.ts';
import type { MatrixLike } from '../data/read.ts';
import { toMatrix } from '../data/validate.ts';
import { option } from '../options/builders.ts';
import { type OptionsOf, resolveOptions } from '../options/resolve.ts';
import { scaleColumns } from './axes.ts';
import { multiply } from './products.ts';
import { svd, truncate } from './svd.ts';

const rankOptions = {
  /** Singular values up to this share of the largest count as zero. Default: rounding error. */
  tolerance: option.number({ min: 0, below: 1 }),
};

/** Where a matrix's rank is cut. */
export type RankOptions = OptionsOf<typeof rankOptions>;

/** The pseudo-inverse as left·rightᵀ. */
function inverseFactors(
  matrix: MatrixLike,
  options?: RankOptions,
): { left: Matrix; right: Matrix } {
  const { u, s, v } = truncate(svd(matrix), resolveOptions(rankOptions, options).tolerance);
  const inverses = s.map((value) => 1 / value);
  return { left: scaleColumns(v, inverses, v), right: u };
}

/** The Moore-Penrose inverse. */
export function pseudoInverse(matrix: MatrixLike, options?: RankOptions): Matrix {
  const { left, right } = inverseFactors(matrix, options);
  return multiply(left, right, { transposeB: true });
}

/** The x that minimises ‖matrix·x − b‖, and the shortest one if several do. */
export function leastSquares(matrix: MatrixLike, b: MatrixLike, options?: RankOptions): Matrix {
  const { left, right } = inverseFactors(matrix, options);
  const targets = toMatrix(b, 'b', { rows: right.rows, allowEmpty: true });
  return multiply(left, multiply(right, targets, { transposeA: true }));
}
