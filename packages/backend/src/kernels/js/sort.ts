// The sort deals numbers into intervals of their range, and each crowded interval again. They
// travel with their indices, so after the first deal the work is in the cache.
import { allocate } from '../../memory.ts';
import type { Sorted, SortKernels } from '../interface.ts';
import { jsVectors } from './vectors.ts';

/** Whether no entry, from `start` up to `end`, is below the one before. */
export function isAscending(values: Float64Array, start = 0, end = values.length): boolean {
  for (let k = start + 1; k < end; k++) if (values[k] < values[k - 1]) return false;
  return true;
}

/** Runs up to this length are left to one insertion sort at the end. */
const shortRun = 24;

/** A run is dealt into an interval for each number, up to as many as the cache can keep open. */
const mostIntervals = 2 ** 14;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** A number's leading bits: a signed logarithm, which never falls as the number rises. */
function logScale(value: number): number {
  bits.setFloat64(0, value, true);
  const word = bits.getInt32(4, true);
  return word < 0 ? -(word & 0x7fffffff) | 0 : word;
}

/**
 * Finds which of `count` equal intervals each value lies in. They are equal on a logarithmic scale
 * if the values are known to be `crowded` on the plain one.
 */
function locate(values: Float64Array, count: number, crowded: boolean, out: Uint16Array): void {
  const [low, high] = jsVectors.extent(values);
  const [scale, least] = [(count - 0.5) / (high - low), logScale(low)];
  const span = logScale(high) - least;
  if (span > 0 && (crowded || scale === 0)) {
    const factor = (count - 0.5) / span;
    for (let k = 0; k < values.length; k++) out[k] = (logScale(values[k]) - least) * factor;
  } else if (scale < Infinity) {
    for (let k = 0; k < values.length; k++) out[k] = (values[k] - low) * scale;
  } else {
    for (let k = 0; k < values.length; k++)
      out[k] = ((values[k] - low) / (high - low)) * (count - 1);
  }
}

/** Where each interval starts. */
function startsOf(intervals: Uint16Array, n: number, count: number, first: number): Int32Array {
  const starts = new Int32Array(count + 1);
  starts[0] = first;
  for (let k = 0; k < n; k++) starts[intervals[k] + 1]++;
  for (let interval = 0; interval < count; interval++) starts[interval + 1] += starts[interval];
  return starts;
}

/** Room for a list, from `allocate`, whose large pages spare scattered writes most of their cost. */
export function sortingRoom(n: number): Sorted {
  const { buffer } = allocate(Math.ceil(n / 2), 1);
  return { sorted: allocate(n, 1), order: new Int32Array(buffer, 0, n) };
}

/** Puts a list in order, but for short runs. */
class Dealer {
  readonly #list: Sorted;
  readonly #intervals: Uint16Array;
  /** A copy of the run that is being dealt again. */
  #hand = sortingRoom(0);

  constructor(list: Sorted) {
    this.#list = list;
    this.#intervals = new Uint16Array(list.order.length);
  }

  /** Deals values into the places from `start` on. Their indices count from 0 unless given. */
  deal(values: Float64Array, start: number, crowded: boolean, indices?: Int32Array): void {
    const n = values.length;
    const count = Math.min(n, mostIntervals);
    locate(values, count, crowded, this.#intervals);
    const next = startsOf(this.#intervals, n, count, start);
    this.#place(values, next, indices);
    for (let interval = 0, from = start; interval < count; from = next[interval++]) {
      const size = next[interval] - from;
      // Only NaN could keep all the values in one interval.
      if (size > shortRun && size < n) this.#dealAgain(from, from + size, 2 * size > n);
    }
  }

  #place(values: Float64Array, next: Int32Array, indices?: Int32Array): void {
    const { sorted, order } = this.#list;
    const intervals = this.#intervals;
    for (let k = 0; k < values.length; k++) {
      const place = next[intervals[k]]++;
      sorted[place] = values[k];
      order[place] = indices ? indices[k] : k;
    }
  }

  #dealAgain(start: number, end: number, crowded: boolean): void {
    const [{ sorted, order }, n] = [this.#list, end - start];
    if (isAscending(sorted, start, end)) return;
    if (this.#hand.order.length < n) this.#hand = sortingRoom(Math.min(2 * n, order.length));
    this.#hand.sorted.set(sorted.subarray(start, end));
    this.#hand.order.set(order.subarray(start, end));
    this.deal(this.#hand.sorted.subarray(0, n), start, crowded, this.#hand.order);
  }
}

function insertionSort({ sorted, order }: Sorted): void {
  for (let k = 1; k < order.length; k++) {
    const value = sorted[k];
    const index = order[k];
    let place = k;
    for (; place > 0 && sorted[place - 1] > value; place--) {
      sorted[place] = sorted[place - 1];
      order[place] = order[place - 1];
    }
    sorted[place] = value;
    order[place] = index;
  }
}

/** The sort of the js back end. */
export const jsSort: SortKernels = {
  sort(out, x) {
    if (x.length > shortRun && !isAscending(x)) new Dealer(out).deal(x, 0, false);
    else {
      out.sorted.set(x);
      for (let k = 0; k < x.length; k++) out.order[k] = k;
    }
    insertionSort(out);
  },
};
