// Gromov-Wasserstein: match a flat spiral with a helix in space, from their own distances alone.
//
//   node examples/shape-matching.js [picture.png]
//
// The shapes differ in dimension and in their number of points, so there is no distance from one to
// the other. Each has distances within itself, and the plan pairs points so that those agree.
import { fileURLToPath } from 'node:url';
import { Matrix, Random } from '@dro/backend';
import { dist, solveGromov } from '@dro/ot';
import { Picture } from './picture.js';

const random = new Random(0);

/** Points at random places t along a curve. They thin out towards one end, as along a tail. */
function shape(count, curve) {
  const places = Array.from(
    random.permutation(count),
    (k) => ((k + random.uniform()) / count) ** 1.5,
  );
  const jitter = (coordinate) => coordinate + 0.012 * random.normal();
  return { places, points: places.map((t) => curve(t).map(jitter)) };
}

const spiral = shape(200, (t) => {
  const turn = Math.sqrt(4 + 140 * t);
  return [(turn * Math.cos(turn)) / 12, (turn * Math.sin(turn)) / 12];
});
const helix = shape(260, (t) => [0.7 * Math.cos(16 * t), 0.7 * Math.sin(16 * t), 1.6 * t - 0.8]);

/** Distances along a shape, over their maximum: shortest paths through near points. */
function geodesics(points) {
  const paths = dist(points, null, { metric: 'euclidean' })
    .to2DArray()
    .map((row) => row.map((length) => (length < 0.2 ? length : Infinity)));
  paths.forEach((via, k) => {
    for (const row of paths) {
      for (let j = 0; j < row.length; j++) row[j] = Math.min(row[j], row[k] + via[j]);
    }
  });
  const matrix = Matrix.from(paths);
  return matrix.div(matrix.max());
}

const { plan, value } = solveGromov(geodesics(spiral.points), geodesics(helix.points));

// For each point of the helix, the mean place along the spiral of the points sent to it.
const matched = Matrix.from([spiral.places]).mmul(plan).mul(helix.points.length).row(0);
const error =
  matched.reduce((total, t, j) => total + Math.abs(t - helix.places[j]), 0) / matched.length;
console.log(`Gromov-Wasserstein value: ${value.toExponential(1)}`);
console.log(`Mean error along the curve: ${(100 * error).toFixed(1)}% of its length`);

const colourOf = (t) => [0, 2, 4].map((phase) => 0.5 + 0.42 * Math.cos(5 * t - phase));
const picture = new Picture(640, 300);
spiral.points.forEach(([x, y], i) =>
  picture.disc([160 + 135 * x, 135 - 135 * y], 4, colourOf(spiral.places[i])),
);
// The helix is seen from slightly above, and drawn from back to front.
for (const [j, [x, depth, z]] of [...helix.points.entries()].sort(([, p], [, q]) => q[1] - p[1])) {
  picture.disc([480 + 150 * x, 150 - 130 * z - 40 * depth], 4 - depth, colourOf(matched[j]));
}
picture.save(
  process.argv[2] ?? fileURLToPath(new URL('output/shape-matching.png', import.meta.url)),
);
