// The heaviest forest in the graph of a plan, whose nodes are the n rows and then the m columns.
import { range } from '@dro/backend/internal';
import { forEachEntry } from '../cost/pieces.ts';
import type { PlanView } from '../result/plan-forms.ts';

/** Edge e joins `children[e]` to `parents[e]`, which lies nearer the root. */
export interface Forest {
  children: Int32Array;
  parents: Int32Array;
  masses: Float64Array;
}

/** The pair (i, j) of an edge, in a plan of n rows. */
export function pairOf({ children, parents }: Forest, e: number, n: number): [number, number] {
  return [Math.min(children[e], parents[e]), Math.max(children[e], parents[e]) - n];
}

/** Borůvka's algorithm: in each pass over the plan, every tree takes its heaviest way out. */
function heaviestEdges({ pieces, shape: [n, m] }: PlanView): Forest {
  const leader = range(0, n + m);
  const find = (node: number): number => {
    while (leader[node] !== node) node = leader[node] = leader[leader[node]];
    return node;
  };
  const [rows, columns, children, parents] = [0, 1, 2, 3].map(() => new Int32Array(n + m));
  const [offers, masses] = [0, 1].map(() => new Float64Array(n + m));
  const offer = (tree: number, mass: number, i: number, j: number): void => {
    offers[tree] = mass;
    rows[tree] = i;
    columns[tree] = n + j;
  };
  let count = 0;
  for (let before = -1; before < count && count < n + m - 1;) {
    before = count;
    for (let node = 0; node < n + m; node++) leader[node] = find(node);
    offers.fill(0);
    forEachEntry(pieces, (mass, i, j) => {
      if (leader[i] === leader[n + j]) return;
      if (mass > offers[leader[i]]) offer(leader[i], mass, i, j);
      if (mass > offers[leader[n + j]]) offer(leader[n + j], mass, i, j);
    });
    for (let tree = 0; tree < n + m; tree++) {
      if (offers[tree] === 0 || find(rows[tree]) === find(columns[tree])) continue;
      leader[find(rows[tree])] = find(columns[tree]);
      children[count] = rows[tree];
      parents[count] = columns[tree];
      masses[count++] = offers[tree];
    }
  }
  return { children, parents, masses: masses.subarray(0, count) };
}

/** A spanning forest of the positive entries, of the greatest mass. Children come before parents. */
export function spanningForest(plan: PlanView): Forest {
  const edges = heaviestEdges(plan);
  const [count, nodes] = [edges.masses.length, plan.shape[0] + plan.shape[1]];
  // Leaves are peeled off. A leaf's one edge is the exclusive or of those that it ever had.
  const [degree, incident] = [new Int32Array(nodes), new Int32Array(nodes)];
  const toggle = (e: number, change: number): void => {
    degree[edges.children[e]] += change;
    degree[edges.parents[e]] += change;
    incident[edges.children[e]] ^= e;
    incident[edges.parents[e]] ^= e;
  };
  for (let e = 0; e < count; e++) toggle(e, 1);
  const [children, parents, masses] = [
    new Int32Array(count),
    new Int32Array(count),
    new Float64Array(count),
  ];
  for (let first = 0, place = 0; first < nodes; first++) {
    for (let leaf = first; degree[leaf] === 1; leaf = parents[place++]) {
      const e = incident[leaf];
      toggle(e, -1);
      children[place] = leaf;
      parents[place] = edges.children[e] + edges.parents[e] - leaf;
      masses[place] = edges.masses[e];
    }
  }
  return { children, parents, masses };
}

/**
 * The masses on a forest that make up each node's `shortfall` exactly, leaving every other entry of
 * its plan alone; or `undefined` if that takes a negative mass, or more than the forest.
 */
export function repairedMasses(
  { children, parents, masses }: Forest,
  shortfall: Float64Array,
  totalMass: number,
): Float64Array | undefined {
  const left = shortfall.slice();
  let unmet = 0;
  const repaired = masses.map((mass, e) => {
    const needed = mass + left[children[e]];
    left[parents[e]] -= left[children[e]];
    left[children[e]] = 0;
    unmet += Math.max(-needed, 0);
    return Math.max(needed, 0);
  });
  for (const value of left) unmet += Math.abs(value);
  return unmet <= 1e-12 * totalMass ? repaired : undefined;
}

/** Potentials, the rows' and then the columns', with fᵢ + gⱼ = `sumOf` on the heaviest forest. */
export function potentialsOnForest(
  plan: PlanView,
  sumOf: (mass: number, i: number, j: number) => number,
): Float64Array {
  const [forest, [n, m]] = [spanningForest(plan), plan.shape];
  const potentials = new Float64Array(n + m);
  for (let e = forest.masses.length - 1; e >= 0; e--) {
    const total = sumOf(forest.masses[e], ...pairOf(forest, e, n));
    if (Number.isFinite(total))
      potentials[forest.children[e]] = total - potentials[forest.parents[e]];
  }
  return potentials;
}
