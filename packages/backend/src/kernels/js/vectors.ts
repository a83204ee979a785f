import type { VectorKernels } from '../interface.ts';

/** The dot product of two runs of `length` entries. Four sums keep the processor's adders busy. */
export function dotAt(
  x: Float64Array,
  i: number,
  y: Float64Array,
  j: number,
  length: number,
): number {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  const end = i + length;
  for (; i + 3 < end; i += 4, j += 4) {
    s0 += x[i] * y[j];
    s1 += x[i + 1] * y[j + 1];
    s2 += x[i + 2] * y[j + 2];
    s3 += x[i + 3] * y[j + 3];
  }
  for (; i < end; i++, j++) s0 += x[i] * y[j];
  return s0 + s1 + (s2 + s3);
}

/** Adds `factor` times the run of x at i to the run of `out` at `start`. */
export function addScaledAt(
  out: Float64Array,
  start: number,
  factor: number,
  x: Float64Array,
  i: number,
  length: number,
): void {
  for (let k = 0; k < length; k++) out[start + k] += factor * x[i + k];
}

export const jsVectors: VectorKernels = {
  exp(out, x) {
    for (let i = 0; i < x.length; i++) out[i] = Math.exp(x[i]);
  },

  log(out, x) {
    for (let i = 0; i < x.length; i++) out[i] = Math.log(x[i]);
  },

  sum(x) {
    // Summing in blocks keeps the rounding error of a long vector near that of a short one.
    let total = 0;
    for (let start = 0; start < x.length; start += 1024) {
      const end = Math.min(start + 1024, x.length);
      let block = 0;
      for (let i = start; i < end; i++) block += x[i];
      total += block;
    }
    return total;
  },

  dot: (x, y) => dotAt(x, 0, y, 0, x.length),

  extent(x) {
    let min = Infinity;
    let max = -Infinity;
    for (let i = 0; i < x.length; i++) {
      const value = x[i];
      if (value < min) min = value;
      if (value > max) max = value;
      if (value !== value) return [NaN, NaN];
    }
    return [min, max];
  },
};
