// A first plan for costs between points on a line. In the right order, such a cost has
// Cᵢⱼ + Cₖₗ ≤ Cᵢₗ + Cₖⱼ for i < k and j < l, and filling the plan from one corner to the other is
// optimal (Hoffman, 1963). The simplex, which would move the mass a few places at a time, then has
// only to confirm it.
import type { Matrix } from '@dro/backend';
import { argsort, tabulate } from '@dro/backend/internal';
import type { FirstPlan } from './simplex.ts';

/** How many times the inequality is tried. A cost that passes by chance only loses time. */
const trials = 64;

/** The lines of positive weight, in ascending order of a key. */
function ordered(weights: Float64Array, key: (line: number) => number): Int32Array {
  const keys = tabulate(weights.length, (line) => key(line) || 0);
  return argsort(keys).filter((line) => weights[line] > 0);
}

/** Whether the cost in this order meets the inequality, to rounding, on neighbours here and there. */
function seemsMonge(cost: Matrix, rows: Int32Array, columns: Int32Array): boolean {
  const at = (i: number, j: number): number => cost.data[rows[i] * cost.columns + columns[j]];
  for (let trial = 0; trial < trials; trial++) {
    const i = Math.floor((trial / trials) * (rows.length - 1));
    const j = Math.floor((((27 * trial) % trials) / trials) * (columns.length - 1));
    const [kept, crossed] = [at(i, j) + at(i + 1, j + 1), at(i, j + 1) + at(i + 1, j)];
    if (!(kept - crossed <= 1e-9 * Math.abs(kept))) return false;
  }
  return true;
}

/** The corner-to-corner plan, if the cost seems to call for it and allows all its pairs. */
export function staircase(cost: Matrix, a: Float64Array, b: Float64Array): FirstPlan | undefined {
  // Each side is ordered by how much it prefers one end of the other side to the opposite end.
  const { data, columns: m } = cost;
  const across = ordered(b, (j) => data[j]);
  const [left, right] = [across[0], across[across.length - 1]];
  const down = ordered(a, (i) => data[i * m + left] - data[i * m + right]);
  const [top, bottom] = [down[0], down[down.length - 1]];
  const columns = ordered(b, (j) => data[top * m + j] - data[bottom * m + j]);
  const [first, last] = [columns[0], columns[columns.length - 1]];
  const rows = ordered(a, (i) => data[i * m + first] - data[i * m + last]);
  if (Math.min(rows.length, columns.length) < 2 || !seemsMonge(cost, rows, columns))
    return undefined;

  const steps = rows.length + columns.length - 1;
  const plan = {
    rows: new Int32Array(steps),
    columns: new Int32Array(steps),
    costs: new Float64Array(steps),
  };
  let [i, j, supply, demand] = [0, 0, a[rows[0]], b[columns[0]]];
  for (let step = 0; step < steps; step++) {
    plan.rows[step] = rows[i];
    plan.columns[step] = columns[j];
    plan.costs[step] = data[rows[i] * m + columns[j]];
    // On a tie the column moves on first, so that the next row's mass has a column to go to.
    if (j === columns.length - 1 || (i < rows.length - 1 && supply < demand)) {
      demand -= supply;
      supply = a[rows[++i]];
    } else {
      supply -= demand;
      demand = b[columns[++j]];
    }
  }
  return plan.costs.includes(Infinity) ? undefined : plan;
}
