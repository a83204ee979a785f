// Transport far from the square, middling problems of the other files.
import { scaled, sum } from '@dro/backend/internal';
import * as ot from '@dro/ot';
import { bumps, clouds, costs, sized } from '../generators.js';
import { cloudCosts, sparseCosts, toSparse } from './ot.js';

const workloads = [
  {
    name: 'exact-thin',
    title: 'Exact transport, costs 20,000 × 50',
    data(random, size) {
      const [{ x }, { y }] = [clouds(random, sized(20_000, size)), clouds(random, 50)];
      return { cost: costs(x, y) };
    },
    run: ({ cost }) => ot.solve(cost),
  },
  {
    name: 'exact-sparse-weighted',
    title: 'Exact transport, 10,000 weighted points with ten random pairs each',
    data(random, size) {
      const n = sized(10_000, size);
      const data = sparseCosts(random, n, () => random.integer(n));
      // The marginals of a plan on the allowed pairs, so that there is one.
      const amounts = random.uniformVector(data.entries.length);
      const plan = toSparse({ ...data, entries: scaled(amounts, 1 / sum(amounts)) });
      const [a, b] = [new Float64Array(n), new Float64Array(n)];
      plan.forEach((amount, i, j) => {
        a[i] += amount;
        b[j] += amount;
      });
      return { ...data, a, b };
    },
    prepare: (data) => ({ ...data, cost: toSparse(data) }),
    run: ({ cost, a, b }) => ot.solve(cost, { a, b }),
  },
  {
    name: 'quadratic',
    title:
      'Quadratic regulariser of 100, costs 300², to an L1 error of 1e-9; the peer stops near 5e-6',
    data: (random, size) => cloudCosts(random, 300, size),
    run: ({ cost }) => ot.solve(cost, { reg: 100, regType: 'l2' }),
    // The peer's value counts the penalty twice.
    answer: ({ valueLinear }) => [valueLinear],
    tolerance: 1e-5,
  },
  {
    name: 'sliced-small',
    title: 'Sliced distance, clouds of 50, 50 directions',
    data: (random, size) => ({
      ...clouds(random, sized(50, size)),
      projections: random.normalMatrix(3, 50),
    }),
    run: ({ x, y, projections }) => ot.slicedWassersteinDistance(x, y, { projections }),
  },
  {
    name: 'barycenter-small',
    title: 'Barycenter of three histograms on 100 bins, ε 0.01',
    data: (random, size) => bumps(random, 3, sized(100, Math.sqrt(size))),
    run: ({ histograms, cost }) => ot.barycenter(histograms, cost, 0.01),
    answer: ({ barycenter }) => barycenter,
    tolerance: 1e-5,
  },
];

const answer = (result) => [result.value ?? result];

export default workloads.map((own) => ({ peer: 'POT', target: 1, answer, ...own }));
