// Unweighted statistics of a cost's allowed entries, in the memory of one batch.
import type { Matrix } from '@dro/backend';
import { asColumn, columnMeans, dot, extent, matVec, scatter, sum } from '@dro/backend/internal';
import type { Cost } from './cost.ts';
import { valuesOf } from './pieces.ts';

function forEachRun(cost: Cost, visit: (values: Float64Array) => void): void {
  cost.pieces((piece) => {
    const values = valuesOf(piece);
    visit(cost.mayForbid && values.includes(Infinity) ? values.filter(Number.isFinite) : values);
  });
}

/** The mean of what `total` adds up over the allowed entries; 0 if there are none. */
function average(cost: Cost, total: (values: Float64Array) => number): number {
  let [all, count] = [0, 0];
  forEachRun(cost, (values) => {
    all += total(values);
    count += values.length;
  });
  return count && all / count;
}

/** The factors of a cost, if `work` per row of them is less than reading its entries. */
export function thriftyFactors(
  cost: Cost,
  work: (rank: number) => number,
): [Matrix, Matrix] | undefined {
  const { rows: n, columns: m } = cost;
  const factors = cost.factors();
  const rank = factors?.[0].columns ?? 0;
  return (n + m) * work(rank) < n * m * rank ? factors : undefined;
}

/** The mean cost. */
export function meanCost(cost: Cost): number {
  const factors = thriftyFactors(cost, (rank) => 4 * rank);
  return factors ? dot(columnMeans(factors[0]), columnMeans(factors[1])) : average(cost, sum);
}

/** The population standard deviation. */
export function costDeviation(cost: Cost): number {
  const factors = thriftyFactors(cost, (rank) => 4 * rank * rank);
  if (factors) {
    // For factors with means α, β and covariances S, T, the variance is αᵀTα + βᵀSβ + ⟨S,T⟩.
    const [alpha, beta] = factors.map(columnMeans);
    const [s, t] = [scatter(factors[0], { center: alpha }), scatter(factors[1], { center: beta })];
    const [n, m] = [cost.rows, cost.columns];
    const variance =
      dot(alpha, matVec(t, alpha)) / m +
      dot(beta, matVec(s, beta)) / n +
      dot(s.data, t.data) / (n * m);
    return Math.sqrt(Math.max(variance, 0));
  }
  const center = Float64Array.of(meanCost(cost));
  return Math.sqrt(average(cost, (values) => scatter(asColumn(values), { center }).data[0]));
}

/** The least and greatest allowed entries. */
export function costExtent(cost: Cost): [min: number, max: number] {
  let [min, max] = [Infinity, -Infinity];
  forEachRun(cost, (values) => {
    const [low, high] = extent(values);
    [min, max] = [Math.min(min, low), Math.max(max, high)];
  });
  return [min, max];
}

/** Among the allowed entries of a few rows: the widest spread within a row, and the largest size. */
export function sampleSizes(cost: Cost): { spread: number; magnitude: number } {
  const { rows, pairs } = cost;
  let [spread, magnitude] = [0, 0];
  for (let i = 0; i < rows; i += Math.ceil(rows / 4)) {
    const row = pairs
      ? pairs.values.subarray(pairs.rowPointers[i], pairs.rowPointers[i + 1])
      : cost.block(i, i + 1).data;
    const [min, max] = extent(row.includes(Infinity) ? row.filter(Number.isFinite) : row);
    spread = Math.max(spread, max - min);
    magnitude = Math.max(magnitude, max, -min);
  }
  return { spread, magnitude };
}

const bins = 4096;

/** The entry with `rank` others below it. Each pass keeps the one bin of a histogram that holds it. */
function entryOfRank(cost: Cost, rank: number, [low, high]: [number, number]): number {
  while (low < high) {
    const counts = new Float64Array(bins);
    const least = new Float64Array(bins).fill(Infinity);
    const greatest = new Float64Array(bins).fill(-Infinity);
    const [from, to, width] = [low, high, high - low];
    forEachRun(cost, (values) => {
      for (let k = 0; k < values.length; k++) {
        const value = values[k];
        if (value < from || value > to) continue;
        const bin = value === to ? bins - 1 : (((value - from) / width) * (bins - 1)) | 0;
        counts[bin]++;
        if (value < least[bin]) least[bin] = value;
        if (value > greatest[bin]) greatest[bin] = value;
      }
    });
    let bin = 0;
    for (; bin < bins - 1 && rank >= counts[bin]; bin++) rank -= counts[bin];
    [low, high] = [least[bin], greatest[bin]];
  }
  return low;
}

/** The median: for an even count, the mean of the two middle entries. */
export function medianCost(cost: Cost): number {
  let count = 0;
  forEachRun(cost, (values) => (count += values.length));
  if (count === 0) return 0;
  const bounds = costExtent(cost);
  const upper = entryOfRank(cost, Math.floor(count / 2), bounds);
  if (count % 2) return upper;
  let [below, next] = [0, -Infinity];
  forEachRun(cost, (values) => {
    let [found, greatest] = [0, next];
    for (let k = 0; k < values.length; k++) {
      const isBelow = values[k] < upper;
      found += Number(isBelow);
      if (values[k] > greatest && isBelow) greatest = values[k];
    }
    [below, next] = [below + found, greatest];
  });
  return below < count / 2 ? upper : next / 2 + upper / 2;
}

/** Whether C = Cᵀ, to rounding. */
export function isSymmetricCost(cost: Cost): boolean {
  if (cost.rows !== cost.columns) return false;
  // A sum of products may cancel, so its rounding error is judged against the other entries.
  const slack = cost.factors() ? 1e-13 * Math.max(...costExtent(cost).map(Math.abs)) : 0;
  const agree = (u: number, v: number): boolean =>
    u === v || Math.abs(u - v) <= slack + 1e-12 * Math.min(Math.abs(u), Math.abs(v));
  let symmetric = true;
  if (cost.pairs) {
    cost.pairs.forEach((value, i, j) => (symmetric &&= agree(value, cost.at(j, i))));
    return symmetric;
  }
  const transposed = cost.transpose();
  cost.forEachBatch((start, end, buffer) => {
    if (!symmetric) return;
    const mirror = transposed.block(start, end).data;
    symmetric = cost.block(start, end, buffer).data.every((value, k) => agree(value, mirror[k]));
  });
  return symmetric;
}
