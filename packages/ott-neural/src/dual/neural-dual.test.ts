import { Random } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import {
  captureWarnings,
  describeBackends,
  expectClose,
  expectCode,
  expectRejection,
} from '@dro/testing';
import { ICNN, W2NeuralDual } from '../index.ts';
import {
  expectNoTraces,
  maps,
  meanSquaredDistance,
  problem,
  reopen,
  scrambled,
  smallNetworks,
  unexplained,
  withVariables,
} from '../testing/builders.ts';
import oracle from './fixtures/step.json';

expectNoTraces();

const schedule = { maxIterations: 300, batchSize: 128, learningRate: 0.03 };
const few = problem(maps.bent, 64);

test('With no steps, the default networks are the Gaussian maps', async () => {
  // prettier-ignore
  const [source, target] = [[[1, 0], [-1, 0], [0, 2], [0, -2]], [[5, 2], [1, 0], [5, 3], [1, -1]]];
  const solver = reopen(await new W2NeuralDual({ maxIterations: 0 }).fit(source, target));
  expectClose(solver.transport(source), target, 2e-6);
  expectClose(solver.inverseTransport(target), source, 2e-6);
  expectClose(solver.inverseTransport(target, { refine: false }), source, 2e-6);
  expectClose(solver.distance(source, target), 13, 1e-6);
  expect(solver.g).toMatchObject({ dimHidden: [64, 64, 64, 64], actFn: 'elu' });
});

test('A singular covariance gives the identity start, with a warning', async () => {
  const line = [
    [1, 1],
    [2, 2],
    [3, 3],
  ];
  const { result, warnings } = await captureWarnings(() =>
    new W2NeuralDual({ epochs: 0 }).fit(few.source, line),
  );
  expect(warnings.map(({ code }) => code)).toEqual(['DEGENERATE_DATA']);
  expectClose(result.transport([[3, -4]]), [[3, -4]], 1e-6);
});

describeBackends('One step', () => {
  test.each(['regression', 'objective'])(
    "follows JAX's gradients under %s",
    async (amortizationLoss) => {
      const network = (variables) =>
        withVariables(new ICNN({ dimData: 2, dimHidden: [3], ranks: 2, actFn: 'elu' }), variables);
      const [neuralF, neuralG, learningRate] = [network(oracle.f), network(oracle.g), 0.001];
      const solver = new W2NeuralDual({
        neuralF,
        neuralG,
        amortizationLoss,
        optimizer: 'sgd',
        learningRate,
      });
      const { x, y } = oracle;

      await solver.fit(x, y, { epochs: 0 });
      expectClose(solver.inverseTransport(y), oracle.solved, 1e-4);
      const squares = [...x, ...y].flat().reduce((total, v) => total + (v * v) / 5, 0);
      const distance = squares - 2 * oracle.dual.value;
      const metrics = [oracle.dual.value, oracle[amortizationLoss].value, distance];
      await solver.fit(x, y, { epochs: 1, learningRate: 0, validation: [x, y] });
      for (const phase of ['train', 'validation']) {
        const { objective, amortization, distance } = solver.history[0][phase];
        expectClose([objective, amortization, distance], metrics, 2e-5);
      }

      await solver.fit(x, y, { epochs: 1 });
      for (const [side, loss] of [
        ['f', 'dual'],
        ['g', amortizationLoss],
      ]) {
        for (const [name, { data }] of Object.entries(solver[side].variables)) {
          const slopes = oracle[side][name].data.map(
            (raw, k) => (Math.fround(raw) - data[k]) / learningRate,
          );
          expectClose(slopes, oracle[loss].gradients[name].data, 2e-4);
        }
      }
    },
  );
});

test('An affine map is learned from the identity', async () => {
  const { source, target, x, y } = problem(maps.affine);
  const solver = await new W2NeuralDual({ ...schedule, ...smallNetworks() }).fit(source, target);
  expect(unexplained(solver.transport(x), y)).toBeLessThan(1);
  expectClose(solver.distance(x, y) / meanSquaredDistance(x, y), 1, 0.02);
});

