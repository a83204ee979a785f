// Distances between two rows, as SciPy's cdist defines them.
import { Matrix } from '@dro/backend';
import { exp, hadamard, log, matVec, scaled } from '@dro/backend/internal';

/** The distance between u[i..i+d) and v[j..j+d), where w holds the d coordinates' weights. */
export type Formula = (
  u: Float64Array,
  i: number,
  v: Float64Array,
  j: number,
  w: Float64Array,
) => number;

/** x/y, where 0/0 is 0. */
function ratio(x: number, y: number): number {
  return x === 0 ? 0 : x / y;
}

/** Σ w(u − v)². */
export const sqeuclidean: Formula = (u, i, v, j, w) => {
  let total = 0;
  for (let k = 0; k < w.length; k++) {
    const difference = u[i + k] - v[j + k];
    total += w[k] * difference * difference;
  }
  return total;
};

/** Σ w|u − v|. */
export const cityblock: Formula = (u, i, v, j, w) => {
  let total = 0;
  for (let k = 0; k < w.length; k++) total += w[k] * Math.abs(u[i + k] - v[j + k]);
  return total;
};

/** The largest |u − v| among the coordinates of positive weight. */
export const chebyshev: Formula = (u, i, v, j, w) => {
  let largest = 0;
  for (let k = 0; k < w.length; k++) {
    const distance = Math.abs(u[i + k] - v[j + k]);
    if (distance > largest && w[k] > 0) largest = distance;
  }
  return largest;
};

/** (Σ w|u − v|ᵖ)^(1/p). The largest difference is factored out, so that no power overflows. */
export function minkowski(p: number): Formula {
  if (p === 1) return cityblock;
  if (p === Infinity) return chebyshev;
  return (u, i, v, j, w) => {
    const largest = chebyshev(u, i, v, j, w);
    if (largest === 0) return 0;
    let total = 0;
    for (let k = 0; k < w.length; k++) {
      if (w[k] > 0) total += w[k] * (Math.abs(u[i + k] - v[j + k]) / largest) ** p;
    }
    return largest * total ** (1 / p);
  };
}

/** {@link minkowski} between all rows, for a finite p. Powers are several times faster on vectors. */
export function fillMinkowski(u: Matrix, v: Matrix, out: Matrix, p: number, w: Float64Array): void {
  const { rows: m, columns: d, data: ys } = v;
  const [shares, largest] = [new Matrix(m, d), new Float64Array(m)];
  const raise = (x: Float64Array, power: number): Float64Array =>
    exp(scaled(log(x, x), power, x), x);
  for (let i = 0; i < u.rows; i++) {
    const x = u.row(i);
    for (let j = 0; j < m; j++) {
      const size = (largest[j] = chebyshev(x, 0, ys, j * d, w)) || 1;
      for (let k = 0; k < d; k++)
        shares.data[j * d + k] = w[k] && Math.abs(x[k] - ys[j * d + k]) / size;
    }
    raise(shares.data, p);
    hadamard(largest, raise(matVec(shares, w), 1 / p), out.row(i));
  }
}

/** Σ w|u − v| / Σ w|u + v|. */
export const braycurtis: Formula = (u, i, v, j, w) => {
  let total = 0;
  for (let k = 0; k < w.length; k++) total += w[k] * Math.abs(u[i + k] + v[j + k]);
  return ratio(cityblock(u, i, v, j, w), total);
};

/** Σ w|u − v| / (|u| + |v|). */
export const canberra: Formula = (u, i, v, j, w) => {
  let total = 0;
  for (let k = 0; k < w.length; k++) {
    const s = u[i + k];
    const t = v[j + k];
    total += w[k] * ratio(Math.abs(s - t), Math.abs(s) + Math.abs(t));
  }
  return total;
};

/** The weighted share of coordinates that differ. */
export const hamming: Formula = (u, i, v, j, w) => {
  let differing = 0;
  let total = 0;
  for (let k = 0; k < w.length; k++) {
    if (u[i + k] !== v[j + k]) differing += w[k];
    total += w[k];
  }
  return ratio(differing, total);
};

/** 1 − 2Σ wuv / Σ w(u + v). Unlike the other set distances, it reads numbers as they are. */
export const dice: Formula = (u, i, v, j, w) => {
  let shared = 0;
  let total = 0;
  for (let k = 0; k < w.length; k++) {
    shared += w[k] * u[i + k] * v[j + k];
    total += w[k] * (u[i + k] + v[j + k]);
  }
  return ratio(total - 2 * shared, total);
};

/** A formula of the weights of the coordinates that are true (not 0) in both rows, one or neither. */
export function ofCounts(
  formula: (tt: number, tf: number, ft: number, ff: number) => number,
): Formula {
  return (u, i, v, j, w) => {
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
