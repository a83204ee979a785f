import { Matrix } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { compute, derivative, detach, withGradients } from '@dro/backend/autodiff-internal';
import { expectClose } from '@dro/testing';

const points = [-1.5, -0.3, 0.4, 2];
const logistic = (x) => 1 / (1 + Math.exp(-x));
const gradientAt = (f) => compute(() => [...tf.grad(f)(tf.tensor(points)).dataSync()]);

afterEach(() => expect(tf.engine().state.numTensors).toBe(0));

test.each([
  ['exp²', (t) => tf.square(tf.exp(t)), (x) => 4 * Math.exp(2 * x)],
  ['tanh', tf.tanh, (x) => (-2 * Math.tanh(x)) / Math.cosh(x) ** 2],
  ['sigmoid', tf.sigmoid, (x) => logistic(x) * logistic(-x) * (1 - 2 * logistic(x))],
  ['softplus', tf.softplus, (x) => logistic(x) * logistic(-x)],
  ['elu', tf.elu, (x) => (x < 0 ? Math.exp(x) : 0)],
  [
    'elu of a square',
    (t) => tf.elu(tf.neg(tf.square(t))),
    (x) => (4 * x * x - 2) * Math.exp(-x * x),
  ],
  ['leakyRelu²', (t) => tf.square(tf.leakyRelu(t, 0.1)), (x) => (x < 0 ? 0.02 : 2)],
  ['a maximum', (t) => tf.maximum(tf.square(t), 1), (x) => (Math.abs(x) > 1 ? 2 : 0)],
])('The second derivative of %s', (_, f, exact) => {
  expectClose(
    gradientAt((x) => derivative(f, x)),
    points.map(exact),
    1e-5,
  );
});

test('No gradient flows through a detached tensor', () => {
  expectClose(
    gradientAt((x) => tf.mul(x, detach(x))),
    points,
    1e-7,
  );
});

test('A gradient from outside joins the chain rule', () => {
  const outside = new Matrix(2, 2, [1, 2, 3, 4]);
  const f = (x) => tf.mul(withGradients([tf.reshape(tf.square(x), [2, 2])], 7, [outside]), 3);
  expectClose(
    gradientAt(f),
    points.map((x, k) => 6 * x * (k + 1)),
    1e-6,
  );
});
