// Transport on the line. For a convex cost of the difference, the optimal plan matches quantiles.
import { backendInfo, option, type OptionsOf, SparseMatrix, withBackend } from '@dro/backend';
import {
  backendOptions,
  dot,
  extent,
  invalidInput,
  resolveOptions,
  type Sorted,
  sortingRoom,
  sortWithOrder,
  sum,
  take,
  toVector,
} from '@dro/backend/internal';
import { OTResult } from '../result/result.ts';
import { weightOptions } from '../solve/options.ts';
import { balancedWeights } from '../weights/histograms.ts';

const lineOptions = {
  ...weightOptions,
  /** The cost is |u − v| to this power. Default 1. */
  p: option.number({ min: 1 }).default(1),
  ...backendOptions,
};

/** The options of {@link wasserstein1d} and {@link emd1d}. */
export type LineOptions = OptionsOf<typeof lineOptions>;

/** Weighted points in ascending order. */
interface Side extends Sorted {
  weights: Float64Array;
}

function sideOf(values: Float64Array, weights: Float64Array, room?: Sorted): Side {
  const { sorted, order } = sortWithOrder(values, room);
  const [least, greatest] = extent(weights);
  return { sorted, order, weights: least === greatest ? weights : take(weights, order) };
}

/** The steps from the least pair to the greatest, even those without mass, and their potentials. */
interface Staircase {
  /** The step k pairs the points of ranks rowRanks[k] and k − rowRanks[k]. */
  rowRanks: Int32Array;
  masses: Float64Array;
  /** By the points' ranks. f⊕g = C on every step. */
  f: Float64Array;
  g: Float64Array;
}

/** What is left of a weight below this share of it is rounding, and is not shipped. */
const negligible = 2 ** -40;

/**
 * The cost of matching quantiles, or for an infinite p, the longest move. If `record` is given, the
 * n + m − 1 steps are written into it.
 */
function climb(source: Side, target: Side, p: number, record?: Staircase): number {
  const [{ sorted: u, weights: a }, { sorted: v, weights: b }] = [source, target];
  let total = 0;
  let supply = a[0];
  let demand = b[0];
  let f = 0;
  let g = 0;
  let isNewRow = false;
  for (let i = 0, j = 0; j < v.length;) {
    const moved = supply < demand ? supply : demand;
    const mass = moved > negligible * a[i] || moved > negligible * b[j] ? moved : 0;
    const gap = Math.abs(u[i] - v[j]);
    const cost = p === 1 ? gap : p === 2 ? gap * gap : gap ** p;
    if (mass > 0) total = p < Infinity ? total + mass * cost : Math.max(total, gap);
    if (record) {
      record.rowRanks[i + j] = i;
      record.masses[i + j] = mass;
      // Each step meets one new point, and so fixes its potential.
      if (isNewRow) record.f[i] = f = cost - g;
      else record.g[j] = g = cost - f;
    }
    supply -= moved;
    demand -= moved;
    isNewRow = i + 1 < u.length && (supply === 0 || j + 1 === v.length);
    if (isNewRow) supply = a[++i];
    else if (++j < v.length) demand = b[j];
  }
  if (Number.isFinite(total)) return total;
  throw invalidInput(`The distances overflow at the power ${p}. Scale the points down.`);
}

/** The steps that have mass, as a plan on the points' original indices. */
function planOf(
  { rowRanks, masses }: Staircase,
  rows: Int32Array,
  columns: Int32Array,
): SparseMatrix {
  const pointers = new Int32Array(rows.length + 1);
  for (let k = 0; k < masses.length; k++) if (masses[k] > 0) pointers[rows[rowRanks[k]] + 1]++;
  for (let i = 0, total = 0; i <= rows.length; i++) pointers[i] = total += pointers[i];
  const [indices, values] = [
    new Int32Array(pointers[rows.length]),
    new Float64Array(pointers[rows.length]),
  ];
  const massOf = new Float64Array(columns.length);

  // A row's steps are consecutive, but its columns must be stored in their original order.
  for (let k = 0; k < masses.length;) {
    const rank = rowRanks[k];
    const start = pointers[rows[rank]];
    let end = start;
    for (; k < masses.length && rowRanks[k] === rank; k++) {
      if (masses[k] === 0) continue;
      values[end] = masses[k];
      indices[end++] = columns[k - rank];
    }
    if (end - start < 2) continue;
    for (let at = start; at < end; at++) massOf[indices[at]] = values[at];
    if (end - start > 2) indices.subarray(start, end).sort();
    else if (indices[start] > indices[start + 1])
      [indices[start], indices[start + 1]] = [indices[start + 1], indices[start]];
    for (let at = start; at < end; at++) values[at] = massOf[indices[at]];
  }
  return new SparseMatrix(rows.length, columns.length, pointers, indices, values);
}

/** A potential that is held by rank, plus `shift`, on the original indices. It overwrites the points. */
function unsorted(
  byRank: Float64Array,
  { order, sorted: potential }: Side,
  shift: number,
): Float64Array {
  for (let rank = 0; rank < order.length; rank++) potential[order[rank]] = byRank[rank] + shift;
  return potential;
}

/** {@link wasserstein1d} for any number of trusted sets of points, all with these weights of one mass. */
export function lineCost(
  a: Float64Array,
  b: Float64Array,
  p: number,
): (u: Float64Array, v: Float64Array) => number {
  const [ofU, ofV] = [sortingRoom(a.length), sortingRoom(b.length)];
  return (u, v) => climb(sideOf(u, a, ofU), sideOf(v, b, ofV), p);
}

/** The least cost Σ Pᵢⱼ|uᵢ − vⱼ|ᵖ between two weighted sets of numbers. No root is taken. */
export function wasserstein1d(
  u: ArrayLike<number>,
  v: ArrayLike<number>,
  options?: LineOptions,
): number {
  const settings = resolveOptions(lineOptions, options);
  return withBackend(settings.backend, () => {
    const [from, to] = [toVector(u, 'u'), toVector(v, 'v')];
    return lineCost(...balancedWeights(settings, from.length, to.length), settings.p)(from, to);
  });
}

/** The same, with its sparse, monotone plan and its potentials. */
export function emd1d(u: ArrayLike<number>, v: ArrayLike<number>, options?: LineOptions): OTResult {
  const settings = resolveOptions(lineOptions, options);
  return withBackend(settings.backend, () => {
    const [from, to] = [toVector(u, 'u'), toVector(v, 'v')];
    const [n, m] = [from.length, to.length];
    const [a, b] = balancedWeights(settings, n, m);
    const [source, target] = [sideOf(from, a), sideOf(to, b)];

    const [f, g] = [new Float64Array(n), new Float64Array(m)];
    const steps = {
      rowRanks: new Int32Array(n + m - 1),
      masses: new Float64Array(n + m - 1),
      f,
      g,
    };
    const value = climb(source, target, settings.p, steps);
    const shift = (dot(target.weights, g) - dot(source.weights, f)) / (2 * sum(a));
    return new OTResult({
      value,
      valueLinear: value,
      sparsePlan: planOf(steps, source.order, target.order),
      potentials: [unsorted(f, source, shift), unsorted(g, target, -shift)],
      status: 'converged',
      iterations: 0,
      residual: 0,
      gap: 0,
      log: { method: 'sorting', error: [] },
      backend: backendInfo().name,
    });
  });
}
