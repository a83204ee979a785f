// Cutting matrices up and putting them together, for trusted operands.
import { checkIndex, Matrix } from '../data/matrix.ts';
import { invalidInput } from '../errors.ts';

/** A vector as a one-column matrix that shares its storage. */
export function asColumn(x: Float64Array): Matrix {
  return new Matrix(x.length, 1, x);
}

/** A view of the rows from `start` up to `end`, or up to the last. It shares a's storage. */
export function viewRows(a: Matrix, start: number, end: number): Matrix {
  const stop = Math.min(end, a.rows);
  return new Matrix(stop - start, a.columns, a.data.subarray(start * a.columns, stop * a.columns));
}

/** A copy of the columns from `start` up to `end`, or up to the last. */
export function sliceColumns(a: Matrix, start: number, end: number): Matrix {
  const out = new Matrix(a.rows, Math.min(end, a.columns) - start);
  const width = out.columns;
  for (let i = 0; i < a.rows; i++) {
    for (let j = 0; j < width; j++) out.data[i * width + j] = a.data[i * a.columns + start + j];
  }
  return out;
}

/** A copy of the given rows, in the given order. */
export function takeRows(a: Matrix, indices: ArrayLike<number>): Matrix {
  const out = new Matrix(indices.length, a.columns);
  for (let i = 0; i < out.rows; i++) out.data.set(a.row(indices[i]), i * a.columns);
  return out;
}

/** A copy of the given columns, in the given order. */
export function takeColumns(a: Matrix, indices: ArrayLike<number>): Matrix {
  const width = indices.length;
  for (let j = 0; j < width; j++) checkIndex(indices[j], a.columns, 'Column');
  const out = new Matrix(a.rows, width);
  for (let i = 0; i < a.rows; i++) {
    for (let j = 0; j < width; j++) out.data[i * width + j] = a.data[i * a.columns + indices[j]];
  }
  return out;
}

/** Copies `block` into `target`, with its first entry at `top` and `left`. */
export function setBlock(target: Matrix, block: Matrix, top: number, left: number): void {
  if (top + block.rows > target.rows || left + block.columns > target.columns) {
    throw invalidInput(`A ${block.rows} × ${block.columns} block does not fit at ${top}, ${left}.`);
  }
  for (let i = 0; i < block.rows; i++)
    target.data.set(block.row(i), (top + i) * target.columns + left);
}

function stack(blocks: readonly Matrix[], along: 'rows' | 'columns'): Matrix {
  const across = along === 'rows' ? 'columns' : 'rows';
  const sizes = new Set(blocks.map((block) => block[across]));
  if (sizes.size > 1) {
    throw invalidInput(`Stacked matrices must have equal ${across}; got ${[...sizes].join(', ')}.`);
  }
  const shape = { rows: 0, columns: 0, [across]: blocks[0]?.[across] ?? 0 };
  for (const block of blocks) shape[along] += block[along];
  const out = new Matrix(shape.rows, shape.columns);
  const corner = { rows: 0, columns: 0 };
  for (const block of blocks) {
    setBlock(out, block, corner.rows, corner.columns);
    corner[along] += block[along];
  }
  return out;
}

/** The matrices side by side. */
export function hstack(blocks: readonly Matrix[]): Matrix {
  return stack(blocks, 'columns');
}

/** The matrices one above another. */
export function vstack(blocks: readonly Matrix[]): Matrix {
  return stack(blocks, 'rows');
}
