// Matrices that have a block for each view, or for each pair of views.
import { Matrix } from '@dro/backend';
import { hstack, setBlock, sliceColumns, viewRows } from '@dro/backend/internal';
import { viewPairs } from './correlation.ts';

/** Where each block starts, and then where the last one ends. */
export function offsetsOf(sizes: readonly number[]): number[] {
  const starts = [0];
  sizes.forEach((size, i) => starts.push(starts[i] + size));
  return starts;
}

/** Gives a copy of block (i, j) of a square matrix whose blocks have these sizes. */
export function blocksOf(a: Matrix, sizes: readonly number[]): (i: number, j: number) => Matrix {
  const starts = offsetsOf(sizes);
  return (i, j) => sliceColumns(viewRows(a, starts[i], starts[i + 1]), starts[j], starts[j + 1]);
}

/** The matrix with these blocks down its diagonal. */
export function blockDiagonal(blocks: readonly Matrix[]): Matrix {
  const tops = offsetsOf(blocks.map(({ rows }) => rows));
  const lefts = offsetsOf(blocks.map(({ columns }) => columns));
  const a = new Matrix(tops[blocks.length], lefts[blocks.length]);
  blocks.forEach((block, i) => setBlock(a, block, tops[i], lefts[i]));
  return a;
}

/** Cuts a matrix into blocks of rows, of the given heights. They share its storage. */
export function splitRows(a: Matrix, heights: readonly number[]): Matrix[] {
  let top = 0;
  return heights.map((height) => viewRows(a, top, (top += height)));
}

type Block = (i: number, j: number) => Matrix;

/** The symmetric matrix with `block(i, j)` above the diagonal, and zero blocks on it. */
export function offDiagonalBlocks(sizes: readonly number[], block: Block): Matrix {
  const starts = offsetsOf(sizes);
  const a = new Matrix(starts[sizes.length], starts[sizes.length]);
  for (const [i, j] of viewPairs(sizes.length)) {
    const part = block(i, j);
    setBlock(a, part, starts[i], starts[j]);
    setBlock(a, part.transpose(), starts[j], starts[i]);
  }
  return a;
}

/** The symmetric matrix with `block(i, j)` on and above the diagonal. */
export function symmetricBlocks(sizes: readonly number[], block: Block): Matrix {
  const [a, starts] = [offDiagonalBlocks(sizes, block), offsetsOf(sizes)];
  sizes.forEach((_, i) => setBlock(a, block(i, i), starts[i], starts[i]));
  return a;
}

/** The matrix with zero columns added, up to `k`. */
export function padColumns(a: Matrix, k: number): Matrix {
  return a.columns === k ? a : hstack([a, new Matrix(a.rows, k - a.columns)]);
}
