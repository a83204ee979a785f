import { type Matrix, Random } from '@dro/backend';
import { collectWarnings, defineTask, takeRows } from '@dro/backend/internal';
import { sinkhornDivergence } from '../divergence/divergence.ts';
import { standardise } from './standardise.ts';

/** The rows of both sets, the first's first, and how to compare two parts of them. */
export interface Pool {
  rows: Matrix;
  firstCount: number;
  solver: { epsilon?: number; tolerance: number; maxIterations?: number };
}

/**
 * The divergence between the parts into which `order` deals the rows. Each deal is standardised by
 * its own first part: the statistic then treats every deal alike, which makes the test exact.
 */
export function divergenceOfDeal({ rows, firstCount, solver }: Pool, order: Int32Array): number {
  const [first, second] = [order.subarray(0, firstCount), order.subarray(firstCount)];
  const [a, b] = standardise(takeRows(rows, first), takeRows(rows, second));
  return Math.max(sinkhornDivergence(a, b, solver).divergence, 0);
}

/** The divergence of one random deal. */
export const shiftTask = /* @__PURE__ */ defineTask({
  name: '@dro/ot:shift',
  origin: import.meta.url,
  run(seed: number, pool: Pool): number {
    const order = new Random(seed).permutation(pool.rows.rows);
    // A solve that stops early is still the same function of its deal, so the test stays valid.
    return collectWarnings(() => divergenceOfDeal(pool, order)).result;
  },
});
