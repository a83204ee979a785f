import { EigenvalueDecomposition, Matrix as MlMatrix, SingularValueDecomposition } from 'ml-matrix';
import { allocate } from '../../memory.ts';
import type { Dense, FactorKernels } from '../interface.ts';
import { mirrorLower, transposeInto } from '../transpose.ts';
import { householderQr } from './householder.ts';
import { jsProducts } from './products.ts';
import { addScaledAt, dotAt } from './vectors.ts';

function zeros(rows: number, columns: number): Dense {
  return { data: allocate(rows, columns), rows, columns };
}

function store(out: Dense, source: MlMatrix): void {
  for (let i = 0; i < out.rows; i++) {
    for (let j = 0; j < out.columns; j++) out.data[i * out.columns + j] = source.get(i, j);
  }
}

function svd(u: Dense, s: Float64Array, v: Dense, a: Dense): boolean {
  const { rows: m, columns: n } = a;
  if (m < n) {
    const transposed = zeros(n, m);
    transposeInto(transposed.data, a);
    return svd(v, s, u, transposed);
  }
  if (m > 2 * n) {
    // A tall matrix is reduced first, so the slow iteration sees only its square factor.
    const [q, r, core] = [zeros(m, n), zeros(n, n), zeros(n, n)];
    householderQr(q, r, a);
    const done = svd(core, s, v, r);
    jsProducts.multiply(u, q, core, {});
    return done;
  }
  const result = new SingularValueDecomposition(MlMatrix.from1DArray(m, n, a.data));
  store(u, result.leftSingularVectors);
  store(v, result.rightSingularVectors);
  s.set(result.diagonal);
  return true;
}

export const jsFactors: FactorKernels = {
  cholesky({ data: lower }, { data: a, rows: n }) {
    lower.fill(0);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < i; j++) {
        lower[i * n + j] = (a[i * n + j] - dotAt(lower, i * n, lower, j * n, j)) / lower[j * n + j];
      }
      const pivot = a[i * n + i] - dotAt(lower, i * n, lower, i * n, i);
      if (!(pivot > 0)) return false;
      lower[i * n + i] = Math.sqrt(pivot);
    }
    return true;
  },

  solveTriangular({ data: b, columns: width }, { data: t, rows: n }, { lower, transpose }) {
    const [rowStride, columnStride] = transpose ? [1, n] : [n, 1];
    const forwards = lower !== transpose;
    for (let step = 0; step < n; step++) {
      const i = forwards ? step : n - 1 - step;
      for (let j = forwards ? 0 : i + 1; j < (forwards ? i : n); j++) {
        addScaledAt(b, i * width, -t[i * rowStride + j * columnStride], b, j * width, width);
      }
      for (let c = 0; c < width; c++) b[i * width + c] /= t[i * n + i];
    }
  },

  qr: householderQr,

  eigh(values, vectors, a) {
    vectors.data.set(a.data);
    mirrorLower(vectors);
    const symmetric = MlMatrix.from1DArray(a.rows, a.rows, vectors.data);
    const result = new EigenvalueDecomposition(symmetric, { assumeSymmetric: true });
    store(vectors, result.eigenvectorMatrix);
    values.set(result.realEigenvalues);
    return true;
  },

  svd,
};
