// Neural optimal transport: learn the map from one blob to five, and draw what it does to the plane.
//
//   node examples/learned-map.js [picture.png]
//
// The two samples are unpaired. The map is the gradient of a convex network, so it also moves points
// that it never saw: here a grid, which it stretches over the gaps between the blobs.
import { fileURLToPath } from 'node:url';
import { Matrix, Random } from '@dro/backend';
import { ICNN, sinkhornDivergence, W2NeuralDual } from '@dro/ott-neural';
import { Picture } from './picture.js';

const source = (count, random) => random.normalMatrix(count, 2);

function target(count, random) {
  const points = Array.from({ length: count }, () => {
    const angle = (2 * Math.PI * random.integer(5)) / 5;
    return [Math.sin(angle), Math.cos(angle)].map((centre) => 2 * centre + 0.3 * random.normal());
  });
  return Matrix.from(points);
}

const network = (seed) => new ICNN({ dimData: 2, dimHidden: [32, 32], actFn: 'elu', seed });
const solver = new W2NeuralDual({
  neuralF: network(1),
  neuralG: network(2),
  maxIterations: 800,
  batchSize: 128,
  learningRate: 0.03,
});
await solver.fit(source, target);

const random = new Random(1);
const [x, y] = [source(600, random), target(600, random)];
const mapped = solver.transport(x);
const fromTarget = (points) =>
  sinkhornDivergence(points, y, { epsilon: 0.3, tolerance: 1e-3 }).divergence.toFixed(3);
console.log(`Divergence of fresh points from the target: ${fromTarget(x)}`);
console.log(`The same, once they are mapped: ${fromTarget(mapped)}`);

// The lines of a grid, each as many points.
const grid = [];
for (let line = -2.4; line < 2.5; line += 0.4) {
  for (let along = -2.4; along <= 2.4; along += 0.004) grid.push([line, along], [along, line]);
}

const colours = x
  .to2DArray()
  .map(([a, b]) => [0, 2, 4].map((phase) => 0.5 + 0.42 * Math.cos(Math.atan2(a, b) - phase)));
const picture = new Picture(680, 340);
for (const [left, lines, points] of [
  [170, grid, x.to2DArray()],
  [510, solver.transport(grid).to2DArray(), mapped.to2DArray()],
]) {
  const place = ([a, b]) => [left + 48 * a, 170 - 48 * b];
  for (const point of lines) picture.disc(place(point), 0.3, [0.75, 0.75, 0.75]);
  points.forEach((point, i) => picture.disc(place(point), 2, colours[i]));
}
picture.save(process.argv[2] ?? fileURLToPath(new URL('output/learned-map.png', import.meta.url)));
