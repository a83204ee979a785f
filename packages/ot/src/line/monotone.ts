// Transport on the line. For a convex cost of the difference, the optimal plan matches quantiles.
import { backendInfo, option, type OptionsOf, SparseMatrix, withBackend } from '@dro/backend';
import {
  argsort,
  backendOptions,
  dot,
  invalidInput,
  resolveOptions,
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

/** Weighted points in ascending order. `order` gives where each came from. */
interface Sorted {
  points: Float64Array;
  weights: Float64Array;
  order: Int32Array;
}

function sorted(points: Float64Array, weights: Float64Array): Sorted {
  const order = argsort(points);
  return { points: take(points, order), weights: take(weights, order), order };
}

/** What is left of a weight below this share of it is rounding, and is not shipped. */
const negligible = 2 ** -40;

/**
 * The cost of matching quantiles. `visit` sees each of the n + m − 1 steps of the staircase from
 * the least pair to the greatest, even those without mass.
 */
function climb(
  { points: u, weights: a }: Sorted,
  { points: v, weights: b }: Sorted,
  p: number,
  visit?: (i: number, j: number, mass: number, cost: number) => void,
): number {
  let total = 0;
  let supply = a[0];
  let demand = b[0];
  for (let i = 0, j = 0; j < v.length;) {
    const moved = Math.min(supply, demand);
    const mass = moved > negligible * Math.min(a[i], b[j]) ? moved : 0;
    const gap = Math.abs(u[i] - v[j]);
    const cost = p === 1 ? gap : p === 2 ? gap * gap : gap ** p;
    if (mass > 0) total += mass * cost;
    visit?.(i, j, mass, cost);
    supply -= moved;
    demand -= moved;
    if (i + 1 < u.length && (supply === 0 || j + 1 === v.length)) supply = a[++i];
    else if (++j < v.length) demand = b[j];
  }
  if (Number.isFinite(total)) return total;
  throw invalidInput(`The distances overflow at the power ${p}. Scale the points down.`);
}

/** {@link wasserstein1d}, for trusted points and weights of one mass. */
export function lineCost(
  u: Float64Array,
  v: Float64Array,
  a: Float64Array,
  b: Float64Array,
  p: number,
): number {
  return climb(sorted(u, a), sorted(v, b), p);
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
    return lineCost(from, to, ...balancedWeights(settings, from.length, to.length), settings.p);
  });
}

/** The same, with its sparse, monotone plan and its potentials. */
export function emd1d(u: ArrayLike<number>, v: ArrayLike<number>, options?: LineOptions): OTResult {
  const settings = resolveOptions(lineOptions, options);
  return withBackend(settings.backend, () => {
    const [from, to] = [toVector(u, 'u'), toVector(v, 'v')];
    const [n, m] = [from.length, to.length];
    const [a, b] = balancedWeights(settings, n, m);
    const [source, target] = [sorted(from, a), sorted(to, b)];

    // f⊕g = C along the staircase. Each step meets one new point, and so fixes its potential.
    const [f, g] = [new Float64Array(n), new Float64Array(m)];
    const [rows, columns, masses] = [
      new Int32Array(n + m),
      new Int32Array(n + m),
      new Float64Array(n + m),
    ];
    let [count, lastRow] = [0, 0];
    const value = climb(source, target, settings.p, (rowRank, columnRank, mass, cost) => {
      const i = source.order[rowRank];
      const j = target.order[columnRank];
      if (rowRank > lastRow) f[i] = cost - g[j];
      else g[j] = cost - f[i];
      lastRow = rowRank;
      if (mass === 0) return;
      rows[count] = i;
      columns[count] = j;
      masses[count++] = mass;
    });

    const shift = (dot(b, g) - dot(a, f)) / (2 * sum(a));
    const [is, js, entries] = [rows, columns, masses].map((list) => list.subarray(0, count));
    return new OTResult({
      value,
      valueLinear: value,
      sparsePlan: SparseMatrix.fromTriplets(n, m, is, js, entries),
      potentials: [f.map((own) => own + shift), g.map((own) => own - shift)],
      status: 'converged',
      iterations: 0,
      residual: 0,
      gap: 0,
      log: { method: 'sorting', error: [] },
      backend: backendInfo().name,
    });
  });
}
