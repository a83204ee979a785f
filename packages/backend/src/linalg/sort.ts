// Indices, and sorting.
import type { Sorted } from '../kernels/interface.ts';
import { sortingRoom } from '../kernels/js/sort.ts';
import { kernels } from '../kernels/select.ts';

export { isAscending, sortingRoom } from '../kernels/js/sort.ts';

/** The integers from `start` up to, but not including, `end`. */
export function range(start: number, end: number): Int32Array {
  const out = new Int32Array(Math.max(end - start, 0));
  for (let i = 0; i < out.length; i++) out[i] = start + i;
  return out;
}

/** `values[indices[0]]`, `values[indices[1]]`, and so on. */
export function take(values: ArrayLike<number>, indices: ArrayLike<number>): Float64Array {
  const out = new Float64Array(indices.length);
  for (let i = 0; i < out.length; i++) out[i] = values[indices[i]];
  return out;
}

/** Sorts a copy of `values`, which hold no NaN. Ties keep their order. */
export function sortWithOrder(values: Float64Array, out = sortingRoom(values.length)): Sorted {
  kernels().sort(out, values);
  return out;
}

/** The indices that put `values`, which hold no NaN, in ascending order. Ties keep their order. */
export function argsort(values: Float64Array): Int32Array {
  return sortWithOrder(values).order;
}
