// Potentials for a large dense cost, from the same problem on a sample of its rows and columns.
import { Matrix } from '@dro/backend';
import { range, scaled, sum, take } from '@dro/backend/internal';
import { columnTransform } from './pricing.ts';
import type { Solution } from './solution.ts';

/** A sample has this share of the longer side's lines, and at most as many of the other's. */
const sampleShare = 1 / 4;

/** A smaller sample says too little about the whole. */
const leastSample = 24;

/** At most about `size` evenly spread lines of positive weight. */
function sampleOf(weights: Float64Array, size: number): Int32Array {
  let seen = 0;
  // The golden ratio spreads the sample without falling in step with a grid's period.
  return range(0, weights.length).filter(
    (k) => weights[k] > 0 && (seen++ * 0.6180339887498949) % 1 < size / weights.length,
  );
}

/** An estimate of g, if the problem is large enough for one. */
export function estimate(
  cost: Matrix,
  a: Float64Array,
  b: Float64Array,
  solve: (cost: Matrix, a: Float64Array, b: Float64Array) => Solution,
): Float64Array | undefined {
  const size = sampleShare * Math.max(a.length, b.length);
  const [rows, columns] = [sampleOf(a, size), sampleOf(b, size)];
  if (Math.max(rows.length, columns.length) < leastSample) return undefined;
  const part = new Matrix(rows.length, columns.length);
  for (let i = 0, k = 0; i < rows.length; i++) {
    const first = rows[i] * cost.columns;
    for (let j = 0; j < columns.length; j++) part.data[k++] = cost.data[first + columns[j]];
  }
  // Forbidden pairs could leave the sample infeasible where the whole is not.
  if (!Number.isFinite(sum(part.data))) return undefined;

  const [from, to] = [take(a, rows), take(b, columns)].map((kept) => scaled(kept, 1 / sum(kept)));
  const { f } = solve(part, from, to);
  const extended = new Float64Array(a.length).fill(-Infinity);
  rows.forEach((i, k) => (extended[i] = f[k]));
  return columnTransform(cost, extended);
}
