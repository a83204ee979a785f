import { Matrix, Random } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { checkProperty, describeBackends, expectClose, expectCode } from '@dro/testing';
import fc from 'fast-check';
import { ICNN } from '../index.ts';
import { expectNoTraces, reopen, scrambled, withVariables } from '../testing/builders.ts';
import peer from './fixtures/layers.json';

expectNoTraces();

const architectures = fc.record({
  dimHidden: fc.array(fc.integer({ min: 1, max: 8 }), { minLength: 1, maxLength: 4 }),
  ranks: fc.integer({ min: 0, max: 3 }),
  actFn: fc.constantFrom('relu', 'leakyRelu', 'elu', 'softplus', (t) => tf.softplus(tf.mul(t, 2))),
  rectifierFn: fc.constantFrom('relu', 'softplus', tf.abs),
  seed: fc.nat(),
});

test('A new network is half the squared norm', () => {
  checkProperty(
    fc.property(architectures, fc.boolean(), (options, posWeights) => {
      const network = new ICNN({ dimData: 2, posWeights, ...options });
      expectClose(network.value([[3, -4]]), [12.5], 1e-6);
      expectClose(network.gradient([[3, -4]]), [[3, -4]], 1e-6);
    }),
    25,
  );
});

test('A network is convex whatever its variables hold', () => {
  checkProperty(
    fc.property(architectures, (options) => {
      const random = new Random(options.seed);
      const network = scrambled(new ICNN({ dimData: 3, ...options }), random);
      const [a, b] = [random.normalMatrix(40, 3), random.normalMatrix(40, 3)];
      const [atA, atB, between] = [a, b, a.clone().add(b).div(2)].map((x) => network.value(x));
      return between.every((value, i) => {
        const rounding = 1e-6 * (1 + Math.abs(atA[i]) + Math.abs(atB[i]));
        return value <= (atA[i] + atB[i]) / 2 + rounding;
      });
    }),
  );
});

test('A network of one unit has its known value', () => {
  const network = new ICNN({ dimData: 1, dimHidden: [1], ranks: 0 })
    .putVariable('wx0/diagKernel', [-30])
    .putVariable('wx0/linKernel', [1])
    .putVariable('wx0/bias', [-1])
    .putVariable('wz0/kernel', [2]);
  const [value, gradient] = [network.potentialValueFn(), network.potentialGradientFn()];
  network.putVariable('wz0/kernel', [0]);
  expectClose(value([[3]]), [8.5], 1e-6);
  expectClose(gradient([[3]]), [[5]], 1e-6);
  expectClose(network.value([[3]]), [4.5], 1e-6);
});

test('The Gaussian start maps row to row, and is saved without its samples', () => {
  // prettier-ignore
  const [source, target] = [[[1, 0], [-1, 0], [0, 2], [0, -2]], [[5, 2], [1, 0], [5, 3], [1, -1]]];
  const options = { dimData: 2, dimHidden: [8, 8], gaussianMapSamples: [source, target] };
  const loaded = reopen(
    new ICNN({
      ...options,
      initFn: (shape, random) => random.normalVector(shape.reduce((a, b) => a * b)),
    }),
  );
  expectClose(loaded.gradient(source), target, 1e-6);
  expectClose(
    loaded.value([
      [0, 0],
      [1, 2],
    ]),
    [0, 10],
    1e-6,
  );
  expect(loaded.gaussianMapSamples).toBeUndefined();
  expectCode(() => new ICNN({ ...options, dimData: 3 }), 'INVALID_INPUT', /2 columns; expected 3/);
});

test.each([
  ['relu', (raw) => Math.max(raw, 0)],
  ['softplus', (raw) => Math.log1p(Math.exp(raw))],
  [tf.square, (raw) => raw * raw],
  [tf.exp, Math.exp],
])('Under %p the hidden weights start as averages', (rectifierFn, rectify) => {
  const initFn = (shape) =>
    shape.length === 2 && shape[0] === 3
      ? [1, 0, -3, 0, 4, 0]
      : new Array(shape.reduce((a, b) => a * b)).fill(1);
  const network = new ICNN({ dimData: 1, dimHidden: [3, 2], rectifierFn, initFn });
  expectClose(
    network.getVariable('wz0/kernel').data.map(rectify),
    [0.125, 0, 0.375, 0, 0.5, 0],
    1e-6,
  );
  expectClose(network.getVariable('wz1/kernel').data, [0, 0]);
});

