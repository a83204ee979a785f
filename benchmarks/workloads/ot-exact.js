import { scaled, squaredDistances, sum } from '@dro/backend/internal';
import { solve } from '@dro/ot';
import { clouds, costs, sized } from '../generators.js';
import { cloudCosts, digits, sparseCosts, toSparse } from './ot.js';

const everyDigit = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

const race = { peer: 'POT', run: ({ cost }) => solve(cost), answer: ({ value }) => [value] };

export default [
  {
    ...race,
    name: 'exact',
    title: 'Exact transport, costs 2000²',
    target: 2,
    data: (random, size) => cloudCosts(random, 2000, size),
  },
  {
    ...race,
    name: 'exact-ties',
    title: 'Exact transport, costs 2000² rounded to 50 levels',
    target: 2,
    data: (random, size) => ({ cost: cloudCosts(random, 2000, size).cost.mul(50).round() }),
  },
  {
    ...race,
    name: 'exact-digits',
    title: 'Exact transport, 2000 handwritten digits to 1500 others',
    target: 1,
    data(random, size) {
      const [n, m] = [2000, 1500].map((count) => Math.min(sized(count, Math.sqrt(size)), 4000));
      return { cost: squaredDistances(digits(everyDigit, n), digits(everyDigit, m, 400)) };
    },
  },
  {
    ...race,
    name: 'exact-300',
    title: 'Exact transport, costs 300²',
    target: 1,
    data: (random, size) => cloudCosts(random, 300, size),
  },
  {
    ...race,
    name: 'exact-line',
    title: 'Exact transport, costs 1000² from points on a line',
    target: 1,
    data(random, size) {
      const [x, y] = [0, 1].map(() => random.normalMatrix(sized(1000, Math.sqrt(size)), 1));
      return { cost: costs(x, y.add(1)) };
    },
  },
  {
    ...race,
    name: 'exact-sparse',
    title: 'Exact transport, 30,000 points with ten random pairs each',
    target: 1,
    largestSize: 1,
    data(random, size) {
      const n = sized(30_000, size);
      return sparseCosts(random, n, () => random.integer(n));
    },
    prepare: (data) => ({ cost: toSparse(data) }),
  },
  {
    ...race,
    name: 'exact-sparse-weighted',
    title: 'Exact transport, 10,000 weighted points with ten random pairs each',
    target: 1,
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
    run: ({ cost, a, b }) => solve(cost, { a, b }),
  },
  {
    ...race,
    name: 'exact-thin',
    title: 'Exact transport, costs 20,000 × 50',
    target: 1,
    data(random, size) {
      const [{ x }, { y }] = [clouds(random, sized(20_000, size)), clouds(random, 50)];
      return { cost: costs(x, y) };
    },
  },
];
