import { RidgeAlignment } from '@dro/align';
import { Matrix, setMemoryLimit } from '@dro/backend';
import { describeBackends, expectClose, expectCode } from '@dro/testing';
import { normal, reopened, testAlignment } from '../testing/builders.ts';
import peers from './fixtures/peers.json';

testAlignment('tall ridge', () => new RidgeAlignment(), [12, 3, 4]);
testAlignment('wide ridge', () => new RidgeAlignment(), [8, 30, 25]);

describeBackends('RidgeAlignment', () => {
  test('has a known solution, and needs no folds for one alpha', () => {
    const model = new RidgeAlignment({ alphas: [5] }).fit(
      [[0], [1], [2], [3]],
      [[1], [3], [5], [7]],
    );
    expectClose([model.R, model.intercept, model.alpha], [[[1]], [2.5], 5]);
  });

  test.each(peers.ridge)('agrees with fmralign (%#)', ({ X, Y, test, output }) => {
    const model = new RidgeAlignment().fit(X, Y);
    expectClose(model.transform(test), output, 1e-9);
    const explicit = Matrix.from(test).mmul(model.R);
    expectClose(explicit.addRowVector(Array.from(model.intercept)), output, 1e-9);
  });

  test('takes the first alpha on a tie, and predicts a constant exactly', () => {
    const constant = normal(9, 2).fill(0.1);
    const model = new RidgeAlignment({ alphas: [7, 1, 30] }).fit(normal(9, 3), constant);
    expect(model.alpha).toBe(7);
    expectClose(model.transform(normal(9, 3, 1)), constant, 0);
  });

  test.each([1, 1e-4, 1e-7])('keeps its digits when one direction has size %d', (small) => {
    // The columns are u + small·v and u − small·v, and Y is v: orthonormal, with zero means.
    const [u, v] = [
      [0.5, 0.5, -0.5, -0.5],
      [0.5, -0.5, 0.5, -0.5],
    ];
    const X = u.map((value, i) => [value + small * v[i], value - small * v[i]]);
    const { R } = new RidgeAlignment({ alphas: [2 * small ** 2] }).fit(
      X,
      v.map((y) => [y]),
    );
    expectClose(R.mul(4 * small), [[1], [-1]], 1e-14 / small);
  });

  test('with no penalty, interpolates wide data', () => {
    const [X, Y] = [normal(5, 9, 1).add(1e3), normal(5, 2, 2)];
    expectClose(new RidgeAlignment({ alphas: [0] }).fitTransform(X, Y), Y, 1e-9);
  });
});

test('a wide map stays factored', () => {
  setMemoryLimit(1e6);
  try {
    const model = reopened(new RidgeAlignment().fit(normal(8, 2000, 1), normal(8, 1500, 2)));
    expect(model.transform(normal(2, 2000)).columns).toBe(1500);
    expectCode(() => model.R, 'TOO_LARGE');
  } finally {
    setMemoryLimit();
  }
});

test('refuses bad options, and folds of one row', () => {
  for (const options of [{ alphas: [] }, { alphas: [-1] }, { cv: 1 }]) {
    expectCode(() => new RidgeAlignment(options), 'INVALID_OPTION');
  }
  expectCode(() => new RidgeAlignment().fit(normal(7, 2), normal(7, 2)), 'INVALID_INPUT', /8 rows/);
});
