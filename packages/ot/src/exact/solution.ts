// Reads a plan and its potentials off the simplex's tree.
import { SparseMatrix } from '@dro/backend';
import { dot, scaled, sum } from '@dro/backend/internal';
import { columnTransform, type Cost, forEachPair, rowTransform } from './pricing.ts';
import type { Simplex } from './simplex.ts';

/** A plan, with feasible potentials. */
export interface Solution {
  /** The non-zero entries: fewer than n + m. */
  plan: SparseMatrix;
  /** f⊕g ≤ C, and ⟨a,f⟩ = ⟨b,g⟩. */
  f: Float64Array;
  g: Float64Array;
  /** ⟨P,C⟩. */
  value: number;
  /** The value less ⟨a,f⟩ + ⟨b,g⟩. Infinite if an early stop left no feasible plan. */
  gap: number;
}

/** A flow below this share of both its weights is what rounding left of a zero. */
const negligible = 2 ** -46;

/** The solution as it stands. Short of the optimum, the rest of the mass is shipped greedily. */
export function readSolution(simplex: Simplex, cost: Cost, isOptimal: boolean): Solution {
  const { a, b, mass, basis } = simplex;
  const { root, parent, flow, potential } = basis;
  const n = a.length;
  const [rows, columns, amounts]: number[][] = [[], [], []];
  const isUsed = new Uint8Array(root);
  let value = 0;

  function ship(i: number, j: number, unitCost: number, amount: number): void {
    if (amount <= negligible * Math.min(a[i], b[j])) return;
    rows.push(i);
    columns.push(j);
    amounts.push(amount);
    isUsed[i] = isUsed[n + j] = 1;
    value += amount * unitCost;
  }

  const left = new Float64Array(root);
  for (let u = 0; u < root; u++) {
    const v = parent[u];
    if (v === root) left[u] = flow[u];
    else ship(Math.min(u, v), Math.max(u, v) - n, basis.cost[u], flow[u]);
  }
  if (!isOptimal) {
    forEachPair(cost, (i, j, unitCost) => {
      const amount = Math.min(left[i], left[n + j]);
      ship(i, j, unitCost, amount);
      left[i] -= amount;
      left[n + j] -= amount;
    });
  }

  // Where the tree does not pin a potential down, it takes the largest feasible value.
  const f = potential.slice(0, n);
  const g = scaled(potential.subarray(n, root), -1);
  const tighten = (side: Float64Array, offset: number, transform: () => Float64Array): void => {
    const isLoose = (k: number): boolean => !isOptimal || !isUsed[offset + k];
    if (!side.some((_, k) => isLoose(k))) return;
    transform().forEach((best, k) => isLoose(k) && (side[k] = best < Infinity ? best : 0));
  };
  tighten(f, 0, () => rowTransform(cost, g));
  tighten(g, n, () => columnTransform(cost, f));

  const [first, second] = [dot(a, f), dot(b, g)];
  const shift = (second - first) / (2 * mass);
  for (let i = 0; i < n; i++) f[i] += shift;
  for (let j = 0; j < g.length; j++) g[j] -= shift;
  const isFeasible = isOptimal || sum(left) <= 1e-9 * mass;
  return {
    plan: SparseMatrix.fromTriplets(n, b.length, rows, columns, amounts),
    f,
    g,
    value,
    gap: isFeasible ? Math.max(value - first - second, 0) : Infinity,
  };
}