test('A bent map is learned from the Gaussian start, both ways', async () => {
  const { source, target, x, y } = problem(maps.bent);
  const solver = new W2NeuralDual({ ...schedule, ...smallNetworks({}, [source, target]) });
  await solver.fit(source, target);
  expect(unexplained(solver.transport(x), y)).toBeLessThan(2);
  expect(unexplained(solver.inverseTransport(y), x)).toBeLessThan(2);
  expect(solver.inverseTransport(solver.transport(x)).sub(x).abs().max()).toBeLessThan(1e-3);
  expect(solver.distance(x, y)).toBeGreaterThan(0.95 * meanSquaredDistance(x, y));
  expect(solver.distance(x, y)).toBeLessThanOrEqual(meanSquaredDistance(x, y));
});

describe('Signed weights', () => {
  const kernels = ({ variables }) => [
    ...variables['wz0/kernel'].data,
    ...variables['wz1/kernel'].data,
  ];
  const negativeMass = (network) =>
    -kernels(network).reduce((total, w) => total + Math.min(w, 0), 0);
  function fit(posWeights, options) {
    const networks = smallNetworks({ posWeights });
    for (const network of Object.values(networks)) scrambled(network, new Random(3), 0.2);
    return new W2NeuralDual({ ...networks, maxIterations: 10, learningRate: 0.03, ...options }).fit(
      few.source,
      few.target,
    );
  }

  test('are clipped in f from the start, and penalised in g', async () => {
    const [start, free, penalised] = await Promise.all(
      [{ maxIterations: 0 }, { beta: 0 }, { beta: 100 }].map((options) => fit(false, options)),
    );
    expect([start, free, penalised].map(({ f }) => Math.min(...kernels(f)))).toEqual([0, 0, 0]);
    expect(negativeMass(penalised.g)).toBeLessThan(negativeMass(free.g) / 2);
    expect(penalised.f.posWeights).toBe(false);
  });

  test('train from a start with none below zero', async () => {
    const solver = new W2NeuralDual({ ...smallNetworks({ posWeights: false }), epochs: 2 });
    expect((await solver.fit(few.source, few.target)).iterations).toBe(2);
  });

  test('are the only ones penalised', async () => {
    expect((await fit(true, { beta: 100 })).g.variables).toEqual(
      (await fit(true, { beta: 0 })).g.variables,
    );
  });
});

test('Networks are copied, and never changed', async () => {
  const networks = smallNetworks();
  const solver = new W2NeuralDual({ ...networks, epochs: 2 });
  const expected = (await solver.fit(few.source, few.target)).transport(few.x);
  expect(networks.neuralF.variables).toEqual(smallNetworks().neuralF.variables);
  scrambled(networks.neuralF, new Random(0));
  expect((await solver.fit(few.source, few.target)).transport(few.x)).toEqual(expected);
});

test('A function of your own trains like the named one, but cannot be saved', async () => {
  const [own, named] = await Promise.all(
    [tf.softplus, 'softplus'].map((actFn) =>
      new W2NeuralDual({ ...smallNetworks({ actFn }), epochs: 3 }).fit(few.source, few.target),
    ),
  );
  expectClose(own.transport(few.x), named.transport(few.x), 1e-5);
  expectCode(() => own.toJSON(), 'INVALID_MODEL', /actFn/);
});

test('Networks must suit each other and the data', async () => {
  const wide = new ICNN({ dimData: 3, dimHidden: [2] });
  expectCode(
    () => new W2NeuralDual({ ...smallNetworks(), neuralG: wide }),
    'INVALID_OPTION',
    /dimData/,
  );
  expectCode(() => new W2NeuralDual({ neuralF: {} }), 'INVALID_OPTION', /an ICNN/);
  await expectRejection(
    new W2NeuralDual({ neuralG: wide }).fit(few.source, few.target),
    'INVALID_INPUT',
    /expected 3/,
  );
});
