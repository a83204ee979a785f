import { Matrix, Random } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { describeBackends, expectClose, expectCode } from '@dro/testing';
import * as neural from '../index.ts';
import { expectNoTraces, reopen, scrambled, withVariables } from '../testing/builders.ts';
import peer from './fixtures/layers.json';

const { ICNN, PosDefPotentials, PositiveDense } = neural;
const shapesOf = (variables) =>
  Object.fromEntries(Object.entries(variables).map(([name, { shape }]) => [name, shape]));

expectNoTraces();

describeBackends('Beside ott-jax', () => {
  test.each(peer.cases)('$kind $options', ({ kind, options, variables, x, output, gradient }) => {
    const module = new neural[kind](options);
    expect(shapesOf(module.variables)).toEqual(shapesOf(variables));
    expectClose(withVariables(module, variables).apply(x), output, 2e-6);
    if (gradient) expectClose(module.gradient(x), gradient, 2e-6);
  });
});

test('A potential has its known value', () => {
  const layer = new PosDefPotentials({ dimData: 2, numPotentials: 1, rank: 1, biasInit: 0.5 })
    .putVariable('diagKernel', [2, -1])
    .putVariable('quadKernel', [1, 2])
    .putVariable('linKernel', [1, -1]);
  expect(layer.apply([[1, 2]]).to2DArray()).toEqual([[13]]);
});

test('A positive dense layer has its known value', () => {
  const options = { kernelInit: () => [1, -1, -2, 3], biasInit: () => [0, 1] };
  const layer = new PositiveDense({ dimData: 2, dimHidden: 2, ...options });
  expect(layer.apply([[1, 2]]).to2DArray()).toEqual([[1, 7]]);
});

test('lecunNormal is cut at two deviations, with variance one over the fan-in', () => {
  const layer = new PosDefPotentials({ dimData: 20, numPotentials: 5, rank: 300 });
  const values = new Matrix(1, 30000, layer.getVariable('quadKernel').data);
  expectClose(100 * values.variance(), 1, 0.02);
  expectClose(values.abs().max(), 0.2 / 0.8796, 0.002);
});

describe('initFromSamples', () => {
  // prettier-ignore
  const [source, target] = [[[1, 0], [-1, 0], [0, 2], [0, -2]], [[5, 2], [1, 0], [5, 3], [1, -1]]];

  test.each(['relu', 'softplus'])(
    'is the potential of the Gaussian map under %s',
    (rectifierFn) => {
      const layer = PosDefPotentials.initFromSamples(source, target, { rectifierFn, biasInit: 2 });
      const A = Matrix.from({ shape: [2, 2], data: layer.getVariable('quadKernel').data });
      expectClose(
        A.mmul(A),
        [
          [2, 1],
          [1, 1],
        ],
        1e-6,
      );
      expectClose(layer.getVariable('linKernel').data, [3, 1]);
      // ½xᵀTx + b·x + 2.
      expectClose(reopen(layer).apply([[1, 2]]), [[5 + 5 + 2]], 1e-6);
    },
  );

  test.each([
    ['one row', [[1, 2]]],
    [
      'a line',
      [
        [1, 2],
        [2, 4],
        [3, 6],
      ],
    ],
    ['one point, repeated', new Array(7).fill([0.1, 0.7])],
    ['another dimension', [[1], [2], [4]]],
  ])('refuses a target of %s', (_, bad) => {
    expectCode(() => PosDefPotentials.initFromSamples(source, bad), 'INVALID_INPUT', /target/);
  });
});

describe.each([
  [PosDefPotentials, { dimData: 2, numPotentials: 3, rank: 1 }, 'linKernel'],
  [PositiveDense, { dimData: 2, dimHidden: 3 }, 'kernel'],
  [ICNN, { dimData: 2, dimHidden: [3, 3] }, 'wz0/kernel'],
])('%p', (Module, options, name) => {
  const x = new Random(0).normalMatrix(1100, 2);
  const create = (more = {}) => scrambled(new Module({ ...options, ...more }), new Random(1));

  test('shows its options, which cannot be changed', () => {
    const module = create();
    expect(module).toMatchObject({ ...options, rectifierFn: 'relu', seed: 0 });
    expect(() => (module.dimData = 3)).toThrow(TypeError);
    expectCode(() => new Module({}), 'INVALID_OPTION', /dimData is required/);
    expectCode(() => new Module({ ...options, dim_data: 2 }), 'INVALID_OPTION', /dimData/);
  });

  test('hands out copies', () => {
    const module = create();
    const expected = module.apply(x);
    module.variables[name].data.fill(9);
    module.getVariable(name).data.fill(9);
    const copy = module.copy();
    expect(copy.apply(x)).toEqual(expected);
    scrambled(copy, new Random(2));
    expect(module.apply(x)).toEqual(expected);
  });

  test('starts afresh from other options', () => {
    const expected = new Module({ ...options, seed: 4 }).variables;
    expect(create().clone({ seed: 4 }).variables).toEqual(expected);
    expect(create().setParams({ seed: 4 }).variables).toEqual(expected);
    expect(new Module(options).variables).not.toEqual(expected);
  });

  test('treats the rows of a later chunk alike', () => {
    expectClose(create().apply([x.row(1099)]).data, create().apply(x).row(1099), 1e-5);
  });

  test('saves exactly, unless it computes with a function', () => {
    expect(reopen(create()).apply(x)).toEqual(create().apply(x));
    expectCode(() => create({ rectifierFn: tf.abs }).toJSON(), 'INVALID_MODEL', /rectifierFn/);
  });

  test('refuses what does not fit', () => {
    const module = create();
    const { length } = module.getVariable(name).data;
    expect([name, 'toString'].map((own) => module.hasVariable(own))).toEqual([true, false]);
    expectCode(() => module.getVariable('nothing'), 'INVALID_INPUT', /no variable 'nothing'/);
    expectCode(() => module.putVariable('toString', [1]), 'INVALID_INPUT');
    expectCode(() => module.putVariable(name, [1]), 'INVALID_INPUT', /length 1/);
    expectCode(() => module.putVariable(name, new Array(length).fill(1e39)), 'INVALID_INPUT');
    expectCode(() => module.apply([[1, 2, 3]]), 'INVALID_INPUT', /3 columns/);
    expectCode(() => module.apply([[1, NaN]]), 'INVALID_INPUT', /x\[0\]\[1\]/);
    module.putVariable(name, new Array(length).fill(10));
    expectCode(() => module.apply([[3e38, 3e38]]), 'NUMERICAL_FAILURE', /float32/);
  });
});

test.each([[() => [1]], [() => [1, NaN]], [() => ['1', '2']], [1e39], ['lecun_normal']])(
  'The initialiser %p is refused',
  (kernelInit) => {
    expectCode(
      () => new PositiveDense({ dimData: 2, dimHidden: 1, kernelInit }),
      'INVALID_OPTION',
      /kernelInit/,
    );
  },
);
