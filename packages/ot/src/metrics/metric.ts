// A metric between two sets of points, in a form that can fill any block of rows.
import { Matrix, option, type Resolved } from '@dro/backend';
import {
  columnMeans,
  describeValue,
  filled,
  invalidInput,
  invalidOption,
  toWeights,
  viewRows,
  vstack,
} from '@dro/backend/internal';
import { type Embedding, normalize, standardize, stretch, whiten } from './embeddings.ts';
import * as formulas from './formulas.ts';

const metricNames = [
  'braycurtis',
  'canberra',
  'chebyshev',
  'cityblock',
  'correlation',
  'cosine',
  'dice',
  'euclidean',
  'hamming',
  'jaccard',
  'kulczynski1',
  'mahalanobis',
  'matching',
  'minkowski',
  'rogerstanimoto',
  'russellrao',
  'seuclidean',
  'sokalmichener',
  'sokalsneath',
  'sqeuclidean',
  'wminkowski',
  'yule',
] as const;

/** The name of a built-in metric. */
export type MetricName = (typeof metricNames)[number];

/** Your own cost between two points. */
export type MetricFunction = (u: Float64Array, v: Float64Array) => number;

/** The options that choose a metric, to spread. */
export const metricOptions = {
  /** One of SciPy's `cdist` names, or a function of two rows. Default `'sqeuclidean'`. */
  metric: option
    .either(option.choice(...metricNames), option.func<MetricFunction>())
    .default('sqeuclidean'),
  /** The order of a Minkowski metric. Default 2. */
  p: option.number({ above: 0, infinite: true }).default(2),
  /** A non-negative weight for each coordinate. */
  w: option.data<ArrayLike<number>>(),
};

/** The checked form of {@link metricOptions}. */
export type MetricSettings = Resolved<typeof metricOptions>;

/** The costs C between two sets of points, computed on request. */
export interface PreparedMetric {
  /** The rows of C from `start` up to `end`, or up to the last. `out` must have that shape. */
  rows(start: number, end: number, out?: Matrix): Matrix;
  /** Cᵢⱼ. */
  pair(i: number, j: number): number;
  /** The costs between other points, with any (co)variances kept from the first two sets. */
  between(u: Matrix, v: Matrix): Matrix;
}

/** A metric as a map of the points, followed by a formula. */
interface Recipe {
  embed?: Embedding;
  formula: formulas.Formula;
  weights: Float64Array;
}

/** A user's function as a formula. It receives copies, so it cannot change the points. */
function custom(metric: MetricFunction): formulas.Formula {
  return formulas.pairByPair((u, i, v, j, { length }) => {
    const cost = metric(u.slice(i, i + length), v.slice(j, j + length));
    if (typeof cost === 'number' && cost > -Infinity) return cost;
    throw invalidInput(`metric returned ${describeValue(cost)}; expected a number, or Infinity.`);
  });
}

function recipeOf(x: Matrix, y: Matrix, { metric, p, w }: MetricSettings): Recipe {
  const d = x.columns;
  const isWeighted = w !== undefined && w !== null;
  const isFitted = metric === 'seuclidean' || metric === 'mahalanobis';
  if (isWeighted && (isFitted || typeof metric === 'function')) {
    throw invalidOption(`w cannot be used when metric is ${describeValue(metric)}.`);
  }
  const weights = isWeighted ? toWeights(w, 'w', d).slice() : filled(d, 1);
  const stretched = (factors: Float64Array): Embedding | undefined =>
    isWeighted ? stretch(factors, columnMeans(y)) : undefined;
  const euclidean = (form: 'square' | 'half' | 'root', embed?: Embedding): Recipe => ({
    embed,
    formula: formulas.euclidean(form),
    weights,
  });
  if (typeof metric === 'function') return { formula: custom(metric), weights };

  switch (metric) {
    case 'sqeuclidean':
      return euclidean('square', stretched(weights.map(Math.sqrt)));
    case 'euclidean':
      return euclidean('root', stretched(weights.map(Math.sqrt)));
    case 'minkowski':
      if (p === 2) return euclidean('root', stretched(weights.map(Math.sqrt)));
      return { formula: formulas.minkowski(p), weights };
    case 'wminkowski':
      return { embed: stretched(weights), formula: formulas.minkowski(p), weights: filled(d, 1) };
    case 'seuclidean':
      return euclidean('root', standardize(vstack([x, y])));
    case 'mahalanobis':
      return euclidean('root', whiten(vstack([x, y])));
    case 'cosine':
    case 'correlation':
      return euclidean('half', normalize(weights, metric));
    case 'matching':
      return { formula: formulas.hamming, weights };
    case 'canberra':
      return { formula: formulas.compared('relative'), weights };
    case 'chebyshev':
      return { formula: formulas.compared('largest'), weights };
    case 'cityblock':
      return { formula: formulas.compared('absolute'), weights };
    case 'braycurtis':
    case 'dice':
    case 'hamming':
      return { formula: formulas[metric], weights };
    default: {
      const name = metric === 'sokalmichener' ? 'rogerstanimoto' : metric;
      return { formula: formulas.ofCounts(formulas.setFormulas[name]), weights };
    }
  }
}

/** Readies a metric between trusted, finite points. `names` are what errors call them. */
export function prepareMetric(
  x: Matrix,
  y: Matrix,
  settings: MetricSettings,
  names: readonly [string, string] = ['x', 'y'],
): PreparedMetric {
  const d = x.columns;
  if (y.columns !== d) {
    throw invalidInput(
      `${names[0]} has ${d} columns and ${names[1]} has ${y.columns}; expected one dimension.`,
    );
  }
  const { embed = (points: Matrix) => points, formula, weights } = recipeOf(x, y, settings);
  const xs = embed(x, names[0]);
  const ys = x === y ? xs : embed(y, names[1]);

  function block(u: Matrix, v: Matrix, out = new Matrix(u.rows, v.rows)): Matrix {
    formula.fill(u, v, weights, out);
    return out;
  }

  return {
    rows: (start, end, out) =>
      block(start === 0 && end >= xs.rows ? xs : viewRows(xs, start, end), ys, out),
    pair: (i, j) => formula.pair(xs.data, i * d, ys.data, j * d, weights),
    between: (u, v) => block(u === x ? xs : embed(u, 'points'), v === y ? ys : embed(v, 'points')),
  };
}
