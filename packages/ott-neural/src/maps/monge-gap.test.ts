import { Matrix } from '@dro/backend';
import { expectClose, expectCode, numericalGradient } from '@dro/testing';
import { mongeGap, MongeGapEstimator } from '../index.ts';
import { expectNoTraces, maps, problem, unexplained } from '../testing/builders.ts';
import pot from './fixtures/monge-gap.json';

expectNoTraces();

test('Swapping two points has a gap of 1', () => {
  const { value, gradient } = mongeGap([[0], [1]], [[1], [0]]);
  expectClose([value, gradient], [1, [[1], [-1]]]);
});

test('An optimal map has no gap, and entropy never makes it negative', () => {
  const { source } = problem(maps.affine, 60);
  const { value, gradient } = mongeGap(source, maps.affine(source));
  expect(value).toBe(0);
  expectClose(gradient, new Matrix(60, 2));
  expect(mongeGap(source, maps.affine(source), { epsilon: 0.3 }).value).toBeGreaterThan(0);
});

test.each(pot.gaps)(
  'At epsilon %d the gap agrees with POT, and its gradient with differences',
  (epsilon, expected) => {
    const gapAt = (data) => mongeGap(pot.x, new Matrix(6, 2, data), { epsilon, tolerance: 1e-12 });
    const { value, gradient } = gapAt(pot.mapped.flat());
    expectClose(value, expected, 1e-10);
    expectClose(
      gradient.data,
      numericalGradient((data) => gapAt(data).value, pot.mapped.flat()),
      1e-6,
    );
  },
);

test('The mapped points must match the others', () => {
  expectCode(() => mongeGap([[0], [1]], [[1]]), 'INVALID_INPUT', /mapped has 1 rows/);
  expectCode(() => mongeGap([[0]], [[1]], { epsilon: -1 }), 'INVALID_OPTION');
});

test('The estimator starts at the identity, and learns an affine map', async () => {
  const { source, target, x, y } = problem(maps.affine);
  const model = new MongeGapEstimator({
    dimHidden: [16],
    batchSize: 64,
    learningRate: 0.03,
    scheduler: 'cosine',
    regularizerStrength: 2,
  });
  expectClose((await model.fit(source, target, { maxIterations: 0 })).transport(x), x, 1e-7);
  await model.fit(source, target, { maxIterations: 300 });
  expect(unexplained(model.transport(x), y)).toBeLessThan(2);
  const { objective, fitting, regularizer } = model.history[0].train;
  expectClose(objective, fitting + 2 * regularizer);
});
