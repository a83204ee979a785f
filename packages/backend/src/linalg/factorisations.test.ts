import { describeBackends, expectClose, expectCode } from '@dro/testing';
import { deficient } from '../fixtures/linalg.json';
import { cholesky, eigh, leastSquares, Matrix, pseudoInverse, qr, svd } from '../index.ts';
import { mapEigenvalues } from './eigen.ts';
import { polar } from './polar.ts';
import { truncate } from './svd.ts';

const h = Math.SQRT1_2;
const positive = [
  [2, 1],
  [1, 2],
];

describeBackends('factorisations', () => {
  describe.each([1e-300, 1e-30, 1, 1e30, 1e300])('at scale %d', (scale) => {
    const at = (a) => Matrix.from(a).mul(scale);

    test('eigh and svd have fixed order and signs', () => {
      const { values, vectors } = eigh(at(positive));
      expectClose(
        values.map((value) => value / scale),
        [1, 3],
      );
      expectClose(vectors, [
        [h, h],
        [-h, h],
      ]);
      const { u, s, v } = svd(
        at([
          [0, -2],
          [3, 0],
          [0, 0],
        ]),
      );
      expectClose(
        [u, s.map((value) => value / scale), v],
        [
          [
            [0, 1],
            [1, 0],
            [0, 0],
          ],
          [3, 2],
          [
            [1, 0],
            [0, -1],
          ],
        ],
      );
    });

    test('qr has a positive diagonal', () => {
      const { q, r } = qr(
        at([
          [3, 1],
          [4, 0],
        ]),
      );
      expectClose(
        [q, r.div(scale)],
        [
          [
            [0.6, 0.8],
            [0.8, -0.6],
          ],
          [
            [5, 0.6],
            [0, 0.8],
          ],
        ],
      );
    });

    test('cholesky solves, and gives the determinant', () => {
      const factors = cholesky(at(positive));
      expectClose(factors.solve(at([[4], [5]])), [[1], [2]]);
      expectClose(factors.logDeterminant(), Math.log(3) + 2 * Math.log(scale));
    });
  });

  test('a rank-deficient problem agrees with NumPy', () => {
    expectClose(svd(deficient.a).s, deficient.singularValues);
    expect(truncate(svd(deficient.a)).s).toHaveLength(2);
    expectClose(pseudoInverse(deficient.a), deficient.pseudoInverse);
    expectClose(leastSquares(deficient.a, deficient.b), deficient.solution);
  });

  test('the rank tolerance is relative', () => {
    expectClose(
      pseudoInverse(
        [
          [100, 0],
          [0, 1],
        ],
        { tolerance: 0.1 },
      ),
      [
        [0.01, 0],
        [0, 0],
      ],
    );
    expectClose(pseudoInverse([[0, 0]]), [[0], [0]]);
  });

  test('roots and polar factors', () => {
    expectClose(
      mapEigenvalues(
        eigh([
          [5, 4],
          [4, 5],
        ]),
        Math.sqrt,
      ),
      positive,
    );
    expectClose(
      polar([
        [0, 2],
        [-5, 0],
      ]),
      [
        [0, 1],
        [-1, 0],
      ],
    );
  });

  test('empty matrices have empty factors', () => {
    expect(svd(new Matrix(0, 3)).v).toMatchObject({ rows: 3, columns: 0 });
    expect(qr(new Matrix(3, 0)).q).toMatchObject({ rows: 3, columns: 0 });
    expect(eigh([]).values).toHaveLength(0);
    expect(cholesky([]).logDeterminant()).toBe(0);
  });

  test.each([svd, qr, eigh, cholesky, pseudoInverse])(
    '%p refuses non-finite entries',
    (factorise) => {
      expectCode(
        () =>
          factorise([
            [1, 0],
            [NaN, 1],
          ]),
        'INVALID_INPUT',
        /matrix\[1\]\[0\] is NaN/,
      );
      expectCode(() => factorise([[Infinity]]), 'INVALID_INPUT');
    },
  );

  test('other failures are coded', () => {
    expectCode(() => eigh([[1, 2]]), 'INVALID_INPUT', /square/);
    expectCode(
      () =>
        cholesky([
          [1, 2],
          [2, 1],
        ]),
      'NUMERICAL_FAILURE',
      /positive definite/,
    );
    expectCode(() => leastSquares(positive, [[1]]), 'INVALID_INPUT', /b has 1 rows/);
    expectCode(() => svd(Matrix.ones(3, 3).mul(1e308)), 'NUMERICAL_FAILURE', /overflow/);
  });
});
