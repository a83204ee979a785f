// A hierarchy of ever coarser graphs, which carries a correction across a long graph in a few passes.
// Nodes are merged along their heavy edges, and each coarse system gets one or two conjugate gradient
// steps (the K-cycle of Notay and Vassilevski, 2008).
import { conjugateGradients, type Graph, type Operator, productOf } from './graph.ts';

/** An edge is heavy if it has this share of the heaviest edge at each of its ends. */
const heavyShare = 0.1;

/** The work at each level, over all its visits, may be this share of the work at the one before. */
const workShare = 0.6;

/** Each node's cluster, or −1 if its own weight holds it in place. A cluster has two nodes or more. */
function clustersOf(
  { pointers, neighbours, weights, own }: Graph,
  diagonal: Float64Array,
): { clusters: Int32Array; count: number } {
  const size = own.length;
  const [heaviest, partners] = [new Float64Array(size), new Int32Array(size)];
  const offer = (u: number, v: number, weight: number): void => {
    if (weight <= heaviest[u]) return;
    heaviest[u] = weight;
    partners[u] = v;
  };
  for (let u = 0, k = 0; u < size; u++) {
    for (; k < pointers[u + 1]; k++) {
      offer(u, neighbours[k], weights[k]);
      offer(neighbours[k], u, weights[k]);
    }
  }

  const clusters = new Int32Array(size).fill(-1);
  const isLoose = (u: number): boolean => clusters[u] < 0 && 2 * own[u] < diagonal[u];
  let count = 0;
  for (let u = 0; u < size; u++) {
    if (!isLoose(u)) continue;
    for (let k = pointers[u]; k < pointers[u + 1]; k++) {
      const v = neighbours[k];
      if (isLoose(v) && weights[k] >= heavyShare * Math.max(heaviest[u], heaviest[v]))
        clusters[u] = clusters[v] = count;
    }
    if (clusters[u] >= 0) count++;
  }
  for (let u = 0; u < size; u++) {
    if (!isLoose(u)) continue;
    if (clusters[partners[u]] < 0) clusters[partners[u]] = count++;
    clusters[u] = clusters[partners[u]];
  }
  return { clusters, count };
}

/** The same quadratic form, on vectors that are constant on each cluster and 0 outside them. */
function contract(graph: Graph, clusters: Int32Array, count: number): Graph {
  const forEachEdge = (visit: (low: number, high: number, weight: number) => void): void => {
    for (let u = 0, k = 0; u < clusters.length; u++) {
      for (; k < graph.pointers[u + 1]; k++) {
        const s = clusters[u];
        const t = clusters[graph.neighbours[k]];
        if (s !== t && graph.weights[k] > 0)
          visit(Math.min(s, t), Math.max(s, t), graph.weights[k]);
      }
    }
  };
  const [own, pointers] = [new Float64Array(count), new Int32Array(count + 1)];
  clusters.forEach((cluster, u) => cluster >= 0 && (own[cluster] += graph.own[u]));
  forEachEdge((low, high, weight) => (low < 0 ? (own[high] += weight) : pointers[low + 1]++));
  for (let s = 0; s < count; s++) pointers[s + 1] += pointers[s];
  const [neighbours, weights] = [
    new Int32Array(pointers[count]),
    new Float64Array(pointers[count]),
  ];
  const ends = pointers.slice(0, count);
  forEachEdge((low, high, weight) => {
    if (low < 0) return;
    neighbours[ends[low]] = high;
    weights[ends[low]++] = weight;
  });

  // Parallel edges are added up, in place.
  const places = new Int32Array(count).fill(-1);
  for (let s = 0, k = 0, kept = 0; s < count; pointers[++s] = kept) {
    for (; k < ends[s]; k++) {
      const t = neighbours[k];
      if (places[t] >= pointers[s]) weights[places[t]] += weights[k];
      else {
        neighbours[kept] = t;
        weights[kept] = weights[k];
        places[t] = kept++;
      }
    }
  }
  return { pointers, neighbours, weights, own };
}

/** The time of a pass, in edges. */
const workOf = ({ pointers, own }: Graph): number => pointers[own.length] + 4 * own.length + 200;

/** Nearly the inverse of a graph's matrix. `budget` is the work that one use may take at this level. */
export function multigrid(graph: Graph, budget = workOf(graph)): Operator {
  const { pointers, neighbours, weights, own } = graph;
  const size = own.length;
  const diagonal = own.slice();
  for (let u = 0, k = 0; u < size; u++) {
    for (; k < pointers[u + 1]; k++) {
      diagonal[u] += weights[k];
      diagonal[neighbours[k]] += weights[k];
    }
  }
  const { clusters, count } = clustersOf(graph, diagonal);
  const coarse = contract(graph, clusters, count);
  const steps = 2 * workOf(coarse) <= workShare * budget ? 2 : 1;
  const solveCoarse =
    count > 0
      ? conjugateGradients(
          count,
          productOf(coarse),
          multigrid(coarse, (workShare * budget) / steps),
          steps,
        )
      : undefined;
  const [pending, coarseRight, correction] = [size, count, count].map((n) => new Float64Array(n));

  /** Solves node u's equation, given its other terms, and passes its pull on to its later neighbours. */
  function relax(x: Float64Array, u: number, total: number): void {
    const start = pointers[u];
    const end = pointers[u + 1];
    for (let k = start; k < end; k++) total += weights[k] * x[neighbours[k]];
    const value = (x[u] = total / diagonal[u]);
    for (let k = start; k < end; k++) pending[neighbours[k]] += weights[k] * value;
  }

  // A Gauss-Seidel sweep down the nodes, which leaves the residual in `pending`; the coarse
  // correction; and a sweep back up.
  return (x, right) => {
    pending.fill(0);
    for (let u = size - 1; u >= 0; u--) relax(x, u, right[u]);
    if (solveCoarse) {
      coarseRight.fill(0);
      for (let u = 0; u < size; u++) if (clusters[u] >= 0) coarseRight[clusters[u]] += pending[u];
      solveCoarse(correction, coarseRight);
      for (let u = 0; u < size; u++) if (clusters[u] >= 0) x[u] += correction[clusters[u]];
    }
    pending.set(right);
    for (let u = 0; u < size; u++) relax(x, u, pending[u]);
    return x;
  };
}