test.each([
  [{ dimHidden: [] }, /at least one/],
  [{ dimHidden: [4, 0] }, /dimHidden\[1\]/],
  [{ ranks: [1, 1] }, /ranks must be one number, or 3/],
  [{ actFn: 'tanh' }, /actFn/],
  [{ actFn: (t) => tf.sum(t) }, /actFn must return a tensor of shape/],
])('%p is refused', (options, message) => {
  expectCode(() => new ICNN({ dimData: 2, dimHidden: [4], ...options }), 'INVALID_OPTION', message);
});

describeBackends('A train state', () => {
  const ownFunctions = {
    relu: tf.relu,
    leakyRelu: (t) => tf.leakyRelu(t, 0.01),
    elu: tf.elu,
    softplus: (t) => tf.log1p(tf.exp(t)),
  };
  const cases = peer.cases
    .filter(({ kind }) => kind === 'ICNN')
    .flatMap((one) => [
      one,
      { ...one, options: { ...one.options, actFn: ownFunctions[one.options.actFn] } },
    ]);

  test.each(cases)(
    "follows JAX's second derivatives with $options",
    ({ options, variables, x, weightGradients }) => {
      const network = withVariables(new ICNN(options), variables);
      const state = network.createTrainState({ optimizer: 'sgd', learningRate: 1 });
      state.step(() => tf.mean(tf.square(state.gradient(tf.tensor2d(x)))));
      for (const [name, { data }] of Object.entries(state.unbind().variables)) {
        const clipped =
          name === 'potential/diagKernel' || (options.posWeights && name.startsWith('wz'));
        const expected = variables[name].data.map((raw, k) =>
          Math.max(raw - weightGradients[name].data[k], clipped ? 0 : -Infinity),
        );
        expectClose(data, expected, 1e-5);
      }
    },
  );
});

describe('A train state', () => {
  const x = new Random(0).normalMatrix(64, 2).to2DArray();
  const create = () => new ICNN({ dimData: 2, dimHidden: [8], actFn: 'elu' });

  test('fits a convex function, and leaves the network alone', () => {
    const network = create();
    const truth = x.map(([a, b]) => Math.hypot(a, b, 1) + (a + b) ** 2);
    const state = network.createTrainState({ learningRate: 0.05 });
    const loss = () => tf.mean(tf.square(tf.sub(state.value(tf.tensor2d(x)), truth)));
    const losses = Array.from({ length: 200 }, () => state.step(loss));
    const error = (model) => new Matrix(1, 64, model.value(x)).sub([truth]).norm() ** 2 / 64;
    expectClose(losses[0], error(network), 1e-5);
    expect(error(state.unbind())).toBeLessThan(losses[0] / 200);
    expect(network.variables).toEqual(create().variables);
    expectCode(() => state.step(loss), 'INVALID_INPUT', /unbound/);
  });

  test('lets a weight leave zero, and clips it there', () => {
    const lastKernel = (sign) => {
      const state = create().putVariable('wx0/bias', new Array(8).fill(5)).createTrainState();
      state.step(() => tf.mul(tf.sum(state.value(tf.zeros([1, 2]))), sign));
      return state.unbind().getVariable('wz0/kernel').data;
    };
    expectClose(lastKernel(-1), new Array(8).fill(1e-3), 1e-8);
    expectClose(lastKernel(1), new Array(8).fill(0), 0);
  });

  test('survives a bad step unchanged', () => {
    const state = create().createTrainState();
    const atZero = () => tf.sum(tf.mul(state.value(tf.ones([1, 2])), 0));
    expectCode(() => state.step(() => tf.log(atZero())), 'NUMERICAL_FAILURE', /step 1: the loss/);
    expectCode(() => state.step(() => tf.sqrt(atZero())), 'NUMERICAL_FAILURE', /gradient/);
    expectCode(() => state.step(() => state.value(tf.ones([3, 2]))), 'INVALID_INPUT', /one number/);
    expectCode(() => state.step(() => tf.scalar(1)), 'INVALID_INPUT', /does not depend/);
    expectCode(() => state.step(() => state.value(tf.ones([1, 3]))), 'INVALID_INPUT', /\[n, 2\]/);
    expect(state.unbind().variables).toEqual(create().variables);
  });
});
