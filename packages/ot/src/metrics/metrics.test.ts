import { Matrix, Random } from '@dro/backend';
import { describeBackends, expectClose, expectCode } from '@dro/testing';
import { getCoordinateCircle } from './circle.ts';
import { costNormalization } from './cost-normalization.ts';
import { dist, euclideanDistances } from './dist.ts';
import { dist0 } from './dist0.ts';
import fixture from './fixtures/distances.json';
import { kernel } from './kernel.ts';
import { laplacian } from './laplacian.ts';
import { prepareMetric } from './metric.ts';

describeBackends('dist', () => {
  test.each(fixture.distances)(
    'matches SciPy: $options.metric, $kind',
    ({ kind, options, expected }) => {
      const [x, y] = fixture.points[kind].map((points) => Matrix.from(points));
      expectClose(dist(x, y, options), expected, 1e-11);
      const prepared = prepareMetric(x, y, { p: 2, ...options });
      expectClose(prepared.rows(1, 3), expected.slice(1, 3), 1e-11);
      expectClose(prepared.pair(3, 2), expected[3][2], 1e-11);
      expectClose(prepared.between(Matrix.from([x.row(2)]), y), [expected[2]], 1e-11);
    },
  );

  test('counts sets alike in every band of a large table', () => {
    const random = new Random(3);
    const [x, y] = [70, 2100].map((rows) => random.normalMatrix(rows, 6).round());
    const table = dist(x, y, { metric: 'jaccard' });
    for (const [i, j] of [
      [0, 0],
      [31, 7],
      [32, 2099],
      [69, 1000],
    ]) {
      const [u, v] = [x.row(i), y.row(j)];
      const count = (test) => u.filter((_, k) => test(u[k] !== 0, v[k] !== 0)).length;
      expectClose(table.get(i, j), count((s, t) => s !== t) / count((s, t) => s || t));
    }
  });

  test('keeps the metrics that SciPy dropped', () => {
    expectClose(dist([[0, 0]], [[1, 2]], { metric: 'wminkowski', w: [3, 2] }), [[5]]);
    expectClose(dist([[1, 1, 1, 0]], [[1, 0, 0, 0]], { metric: 'kulczynski1' }), [[0.5]]);
    expectClose(dist([[1, 1, 1, 0]], [[1, 0, 0, 0]], { metric: 'sokalmichener' }), [[2 / 3]]);
  });

  test('weighted dice reads numbers as it does unweighted', () => {
    // From scipy.spatial.distance.dice. Given weights, even ones, cdist uses another formula.
    const [u, v] = [[[0.5, 2, 0, 1.5]], [[1, 0.25, 3, 0]]];
    expectClose(dist(u, v, { metric: 'dice', w: [1, 2, 0.5, 3] }), [[0.75]]);
    expectClose(dist(u, v, { metric: 'dice', w: [1, 1, 1, 1] }), [[25 / 33]]);
  });

  test('neither cancels nor overflows', () => {
    expectClose(dist([[1e8]], [[1e8 + 1]]), [[1]], 0);
    expectClose(dist([[1e8]], [[1e8 + 1]], { w: [3] }), [[3]]);
    expectClose(dist([[0, 0]], [[1e200, 1]], { metric: 'minkowski', p: 3 }), [[1e200]]);
    expectClose(
      dist(
        [[1, 1]],
        [
          [1, 1],
          [3, 1e300],
        ],
        { metric: 'minkowski', p: 3, w: [8, 0] },
      ),
      [[0, 4]],
    );
    expectClose(dist([[0, 0]], [[3, -4]], { metric: 'minkowski', p: Infinity }), [[4]]);
    const wide = new Random(0).normalMatrix(12, 40).add(1e6);
    for (const metric of ['sqeuclidean', 'cosine', 'correlation', 'seuclidean']) {
      expect(dist(wide, null, { metric }).diag()).toEqual(new Array(12).fill(0));
    }
  });

  test('0/0 is 0, but a row without a direction is refused', () => {
    for (const metric of ['braycurtis', 'canberra', 'dice', 'jaccard', 'seuclidean', 'yule']) {
      expectClose(dist([[0, 0]], [[0, 0]], { metric }), [[0]]);
    }
    expectCode(
      () => dist([[1, 2]], [[0, 0]], { metric: 'cosine' }),
      'INVALID_INPUT',
      /x2\[0\] is zero/,
    );
    expectCode(() => dist([[0.1, 0.1, 0.1]], null, { metric: 'correlation' }), 'INVALID_INPUT');
    expectCode(
      () =>
        dist(
          [
            [0, 0],
            [1, 1],
            [2, 2],
          ],
          null,
          { metric: 'mahalanobis' },
        ),
      'INVALID_INPUT',
    );
  });

  test('takes a function, which cannot change the points', () => {
    const x = Matrix.from([[1], [5]]);
    expectClose(dist(x, [[2]], { metric: (u, v) => (u[0] -= v[0]) }), [[-1], [3]]);
    expectClose(x, [[1], [5]]);
    expectCode(() => dist(x, x, { metric: () => NaN }), 'INVALID_INPUT');
  });

  test('refuses bad input', () => {
    expectCode(() => dist([[1]], [[1, 2]]), 'INVALID_INPUT', /one dimension/);
    expectCode(() => dist([[NaN]]), 'INVALID_INPUT');
    expectCode(() => dist([[1]], null, { w: [1, 2] }), 'INVALID_INPUT');
    expectCode(() => dist([[1]], null, { metric: 'seuclidean', w: [1] }), 'INVALID_OPTION');
    expectCode(() => dist([[1]], null, { metric: 'euclidian' }), 'INVALID_OPTION', /'euclidean'\?/);
  });

  test('has Euclidean, grid and Gaussian forms', () => {
    expectClose(
      euclideanDistances([
        [0, 0],
        [3, 4],
      ]),
      [
        [0, 5],
        [5, 0],
      ],
    );
    expectClose(euclideanDistances([[0, 0]], [[3, 4]], { squared: true }), [[25]]);
    expectClose(dist0(3), [
      [0, 1, 4],
      [1, 0, 1],
      [4, 1, 0],
    ]);
    expectClose(kernel([[0]], [[0], [2]], { method: 'rbf', sigma: 2 }), [[1, Math.exp(-0.5)]]);
    expectClose(kernel([[0]], [[0], [2]], { sigma: 1e-200 }), [[1, 0]]);
  });
});

