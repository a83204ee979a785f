// Lloyd's algorithm, from the k-means++ starts of Arthur and Vassilvitskii (2007).
import { Matrix, type Random } from '@dro/backend';
import {
  addScaled,
  filled,
  multiply,
  rowSquares,
  scaleRows,
  squaredDistances,
  sum,
  takeRows,
} from '@dro/backend/internal';

const starts = 10;
const maxRounds = 300;

/** Draws each centre with a chance in proportion to its squared distance from those before it. */
function seedCenters(points: Matrix, count: number, random: Random): Matrix {
  const chosen = [random.integer(points.rows)];
  const nearest = filled(points.rows, Infinity);
  while (chosen.length < count) {
    const { data } = squaredDistances(takeRows(points, chosen.slice(-1)), points);
    data.forEach((distance, i) => (nearest[i] = Math.min(nearest[i], distance)));
    let [left, i] = [random.uniform() * sum(nearest), 0];
    while (i < points.rows - 1 && (left -= nearest[i]) >= 0) i++;
    chosen.push(i);
  }
  return takeRows(points, chosen);
}

/** Each point's nearest centre, and its squared distance. No centre is left without a point. */
function assign(
  points: Matrix,
  squares: Float64Array,
  centers: Matrix,
): { labels: Int32Array; errors: Float64Array } {
  const count = centers.rows;
  const products = multiply(points, centers, { transposeB: true }).data;
  const centerSquares = rowSquares(centers);
  const labels = new Int32Array(points.rows);
  const errors = filled(points.rows, Infinity);
  const sizes = new Int32Array(count);
  for (let i = 0; i < points.rows; i++) {
    for (let c = 0; c < count; c++) {
      const error = squares[i] + centerSquares[c] - 2 * products[i * count + c];
      if (error >= errors[i]) continue;
      errors[i] = error;
      labels[i] = c;
    }
    sizes[labels[i]]++;
  }

  // An empty cluster takes the worst-placed point that another can spare.
  for (let empty = sizes.indexOf(0); empty >= 0; empty = sizes.indexOf(0)) {
    let worst = -1;
    errors.forEach((error, i) => {
      if (sizes[labels[i]] > 1 && (worst < 0 || error > errors[worst])) worst = i;
    });
    sizes[labels[worst]]--;
    [labels[worst], errors[worst], sizes[empty]] = [empty, 0, 1];
  }
  return { labels, errors };
}

function centersOf(points: Matrix, labels: Int32Array, count: number): Matrix {
  const totals = new Matrix(count, points.columns);
  const sizes = new Float64Array(count);
  labels.forEach((label, i) => {
    addScaled(totals.row(label), 1, points.row(i), totals.row(label));
    sizes[label]++;
  });
  return scaleRows(
    totals,
    sizes.map((size) => 1 / size),
  );
}

/** The cluster of each row of the centred `points`: the best of ten runs. */
export function kMeans(points: Matrix, count: number, random: Random): Int32Array {
  const squares = rowSquares(points);
  const runs = Array.from({ length: starts }, () => {
    let { labels, errors } = assign(points, squares, seedCenters(points, count, random));
    for (let round = 0; round < maxRounds; round++) {
      const before = labels;
      ({ labels, errors } = assign(points, squares, centersOf(points, before, count)));
      if (labels.every((label, i) => label === before[i])) break;
    }
    return { labels, total: sum(errors) };
  });
  return runs.reduce((best, run) => (run.total < best.total ? run : best)).labels;
}
