// Solves the Newton systems of a transport dual. With a weight hᵢⱼ on each pair and dᵥ > 0 on each
// node, the matrix is that of Σ hᵢⱼ(xᵢ + xⱼ)² + Σ dᵥxᵥ²: a graph's, once the columns change sign.
import type { SparseMatrix } from '@dro/backend';
import { scaled } from '@dro/backend/internal';
import { conjugateGradients, productOf } from './graph.ts';
import { multigrid } from './multigrid.ts';

/** A handful is usual. */
const mostSteps = 100;

/** The x whose product is `right`, to about two digits, for the h in `links` and the d in `own`. */
export function solveLaplacian(
  links: SparseMatrix,
  own: Float64Array,
  right: Float64Array,
): Float64Array {
  const { rows: n, nnz, rowPointers, columnIndices, values } = links;
  const pointers = new Int32Array(own.length + 1).fill(nnz);
  pointers.set(rowPointers);
  const graph = { pointers, neighbours: columnIndices.map((j) => n + j), weights: values, own };
  const flipped = (x: Float64Array): Float64Array => {
    scaled(x.subarray(n), -1, x.subarray(n));
    return x;
  };
  const solve = conjugateGradients(own.length, productOf(graph), multigrid(graph), mostSteps);
  return flipped(solve(new Float64Array(own.length), flipped(right.slice())));
}
