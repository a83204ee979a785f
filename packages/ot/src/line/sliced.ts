// The sliced Wasserstein distance (Rabin, Peyré, Delon and Bernot, 2011).
import {
  type Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  Random,
  type Resolved,
  withBackend,
} from '@dro/backend';
import {
  backendOptions,
  maxAbs,
  mean,
  multiply,
  resolveOptions,
  rowSquares,
  scaleRows,
  seedOptions,
  toMatrix,
  viewRows,
} from '@dro/backend/internal';
import { weightOptions } from '../solve/options.ts';
import { balancedWeights } from '../weights/histograms.ts';
import { lineCost } from './monotone.ts';

/** The options that choose the directions and the power, to spread. */
export const slicingOptions = {
  /** The order of the distance. Default 2. */
  p: option.number({ min: 1 }).default(2),
  /** How many random directions to use. Default 50. */
  nProjections: option.integer({ min: 1 }).default(50),
  /** Your own directions, one in each column. They are used as they are, whatever their length. */
  projections: option.data<MatrixLike | null>(),
  ...seedOptions,
};

const slicedOptions = { ...weightOptions, ...slicingOptions, ...backendOptions };

/** The options of {@link slicedWassersteinDistance}. */
export type SlicedOptions = OptionsOf<typeof slicedOptions>;

/** Directions projected on at a time, which bounds the memory. */
const batch = 16;

/** The directions that the options call for, one in each row. */
export function directionsOf(
  { nProjections, projections, seed }: Resolved<typeof slicingOptions>,
  dimension: number,
): Matrix {
  if (projections !== undefined && projections !== null) {
    return toMatrix(projections, 'projections', { rows: dimension }).transpose();
  }
  const normals = new Random(seed).normalMatrix(nProjections, dimension);
  return scaleRows(
    normals,
    rowSquares(normals).map((square) => square ** -0.5),
    normals,
  );
}

/** The cost on the line in each direction. */
function costsAlong(
  [x, y]: readonly Matrix[],
  [a, b]: readonly Float64Array[],
  directions: Matrix,
  p: number,
): Float64Array {
  const [costOf, costs] = [lineCost(a, b, p), new Float64Array(directions.rows)];
  for (let start = 0; start < directions.rows; start += batch) {
    const some = viewRows(directions, start, start + batch);
    const [u, v] = [x, y].map((points) => multiply(some, points, { transposeB: true }));
    for (let k = 0; k < some.rows; k++) costs[start + k] = costOf(u.row(k), v.row(k));
  }
  return costs;
}

/** {@link slicedWassersteinDistance}, for trusted points and weights of one mass. */
export function slicedDistance(
  clouds: readonly Matrix[],
  weights: readonly Float64Array[],
  directions: Matrix,
  p: number,
): number {
  const cost = mean(costsAlong(clouds, weights, directions, p));
  if (cost > 1e-250) return cost ** (1 / p);
  // The powers may have underflowed, which they cannot in units of the longest move.
  const unit = maxAbs(costsAlong(clouds, weights, directions, Infinity));
  if (unit < 1e-300) return unit;
  return unit * mean(costsAlong(clouds, weights, directions.clone().div(unit), p)) ** (1 / p);
}

/** The p-th root of the mean one-dimensional cost between two clouds' projections on directions. */
export function slicedWassersteinDistance(
  x: MatrixLike,
  y: MatrixLike,
  options?: SlicedOptions,
): number {
  const settings = resolveOptions(slicedOptions, options);
  return withBackend(settings.backend, () => {
    const from = toMatrix(x, 'x');
    const to = toMatrix(y, 'y', { columns: from.columns });
    const weights = balancedWeights(settings, from.rows, to.rows);
    return slicedDistance([from, to], weights, directionsOf(settings, from.columns), settings.p);
  });
}
