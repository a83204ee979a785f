// The entropic map (Pooladian and Niles-Weed, 2021), which extends a plan to new points.
import { Matrix, type MatrixLike } from '@dro/backend';
import {
  describeValue,
  filled,
  invalidInput,
  kernels,
  multiply,
  rowSums,
  scaled,
  scaleRows,
  toMatrix,
  viewRows,
} from '@dro/backend/internal';
import { blockHeight } from '../cost/cost.ts';
import { isPointCloud, pointsOf } from '../geometry/point-cloud.ts';
import { originOf, type OTResult } from '../result/result.ts';

/** Maps between the two sides of a transport problem. Each gives a row for each row of points. */
export interface EntropicMap {
  /** From the source's space to the target's. */
  forward(points: MatrixLike): Matrix;
  /** From the target's space to the source's. */
  backward(points: MatrixLike): Matrix;
}

/**
 * The maps of an entropic result on point clouds. A point x goes to the mean of the targets yⱼ,
 * weighted by exp((gⱼ − C(x, yⱼ))/ε), and likewise backward.
 */
export function entropicMap(result: OTResult): EntropicMap {
  if (typeof result?.citation !== 'string') {
    throw invalidInput(`result must be an OTResult; got ${describeValue(result)}.`);
  }
  const { geometry, epsilon, regType } = originOf(result);
  if (!isPointCloud(geometry) || !epsilon || regType === 'l2' || !result.potentials) {
    throw invalidInput(
      'entropicMap needs an entropic result on point clouds, such as solveSample(x, y, { reg }).',
    );
  }
  const { x, y, metric } = pointsOf(geometry);
  // In the units of the unscaled cost, the metric's values need no pass of their own.
  const scale = 1 / geometry.invScaleCost;
  const [f, g] = result.potentials.map((potential) => scaled(potential, scale));

  const mapOnto =
    (ends: Matrix, potential: Float64Array, costs: (points: Matrix) => Matrix) =>
    (like: MatrixLike): Matrix => {
      const points = toMatrix(like, 'points', { columns: ends.columns });
      const images = new Matrix(points.rows, ends.columns);
      const height = Math.min(blockHeight(ends.rows, 256), points.rows);
      const storage = new Matrix(height, ends.rows);
      for (let start = 0; start < points.rows; start += height) {
        const out = viewRows(images, start, start + height);
        const [weights, peaks] = [viewRows(storage, 0, out.rows), filled(out.rows, 0)];
        const cost = costs(viewRows(points, start, start + height));
        kernels().gibbs(weights, peaks, cost, potential, epsilon * scale);
        const lost = peaks.findIndex((peak) => !Number.isFinite(peak));
        if (lost >= 0)
          throw invalidInput(`points[${start + lost}] has no finite cost to any point.`);
        scaleRows(
          multiply(weights, ends, { out }),
          rowSums(weights).map((total) => 1 / total),
          out,
        );
      }
      return images;
    };

  return {
    forward: mapOnto(y, g, (points) => metric.between(points, y)),
    backward: mapOnto(x, f, (points) => metric.between(x, points).transpose()),
  };
}
