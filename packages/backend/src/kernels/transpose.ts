import type { Dense } from './interface.ts';

/** The side of a square that stays in cache while it is read by rows and written by columns. */
const tile = 32;

/** Writes the transpose of a matrix into `out`. */
export function transposeInto(out: Float64Array, { data, rows, columns }: Dense): void {
  for (let top = 0; top < rows; top += tile) {
    const bottom = Math.min(top + tile, rows);
    for (let left = 0; left < columns; left += tile) {
      const right = Math.min(left + tile, columns);
      for (let j = left; j < right; j++) {
        for (let i = top; i < bottom; i++) out[j * rows + i] = data[i * columns + j];
      }
    }
  }
}

/** Copies a square matrix's lower triangle onto its upper one. */
export function mirrorLower({ data, rows: n }: Dense): void {
  for (let i = 1; i < n; i++) {
    for (let j = 0; j < i; j++) data[j * n + i] = data[i * n + j];
  }
}
