// Costs that come from points or from factors.
import { Matrix } from '@dro/backend';
import {
  addToRows,
  asColumn,
  columnMeans,
  dot,
  filled,
  hstack,
  multiply,
  rowSquares,
  scaleColumns,
  times,
  toWeights,
  viewRows,
} from '@dro/backend/internal';
import type { MetricSettings, PreparedMetric } from '../metrics/metric.ts';
import type { Recipe } from './computed.ts';

/** Up to this dimension, the kernels compute a distance faster than a product could supply it. */
const fusedDimension = 24;

/** C = ABᵀ. */
export function factorRecipe(a: Matrix, b: Matrix): Recipe {
  return {
    rows: a.rows,
    columns: b.rows,
    mayForbid: false,
    at: (i, j) => dot(a.row(i), b.row(j)),
    fill: (start, end, out) => multiply(viewRows(a, start, end), b, { transposeB: true, out }),
    transpose: () => factorRecipe(b, a),
    factors: () => [a, b],
  };
}

/** The points with each coordinate times the root of its weight, if the metric has weights. */
export function weighted(points: Matrix, { w }: MetricSettings): Matrix {
  return w ? scaleColumns(points, toWeights(w, 'w').map(Math.sqrt)) : points;
}

/** The rows [‖x‖², 1, −√2x] and [1, ‖y‖², √2y], whose products are the squared distances. */
export function distanceFactors(x: Matrix, y: Matrix): [Matrix, Matrix] {
  const squares = (points: Matrix): Matrix => asColumn(rowSquares(points));
  const ones = (points: Matrix): Matrix => asColumn(filled(points.rows, 1));
  return [
    hstack([squares(x), ones(x), times(-Math.SQRT2, x)]),
    hstack([ones(y), squares(y), times(Math.SQRT2, y)]),
  ];
}

/** The costs from the points x to the points y. `swapped` gives the metric its arguments reversed. */
export function pointRecipe(
  x: Matrix,
  y: Matrix,
  settings: MetricSettings,
  metric: PreparedMetric,
  swapped = false,
): Recipe {
  const name = settings.metric;
  const root = name === 'euclidean' || (name === 'minkowski' && settings.p === 2);
  // Moving both clouds changes no distance, and keeps the products of their coordinates small.
  const centered = (): Matrix[] =>
    [x, y].map((points) => weighted(addToRows(points, -1, columnMeans(y)), settings));
  const recipe: Recipe = {
    rows: x.rows,
    columns: y.rows,
    mayForbid: typeof name === 'function' || name === 'kulczynski1',
    at: (i, j) => (swapped ? metric.pair(j, i) : metric.pair(i, j)),
    fill(start, end, out) {
      if (swapped) out.data.set(metric.between(y, viewRows(x, start, end)).transpose().data);
      else metric.rows(start, end, out);
    },
    transpose: () => pointRecipe(y, x, settings, metric, !swapped),
  };
  if ((root || name === 'sqeuclidean') && x.columns <= fusedDimension) {
    const [u, v] = settings.w ? centered() : [x, y];
    recipe.points = { x: u, y: v, scale: 1, root };
  }
  if (name === 'sqeuclidean') {
    recipe.factors = () => distanceFactors(...(centered() as [Matrix, Matrix]));
  }
  return recipe;
}
