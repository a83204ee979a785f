import { sum } from '@dro/backend/internal';
import { dist } from '@dro/ot';
import { sized } from '../generators.js';

const metrics = ['cityblock', 'chebyshev', 'canberra', 'braycurtis', 'hamming'];

const tables = (title, names, draw) => ({
  title,
  peer: 'SciPy',
  target: 1,
  data(random, size) {
    const [x, y] = [0, 1].map(() => draw(random.normalMatrix(sized(1000, Math.sqrt(size)), 50)));
    return { x, y, names };
  },
  run: ({ x, y }) => names.map((metric) => dist(x, y, { metric })),
  answer: (results) => results.map(({ data }) => Math.log(sum(data))),
});

export default [
  {
    name: 'dist-coordinates',
    ...tables('`dist` by five non-Euclidean metrics, 1000² × 50', metrics, (points) => points),
  },
  {
    name: 'dist-sets',
    ...tables('`dist` by three set metrics, 1000² × 50', ['jaccard', 'dice', 'yule'], (points) =>
      points.sign().add(1).div(2),
    ),
  },
];
