// QR by Householder reflections (Golub and Van Loan, section 5.2). ml-matrix has one too, but it
// walks columns through accessors, which takes minutes on the tall matrices that we meet.
import { allocate } from '../../memory.ts';
import type { Dense } from '../interface.ts';
import { transposeInto } from '../transpose.ts';
import { addScaledAt, dotAt } from './vectors.ts';

/**
 * Turns the run x into the vector v of the reflection I − vvᵀ that maps x onto its first axis.
 * Returns the coordinate that x then has.
 */
function makeReflector(x: Float64Array): number {
  let largest = 0;
  for (const value of x) largest = Math.max(largest, Math.abs(value));
  if (largest === 0) return 0;
  for (let i = 0; i < x.length; i++) x[i] /= largest;
  const length = Math.sqrt(dotAt(x, 0, x, 0, x.length)) * (x[0] < 0 ? -1 : 1);
  x[0] += length;
  const factor = 1 / Math.sqrt(length * x[0]);
  for (let i = 0; i < x.length; i++) x[i] *= factor;
  return -length * largest;
}

/** Reflects the run of `target` that begins at `start`. */
function reflect(target: Float64Array, start: number, v: Float64Array): void {
  addScaledAt(target, start, -dotAt(v, 0, target, start, v.length), v, 0, v.length);
}

/** The thin QR factorisation. Columns are held as rows throughout, so every pass is in order. */
export function householderQr(q: Dense | null, r: Dense, a: Dense): void {
  const { rows: m, columns: n } = a;
  const rank = Math.min(m, n);
  const work = allocate(n, m);
  transposeInto(work, a);
  const reflector = (k: number): Float64Array => work.subarray(k * m + k, (k + 1) * m);

  r.data.fill(0);
  for (let k = 0; k < rank; k++) {
    const v = reflector(k);
    r.data[k * n + k] = makeReflector(v);
    for (let j = k + 1; j < n; j++) {
      reflect(work, j * m + k, v);
      r.data[k * n + j] = work[j * m + k];
    }
  }
  if (!q) return;

  const basis = allocate(rank, m);
  for (let k = rank - 1; k >= 0; k--) {
    const v = reflector(k);
    basis[k * m + k] = 1;
    for (let j = k; j < rank; j++) reflect(basis, j * m + k, v);
  }
  transposeInto(q.data, { data: basis, rows: rank, columns: m });
}
