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

const digitBits = 11;
const digitMask = (1 << digitBits) - 1;

/** Sorts `keys` and `order` together, stably, by the keys: three counting passes. */
function radixSort(keys: Uint32Array, order: Int32Array): void {
  const n = keys.length;
  let [fromKeys, from] = [keys, order];
  let [toKeys, to]: [Uint32Array, Int32Array] = [new Uint32Array(n), new Int32Array(n)];
  for (let shift = 0; shift < 32; shift += digitBits) {
    const next = new Int32Array(digitMask + 2);
    for (let i = 0; i < n; i++) next[((fromKeys[i] >>> shift) & digitMask) + 1]++;
    for (let digit = 0; digit < digitMask; digit++) next[digit + 1] += next[digit];
    for (let i = 0; i < n; i++) {
      const place = next[(fromKeys[i] >>> shift) & digitMask]++;
      toKeys[place] = fromKeys[i];
      to[place] = from[i];
    }
    [fromKeys, from, toKeys, to] = [toKeys, to, fromKeys, from];
  }
  keys.set(fromKeys);
  order.set(from);
}

function insertionSort(values: Float64Array, order: Int32Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const index = order[i];
    let j = i;
    for (; j > start && values[order[j - 1]] > values[index]; j--) order[j] = order[j - 1];
    order[j] = index;
  }
}

const bits = new DataView(new ArrayBuffer(8));

/** Half of a number's bits (from byte 0 or 4), changed so that they order as the numbers do. */
function keyOf(value: number, byte: number): number {
  bits.setFloat64(0, value + 0); // Adding 0 turns −0 into 0.
  const word = bits.getInt32(byte);
  return value < 0 ? ~word : byte === 0 ? word | (1 << 31) : word;
}

/** Sorts a run of `order`, whose values agree in the bytes before `byte`. */
function sortRun(
  values: Float64Array,
  order: Int32Array,
  start: number,
  end: number,
  byte: number,
): void {
  if (end - start <= 24) return insertionSort(values, order, start, end);
  const run = order.subarray(start, end);
  if (run.length <= 400) return void run.sort((i, j) => values[i] - values[j] || i - j);

  const keys = new Uint32Array(run.length);
  for (let i = 0; i < run.length; i++) keys[i] = keyOf(values[run[i]], byte);
  radixSort(keys, run);
  if (byte > 0) return;
  // The leading half settles nearly every place. Only its ties need the rest.
  for (let first = 0, i = 1; i <= run.length; i++) {
    if (i < run.length && keys[i] === keys[first]) continue;
    if (i - first > 1) sortRun(values, run, first, i, 4);
    first = i;
  }
}

/** The indices that put `values`, which hold no NaN, in ascending order. Ties keep their order. */
export function argsort(values: Float64Array): Int32Array {
  const order = range(0, values.length);
  sortRun(values, order, 0, order.length, 0);
  return order;
}
