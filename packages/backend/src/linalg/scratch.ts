// Working matrices for routines that are called many times in a row. Reused storage is still in the
// cache, and does not count towards the next collection as fresh storage does.
import { Matrix } from '../data/matrix.ts';

/** Beyond this many entries, an allocation is little beside the work that fills it. */
const mostEntries = 2 ** 18;

/**
 * A source of one working matrix, whose entries are arbitrary. Each call may give the storage of the
 * last, so the matrix must not outlive its routine. The collector takes it once it falls out of use.
 */
export function scratch(): (rows: number, columns: number) => Matrix {
  let kept: WeakRef<Float64Array> | undefined;
  return (rows, columns) => {
    const count = rows * columns;
    if (count > mostEntries) return new Matrix(rows, columns);
    let storage = kept?.deref();
    if (!storage || storage.length < count) {
      // A weak reference holds its target until the present job ends, so growth must be rare.
      storage = new Float64Array(2 ** Math.ceil(Math.log2(count + 1)));
      kept = new WeakRef(storage);
    }
    return new Matrix(rows, columns, storage.subarray(0, count));
  };
}
