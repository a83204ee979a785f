// Cutting matrices up and putting them together, for trusted operands.
import { checkIndex, Matrix } from '../data/matrix.ts';
import { invalidInput } from '../errors.ts';

/** Below this many entries, a loop copies a run faster than making a view of it does. */
const narrow = 32;

/** Copies `count` entries, from `source[from]` onward to `target[to]` onward. */
function copyRun(
  source: Float64Array,
  from: number,
  target: Float64Array,
  to: number,
  count: number,
): void {
  if (count >= narrow) return target.set(source.subarray(from, from + count), to);
  for (let k = 0; k < count; k++) target[to + k] = source[from + k];
}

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
  for (let i = 0; i < a.rows; i++)
    copyRun(a.data, i * a.columns + start, out.data, i * width, width);
  return out;
}

/** A copy of the given rows, in the given order. */
export function takeRows(a: Matrix, indices: ArrayLike<number>): Matrix {
  const out = new Matrix(indices.length, a.columns);
  const width = a.columns;
  for (let i = 0; i < out.rows; i++) {
    checkIndex(indices[i], a.rows, 'Row');
    copyRun(a.data, indices[i] * width, out.data, i * width, width);
  }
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
  const [width, stride] = [block.columns, target.columns];
  if (width === stride) return target.data.set(block.data, top * stride);
  for (let i = 0; i < block.rows; i++) {
    copyRun(block.data, i * width, target.data, (top + i) * stride + left, width);
  }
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
