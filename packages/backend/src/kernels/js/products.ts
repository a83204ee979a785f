import { onHost } from '../host.ts';
import type { Dense, ProductKernels } from '../interface.ts';
import { mirrorLower } from '../transpose.ts';
import { addScaledAt, dotAt } from './vectors.ts';

/** One side of a product, as `count` lines to be dotted with the other side's lines. */
interface Side {
  data: Float64Array;
  count: number;
  lineStride: number;
  entryStride: number;
}

function side({ data, rows, columns }: Dense, byRows: boolean): Side {
  return byRows
    ? { data, count: rows, lineStride: columns, entryStride: 1 }
    : { data, count: columns, lineStride: 1, entryStride: columns };
}

// The product is built from 4 × 2 tiles held in registers. Both sides are first packed, a block
// that fits the cache at a time, so that a tile reads each of them in order.
const blockDepth = 256;
const blockLines = 128;
const left = new Float64Array(blockLines * blockDepth);
const right = new Float64Array(blockLines * blockDepth);
const tile = new Float64Array(8);

/** Interleaves each group of `width` lines from `first`, padding the last group with zeros. */
function pack(
  out: Float64Array,
  { data, count, lineStride, entryStride }: Side,
  first: number,
  start: number,
  depth: number,
  width: number,
): void {
  const lines = Math.min(blockLines, Math.ceil((count - first) / width) * width);
  for (let line = 0; line < lines; line++) {
    let to = (line - (line % width)) * depth + (line % width);
    let from = (first + line) * lineStride + start * entryStride;
    const padding = first + line >= count;
    for (let k = 0; k < depth; k++, to += width, from += entryStride) {
      out[to] = padding ? 0 : data[from];
    }
  }
}

function multiplyTile(i: number, j: number, depth: number): void {
  // prettier-ignore
  let s00 = 0, s01 = 0, s10 = 0, s11 = 0, s20 = 0, s21 = 0, s30 = 0, s31 = 0;
  // `| 0` spares the compiler an overflow check on each index.
  for (const end = (i + 4 * depth) | 0; i < end; i = (i + 4) | 0, j = (j + 2) | 0) {
    const b0 = right[j];
    const b1 = right[(j + 1) | 0];
    const a0 = left[i];
    const a1 = left[(i + 1) | 0];
    const a2 = left[(i + 2) | 0];
    const a3 = left[(i + 3) | 0];
    s00 += a0 * b0;
    s01 += a0 * b1;
    s10 += a1 * b0;
    s11 += a1 * b1;
    s20 += a2 * b0;
    s21 += a2 * b1;
    s30 += a3 * b0;
    s31 += a3 * b1;
  }
  tile[0] = s00;
  tile[1] = s01;
  tile[2] = s10;
  tile[3] = s11;
  tile[4] = s20;
  tile[5] = s21;
  tile[6] = s30;
  tile[7] = s31;
}

/** Adds α times the product of the packed blocks to `out`, at `top` and `first`. */
function addBlock(
  { data, rows, columns }: Dense,
  top: number,
  first: number,
  depth: number,
  alpha: number,
  lowerOnly: boolean,
): void {
  for (let i = top; i < Math.min(top + blockLines, rows); i += 4) {
    const end = Math.min(first + blockLines, columns, lowerOnly ? i + 4 : columns);
    for (let j = first; j < end; j += 2) {
      multiplyTile((i - top) * depth, (j - first) * depth, depth);
      for (let r = 0; r < 4 && i + r < rows; r++) {
        data[(i + r) * columns + j] += alpha * tile[2 * r];
        if (j + 1 < columns) data[(i + r) * columns + j + 1] += alpha * tile[2 * r + 1];
      }
    }
  }
}

function addProduct(
  out: Dense,
  a: Side,
  b: Side,
  inner: number,
  alpha: number,
  lowerOnly: boolean,
): void {
  for (let start = 0; start < inner; start += blockDepth) {
    const depth = Math.min(blockDepth, inner - start);
    for (let top = 0; top < a.count; top += blockLines) {
      pack(left, a, top, start, depth, 4);
      for (let first = 0; first < (lowerOnly ? top + 1 : b.count); first += blockLines) {
        pack(right, b, first, start, depth, 2);
        addBlock(out, top, first, depth, alpha, lowerOnly);
      }
    }
  }
}

/** Adds α times each line's dot product with x. Packing would cost as much as this whole pass. */
function addVectorProduct(out: Float64Array, a: Side, x: Float64Array, alpha: number): void {
  if (a.entryStride === 1) {
    for (let i = 0; i < a.count; i++) {
      out[i] += alpha * dotAt(a.data, i * a.lineStride, x, 0, x.length);
    }
  } else {
    for (let k = 0; k < x.length; k++) {
      addScaledAt(out, 0, alpha * x[k], a.data, k * a.entryStride, a.count);
    }
  }
}

export const jsProducts: ProductKernels = {
  multiply(out, a, b, { transposeA = false, transposeB = false, alpha = 1, accumulate }) {
    if (!accumulate) out.data.fill(0);
    const rows = side(onHost(a), !transposeA);
    const columns = side(onHost(b), transposeB);
    if (columns.count === 1) addVectorProduct(out.data, rows, columns.data, alpha);
    else if (rows.count === 1) addVectorProduct(out.data, columns, rows.data, alpha);
    else addProduct(out, rows, columns, transposeA ? a.rows : a.columns, alpha, false);
  },

  gram(out, a, { ofRows = false, accumulate }) {
    if (!accumulate) out.data.fill(0);
    const lines = side(onHost(a), ofRows);
    addProduct(out, lines, lines, ofRows ? a.columns : a.rows, 1, true);
    mirrorLower(out);
  },

  squaredDistances({ data: out, rows, columns }, x, y) {
    const [xs, ys, d] = [onHost(x).data, onHost(y).data, x.columns];
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) {
        let total = 0;
        for (let k = 0; k < d; k++) {
          const difference = xs[i * d + k] - ys[j * d + k];
          total += difference * difference;
        }
        out[i * columns + j] = total;
      }
    }
  },
};
