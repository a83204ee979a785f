// The views on which each component is tested, and the orders in which their rows may be put.
import type { Matrix, Random } from '@dro/backend';
import {
  describeValue,
  invalidInput,
  isArrayLike,
  numberGroups,
  range,
  reciprocals,
  scaleRows,
  sliceColumns,
} from '@dro/backend/internal';
import { removeConfounds } from '../direct/confounds.ts';
import { regress } from '../direct/residuals.ts';
import { whiten } from '../direct/whiten.ts';
import { rowWeights } from '../model/fit-data.ts';
import { standardize } from '../model/standardize.ts';
import type { Dataset } from '../model/views.ts';

/** For each of the first `count` components: each view less its regression on its earlier variates. */
export function stepwiseViews(
  { views, data }: Dataset,
  variates: readonly Matrix[],
  count: number,
  { center = true, eps }: { center?: boolean; eps: number },
): Matrix[][] {
  const start = data.partials ? removeConfounds(views, data.partials, eps).residuals : views;
  function residuals(i: number, component: number): Matrix {
    const weights = rowWeights(data, [i]);
    const options = { center, scale: false, weights };
    const earlier = whiten(standardize(sliceColumns(variates[i], 0, component), options).x, 0, eps);
    const rest = regress(earlier, standardize(start[i], options).x).residuals;
    return weights ? scaleRows(rest, reciprocals(weights.map(Math.sqrt)), rest) : rest;
  }
  return Array.from({ length: count }, (_, j) =>
    j === 0 ? start : start.map((__, i) => residuals(i, j)),
  );
}

/** For each view, the sets of rows that may trade places: those that it uses, block by block. */
export function exchangeableRows({ views, data }: Dataset, blocks: unknown): Int32Array[][] {
  const n = views[0].rows;
  if (blocks !== undefined && !(isArrayLike(blocks) && blocks.length === n)) {
    throw invalidInput(
      `blocks must hold a label for each of the ${n} rows; got ${describeValue(blocks)}.`,
    );
  }
  const { groups, sizes } = numberGroups(blocks ?? new Int32Array(n), 'blocks');
  const members = sizes.map((): number[] => []);
  groups.forEach((group, row) => members[group].push(row));
  return views.map((_, i) => {
    const weights = rowWeights(data, [i]);
    return members.map((rows) =>
      Int32Array.from(rows).filter((row) => !weights || weights[row] > 0),
    );
  });
}

/** A random order of n rows, in which each moves only within its set. */
export function shuffleWithin(sets: readonly Int32Array[], n: number, random: Random): Int32Array {
  const order = range(0, n);
  for (const rows of sets)
    random.permutation(rows.length).forEach((from, to) => (order[rows[to]] = rows[from]));
  return order;
}
