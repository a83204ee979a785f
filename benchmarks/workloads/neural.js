import { Matrix } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import {
  compute,
  Optimizer,
  tensorOf,
  toFloatArray,
  variableOf,
  withVariables,
} from '@dro/backend/autodiff-internal';
import { ICNN, W2NeuralDual } from '@dro/ott-neural';
import { sized } from '../generators.js';

/** Adam on the squared error of a network. Each run is one step, and gives the loss before it. */
function stepper({ x, y, ...weights }, network) {
  const [inputs, targets] = [x, y].map((matrix) => toFloatArray(matrix, 'data'));
  const options = { optimizer: 'adam', learningRate: 1e-3, betas: [0.9, 0.999], weightDecay: 0 };
  const { variables, optimizer } = withVariables(() => {
    const variables = Object.values(weights).map((matrix) =>
      variableOf(toFloatArray(matrix, 'weights')),
    );
    return { variables, optimizer: new Optimizer(variables, options) };
  }).result;
  const loss = () =>
    tf.mean(tf.square(tf.sub(network(tensorOf(inputs), variables), tensorOf(targets))));
  return () =>
    compute(() => {
      const { value, gradients } = optimizer.differentiate(loss);
      optimizer.update(gradients);
      return value;
    });
}

const stepFields = {
  peer: 'torch',
  run: (step) => step(),
  // The loss after five more steps checks the gradients and the update.
  answer: (first, step) => [first, ...Array.from({ length: 5 }, step)],
  tolerance: 1e-3,
};

const dense = (x, kernel, bias) => tf.add(tf.matMul(x, kernel), bias);
const kernel = (random, inputs, outputs) =>
  random.normalMatrix(inputs, outputs).div(Math.sqrt(inputs));

/** The gradient of a convex function, and so an optimal map. */
const bend = (x) =>
  new Matrix(
    x.rows,
    x.columns,
    x.data.map((v) => v / 2 + 1.5 * Math.tanh(3 * v)),
  );

/** Unpaired samples of a source and of its bent image, and held-out pairs. */
function unpaired(draw, size) {
  const [source, other, x] = [sized(2000, size), sized(2000, size), 1000].map(draw);
  return { source, target: bend(other), x, y: bend(x) };
}

/** The percentage of the held-out images' variance that a solver's map leaves unexplained. */
function unexplained(solver, { x, y }) {
  const variance = y.variance('column').reduce((total, v) => total + v);
  return [(100 * solver.transport(x).sub(y).norm() ** 2) / x.rows / variance];
}

/** Rows of Student's t with five degrees of freedom. */
function heavyTailed(random, rows, columns) {
  const scales = Array.from({ length: rows }, () => Math.sqrt(2.5 / random.gamma(2.5)));
  return random.normalMatrix(rows, columns).mulColumnVector(scales);
}

const schedule = { maxIterations: 200, batchSize: 128, learningRate: 0.03 };

/** Both sides must leave at most `quality` percent of the held-out images' variance unexplained. */
function dualFields(quality, dimHidden) {
  return {
    peer: 'ott-jax',
    target: 1,
    // From a tenth of the samples, neither side reaches that quality.
    smallestSize: 0.5,
    run({ source, target }) {
      const network = (seed, gaussianMapSamples) =>
        new ICNN({ dimData: source.columns, dimHidden, actFn: 'elu', seed, gaussianMapSamples });
      const [neuralF, neuralG] = [network(1, [source, target]), network(2, [target, source])];
      return new W2NeuralDual({ neuralF, neuralG, ...schedule }).fit(source, target);
    },
    answer: unexplained,
    agree: ([ours], [theirs]) => ours <= quality && theirs <= quality,
  };
}

export default [
  {
    name: 'adam-step',
    title: 'Adam step, 784-256-256-16, batch 256',
    target: 0.5,
    ...stepFields,
    data: (random, size) => ({
      x: random.normalMatrix(sized(256, size), 784),
      y: random.normalMatrix(sized(256, size), 16),
      ...{ w1: kernel(random, 784, 256), b1: new Matrix(1, 256) },
      ...{ w2: kernel(random, 256, 256), b2: new Matrix(1, 256) },
      ...{ w3: kernel(random, 256, 16), b3: new Matrix(1, 16) },
    }),
    prepare: (data) =>
      stepper(data, (x, [w1, b1, w2, b2, w3, b3]) =>
        dense(tf.relu(dense(tf.relu(dense(x, w1, b1)), w2, b2)), w3, b3),
      ),
  },
  {
    name: 'convolution-step',
    title: 'Adam step, two 5 × 5 convolutions of 8 and 16 channels, 64 images of 28²',
    ...stepFields,
    data: (random, size) => ({
      x: random.normalMatrix(sized(64, size), 784),
      y: random.normalMatrix(sized(64, size), 16),
      w1: kernel(random, 25, 8),
      w2: kernel(random, 200, 16),
      w3: kernel(random, 784, 16),
    }),
    prepare: (data) =>
      stepper(data, (x, [w1, w2, w3]) => {
        const layer = (images, w) =>
          tf.relu(tf.conv2d(images, tf.reshape(w, [5, 5, -1, w.shape[1]]), 2, 2));
        return tf.matMul(
          tf.reshape(layer(layer(tf.reshape(x, [-1, 28, 28, 1]), w1), w2), [-1, 784]),
          w3,
        );
      }),
  },
  {
    name: 'neural-dual',
    title: '`W2NeuralDual`, two dimensions, networks [16, 16], to 2% held-out error',
    data: (random, size) => unpaired((rows) => random.normalMatrix(rows, 2), size),
    ...dualFields(2, [16, 16]),
  },
  {
    name: 'neural-dual-heavy-tails',
    title: '`W2NeuralDual`, from a heavy-tailed source, to 2% held-out error',
    data: (random, size) => unpaired((rows) => heavyTailed(random, rows, 2), size),
    ...dualFields(2, [16, 16]),
  },
  {
    name: 'neural-dual-defaults',
    title: '`W2NeuralDual` with its default networks, 1000 steps, to 2% held-out error',
    once: true,
    data: (random, size) => unpaired((rows) => random.normalMatrix(rows, 2), size),
    run: ({ source, target }) => new W2NeuralDual({ maxIterations: 1000 }).fit(source, target),
    answer(solver, data) {
      const [error] = unexplained(solver, data);
      if (data.source.rows >= 2000 && error > 2)
        throw new Error(`The held-out error is ${error}%.`);
      return [error];
    },
  },
];
