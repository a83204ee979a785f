// Passes over every allowed pair of a dense or sparse cost.
import { isSparseMatrix, type Matrix, type SparseMatrix } from '@dro/backend';
import { kernels, scaled } from '@dro/backend/internal';
import type { ArcList } from './arc-list.ts';

/** A cost without NaN or −∞. A pair is forbidden if it is +∞, or not stored. */
export type Cost = Matrix | SparseMatrix;

/** Calls `visit` on each allowed pair. */
export function forEachPair(cost: Cost, visit: (i: number, j: number, cost: number) => void): void {
  if (isSparseMatrix(cost)) {
    return cost.forEach((value, i, j) => value < Infinity && visit(i, j, value));
  }
  const { data, rows, columns } = cost;
  for (let i = 0, k = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, k++) if (data[k] < Infinity) visit(i, j, data[k]);
  }
}

/** fᵢ = minⱼ (Cᵢⱼ − gⱼ), or +∞ for a row without a pair. A gⱼ of −∞ leaves its column out. */
export function rowTransform(cost: Cost, g: Float64Array): Float64Array {
  const f = new Float64Array(cost.rows).fill(Infinity);
  if (isSparseMatrix(cost)) {
    forEachPair(cost, (i, j, value) => (f[i] = Math.min(f[i], value - g[j])));
    return f;
  }
  const { data, rows, columns } = cost;
  for (let i = 0, k = 0; i < rows; i++) {
    let least = Infinity;
    for (let j = 0; j < columns; j++, k++) if (data[k] - g[j] < least) least = data[k] - g[j];
    f[i] = least;
  }
  return f;
}

/** gⱼ = minᵢ (Cᵢⱼ − fᵢ), likewise. */
export function columnTransform(cost: Cost, f: Float64Array): Float64Array {
  const g = new Float64Array(cost.columns).fill(Infinity);
  if (isSparseMatrix(cost)) {
    forEachPair(cost, (i, j, value) => (g[j] = Math.min(g[j], value - f[i])));
    return g;
  }
  const { data, rows, columns } = cost;
  for (let i = 0; i < rows; i++) {
    const own = f[i];
    if (own === -Infinity) continue;
    for (let j = 0, k = i * columns; j < columns; j++, k++) {
      if (data[k] - own < g[j]) g[j] = data[k] - own;
    }
  }
  return g;
}

/** Whether a cost is dense and large enough for a shortlist to beat listing every pair. */
export function isShortlisted(cost: Cost): cost is Matrix {
  return !isSparseMatrix(cost) && cost.rows * cost.columns > 16 * (cost.rows + cost.columns);
}

/**
 * Adds to `arcs` up to eight pairs for each row and each column, of low reduced cost and below
 * `ceiling`. The least of each row and column is among them.
 */
export function shortlist(
  cost: Matrix,
  potential: Float64Array,
  arcs: ArcList,
  ceiling: number,
): void {
  const { data, rows: n, columns: m } = cost;
  const storage = new Int32Array(8 * (n + m));
  const [ofRows, ofColumns] = [storage.subarray(0, 8 * n), storage.subarray(8 * n)];
  const g = scaled(potential.subarray(n, n + m), -1);
  kernels().cheapest({ ofRows, ofColumns }, cost, potential.subarray(0, n), g, ceiling);

  arcs.reserve(storage.length);
  for (let turn = 0; turn < 8; turn++) {
    for (let i = 0; i < n; i++) {
      const j = ofRows[8 * i + turn];
      if (j >= 0) arcs.add(i, n + j, data[i * m + j]);
    }
    for (let j = 0; j < m; j++) {
      const i = ofColumns[turn * m + j];
      if (i >= 0 && ofRows[8 * i + (j & 7)] !== j) arcs.add(i, n + j, data[i * m + j]);
    }
  }
}
