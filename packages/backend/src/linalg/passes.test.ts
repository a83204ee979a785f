import { describeBackends, expectClose, expectCode } from '@dro/testing';
import { kernels, x, y } from '../fixtures/linalg.json';
import { Matrix, Random } from '../index.ts';
import * as linalg from '../internal.ts';

const a = Matrix.from([
  [1, 2, 3],
  [4, 5, -6],
]);
const vector = (...values) => Float64Array.from(values);

describeBackends('passes over matrices', () => {
  test('along rows and columns', () => {
    expectClose(
      [linalg.rowSums(a), linalg.columnMeans(a)],
      [
        [6, 3],
        [2.5, 3.5, -1.5],
      ],
    );
    expectClose(
      [linalg.rowSquares(a), linalg.columnSquares(a, vector(1, 2, 3))],
      [
        [14, 77],
        [9, 9, 81],
      ],
    );
    expectClose(linalg.addToRows(a, -1, vector(1, 2, 3)), [
      [0, 0, 0],
      [3, 3, -9],
    ]);
    expectClose(linalg.scaleRows(a, vector(2, 0)), [
      [2, 4, 6],
      [0, 0, 0],
    ]);
    expectClose(linalg.scaleColumns(a, vector(1, 0, -1)), [
      [1, 0, -3],
      [4, 0, 6],
    ]);
    expectClose(linalg.leadingSigns(a), [1, 1, -1]);
  });

  test('cutting and stacking', () => {
    expectClose(linalg.hstack([linalg.sliceColumns(a, 0, 1), linalg.takeColumns(a, [1, 2])]), a);
    expectClose(linalg.vstack([linalg.takeRows(a, [0]), linalg.viewRows(a, 1, 9)]), a);
    expectCode(() => linalg.hstack([a, a.transpose()]), 'INVALID_INPUT', /equal rows/);
  });

  test('scatter is the weighted covariance, across blocks', () => {
    const random = new Random(1);
    const points = random.normalMatrix(2500, 40);
    const weights = random.uniformVector(2500).fill(0, 1000, 2100);
    const center = random.normalVector(40);
    const centred = points.clone().subRowVector(center);
    const expected = centred.transpose().mmul(centred.clone().mulColumnVector(weights));
    expectClose(linalg.scatter(points, { weights, center }), expected, 1e-11);
  });

  test.each([2, 40])('distances in %d dimensions do not cancel', (d) => {
    const points = new Random(2).normalMatrix(12, d).mul(1e8);
    points.row(0).fill(1e8);
    points
      .row(1)
      .fill(1e8)
      .fill(1e8 + 1, 0, 1);
    for (const other of [points, points.clone()]) {
      const distances = linalg.squaredDistances(points, other);
      for (const [i, j, value] of distances) {
        expectClose(
          value,
          points.row(i).reduce((total, p, k) => total + (p - points.get(j, k)) ** 2, 0),
        );
      }
      expect([distances.get(0, 1), distances.get(5, 5)]).toEqual([1, 0]);
    }
  });

  test('norms neither overflow nor underflow', () => {
    for (const scale of [1e-200, 1, 1e200])
      expectClose(linalg.norm(vector(3 * scale, 4 * scale)) / scale, 5);
  });

  test.each(Object.entries(kernels))('the %s kernel agrees with scikit-learn', (name, expected) => {
    expectClose(
      linalg.pairwiseKernel(name, Matrix.from(x), Matrix.from(y), { gamma: 0.7 }),
      expected,
    );
  });

  test('kernels refuse what has no value', () => {
    expectCode(
      () => linalg.pairwiseKernel('chi2', a, a, { gamma: 1 }),
      'INVALID_INPUT',
      /X\[1\]\[2\] is -6/,
    );
    expectCode(() => linalg.pairwiseKernel('poly', a, a, { gamma: 1e200 }), 'NUMERICAL_FAILURE');
  });
});

test('argsort orders a long vector with a heavy tail', () => {
  const values = new Random(0).normalVector(20000).map((z) => Math.exp(5 * z));
  expectClose(linalg.take(values, linalg.argsort(values)), values.toSorted(), 0);
});
