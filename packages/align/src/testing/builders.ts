import { BaseAlignment } from '@dro/align';
import { Matrix, Random } from '@dro/backend';
import { testEstimator } from '@dro/testing';

export const Z = Matrix.from([
  [1, 0],
  [0, 1],
  [1, 1],
]);

export const normal = (rows, columns, seed = 0) => new Random(seed).normalMatrix(rows, columns);

export const times = (factor, X) => Matrix.from(X).mul(factor);

export const size = (X) => Math.hypot(...X.data);

export const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));

/** The model after a trip through JSON text. */
export const reopened = (model, options?) =>
  model.constructor.fromJSON(JSON.parse(JSON.stringify(model)), options);

/** Pearson's correlation, from its definition. */
export function pearson(x, y) {
  const [a, b] = [x, y].map((v) =>
    Array.from(v, (value) => value - v.reduce((s, t) => s + t) / v.length),
  );
  return a.reduce((sum, value, i) => sum + value * b[i], 0) / Math.hypot(...a) / Math.hypot(...b);
}

/** The distances between `count` points on a line. */
export const lineDistances = (count) =>
  Array.from({ length: count }, (_, i) => Array.from({ length: count }, (_, j) => Math.abs(i - j)));

/** The shared estimator checks, on n × p source and n × q target data. */
export function testAlignment(name, create, [n, p, q = p]) {
  testEstimator(name, {
    create,
    data: [normal(n, p, 1), normal(n, q, 2)],
    fit: (model, [X, Y]) => model.fit(X, Y),
    apply: (model, [X]) => model.transform(X),
  });
}

/** A user's own method, which keeps its fit in a field and is careless with its arguments. */
export class Shift extends BaseAlignment {
  fit(X, Y) {
    this.offset = Y.sub(X)
      .mean('column')
      .map((d) => d * (this.getParams().share ?? 1));
    return this;
  }

  transform(X) {
    return X.addRowVector(this.offset).to2DArray();
  }
}
