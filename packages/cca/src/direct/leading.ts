// The few largest eigenpairs or singular triplets of a matrix.
import { eigh, Matrix, qr, Random, type Svd, svd } from '@dro/backend';
import {
  addScaled,
  dot,
  gram,
  matVec,
  maxAbs,
  multiply,
  norm,
  range,
  scaleColumns,
  scaled,
  sliceColumns,
  take,
  takeColumns,
  viewRows,
} from '@dro/backend/internal';
import { reciprocals } from '../model/standardize.ts';

/** An eigenvalue of a Gram matrix above this share of the largest has eleven good digits. */
export const reliable = 1e-5;

/** The k largest eigenvalues of a symmetric matrix, descending, and their vectors. */
export function leadingEigen(a: Matrix, k = a.rows): { values: Float64Array; vectors: Matrix } {
  const { values, vectors } = eigh(a);
  const largest = range(a.rows - k, a.rows).reverse();
  return { values: take(values, largest), vectors: takeColumns(vectors, largest) };
}

/**
 * {@link leadingEigen} for a positive semidefinite matrix. A few eigenvalues that stand clear of the
 * rest are found by subspace iteration with a Chebyshev filter (Zhou and Saad, 2007), in a fraction
 * of the time. Where that is not converging fast, the full decomposition takes over.
 */
export function leadingPositiveEigen(a: Matrix, k: number): ReturnType<typeof leadingEigen> {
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
 * The eigenvector of the largest eigenvalue of a symmetric operator, by the Lanczos method with
 * full reorthogonalisation. It is meant as a start for other work, so it gives its best after a
 * fixed effort.
 */
export function dominantVector(
  apply: (v: Float64Array) => Float64Array,
  size: number,
  random: Random,
): Float64Array {
  const depth = Math.min(size, 40);
  const [basis, projected] = [new Matrix(depth, size), new Matrix(depth, depth)];
  let best = random.normalVector(size);
  for (let restart = 0; restart < 5; restart++) {
    let next = best;
    for (let j = 0; j < depth; j++) {
      const q = scaled(next, 1 / norm(next), basis.row(j));
      const known = viewRows(basis, 0, j + 1);
      next = apply(q);
      projected.set(j, j, dot(q, next));
      for (let pass = 0; pass < 2; pass++) {
        addScaled(next, -1, matVec(known, matVec(known, next), { transpose: true }), next);
      }
      const { values, vectors } = eigh(sliceColumns(viewRows(projected, 0, j + 1), 0, j + 1));
      const done = norm(next) * Math.abs(vectors.get(j, j)) <= 1e-9 * maxAbs(values);
      if (done || j + 1 === depth) best = matVec(known, vectors.column(j), { transpose: true });
      else projected.set(j + 1, j, norm(next));
      if (done) return best;
    }
  }
  return best;
}
