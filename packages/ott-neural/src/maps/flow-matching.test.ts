import { expectClose, expectCode } from '@dro/testing';
import { FlowMatching } from '../index.ts';
import { expectNoTraces, maps, problem, unexplained } from '../testing/builders.ts';

expectNoTraces();

const { source, target, x, y } = problem(maps.affine);
const options = {
  dimHidden: [32, 32],
  batchSize: 64,
  learningRate: 0.02,
  scheduler: 'cosine',
  maxIterations: 400,
};
let flow;
beforeAll(async () => (flow = await new FlowMatching(options).fit(source, target)));

test('Exact pairs give the optimal map, along straight paths', () => {
  expect(unexplained(flow.transport(x), y)).toBeLessThan(2);
  expect(unexplained(flow.transport(x, { time: 0.5 }), x.clone().add(y).div(2))).toBeLessThan(2);
  expect(unexplained(flow.velocity(x, 0), y.clone().sub(x))).toBeLessThan(15);
  expectClose(flow.transport(x, { time: 0 }), x, 1e-7);
  expectClose(flow.inverseTransport(flow.transport(x)), x, 1e-4);
});

test('A step is that of the fourth-order Runge–Kutta method', () => {
  const along = (k, length) => k.clone().mul(length).add(x);
  const k1 = flow.velocity(x, 0);
  const k2 = flow.velocity(along(k1, 0.4), 0.4);
  const k3 = flow.velocity(along(k2, 0.4), 0.4);
  const k4 = flow.velocity(along(k3, 0.8), 0.8);
  const expected = along(k2.add(k3).mul(2).add(k1).add(k4), 0.8 / 6);
  expectClose(flow.transport(x, { steps: 1, time: 0.8 }), expected, 1e-5);
});

test('Independent pairs reach the target too, by paths that cross more', async () => {
  const loose = await new FlowMatching({ ...options, coupling: 'independent' }).fit(source, target);
  const moved = loose.transport(x);
  expectClose(moved.mean('column'), y.mean('column'), 0.1);
  expectClose(moved.standardDeviation('column'), y.standardDeviation('column'), 0.1);
  expect(loose.history.at(-2).train.objective).toBeGreaterThan(
    5 * flow.history.at(-2).train.objective,
  );
});

test('Times lie between 0 and 1', () => {
  expectCode(() => flow.velocity(x), 'INVALID_INPUT', /time/);
  expectCode(() => flow.transport(x, { time: 2 }), 'INVALID_OPTION');
  expectCode(() => flow.inverseTransport(y, { steps: 0 }), 'INVALID_OPTION');
});
