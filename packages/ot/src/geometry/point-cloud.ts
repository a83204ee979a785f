import type { Matrix, MatrixLike, OptionsOf } from '@dro/backend';
import {
  describeValue,
  invalidOption,
  resolveOptions,
  toMatrix,
  toWeights,
  viewRows,
} from '@dro/backend/internal';
import { squarable } from '../arrays/magnitude.ts';
import { ComputedCost } from '../cost/computed.ts';
import { distanceFactors, pointRecipe, weighted } from '../cost/recipes.ts';
import {
  metricOptions,
  type MetricSettings,
  type PreparedMetric,
  prepareMetric,
} from '../metrics/metric.ts';
import { hasGeometry, inner, type Source, withSource } from './base.ts';
import { Geometry, prepared } from './geometry.ts';
import { LRCGeometry } from './low-rank.ts';
import {
  factorBound,
  geometryOptions,
  type GeometrySettings,
  isOnlineFor,
  staticOptions,
} from './settings.ts';

/** The options of a point cloud, to spread. */
export const cloudOptions = { ...geometryOptions, ...metricOptions };

const divergenceOptions = { ...cloudOptions, ...staticOptions };

/** The options of a {@link PointCloud}. */
export type PointCloudOptions = OptionsOf<typeof cloudOptions>;

/** A cloud's own points, never to be written to, and its metric before any scaling. */
export interface Points {
  x: Matrix;
  y: Matrix;
  settings: MetricSettings;
  metric: PreparedMetric;
}

function toPoints(like: MatrixLike, name: string): Matrix {
  return squarable(toMatrix(like, name), name).clone();
}

function factorsOf({ x, y, settings }: Points): [Matrix, Matrix] {
  return distanceFactors(weighted(x, settings), weighted(y, settings));
}

function sourceOf(points: Points, settings: GeometrySettings): Source & { points: Points } {
  const { x, y } = points;
  const recipe = pointRecipe(x, y, points.settings, points.metric);
  const isSquaredEuclidean = points.settings.metric === 'sqeuclidean';
  return {
    points,
    settings,
    unscaled: new ComputedCost(recipe, isOnlineFor(x.rows, y.rows, settings), settings.batchSize),
    isSquaredEuclidean,
    rank: isSquaredEuclidean ? x.columns + 2 : undefined,
    bound: isSquaredEuclidean ? () => factorBound(...factorsOf(points)) : undefined,
  };
}

/** The costs from the points `x` to the points `y` under a metric. Rows are points. */
export class PointCloud extends Geometry {
  constructor(x: MatrixLike, y?: MatrixLike | null, options?: PointCloudOptions) {
    const { metric, p, w, ...settings } = resolveOptions(cloudOptions, options);
    const from = toPoints(x, 'x');
    const to = y === x || y === undefined || y === null ? from : toPoints(y, 'y');
    const own = {
      metric,
      p,
      w: w === undefined || w === null ? undefined : toWeights(w, 'w').slice(),
    };
    const points = { x: from, y: to, settings: own, metric: prepareMetric(from, to, own) };
    super(prepared(sourceOf(points, settings)));
  }

  /** The clouds xy, xx and, unless `staticB` is set, yy, for `sinkhornDivergence`. */
  static override prepareDivergences(
    x: MatrixLike,
    y: MatrixLike,
    options?: OptionsOf<typeof divergenceOptions>,
  ): PointCloud[];
  static override prepareDivergences(...args: never[]): PointCloud[];
  static override prepareDivergences(...[x, y, options]: unknown[]): PointCloud[] {
    const { staticB, ...settings } = resolveOptions(divergenceOptions, options);
    const xy = new PointCloud(x as MatrixLike, toMatrix(y, 'y'), settings);
    return staticB ? [xy, selfCloud(xy, 'x')] : [xy, selfCloud(xy, 'x'), selfCloud(xy, 'y')];
  }

  /** A copy of the source points. */
  get x(): Matrix {
    return pointsOf(this).x.clone();
  }

  /** A copy of the target points. */
  get y(): Matrix {
    return pointsOf(this).y.clone();
  }

  /** The same squared-Euclidean cost, as factors with the rows [‖x‖², 1, −√2x] and [1, ‖y‖², √2y]. */
  toLRCGeometry(): LRCGeometry {
    const points = pointsOf(this);
    if (!this.isSquaredEuclidean) {
      const metric = describeValue(points.settings.metric);
      throw invalidOption(`toLRCGeometry needs the metric 'sqeuclidean'; got ${metric}.`);
    }
    const { settings } = this[inner];
    const factored = new LRCGeometry(...factorsOf(points), { batchSize: settings.batchSize });
    return withSource(factored, { settings, isSquaredEuclidean: true });
  }
}

/** Whether `value` is a {@link PointCloud}, from this copy of the package or any other. */
export function isPointCloud(value: unknown): value is PointCloud {
  return hasGeometry(value) && 'points' in value[inner];
}

/** What a cloud is made of. */
export function pointsOf(cloud: PointCloud): Points {
  return (cloud[inner] as Source as ReturnType<typeof sourceOf>).points;
}

/**
 * One side of a cloud against itself, with the cloud's settings or others. A metric that is fitted
 * to the points keeps its fit, so that every term of a divergence has one ground cost.
 */
export function selfCloud(
  cloud: PointCloud,
  side: 'x' | 'y',
  settings = cloud[inner].settings,
): PointCloud {
  const points = pointsOf(cloud);
  const own = points[side];
  const { between } = points.metric;
  const isFitted = ['seuclidean', 'mahalanobis'].includes(points.settings.metric as string);
  const metric: PreparedMetric = !isFitted
    ? prepareMetric(own, own, points.settings, [side, side])
    : {
        between,
        pair: (i, j) => between(viewRows(own, i, i + 1), viewRows(own, j, j + 1)).data[0],
        rows(start, end, out) {
          const block = between(viewRows(own, start, end), own);
          out?.data.set(block.data);
          return out ?? block;
        },
      };
  return withSource(
    cloud,
    sourceOf({ x: own, y: own, settings: points.settings, metric }, settings),
  );
}
