// The heaviest forest in the graph of a plan, whose nodes are the n rows and then the m columns.
import { range } from '@dro/backend/internal';
import { forEachEntry } from '../cost/pieces.ts';
import type { PlanView } from '../result/plan-forms.ts';

/** A pair of a forest. `child` is whichever of its two nodes lies further from the root. */
export interface Edge {
  i: number;
  j: number;
  mass: number;
  child: number;
  parent: number;
}

/** Borůvka's algorithm: in each pass over the plan, every tree takes its heaviest way out. */
function heaviestPairs({ pieces, shape: [n, m] }: PlanView): Edge[] {
  const leader = range(0, n + m);
  const find = (node: number): number => {
    while (leader[node] !== node) node = leader[node] = leader[leader[node]];
    return node;
  };
  const edges: Edge[] = [];
  for (let before = -1; before < edges.length && edges.length < n + m - 1;) {
    before = edges.length;
    const trees = leader.map((_, node) => find(node));
    const [masses, rows, columns] = [new Float64Array(n + m), trees.slice(), trees.slice()];
    const offer = (tree: number, mass: number, i: number, j: number): void => {
      masses[tree] = mass;
      rows[tree] = i;
      columns[tree] = j;
    };
    forEachEntry(pieces, (mass, i, j) => {
      if (trees[i] === trees[n + j]) return;
      if (mass > masses[trees[i]]) offer(trees[i], mass, i, j);
      if (mass > masses[trees[n + j]]) offer(trees[n + j], mass, i, j);
    });
    masses.forEach((mass, tree) => {
      const [i, j] = [rows[tree], columns[tree]];
      if (mass === 0 || find(i) === find(n + j)) return;
      leader[find(i)] = find(n + j);
      edges.push({ i, j, mass, child: i, parent: n + j });
    });
  }
  return edges;
}

/** A spanning forest of the positive entries, of the greatest mass. Children come before parents. */
export function spanningForest(plan: PlanView): Edge[] {
  const edges = heaviestPairs(plan);
  const nodes = plan.shape[0] + plan.shape[1];
  // Leaves are peeled off. A leaf's one edge is the exclusive or of those that it ever had.
  const [degree, incident] = [new Int32Array(nodes), new Int32Array(nodes)];
  const toggle = (e: number, change: number): void => {
    for (const node of [edges[e].child, edges[e].parent]) {
      degree[node] += change;
      incident[node] ^= e;
    }
  };
  edges.forEach((_, e) => toggle(e, 1));
  const ordered: Edge[] = [];
  for (let first = 0; first < nodes; first++) {
    for (let leaf = first; degree[leaf] === 1;) {
      const edge = edges[incident[leaf]];
      toggle(incident[leaf], -1);
      if (edge.child !== leaf) [edge.child, edge.parent] = [leaf, edge.child];
      ordered.push(edge);
      leaf = edge.parent;
    }
  }
  return ordered;
}

/**
 * The masses on a plan's heaviest forest that make up each node's `shortfall` exactly, leaving every
 * other entry alone; or `undefined` if that takes a negative mass, or more than the forest.
 */
export function repairOnForest(
  plan: PlanView,
  shortfall: Float64Array,
  totalMass: number,
): (Edge & { repaired: number })[] | undefined {
  const left = shortfall.slice();
  let unmet = 0;
  const edges = spanningForest(plan).map((edge) => {
    const repaired = edge.mass + left[edge.child];
    left[edge.parent] -= left[edge.child];
    left[edge.child] = 0;
    unmet += Math.max(-repaired, 0);
    return { ...edge, repaired: Math.max(repaired, 0) };
  });
  for (const value of left) unmet += Math.abs(value);
  return unmet <= 1e-12 * totalMass ? edges : undefined;
}

/** Potentials, the rows' and then the columns', with fᵢ + gⱼ = sumOf(edge) on the heaviest forest. */
export function potentialsOnForest(plan: PlanView, sumOf: (edge: Edge) => number): Float64Array {
  const potentials = new Float64Array(plan.shape[0] + plan.shape[1]);
  for (const edge of spanningForest(plan).reverse()) {
    const total = sumOf(edge);
    if (Number.isFinite(total)) potentials[edge.child] = total - potentials[edge.parent];
  }
  return potentials;
}
