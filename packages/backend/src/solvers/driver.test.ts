import { captureWarnings, expectCode } from '@dro/testing';
import { combineReports, iterate } from './driver.ts';

const halving = { name: 'Halving', step: (iteration) => 2 ** -iteration };
const limits = { maxIterations: 100, tolerance: 0.1 };

test('stops at the tolerance, and reports every iteration', () => {
  const seen = [];
  const report = iterate(halving, {
    ...limits,
    onProgress: (p) => seen.push([p.iteration, p.residual]),
  });
  expect(report).toEqual({ status: 'converged', iterations: 4, residual: 1 / 16 });
  expect(seen).toEqual([
    [1, 1 / 2],
    [2, 1 / 4],
    [3, 1 / 8],
    [4, 1 / 16],
  ]);
});

test('takes no step from a start that is good enough', () => {
  expect(iterate({ ...halving, initialResidual: 0 }, limits).iterations).toBe(0);
});

test('converging on the last iteration counts', () => {
  expect(iterate(halving, { ...limits, maxIterations: 4 }).status).toBe('converged');
});

test.each([
  ['max-iterations', 2, halving, { maxIterations: 2 }],
  ['time-limit', 0, halving, { timeLimit: 0 }],
  ['unbounded', 1, { name: 'Halving', step: () => ({ residual: 0, stop: 'unbounded' }) }, {}],
  ['max-iterations', 1, { name: 'Halving', step: () => ({ residual: 1, stop: 'stalled' }) }, {}],
])('warns once of %s after %d iterations', (status, iterations, solver, changes) => {
  const { result, warnings } = captureWarnings(() => iterate(solver, { ...limits, ...changes }));
  expect(result).toMatchObject({ status, iterations });
  expect(warnings).toMatchObject([
    { code: 'NOT_CONVERGED', message: expect.stringContaining(status) },
  ]);
  expect(iterate({ ...solver, quiet: true }, { ...limits, ...changes }).status).toBe(status);
});

test('convergence is judged on the confirmed residual', () => {
  let done = 0;
  const hopeful = {
    name: 'Hopeful',
    step: (iteration) => ((done = iteration), 0),
    confirm: () => 2 ** -done,
  };
  expect(iterate(hopeful, limits)).toEqual({
    status: 'converged',
    iterations: 4,
    residual: 1 / 16,
  });
});

test('an aborted signal and a NaN both throw', () => {
  const controller = new AbortController();
  const options = { ...limits, signal: controller.signal, onProgress: () => controller.abort() };
  expectCode(() => iterate(halving, options), 'CANCELLED', /Halving/);
  expectCode(
    () => iterate({ name: 'Broken', step: () => NaN }, limits),
    'NUMERICAL_FAILURE',
    /iteration 1/,
  );
});

test('several reports combine into the worst', () => {
  const reports = [
    { status: 'converged', iterations: 3, residual: 0.5 },
    { status: 'time-limit', iterations: 4, residual: 0.1 },
  ];
  expect(combineReports(reports)).toEqual({ status: 'time-limit', iterations: 7, residual: 0.5 });
});

test.each([undefined, {}, { maxIterations: 9 }, { maxIterations: NaN, tolerance: 0 }])(
  'refuses the limits %j, which might never be reached',
  (limits) => expectCode(() => iterate({ name: 'Idle', step: () => 1 }, limits), 'INVALID_OPTION'),
);
