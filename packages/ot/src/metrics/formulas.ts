// Distances between rows, as SciPy's cdist defines them.
import { Matrix } from '@dro/backend';
import {
  addScaled,
  compare,
  type Comparison,
  comparisons,
  exp,
  hadamard,
  log,
  matVec,
  multiply,
  type PairFormula,
  scaleColumns,
  scaled,
  squaredDistances,
  sum,
  times,
  viewRows,
} from '@dro/backend/internal';

/** A distance, both for one pair and for many. The two agree up to rounding. */
export interface Formula {
  pair: PairFormula;
  /** Fills `out` with the distances between all rows of u and of v. */
  fill(u: Matrix, v: Matrix, w: Float64Array, out: Matrix): void;
}

/** x/y, where 0/0 is 0. */
function ratio(x: number, y: number): number {
  return x === 0 ? 0 : x / y;
}

/** One of the back end's own comparisons. */
export function compared(comparison: Comparison): Formula {
  return {
    pair: comparisons[comparison],
    fill: (u, v, w, out) => compare(comparison, u, v, w, out),
  };
}

/** A formula that has no quicker way than pair by pair. */
export function pairByPair(pair: PairFormula): Formula {
  function fill(u: Matrix, v: Matrix, w: Float64Array, { data }: Matrix): void {
    const d = w.length;
    for (let i = 0, k = 0; i < u.rows; i++) {
      for (let j = 0; j < v.rows; j++) data[k++] = pair(u.data, i * d, v.data, j * d, w);
    }
  }
  return { pair, fill };
}

/** (Σ w|u − v|ᵖ)^(1/p). The largest difference is factored out, so that no power overflows. */
export function minkowski(p: number): Formula {
  if (p === 1 || p === Infinity) return compared(p === 1 ? 'absolute' : 'largest');
  const raise = (x: Float64Array, power: number): Float64Array =>
    exp(scaled(log(x, x), power, x), x);
  return {
    pair(u, i, v, j, w) {
      const largest = comparisons.largest(u, i, v, j, w);
      if (largest === 0) return 0;
      let total = 0;
      for (let k = 0; k < w.length; k++) {
        if (w[k] > 0) total += w[k] * (Math.abs(u[i + k] - v[j + k]) / largest) ** p;
      }
      return largest * total ** (1 / p);
    },
    fill(u, v, w, out) {
      const { rows: m, columns: d, data: ys } = v;
      const shares = new Matrix(m, d);
      compare('largest', u, v, w, out);
      for (let i = 0; i < u.rows; i++) {
        const [x, largest] = [u.row(i), out.row(i)];
        for (let j = 0, at = 0; j < m; j++) {
          const size = largest[j] || 1;
          for (let k = 0; k < d; k++, at++)
            shares.data[at] = w[k] && Math.abs(x[k] - ys[at]) / size;
        }
        raise(shares.data, p);
        hadamard(largest, raise(matVec(shares, w), 1 / p), largest);
      }
    },
  };
}

/** Σ w|u − v| / Σ w|u + v|. */
export const braycurtis: Formula = {
  pair(u, i, v, j, w) {
    let total = 0;
    for (let k = 0; k < w.length; k++) total += w[k] * Math.abs(u[i + k] + v[j + k]);
    return ratio(comparisons.absolute(u, i, v, j, w), total);
  },
  fill(u, v, w, out) {
    const { data: totals } = compare('absolute', u, times(-1, v), w);
    const { data } = compare('absolute', u, v, w, out);
    for (let k = 0; k < data.length; k++) data[k] = ratio(data[k], totals[k]);
  },
};

/** The weighted share of coordinates that differ. */
export const hamming: Formula = {
  pair: (u, i, v, j, w) => comparisons.unequal(u, i, v, j, w) / sum(w),
  fill(u, v, w, out) {
    const [{ data }, total] = [compare('unequal', u, v, w, out), sum(w)];
    for (let k = 0; k < data.length; k++) data[k] /= total;
  },
};

