// Lloyd's algorithm, from the k-means++ starts of Arthur and Vassilvitskii (2007).
import { Matrix, type Random } from '@dro/backend';
import {
  addScaled,
  clamp,
  filled,
  matVec,
  multiply,
  reciprocals,
  rowSquares,
  scaleRows,
  sum,
  takeRows,
} from '@dro/backend/internal';

const starts = 10;
const maxRounds = 300;

/** Draws each centre with a chance in proportion to its squared distance from those before it. */
function seedCenters(points: Matrix, squares: Float64Array, count: number, random: Random): Matrix {
  const chosen = [random.integer(points.rows)];
  const nearest = filled(points.rows, Infinity);
  while (chosen.length < count) {
    const last = chosen[chosen.length - 1];
    matVec(points, points.row(last)).forEach((product, i) => {
      nearest[i] = clamp(squares[i] + squares[last] - 2 * product, 0, nearest[i]);
    });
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

/** One run from the given centres. Only the points that change cluster are summed again. */
function lloyd(
  points: Matrix,
  squares: Float64Array,
  start: Matrix,
): { labels: Int32Array; total: number } {
  const totals = new Matrix(start.rows, points.columns);
  const sizes = new Float64Array(start.rows);
  function add(sign: number, i: number, label: number): void {
    addScaled(totals.row(label), sign, points.row(i), totals.row(label));
    sizes[label] += sign;
  }

  let { labels, errors } = assign(points, squares, start);
  labels.forEach((label, i) => add(1, i, label));
  for (let round = 0, moved = 1; moved > 0 && round < maxRounds; round++) {
    const before = labels;
    ({ labels, errors } = assign(points, squares, scaleRows(totals, reciprocals(sizes))));
    moved = 0;
    for (let i = 0; i < points.rows; i++) {
      if (labels[i] === before[i]) continue;
      add(-1, i, before[i]);
      add(1, i, labels[i]);
      moved++;
    }
  }
  return { labels, total: sum(errors) };
}

/** The cluster of each row of the centred `points`: the best of ten runs. */
export function kMeans(points: Matrix, count: number, random: Random): Int32Array {
  const squares = rowSquares(points);
  const runs = Array.from({ length: starts }, () =>
    lloyd(points, squares, seedCenters(points, squares, count, random)),
  );
  return runs.reduce((best, run) => (run.total < best.total ? run : best)).labels;
}
