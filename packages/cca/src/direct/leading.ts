// The few largest eigenpairs or singular triplets of a matrix.
import { eigh, type Matrix, Random, type Svd, svd } from '@dro/backend';
import {
  asColumn,
  gram,
  maxAbs,
  multiply,
  reciprocals,
  scaleColumns,
  sliceColumns,
} from '@dro/backend/internal';
import { type Eigenpairs, lanczos, largestPairs } from './lanczos.ts';

/** An eigenvalue of a Gram matrix above this share of the largest has eleven good digits. */
export const reliable = 1e-5;

/**
 * The k largest eigenpairs of a symmetric matrix. A few of a large one come from products alone, to
 * the same accuracy; the full decomposition takes over where those would cost as much.
 */
export function leadingEigen(a: Matrix, k = a.rows): Eigenpairs {
  if (k > 0 && a.rows >= 100 + 25 * k) {
    const limits = { steps: Math.floor(Math.min(a.rows / (2 * k), 200)), tolerance: 1e-15 };
    const found = lanczos(
      (block) => multiply(a, block),
      new Random().normalMatrix(a.rows, k),
      limits,
    );
    if (found.converged) return found;
  }
  return largestPairs(eigh(a), k);
}

/** The k largest singular values, and their vectors. */
export function leadingSvd(a: Matrix, k: number): Svd {
  if (Math.min(a.rows, a.columns) >= 64 && Math.abs(Math.log10(maxAbs(a.data))) < 100) {
    // The Gram matrix takes half the time, and serves if the k-th value is not lost in squaring.
    const wide = a.columns > a.rows;
    const { values, vectors } = leadingEigen(gram(a, { ofRows: wide }), k);
    if (values[k - 1] > reliable * values[0]) {
      const s = values.map(Math.sqrt);
      const others = scaleColumns(multiply(a, vectors, { transposeA: wide }), reciprocals(s));
      return wide ? { u: vectors, s, v: others } : { u: others, s, v: vectors };
    }
  }
  const { u, s, v } = svd(a);
  return { u: sliceColumns(u, 0, k), s: s.slice(0, k), v: sliceColumns(v, 0, k) };
}

/**
 * The eigenvector of the largest eigenvalue of a symmetric operator. It is meant as a start for
 * other work, so it gives its best after a fixed effort.
 */
export function dominantVector(
  apply: (v: Float64Array) => Float64Array,
  size: number,
  random: Random,
): Float64Array {
  const limits = { steps: Math.min(size, 40), tolerance: 1e-9 };
  let best = { vectors: random.normalMatrix(size, 1), converged: false };
  for (let run = 0; run < 5 && !best.converged; run++) {
    best = lanczos(({ data }) => asColumn(apply(data)), best.vectors, limits);
  }
  return best.vectors.data;
}
