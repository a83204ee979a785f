// A sort that deals numbers into equal intervals of their range. The values travel with their
// indices, so unlike `argsort` it leaves nothing to gather afterwards, and it stays in the cache.
import { argsort, range, take } from '@dro/backend/internal';

/** Numbers, with the index that each came from. */
export interface Indexed {
  points: Float64Array;
  order: Int32Array;
}

/** Runs up to this length are left to one insertion sort at the end. */
const shortRun = 16;

/** A long run is dealt into this many intervals, and a shorter one into one for each number. */
const intervals = 512;
const longRun = 16 * intervals;

/** Numbers that are still crowded after this many deals span too many scales for the method. */
const mostDeals = 5;

function sortByComparison({ points, order }: Indexed, start: number, end: number): void {
  const [values, indices] = [points.slice(start, end), order.slice(start, end)];
  const ranks = argsort(values);
  points.set(take(values, ranks), start);
  order.set(take(indices, ranks), start);
}

/** Orders the run from `start` up to `end`, except within short stretches. */
function deal(list: Indexed, spare: Indexed, start: number, end: number, deals: number): void {
  const { points, order } = list;
  let [low, high] = [points[start], points[start]];
  for (let k = start; k < end; k++) {
    if (points[k] < low) low = points[k];
    if (points[k] > high) high = points[k];
  }
  if (low === high) return;
  const count = end - start > longRun ? intervals : end - start;
  const scale = (count - 0.5) / (high - low);
  if (deals === mostDeals || scale === 0 || scale === Infinity)
    return sortByComparison(list, start, end);

  const next = new Int32Array(count + 1);
  next[0] = start;
  for (let k = start; k < end; k++) next[(((points[k] - low) * scale) | 0) + 1]++;
  for (let interval = 0; interval < count; interval++) next[interval + 1] += next[interval];
  const { points: sparePoints, order: spareOrder } = spare;
  for (let k = start; k < end; k++) {
    const place = next[((points[k] - low) * scale) | 0]++;
    sparePoints[place] = points[k];
    spareOrder[place] = order[k];
  }
  points.set(sparePoints.subarray(start, end), start);
  order.set(spareOrder.subarray(start, end), start);
  for (let interval = 0, from = start; interval < count; from = next[interval++]) {
    if (next[interval] - from > shortRun) deal(list, spare, from, next[interval], deals + 1);
  }
}

/** A copy of finite values in ascending order. Ties keep their order. */
export function distributionSort(values: Float64Array): Indexed {
  const n = values.length;
  const [points, order] = [values.slice(), range(0, n)];
  if (n > shortRun) {
    deal({ points, order }, { points: new Float64Array(n), order: new Int32Array(n) }, 0, n, 0);
  }
  for (let k = 1; k < n; k++) {
    const value = points[k];
    const index = order[k];
    let place = k;
    for (; place > 0 && points[place - 1] > value; place--) {
      points[place] = points[place - 1];
      order[place] = order[place - 1];
    }
    points[place] = value;
    order[place] = index;
  }
  return { points, order };
}
