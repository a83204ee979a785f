// Ward's clustering (1963). Merging clusters of sizes s and t, with means d apart, adds
// d²·st/(s + t) to the sum of squares.
import type { Matrix, SparseMatrix } from '@dro/backend';
import { checkMemory, filled, invalidInput, range, squaredDistances } from '@dro/backend/internal';
import { MinHeap } from '../min-heap.ts';

/** The costs of the merges that are allowed. A cluster goes by the index of one of its points. */
interface Linkage {
  /** Calls `visit` on each cluster that i may merge with. */
  candidates(i: number, visit: (j: number, cost: number) => void): void;
  /** Makes j part of i. */
  merge(i: number, j: number): void;
}

/** Any pair may merge. All costs are kept, and updated by the formula of Lance and Williams. */
function freeLinkage(points: Matrix): Linkage {
  const p = points.rows;
  checkMemory(8 * p * p, `Ward clustering of ${p} voxels`, "Give an adjacency, or use 'kmeans'");
  const costs = squaredDistances(points).data;
  const sizes = filled(p, 1);
  return {
    candidates(i, visit) {
      for (let j = 0; j < p; j++) if (j !== i && sizes[j] > 0) visit(j, costs[i * p + j] / 2);
    },
    merge(i, j) {
      const [s, t, between] = [sizes[i], sizes[j], costs[i * p + j]];
      for (let k = 0; k < p; k++) {
        const u = sizes[k];
        if (u === 0) continue;
        const weighted = (s + u) * costs[i * p + k] + (t + u) * costs[j * p + k] - u * between;
        costs[i * p + k] = costs[k * p + i] = weighted / (s + t + u);
      }
      [sizes[i], sizes[j]] = [s + t, 0];
    },
  };
}

/** Only neighbours may merge. Costs come from the clusters' means, which overwrite `points`. */
function adjacentLinkage(
  { data: means, rows: p, columns: n }: Matrix,
  adjacency: SparseMatrix,
): Linkage {
  const sizes = filled(p, 1);
  const neighbours = Array.from({ length: p }, () => new Map<number, number>());
  function link(i: number, j: number): void {
    let squares = 0;
    for (let c = 0; c < n; c++) {
      const difference = means[i * n + c] - means[j * n + c];
      squares += difference * difference;
    }
    const cost = (squares * sizes[i] * sizes[j]) / (sizes[i] + sizes[j]);
    neighbours[i].set(j, cost);
    neighbours[j].set(i, cost);
  }
  adjacency.forEach((value, i, j) => {
    if (value !== 0 && i !== j && !neighbours[i].has(j)) link(i, j);
  });

  return {
    candidates: (i, visit) => neighbours[i].forEach((cost, j) => visit(j, cost)),
    merge(i, j) {
      sizes[i] += sizes[j];
      const share = sizes[j] / sizes[i];
      for (let c = 0; c < n; c++) means[i * n + c] += share * (means[j * n + c] - means[i * n + c]);
      for (const k of neighbours[j].keys()) {
        neighbours[k].delete(j);
        if (k !== i) neighbours[i].set(k, 0);
      }
      neighbours[j].clear();
      for (const k of neighbours[i].keys()) link(i, k);
    },
  };
}

/** The cluster of each row of `points`, which may be overwritten. */
export function ward(points: Matrix, count: number, adjacency?: SparseMatrix): Int32Array {
  const p = points.rows;
  const linkage = adjacency ? adjacentLinkage(points, adjacency) : freeLinkage(points);
  const parents = range(0, p);

  // Each cluster queues its cheapest merge. If the partner has changed by the time that it comes
  // up, it looks again: a changed cluster has queued its own merges, so none is missed.
  const queue = new MinHeap();
  const partners = new Int32Array(p);
  const [chosenAt, changedAt] = [new Int32Array(p), new Int32Array(p)];
  let merges = 0;
  function enqueue(i: number): void {
    let [least, partner] = [Infinity, -1];
    linkage.candidates(i, (j, cost) => {
      if (cost < least || (cost === least && j < partner)) [least, partner] = [cost, j];
    });
    [partners[i], chosenAt[i]] = [partner, merges];
    if (partner >= 0) queue.push(least, i);
  }

  for (let i = 0; i < p; i++) enqueue(i);
  while (p - merges > count) {
    if (queue.size === 0) {
      throw invalidInput(
        `nPieces is ${count}, but adjacency has ${p - merges} connected components, and no ` +
          'parcel can span two.',
      );
    }
    const i = queue.pop();
    if (parents[i] !== i) continue;
    const j = partners[i];
    if (changedAt[j] <= chosenAt[i]) {
      linkage.merge(i, j);
      parents[j] = i;
      changedAt[i] = changedAt[j] = ++merges;
    }
    enqueue(i);
  }

  return parents.map((_, point) => {
    let root = point;
    for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
    return root;
  });
}
