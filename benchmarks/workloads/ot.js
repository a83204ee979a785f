import { Matrix, SparseMatrix } from '@dro/backend';
import { filled, kernels, sum } from '@dro/backend/internal';
import { sinkhornDivergence, solve } from '@dro/ot';
import { createRequire } from 'node:module';
import { clouds, costs, sized } from '../generators.js';

/** The costs between two clouds, with `size` times the entries of a square of this side. */
export function cloudCosts(random, side, size) {
  const { x, y } = clouds(random, sized(side, Math.sqrt(size)));
  return { cost: costs(x, y) };
}

/** `count` images, taking each of the digits in turn from its `first` sample on. */
export function digits(labels, count, first = 0) {
  // Loaded here, so that it is not counted in the other workloads' memory.
  const mnist = createRequire(import.meta.url)('mnist');
  const image = (i) => mnist[labels[i % labels.length]].get(first + Math.floor(i / labels.length));
  return Matrix.from(Array.from({ length: count }, (_, i) => image(i)));
}

/** Ten pairs for each point: itself, so that a plan exists, and nine that `partner` picks. */
export function sparseCosts(random, n, partner) {
  const rows = Int32Array.from({ length: 10 * n }, (_, k) => Math.floor(k / 10));
  const columns = rows.map((i, k) => (k % 10 === 0 ? i : partner(i, k % 10)));
  const values = Float64Array.from(rows, () => random.uniform());
  const {
    rowPointers,
    columnIndices,
    values: entries,
  } = SparseMatrix.fromTriplets(n, n, rows, columns, values);
  return { n, rowPointers, columnIndices, entries };
}

/** The matrix that `sparseCosts` describes. */
export const toSparse = ({ n, rowPointers, columnIndices, entries }) =>
  new SparseMatrix(n, n, rowPointers, columnIndices, entries);

const smallCalls = (random, size) => ({ ...cloudCosts(random, 10, 1), calls: sized(100, size) });

const sparse = {
  prepare: toSparse,
  run: (cost) => solve(cost, { reg: 0.1, tolerance: 1e-6 }),
  answer: (result) => result.valueLinear,
  memoryTarget: (_bytes, size) => 300e6 * Math.max(size, 1),
};

/** The plan's cost and mass. */
const summary = (result) => [result.valueLinear, sum(result.marginalA)];

/** Two answers that stopped at an L1 error of 1e-6 agree to a few times that, each on its own scale. */
const agree = (ours, theirs) => ours.every((value, k) => Math.abs(value / theirs[k] - 1) < 2e-5);

export default [
  {
    name: 'sinkhorn',
    title: 'Sinkhorn, costs 2000², ε 0.002, L1 error 1e-6',
    peer: 'POT',
    target: 8,
    data: (random, size) => cloudCosts(random, 2000, size),
    run: ({ cost }) => solve(cost, { reg: 0.002, tolerance: 1e-6 }),
    answer: summary,
    agree,
  },
  {
    name: 'sinkhorn-unbalanced',
    title: 'The same, unbalanced, ρ 1',
    peer: 'POT',
    target: 4,
    data: (random, size) => cloudCosts(random, 2000, size),
    run: ({ cost }) => solve(cost, { reg: 0.002, unbalanced: 1, tolerance: 1e-6 }),
    answer: summary,
    agree,
  },
  {
    name: 'sinkhorn-digits',
    title: 'Sinkhorn, 2000 digits 0–4 to 2000 digits 5–9, ε 0.005, L1 error 1e-6',
    peer: 'POT',
    data(_random, size) {
      const count = Math.min(sized(2000, Math.sqrt(size)), 4000);
      return { cost: costs(digits([0, 1, 2, 3, 4], count), digits([5, 6, 7, 8, 9], count)) };
    },
    run: ({ cost }) => solve(cost, { reg: 0.005, tolerance: 1e-6 }),
    answer: summary,
    agree,
  },
  {
    name: 'sinkhorn-small',
    title: 'Sinkhorn, costs 10², ε 0.05, a hundred calls',
    peer: 'POT',
    target: 1,
    data: smallCalls,
    run: ({ cost, calls }) => Array.from({ length: calls }, () => solve(cost, { reg: 0.05 }))[0],
    answer: summary,
    agree,
  },
  {
    name: 'solve-small',
    title: 'solve with its defaults, costs 10², a hundred calls',
    peer: 'POT',
    target: 1,
    data: smallCalls,
    run: ({ cost, calls }) => Array.from({ length: calls }, () => solve(cost))[0],
    answer: (result) => result.value,
  },
  {
    name: 'sweep',
    title: 'One sweep of a 2000² kernel (32 MB), beside one read of it',
    peer: 'NumPy',
    yardstick: true,
    data: (random, size) => cloudCosts(random, 2000, size),
    prepare: ({ cost: kernel }) => ({
      out: { softmax: new Float64Array(kernel.rows), columnSums: new Float64Array(kernel.columns) },
      weights: { kernel, peaks: filled(kernel.rows, 0), scalings: filled(kernel.columns, 1) },
      rule: { epsilon: 1, logMasses: filled(kernel.rows, 0), rate: 0 },
    }),
    run({ out, weights, rule }) {
      kernels().sweep(out, weights, rule);
      return out;
    },
    answer: ({ softmax }) => softmax,
  },
  {
    name: 'divergence',
    title: 'Sinkhorn divergence, clouds of 1500, ε 0.3, tolerance 1e-3',
    peer: 'OTT',
    target: 10,
    data: (random, size) => clouds(random, sized(1500, Math.sqrt(size))),
    run: ({ x, y }) => sinkhornDivergence(x, y, { epsilon: 0.3, tolerance: 1e-3 }),
    answer: (result) => [result.divergence],
    tolerance: 1e-4,
  },
  {
    name: 'divergence-large',
    title: 'Sinkhorn divergence, clouds of 50,000, ε 0.3, tolerance 1e-3',
    data: (random, size) => clouds(random, sized(50_000, size)),
    run: ({ x, y }) => sinkhornDivergence(x, y, { epsilon: 0.3, tolerance: 1e-3 }),
    answer: (result) => [result.divergence],
    memoryTarget: () => 500e6,
    largestSize: 1,
    once: true,
  },
  {
    name: 'sinkhorn-sparse',
    title: 'Sinkhorn, 100,000 points with ten random pairs each, ε 0.1',
    data(random, size) {
      const n = sized(100_000, size);
      return sparseCosts(random, n, () => random.integer(n));
    },
    ...sparse,
  },
  {
    name: 'sinkhorn-banded',
    title: 'The same, with each point paired to its neighbours on a ring',
    data(random, size) {
      const n = sized(100_000, size);
      return sparseCosts(random, n, (i, k) => (i + k) % n);
    },
    ...sparse,
    largestSize: 1,
    once: true,
  },
];
