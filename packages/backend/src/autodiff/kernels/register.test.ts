import { Random } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { compute } from '@dro/backend/autodiff-internal';
import { describeBackends, expectClose } from '@dro/testing';
import { replacements } from './register.ts';

tf.env().set('PROD', true); // Silences the stock back end's banner.

const wide = [0, -0, 1e-7, -1e-7, 0.3, -0.35, 1, -1, 5, -9, 17, -17, 40, -40, 88, -88, 200, -200];
const unary = {
  Relu: tf.relu,
  LeakyRelu: (x) => tf.leakyRelu(x, 0.1),
  Step: (x) => tf.step(x, 0.1),
  Elu: tf.elu,
  Softplus: tf.softplus,
  Sigmoid: tf.sigmoid,
  Tanh: tf.tanh,
  Exp: tf.exp,
  Square: tf.square,
  Sqrt: (x) => tf.sqrt(tf.abs(x)),
  Abs: tf.abs,
  Neg: tf.neg,
};

// prettier-ignore
const broadcasts = [
  [[7, 19], [7, 19]], [[7, 19], [19]], [[7, 1], [7, 19]], [[7, 1], [1, 19]], [[], [70]], [[70], []],
  [[3, 1, 40], [3, 4, 40]], [[2, 3, 1, 5], [3, 4, 1]], [[], []], [[1, 1], [1]], [[0, 3], [3]],
];
const binary = { Add: tf.add, Sub: tf.sub, Multiply: tf.mul, RealDiv: tf.div };

const fusedProduct = (activation) => (a, b, bias) =>
  tf.fused.matMul({ a, b, bias, activation, leakyreluAlpha: 0.2 });
const padded = [
  [0, 0],
  [2, 1],
  [0, 3],
  [0, 0],
];

/** The kernel that each case must reach, a function, and the shapes of its arguments. */
// prettier-ignore
const cases = [
  ...Object.entries(unary).map(([name, f]) => [name, f, [[5, 15]]]),
  ...Object.entries(binary).flatMap(([name, f]) => broadcasts.map((shapes) => [name, f, shapes])),
  ['EluGrad', tf.elu, [[9, 9]]],
  ['Multiply', (x) => tf.mul(x, tf.cast(tf.greaterEqual(x, 0), 'float32')), [[9, 9]]],
  ['BatchMatMul', tf.matMul, [[17, 33], [33, 9]]],
  ['BatchMatMul', (a, b) => tf.matMul(a, b, true, false), [[33, 17], [33, 1]]],
  ['BatchMatMul', (a, b) => tf.matMul(a, b, false, true), [[1, 33], [9, 33]]],
  ['BatchMatMul', (a, b) => tf.matMul(a, b, true, true), [[3, 5, 4], [3, 6, 5]]],
  ['BatchMatMul', tf.matMul, [[3, 4, 5], [5, 2]], 'no gradient'],
  ['BatchMatMul', tf.matMul, [[3, 0], [0, 2]], 'no gradient'],
  ...['linear', 'relu', 'relu6'].map((name) => ['_FusedMatMul', fusedProduct(name), [[9, 5], [5, 7], [7]]]),
  ...['elu', 'sigmoid', 'leakyrelu'].map((name) => ['_FusedMatMul', fusedProduct(name), [[9, 5], [5, 7], [7]], 'no gradient']),
  ...[undefined, 0, 1, -1, [0, 1], [2, 1], [0, 2]].flatMap((axis) => [
    ['Sum', (x) => tf.sum(x, axis), [[3, 4, 5]]],
    ['Mean', (x) => tf.mean(x, axis, true), [[3, 4, 5]]],
  ]),
  ['Slice', (x) => tf.slice(x, [1, 2], [2, -1]), [[4, 60]]],
  ['Slice', (x) => tf.slice(x, [1, 0, 2], [2, 3, 1]), [[4, 3, 5]]],
  ['Slice', (x) => tf.slice(x, [1, 2], [2, 0]), [[4, 6]], 'no gradient'],
  ['SplitV', (x) => tf.concat(tf.split(x, [2, 1, 3], 1).reverse(), 1), [[4, 6, 2]]],
  ['Concat', (a, b) => tf.concat([a, b]), [[2, 3], [4, 3]]],
  ['Concat', (a, b) => tf.concat([a, b, a], -1), [[2, 3], [2, 55]]],
  ['PadV2', (x) => tf.pad(x, [[1, 0], [2, 3]], 7), [[3, 4]]],
  ['Transpose', tf.transpose, [[3, 60]]],
  ['Transpose', (x) => tf.transpose(x, [1, 2, 0]), [[3, 4, 5]]],
  ['Conv2D', (x, w) => tf.conv2d(x, w, 1, 'same'), [[2, 6, 7, 2], [3, 2, 2, 3]]],
  ['Conv2D', (x, w) => tf.conv2d(x, w, [2, 3], padded), [[2, 6, 7, 1], [3, 3, 1, 1]]],
  ['Conv2D', (x, w) => tf.conv2d(x, w, 1, 'valid', 'NHWC', 2), [[1, 7, 8, 2], [2, 3, 2, 2]], 'no gradient'],
  ['Conv2D', (x, w) => tf.conv2d(x, w, 1, 'same', 'NCHW'), [[2, 2, 4, 5], [3, 3, 2, 3]], 'no gradient'],
  ['Conv2DBackpropFilter', (x, w) => tf.conv2d(x, w, 1, 2, 'NHWC', 1, 'floor'), [[9, 28, 28, 1], [5, 5, 1, 1]]],
  ['Conv2DBackpropInput', (y, w) => tf.conv2dTranspose(y, w, [2, 7, 6, 3], 2, 'same'), [[2, 4, 3, 2], [3, 3, 3, 2]]],
  ['FusedConv2D', (x, filter, bias) => tf.fused.conv2d({ x, filter, bias, strides: 2, pad: 'valid', activation: 'relu' }), [[2, 7, 7, 2], [3, 3, 2, 4], [4]]],
  ['Conv2D', (x, w) => tf.conv2d(x, w, 3, 'valid'), [[2, 8, 9, 3], [4, 4, 3, 2]]],
  ['MaxPool', (x) => tf.maxPool(x, [2, 3], 2, 'valid'), [[2, 7, 8, 3]]],
  ['MaxPoolGrad', (x) => tf.maxPool(tf.relu(x), 3, [1, 2], 'same'), [[2, 5, 6, 2]]],
  ['AvgPool', (x) => tf.avgPool(x, 3, [1, 2], 'same'), [[2, 5, 6, 2]], 'no gradient'],
  ['AvgPoolGrad', (x) => tf.avgPool(x, [3, 2], 2, 'valid'), [[2, 7, 8, 3]]],
];

