// Arrays that have been finished with, kept for reuse. A fresh array costs page faults and
// collections: more than most passes over it.
import { Matrix } from '../../data/matrix.ts';

/** Shorter arrays are as cheap to allocate as to reuse. */
const shortest = 32;
/** The most bytes that may wait to be reused. */
const limit = 2 ** 27;

/** Held weakly, so that the memory goes back once the work is over. */
let waiting: WeakRef<{ byLength: Map<number, Float32Array[]>; bytes: number }> | undefined;

/** An array whose contents are arbitrary. */
export function borrow(length: number): Float32Array {
  const pool = length < shortest ? undefined : waiting?.deref();
  const array = pool?.byLength.get(length)?.pop();
  if (!pool || !array) return new Float32Array(length);
  pool.bytes -= array.byteLength;
  return array;
}

/** Hands over an array from {@link borrow}. Nothing may read it again. */
export function giveBack(array: Float32Array): void {
  if (array.length < shortest) return;
  let pool = waiting?.deref();
  if (!pool || pool.bytes > limit) {
    pool = { byLength: new Map(), bytes: 0 };
    waiting = new WeakRef(pool);
  }
  const arrays = pool.byLength.get(array.length);
  if (arrays) arrays.push(array);
  else pool.byLength.set(array.length, [array]);
  pool.bytes += array.byteLength;
}

/** Lends `work` any matrices that it asks for. Their contents are arbitrary, and it may keep none. */
export function withScratch<T>(work: (scratch: (rows: number, columns: number) => Matrix) => T): T {
  const lent: Float32Array[] = [];
  const result = work((rows, columns) => {
    const array = borrow(2 * rows * columns);
    lent.push(array);
    return new Matrix(rows, columns, new Float64Array(array.buffer));
  });
  lent.forEach(giveBack);
  return result;
}
