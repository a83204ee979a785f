// Without a regulariser, the first block commits to a sharp plan on the little that the default
// start reveals, and the descent ends in a poor local minimum. A few rounds of blurred plans come
// first, so that the two spaces find their overall correspondence before its details.
import type { Matrix } from '@dro/backend';
import { dot, matVec, scaled, sum } from '@dro/backend/internal';
import type { VectorPair } from '../result/result.ts';

/** For each blurred round, its blocks' ε as a share of their {@link contrastOf}. */
export const temperatures = [1, 0.85, 0.7, 0.6, 0.5, 0.4, 0.35, 0.3, 0.25, 0.2, 0.15, 0.1];

/** The tolerance of those blocks. */
export const blurredTolerance = 1e-3;

/**
 * The root mean square of a cost under p⊗q, apart from what a row or a column has in common: that
 * alone decides which points are matched. It is 0 if it is no more than rounding.
 */
export function contrastOf(cost: Matrix, marginals: VectorPair): number {
  const [p, q] = marginals.map((own) => scaled(own, 1 / sum(own)));
  const [ofRows, ofColumns] = [matVec(cost, q), matVec(cost, p, { transpose: true })];
  const overall = dot(p, ofRows);
  let squares = 0;
  for (let i = 0, k = 0; i < p.length; i++) {
    for (let j = 0; j < q.length; j++, k++) {
      squares += p[i] * q[j] * (cost.data[k] - ofRows[i] - ofColumns[j] + overall) ** 2;
    }
  }
  const contrast = Math.sqrt(squares);
  return contrast > 1e-9 * Math.abs(overall) && contrast < Infinity ? contrast : 0;
}