/** Σ w(u + v − 2uv) / Σ w(u + v). Unlike the other set distances, it reads numbers as they are. */
export const dice: Formula = {
  pair(u, i, v, j, w) {
    let apart = 0;
    let total = 0;
    for (let k = 0; k < w.length; k++) {
      apart += w[k] * (u[i + k] * (1 - v[j + k]) + (1 - u[i + k]) * v[j + k]);
      total += w[k] * (u[i + k] + v[j + k]);
    }
    return ratio(apart, total);
  },
  fill(u, v, w, out) {
    overlap(u, complement(v), w, out);
    multiply(scaleColumns(complement(u), w), v, { transposeB: true, accumulate: true, out });
    const [uTotals, vTotals] = [matVec(u, w), matVec(v, w)];
    for (let i = 0; i < u.rows; i++) {
      const row = out.row(i);
      for (let j = 0; j < row.length; j++) row[j] = ratio(row[j], uTotals[i] + vTotals[j]);
    }
  },
};

/** 1 − a. */
function complement(a: Matrix): Matrix {
  const ones = Matrix.ones(a.rows, a.columns);
  addScaled(ones.data, -1, a.data, ones.data);
  return ones;
}

/** Σ wuv for all pairs of rows. */
function overlap(u: Matrix, v: Matrix, w: Float64Array, out?: Matrix): Matrix {
  return multiply(scaleColumns(u, w), v, { transposeB: true, out });
}

/** The most entries in each of the four tables of counts. */
const mostCounts = 2 ** 16;

/** A formula of the weights of the coordinates that are true (not 0) in both rows, one or neither. */
export function ofCounts(
  formula: (tt: number, tf: number, ft: number, ff: number) => number,
): Formula {
  function indicators({ rows, columns, data }: Matrix): Matrix[] {
    const isTrue = new Matrix(
      rows,
      columns,
      data.map((value) => (value === 0 ? 0 : 1)),
    );
    return [isTrue, complement(isTrue)];
  }
  return {
    pair(u, i, v, j, w) {
      let tt = 0;
      let tf = 0;
      let ft = 0;
      let ff = 0;
      for (let k = 0; k < w.length; k++) {
        if (u[i + k] !== 0 && v[j + k] !== 0) tt += w[k];
        else if (u[i + k] !== 0) tf += w[k];
        else if (v[j + k] !== 0) ft += w[k];
        else ff += w[k];
      }
      return formula(tt, tf, ft, ff);
    },
    // Each count is a product of its own, since a difference of weighted counts would miss zero.
    fill(u, v, w, out) {
      const [ofV, height] = [indicators(v), Math.ceil(mostCounts / v.rows)];
      const tables = [0, 1, 2, 3].map(() => new Matrix(Math.min(height, u.rows), v.rows));
      for (let top = 0; top < u.rows; top += height) {
        const ofU = indicators(viewRows(u, top, top + height));
        const [tt, tf, ft, ff] = tables.map(
          (table, k) => overlap(ofU[k >> 1], ofV[k & 1], w, viewRows(table, 0, ofU[0].rows)).data,
        );
        const { data } = viewRows(out, top, top + height);
        for (let k = 0; k < data.length; k++) data[k] = formula(tt[k], tf[k], ft[k], ff[k]);
      }
    },
  };
}

/** The distances between sets, for {@link ofCounts}. */
export const setFormulas = {
  jaccard: (tt, tf, ft) => ratio(tf + ft, tt + tf + ft),
  kulczynski1: (tt, tf, ft) => ratio(tt, tf + ft),
  rogerstanimoto: (tt, tf, ft, ff) => ratio(2 * (tf + ft), tt + ff + 2 * (tf + ft)),
  russellrao: (tt, tf, ft, ff) => ratio(tf + ft + ff, tt + tf + ft + ff),
  sokalsneath: (tt, tf, ft) => ratio(2 * (tf + ft), tt + 2 * (tf + ft)),
  yule: (tt, tf, ft, ff) => ratio(2 * tf * ft, tt * ff + tf * ft),
} satisfies Record<string, Parameters<typeof ofCounts>[0]>;

/** ‖u − v‖², half of it, or its root. The weights are not read. */
export function euclidean(form: 'square' | 'half' | 'root'): Formula {
  return {
    pair(u, i, v, j, { length }) {
      let total = 0;
      for (let k = 0; k < length; k++) {
        const difference = u[i + k] - v[j + k];
        total += difference * difference;
      }
      return form === 'root' ? Math.sqrt(total) : form === 'half' ? total / 2 : total;
    },
    fill(u, v, _, out) {
      const { data } = squaredDistances(u, v, out);
      if (form === 'half') scaled(data, 0.5, data);
      if (form === 'root') for (let k = 0; k < data.length; k++) data[k] = Math.sqrt(data[k]);
    },
  };
}
