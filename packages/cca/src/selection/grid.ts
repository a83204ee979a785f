// Grids of options: listing their points, drawing from them, and applying one to a model.
import { option, type Random } from '@dro/backend';
import {
  describeValue,
  entryCount,
  invalidOption,
  isArrayLike,
  isRecord,
  mapValues,
} from '@dro/backend/internal';
import type { MultiviewModel } from '../model/base.ts';
import { eachView } from '../model/options.ts';

/** The values to try for each option. `c__0` names view 0's entry of the option `c`. */
export type Grid = Record<string, ArrayLike<unknown>>;

/** One point of a grid. */
export type Candidate = Record<string, unknown>;

function readGrid(grid: Grid, name: string): Grid {
  return mapValues(grid, (values, key) => {
    if (isArrayLike(values) && values.length > 0) return Array.from(values);
    throw invalidOption(
      `${name}.${key} must be a list of values to try; got ${describeValue(values)}.`,
    );
  });
}

const oneGrid = option.custom<Grid>(
  'an object of lists, such as { c: [0, 0.1] }',
  isRecord,
  readGrid,
);

/** The `paramGrid` option: a grid, or a list of them. */
export const gridOption = option.either(oneGrid, option.list(oneGrid));

const sizeOf = (grid: Grid): number => entryCount(Object.values(grid).map(({ length }) => length));

/** The number of points in all the grids. */
export function countCandidates(grids: readonly Grid[]): number {
  return grids.reduce((count, grid) => count + sizeOf(grid), 0);
}

/** The point numbered `index`, grid after grid, with the last key running fastest. */
export function candidateAt([grid, ...later]: readonly Grid[], index: number): Candidate {
  let stride = sizeOf(grid);
  if (index >= stride) return candidateAt(later, index - stride);
  return mapValues(grid, (values) => {
    stride /= values.length;
    return values[Math.floor(index / stride) % values.length];
  });
}

/** `count` distinct numbers below `total`, which may be too many to list; or all of them. */
export function drawDistinct(total: number, count: number, random: Random): number[] {
  if (total <= 2 * count) return [...random.sample(total, Math.min(count, total))];
  const drawn = new Set<number>();
  while (drawn.size < count) drawn.add(random.integer(total));
  return [...drawn];
}

/** An unfitted copy of a model for `viewCount` views, with a candidate's options. */
export function configure(
  model: MultiviewModel,
  candidate: Candidate,
  viewCount: number,
): MultiviewModel {
  const entries = Object.entries(candidate).map(([key, value]) => ({
    key,
    value,
    byView: /^(.+)__(\d+)$/.exec(key),
  }));
  const whole = entries.filter(({ byView }) => !byView).map(({ key, value }) => [key, value]);
  const copy = model.clone().setParams(Object.fromEntries(whole));
  for (const { key, value, byView } of entries) {
    if (!byView) continue;
    const [name, view] = [byView[1], Number(byView[2])];
    if (view >= viewCount)
      throw invalidOption(`${key} names view ${view}, but there are ${viewCount} views.`);
    const values = eachView<unknown>(copy.getParams()[name] ?? null, name, viewCount);
    copy.setParams({ [name]: values.with(view, value) });
  }
  return copy;
}
