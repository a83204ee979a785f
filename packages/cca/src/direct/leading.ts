// The few largest eigenpairs or singular triplets of a matrix.
import { eigh, type Matrix, qr, Random, type Svd, svd } from '@dro/backend';
import {
  addScaled,
  asColumn,
  gram,
  maxAbs,
  multiply,
  norm,
  reciprocals,
  scaleColumns,
  scaled,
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
    const limits = { steps: Math.floor(Math.min(a.rows / (2 * k), 200)), tolerance: 1e-13 };
    const found = lanczos(
      (block) => multiply(a, block),
      new Random().normalMatrix(a.rows, k),
      limits,
    );
    if (found.converged) return found;
  }
  return largestPairs(eigh(a), k);
}

/**
 * {@link leadingEigen} for a positive semidefinite matrix. A few eigenvalues that stand clear of the
 * rest are found by subspace iteration with a Chebyshev filter (Zhou and Saad, 2007), in a third
 * of the time. It gives way as soon as it is not converging fast.
 */
export function leadingPositiveEigen(a: Matrix, k: number): Eigenpairs {
  const width = k + 3;
  if (a.rows < 20 * width) return leadingEigen(a, k);
  let block = multiply(a, new Random().normalMatrix(a.rows, width));
  for (let round = 0, last = Infinity; round < 10; round++) {
    const { q } = qr(block);
    const image = multiply(a, q);
    const { values, vectors } = leadingEigen(multiply(q, image, { transposeA: true }));
    const [ritz, ritzImage] = [multiply(q, vectors), multiply(image, vectors)];
    const error =
      norm(sliceColumns(scaleColumns(ritz, values).sub(ritzImage), 0, k).data) / values[k - 1];
    if (error <= 1e-13) return { values: values.slice(0, k), vectors: sliceColumns(ritz, 0, k) };
    const cut = values[width - 1];
    if (!(cut > reliable * values[0]) || (round > 1 && error > last / 30)) break;
    last = error;

    // Tⱼ(2A/cut − I) is at most 1 on [0, cut]. Its degree keeps the block's columns within 1e8 in size.
    const degree = Math.min(10, Math.floor(Math.log(1e8) / Math.log((4 * values[0]) / cut)));
    let previous = ritz;
    block = ritzImage.mul(2 / cut).sub(ritz);
    for (let j = 1; j < degree; j++) {
      scaled(addScaled(previous.data, 2, block.data, previous.data), -1, previous.data);
      [previous, block] = [
        block,
        multiply(a, block, { alpha: 4 / cut, accumulate: true, out: previous }),
      ];
    }
  }
  return leadingEigen(a, k);
}

/** The k largest singular values, and their vectors. */
export function leadingSvd(a: Matrix, k: number): Svd {
  if (Math.min(a.rows, a.columns) >= 64 && Math.abs(Math.log10(maxAbs(a.data))) < 100) {
    // The Gram matrix takes half the time, and serves if the k-th value is not lost in squaring.
    const wide = a.columns > a.rows;
    const { values, vectors } = leadingPositiveEigen(gram(a, { ofRows: wide }), k);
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
