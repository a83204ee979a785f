import type { Comparison, ComparisonKernels } from '../interface.ts';

/** The distance between u[i..i+d) and v[j..j+d), where w holds the d coordinates' weights. */
export type PairFormula = (
  u: Float64Array,
  i: number,
  v: Float64Array,
  j: number,
  w: Float64Array,
) => number;

/** Each {@link Comparison}, for one pair. Each has its own loop, which then holds no call. */
export const comparisons: Record<Comparison, PairFormula> = {
  absolute(u, i, v, j, w) {
    let total = 0;
    for (let k = 0; k < w.length; k++) if (w[k] > 0) total += w[k] * Math.abs(u[i + k] - v[j + k]);
    return total;
  },

  largest(u, i, v, j, w) {
    let largest = 0;
    for (let k = 0; k < w.length; k++) {
      const gap = Math.abs(u[i + k] - v[j + k]);
      if (gap > largest && w[k] > 0) largest = gap;
    }
    return largest;
  },

  relative(u, i, v, j, w) {
    let total = 0;
    for (let k = 0; k < w.length; k++) {
      const s = u[i + k];
      const t = v[j + k];
      if (s !== t && w[k] > 0) total += w[k] * (Math.abs(s - t) / (Math.abs(s) + Math.abs(t)));
    }
    return total;
  },

  unequal(u, i, v, j, w) {
    let total = 0;
    for (let k = 0; k < w.length; k++) if (u[i + k] !== v[j + k]) total += w[k];
    return total;
  },

  chiSquare(u, i, v, j, w) {
    let total = 0;
    for (let k = 0; k < w.length; k++) {
      const gap = u[i + k] - v[j + k];
      if (gap !== 0 && w[k] > 0) total += w[k] * ((gap * gap) / (u[i + k] + v[j + k]));
    }
    return total;
  },
};

export const jsComparisons: ComparisonKernels = {
  compare({ data: out }, x, y, weights, comparison) {
    const [formula, d] = [comparisons[comparison], weights.length];
    for (let i = 0, k = 0; i < x.rows; i++) {
      for (let j = 0; j < y.rows; j++) out[k++] = formula(x.data, i * d, y.data, j * d, weights);
    }
  },
};
