import { Random, SparseMatrix } from '@dro/backend';
import { solveLaplacian } from './laplacian.ts';

const n = 400;
const partners = { ring: (i, k) => (i + k) % n, random: (_i, _k, random) => random.integer(n) };

test.each([
  ['ring', 1],
  ['ring', 30],
  ['random', 1],
  ['random', 30],
])('solves a %s graph whose weights span e^%d, to two digits', (kind, span) => {
  const random = new Random(1);
  const rows = Array.from({ length: 4 * n }, (_, k) => k >> 2);
  const columns = rows.map((i, k) => partners[kind](i, k % 4, random));
  const weights = rows.map((_, k) => (k % 97 ? Math.exp(-span * random.uniform()) : 0));
  const links = SparseMatrix.fromTriplets(n, n, rows, columns, weights);
  const own = new Float64Array(2 * n).fill(1e-9).fill(5, 0, 2);
  const apply = (x) => {
    const image = x.map((value, node) => own[node] * value);
    links.forEach((weight, i, j) => {
      for (const node of [i, n + j]) image[node] += weight * (x[i] + x[n + j]);
    });
    return image;
  };
  const energy = (x) => apply(x).reduce((all, value, node) => all + value * x[node], 0);

  // A slow wave is what local sweeps are worst at.
  const truth = own.map((_, node) => (node < n ? 1 : -1) * Math.sin((2 * Math.PI * node) / n));
  const error = solveLaplacian(links, own, apply(truth)).map((value, node) => value - truth[node]);
  expect(energy(error) / energy(truth)).toBeLessThan(1e-3);
});
