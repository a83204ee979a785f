// Passes over every allowed pair of a dense or sparse cost.
import { isSparseMatrix, type Matrix, type SparseMatrix } from '@dro/backend';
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
  for (let i = 0, k = 0; i < rows; i++) {
    const own = f[i];
    for (let j = 0; j < columns; j++, k++) if (data[k] - own < g[j]) g[j] = data[k] - own;
  }
  return g;
}

/** For each of several lines, the few entries with the least keys under a ceiling. */
class Leaders {
  /** The key that an entry must beat to join each line. */
  readonly bar: Float64Array;
  /** Each line's entries, best first; −1 where there is none. */
  readonly entries: Int32Array;
  readonly depth: number;
  private readonly keys: Float64Array;

  constructor(lines: number, depth: number, ceiling: number) {
    this.depth = depth;
    this.bar = new Float64Array(lines).fill(ceiling);
    this.keys = new Float64Array(lines * depth).fill(ceiling);
    this.entries = new Int32Array(lines * depth).fill(-1);
  }

  /** Inserts an entry whose key is under the line's bar. */
  insert(line: number, entry: number, key: number): void {
    const { keys, entries, depth } = this;
    const first = line * depth;
    let place = first + depth - 1;
    for (; place > first && keys[place - 1] > key; place--) {
      keys[place] = keys[place - 1];
      entries[place] = entries[place - 1];
    }
    keys[place] = key;
    entries[place] = entry;
    this.bar[line] = keys[first + depth - 1];
  }
}

/** Offers the entries of row i from `start` up to `end` to the leaders of their row and columns. */
function scanRow(
  row: Float64Array,
  i: number,
  own: number,
  others: Float64Array,
  ofRows: Leaders,
  ofColumns: Leaders,
  start: number,
  end: number,
): void {
  const columnBars = ofColumns.bar;
  let rowBar = ofRows.bar[i];
  for (let j = start; j < end; j++) {
    const reduced = row[j] - own + others[j];
    if (reduced < rowBar) {
      ofRows.insert(i, j, reduced);
      rowBar = ofRows.bar[i];
    }
    if (reduced < columnBars[j]) ofColumns.insert(j, i, reduced);
  }
}

/**
 * Adds to `arcs` the pairs of least reduced cost below `ceiling`: about `depth` for each row and
 * each column, or proportionally more on the shorter side.
 */
export function shortlist(
  cost: Matrix,
  potential: Float64Array,
  arcs: ArcList,
  depth: number,
  ceiling: number,
): void {
  const { data, rows: n, columns: m } = cost;
  const depthOf = (lines: number, length: number): number =>
    Math.min(Math.ceil(depth * Math.sqrt(Math.max(length / lines, 1))), length, 64);
  const ofRows = new Leaders(n, depthOf(n, m), ceiling);
  const ofColumns = new Leaders(m, depthOf(m, n), ceiling);
  const others = potential.subarray(n, n + m);
  for (let i = 0; i < n; i++) {
    // Each row starts at a column of its own, so that ties do not all go to the first few.
    const start = Math.floor(((i * 0.6180339887498949) % 1) * m);
    const row = cost.row(i);
    scanRow(row, i, potential[i], others, ofRows, ofColumns, start, m);
    scanRow(row, i, potential[i], others, ofRows, ofColumns, 0, start);
  }

  arcs.reserve(ofRows.entries.length + ofColumns.entries.length);
  for (let rank = 0; rank < Math.max(ofRows.depth, ofColumns.depth); rank++) {
    for (let i = 0; i < n && rank < ofRows.depth; i++) {
      const j = ofRows.entries[i * ofRows.depth + rank];
      if (j >= 0) arcs.add(i, n + j, data[i * m + j]);
    }
    for (let j = 0; j < m && rank < ofColumns.depth; j++) {
      const i = ofColumns.entries[j * ofColumns.depth + rank];
      // A pair under its row's bar is already among that row's leaders.
      if (i >= 0 && data[i * m + j] - potential[i] + others[j] >= ofRows.bar[i]) {
        arcs.add(i, n + j, data[i * m + j]);
      }
    }
  }
}