test('laplacian uses the column sums', () => {
  expectClose(
    laplacian([
      [1, 2],
      [3, 4],
    ]),
    [
      [3, -2],
      [-3, 2],
    ],
  );
  expectCode(() => laplacian([[1, 2]]), 'INVALID_INPUT');
});

test('costNormalization returns a copy', () => {
  const C = Matrix.from([
    [0, 1],
    [3, 8],
  ]);
  expectClose(costNormalization(C, 'median'), [
    [0, 0.5],
    [1.5, 4],
  ]);
  expectClose(costNormalization(C, 'max'), [
    [0, 0.125],
    [0.375, 1],
  ]);
  expectClose(costNormalization(C, 'log').get(1, 1), Math.log(9));
  expectClose(costNormalization(C, 'loglog').get(1, 1), Math.log(1 + Math.log(9)));
  expectClose(costNormalization(C).add(1), [
    [1, 2],
    [4, 9],
  ]);
  expectClose(C, [
    [0, 1],
    [3, 8],
  ]);
  expectClose(costNormalization([[2, Infinity]], 'max'), [[1, Infinity]]);
  expectCode(() => costNormalization(C, 'mean'), 'INVALID_OPTION');
  expectCode(() => costNormalization([[0]], 'max'), 'INVALID_INPUT');
  expectCode(() => costNormalization([[-2]], 'log'), 'INVALID_INPUT');
  expectCode(() => costNormalization([[1, NaN]]), 'INVALID_INPUT', /C\[0\]\[1\] is NaN/);
});

describeBackends('getCoordinateCircle', () => {
  test('stays below 1', () => {
    const turns = getCoordinateCircle([
      [1, -1e-17],
      [0, 2],
      [-1, -0],
      [0, -3],
      [1, -0],
    ]);
    expect(Array.from(turns)).toEqual([0, 0.25, 0.5, 0.75, 0]);
  });
});
