import { Matrix } from '@dro/backend';
import { describeBackends, expectClose, expectCode, numericalGradient } from '@dro/testing';
import { solve, solveSample } from '../index.ts';
import { randomProblem, total } from './testing/oracle.ts';

const { x, y, a, b, cost } = randomProblem(5, 4, 5);
const c = cost.map((row, i) => row.map((_, j) => 0.02 * (1 + i + j)));
const tight = { tolerance: 1e-12 };
const centered = (values) => values.map((value) => value - total(values) / values.length);

describeBackends('gradients', () => {
  const relaxed = [
    { reg: 0.3, unbalanced: [0.5, 2] },
    { reg: 0.3, unbalanced: [Infinity, 2] },
    { reg: 0.3, unbalanced: 2, unbalancedType: 'l2' },
    { reg: 0.3, unbalanced: 2, regType: 'l2' },
    { reg: 0, unbalanced: 2 },
    { reg: 0, unbalanced: 20, unbalancedType: 'l2' },
  ];

  test.each([
    ...relaxed,
    { reg: 0.3, unbalanced: 1, regType: 'entropy' },
    { reg: 0.3, unbalanced: 1, c },
  ])('in the weights, with %j', (kind) => {
    const options = { a, b, ...kind, ...tight };
    const { gradients } = solve(cost, { ...options, gradients: true });
    for (const name of ['a', 'b']) {
      const value = (weights) => solve(cost, { ...options, [name]: weights }).value;
      expectClose(gradients[name], numericalGradient(value, options[name]), 1e-6);
    }
  });

  test.each([
    { reg: 0 },
    { reg: 0.3 },
    { reg: 0.3, regType: 'entropy' },
    { reg: 3, regType: 'l2' },
    { reg: 0.3, c },
  ])('in balanced weights, along changes that keep the mass, with %j', (kind) => {
    const options = { a, b, ...kind, ...tight };
    const { gradients } = solve(cost, { ...options, gradients: true });
    for (const name of ['a', 'b']) {
      const moved = (change) => centered(change).map((step, i) => options[name][i] + step);
      const value = (change) => solve(cost, { ...options, [name]: moved(change) }).value;
      expectClose(
        gradients[name],
        numericalGradient(
          value,
          options[name].map(() => 0),
        ),
        1e-6,
      );
    }
  });

  test.each([...relaxed, { reg: 0.3 }, { reg: 0 }])(
    'at a zero weight, from above, with %j',
    (kind) => {
      // A step moves weight from the first entry, which was given all of the second's.
      const at = (weights, step) => weights.with(0, weights[0] + weights[1] - step).with(1, step);
      for (const name of ['a', 'b']) {
        const options = (step) => ({ a, b, ...kind, ...tight, [name]: at({ a, b }[name], step) });
        const { gradients, value } = solve(cost, { ...options(0), gradients: true });
        const slope = (solve(cost, options(1e-7)).value - value) / 1e-7;
        expectClose(gradients[name][1] - gradients[name][0], slope, 1e-4);
      }
    },
  );

  test('in the cost, which is the plan', () => {
    const options = { a, b, reg: 0.3, unbalanced: 1, ...tight };
    const value = (entries) => solve(new Matrix(4, 5, entries), options).value;
    expectClose(solve(cost, options).plan.data, numericalGradient(value, cost.flat()), 1e-7);
  });

  const w = [0.5, 3];
  test.each([
    { metric: 'sqeuclidean', reg: 0 },
    { metric: 'sqeuclidean', w, batchSize: 3, scaleCost: 4 },
    { metric: 'euclidean', w, unbalanced: 1 },
    { metric: 'cityblock', w },
    { metric: 'minkowski', p: 3, w, scaleCost: 2 },
    { metric: 'minkowski', p: Infinity },
    { metric: 'cosine', w },
    { metric: 'cosine', regType: 'l2' },
  ])('in the points, with %j', (kind) => {
    const options = { a, b, reg: 0.3, ...kind, ...tight };
    const { gradients } = solveSample(x, y, { ...options, gradients: true });
    const points = (data) => new Matrix(data.length / 2, 2, data);
    expectClose(
      gradients.x.data,
      numericalGradient((v) => solveSample(points(v), y, options).value, x.flat()),
      1e-6,
    );
    expectClose(
      gradients.y.data,
      numericalGradient((v) => solveSample(x, points(v), options).value, y.flat()),
      1e-6,
    );
  });

  test.each(['euclidean', 'cityblock', 'minkowski'])(
    '%s has the gradient 0 at a kink',
    (metric) => {
      expectClose(
        solveSample(x, x, { metric, p: 1.5, gradients: true }).gradients.x,
        new Matrix(4, 2),
      );
    },
  );

  test('other metrics refuse them, and they are absent unless asked for', () => {
    expectCode(
      () => solveSample(x, y, { metric: 'canberra', gradients: true }),
      'INVALID_OPTION',
      /canberra/,
    );
    expect(solveSample(x, y).gradients).toBeUndefined();
    expect(Object.keys(solve(cost, { gradients: true }).gradients)).toEqual(['a', 'b']);
  });
});