/** The shapes and values of f's output and gradients, and the kernels that ran. */
function evaluate(f, shapes, forwardOnly) {
  const random = new Random(1);
  const draw = (shape) =>
    tf.tensor(Float32Array.from(random.normalVector(tf.util.sizeFromShape(shape))), shape);
  const inputs = shapes.map(draw);
  const y = f(...inputs);
  const gradients = forwardOnly ? [] : tf.grads(f)(inputs, tf.mul(draw(y.shape), 0.1));
  return [y, ...gradients].map((tensor) => [tensor.shape, Array.from(tensor.dataSync())]);
}

test('Every replaced kernel has a case', () => {
  expect([...new Set(cases.map(([name]) => name))].sort()).toEqual(
    Object.keys(replacements).sort(),
  );
});

describeBackends('Beside stock tfjs', () => {
  test.each(cases.map(([name, f, shapes, forwardOnly]) => [name, shapes, f, forwardOnly]))(
    '%s on %j',
    (name, shapes, f, forwardOnly) => {
      const expected = tf.tidy(() => evaluate(f, shapes, forwardOnly));
      const runKernel = jest.spyOn(tf.engine(), 'runKernel');
      // The second run writes into arrays that the first has left dirty.
      for (let run = 0; run < 2; run++) {
        expectClose(
          compute(() => evaluate(f, shapes, forwardOnly)),
          expected,
          2e-5,
        );
      }
      expect(runKernel.mock.calls.map(([kernel]) => kernel)).toContain(name);
      runKernel.mockRestore();
      expect(tf.findBackend('dro').numDataIds()).toBe(0);
    },
  );

  test.each([
    ['Elu', (x) => (x < 0 ? Math.expm1(x) : x)],
    ['Softplus', (x) => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)))],
    ['Sigmoid', (x) => 1 / (1 + Math.exp(-x))],
    ['Tanh', Math.tanh],
    ['Exp', Math.exp],
  ])('%s is accurate over the whole range', (name, exact) => {
    const sweep = Array.from({ length: 2000 }, (_, k) => (k - 1000) / 37);
    const x = Float32Array.from([...wide, ...sweep, Infinity, -Infinity]);
    const y = compute(() => unary[name](tf.tensor(x)).dataSync());
    const close = (found, expected) =>
      found === expected || Math.abs(found - expected) <= 5e-7 * Math.abs(expected) + 1e-37;
    expect([...x].filter((value, k) => !close(y[k], Math.fround(exact(value))))).toEqual([]);
  });

  test.each(Object.keys(unary))('%s passes NaN on', (name) => {
    expect(compute(() => unary[name](tf.fill([40], NaN)).dataSync()).every(Number.isNaN)).toBe(
      true,
    );
  });

  test('A mean over windows has its own gradient at the edges too', () => {
    // The three windows hold two, three and two of the entries.
    const slopes = tf.grad((x) => tf.avgPool(x, [1, 3], 1, 'same'));
    expectClose(
      compute(() => slopes(tf.ones([1, 1, 3, 1])).dataSync()),
      [5 / 6, 4 / 3, 5 / 6],
      1e-6,
    );
  });

  test('An array that has been read is not reused', () => {
    const read = compute(() => tf.add(tf.ones([100]), 1).dataSync());
    compute(() => void tf.add(tf.ones([100]), 5));
    expect([...new Set(read)]).toEqual([2]);
  });
});
