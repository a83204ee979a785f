// Maps of points under which a metric becomes Euclidean, and so runs on the distance kernel.
import { eigh, type Matrix } from '@dro/backend';
import {
  addToRows,
  columnSpreads,
  dot,
  invalidInput,
  maxAbs,
  multiply,
  norm,
  reciprocals,
  scaleColumns,
  scaled,
  scatter,
  sum,
} from '@dro/backend/internal';

/** Maps each row. `name` is what to call the points in an error. */
export type Embedding = (points: Matrix, name: string) => Matrix;

/** Multiplies each coordinate by its factor, about a centre, so that distant points lose no digit. */
export function stretch(factors: Float64Array, center: Float64Array): Embedding {
  return (points) => {
    const centered = addToRows(points, -1, center);
    return scaleColumns(centered, factors, centered);
  };
}

/** Onto the unit sphere of the w-weighted norm, where 1 − cos θ = ½‖u − v‖². */
export function normalize(w: Float64Array, metric: 'cosine' | 'correlation'): Embedding {
  const roots = w.map(Math.sqrt);
  const shares = scaled(w, 1 / sum(w));
  const reference = w.findIndex((weight) => weight > 0);
  return (points, name) => {
    const out = points.clone();
    for (let i = 0; i < out.rows; i++) {
      const row = out.row(i);
      if (metric === 'correlation') {
        // Subtracting one entry first leaves a constant row exactly zero.
        subtract(row, row[reference]);
        subtract(row, dot(row, shares));
      }
      for (let k = 0; k < row.length; k++) row[k] *= roots[k];
      const length = norm(row);
      if (length === 0) {
        const fault = metric === 'cosine' ? 'zero' : 'constant';
        throw invalidInput(`${name}[${i}] is ${fault}, so its ${metric} distance is undefined.`);
      }
      for (let k = 0; k < row.length; k++) row[k] /= length;
    }
    return out;
  };
}

function subtract(row: Float64Array, value: number): void {
  for (let k = 0; k < row.length; k++) row[k] -= value;
}

/** Divides each coordinate by its unbiased deviation in `sample`. A constant one becomes 0. */
export function standardize(sample: Matrix): Embedding {
  const { means, spreads } = columnSpreads(sample, sample.rows - 1);
  return stretch(reciprocals(spreads), means);
}

/** Whitens by the covariance of `sample`, through its correlations so that units do not matter. */
export function whiten(sample: Matrix): Embedding {
  const { rows, columns } = sample;
  const toScores = standardize(sample);
  const { values, vectors } = eigh(scatter(toScores(sample, 'x'), {}));
  if (rows <= columns || values[0] <= columns * 2 ** -48 * maxAbs(values)) {
    throw invalidInput(
      `The mahalanobis metric needs an invertible covariance, but these ${rows} points do not ` +
        `span their ${columns} dimensions.`,
    );
  }
  const factors = values.map((value) => Math.sqrt((rows - 1) / value));
  const whitening = scaleColumns(vectors, factors);
  return (points, name) => multiply(toScores(points, name), whitening);
}
