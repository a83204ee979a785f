import { Matrix, Random } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import * as deep from '@dro/cca/deep';
import { describeBackends, expectClose, expectCode } from '@dro/testing';
import fixture from '../fixtures/convolutions.json';
import { explained, linearViews, reloaded, weightsOf, withWeights } from '../testing/builders.ts';

const { CNNDecoder, CNNEncoder, Decoder, Encoder, LinearDecoder, LinearEncoder, SplitAE } = deep;
const k = { latentDimensions: 2 };
const draw = (rows, columns) => new Random(0).normalMatrix(rows, columns);

test.each([
  ['Encoder', {}, 784, 2, 784 * 128 + 128 + 128 * 2 + 2],
  ['Encoder', { featureSize: 3, layerSizes: [], variational: true }, 3, 4, 16],
  ['Decoder', { featureSize: 3, layerSizes: [4, 5] }, 2, 3, 12 + 25 + 18],
  ['LinearEncoder', { variational: true }, 784, 4, 785 * 4],
  ['LinearDecoder', {}, 2, 784, 3 * 784],
  ['CNNEncoder', { variational: true }, 784, 4, 26 + 26 + 785 * 4],
  ['CNNDecoder', {}, 2, 784, 3 * 784 + 26 + 26],
  ['CNNDecoder', { featureSize: [7, 4], channels: [2], strides: [3] }, 2, 28, 3 * 12 + 51],
])('%s %j maps %d columns to %d, with %d weights', (name, options, inputs, outputs, count) => {
  const network = new deep[name]({ ...k, ...options });
  const y = network.forward(draw(3, inputs));
  expect([y.rows, y.columns]).toEqual([3, outputs]);
  expect(network.weights().reduce((sum, { data }) => sum + data.length, 0)).toBe(count);
  expect(reloaded(network).forward(draw(3, inputs))).toEqual(y);
  expectCode(() => network.forward(draw(3, inputs + 1)), 'INVALID_INPUT', /columns; expected/);
});

test.each([
  [undefined, -0.02],
  ['relu', 0],
  ['elu', Math.expm1(-2)],
  ['softplus', Math.log1p(Math.exp(-2))],
  ['tanh', Math.tanh(-2)],
  ['sigmoid', 1 / (1 + Math.exp(2))],
  [(t) => tf.square(t), 4],
])('the activation %s follows every layer but the last', (activation, hidden) => {
  const network = new Decoder({ latentDimensions: 1, featureSize: 1, layerSizes: [1], activation });
  withWeights(network, [[[-3]], [1], [[2]], [-10]]);
  expectClose(network.forward([[1]]), [[2 * hidden - 10]], 1e-6);
});

test("a user's activation trains, but cannot be saved", async () => {
  const encoder = new Encoder({ ...k, activation: (t) => tf.sin(t) });
  const model = await new SplitAE({ ...k, encoder, epochs: 2 }).fit(linearViews(9));
  expect(model.history[1].train.objective).toBeLessThan(model.history[0].train.objective);
  expectCode(() => encoder.toJSON(), 'INVALID_MODEL', /activation is a function/);
  expectCode(() => model.toJSON(), 'INVALID_MODEL', /activation is a function/);
});

test.each([
  [Math.tanh, /got NaN/],
  [(t) => tf.sum(t, 0), /shape \[1,128\]; got shape \[128\]/],
])('an activation must act on each entry of a tensor (%#)', (activation, pattern) => {
  expectCode(() => new Decoder({ ...k, activation }).forward([[1, 2]]), 'INVALID_OPTION', pattern);
});

test('weights and biases start uniform on ±1/√fan-in', () => {
  const dense = new Encoder({ latentDimensions: 400, featureSize: 25, layerSizes: [400] });
  const convolutional = new CNNEncoder({ ...k, featureSize: [1, 1], channels: [400, 4] });
  const arrays = [...dense.weights(), ...convolutional.weights().slice(0, 3)];
  [25, 25, 400, 400, 25, 25, 10000].forEach((fanIn, i) => {
    const scaled = new Matrix(1, arrays[i].data.length, arrays[i].data).mul(Math.sqrt(fanIn));
    expectClose([scaled.min(), scaled.max(), scaled.standardDeviation()], [-1, 1, 3 ** -0.5], 0.05);
  });
});

test('dropout precedes every dense layer, in training alone', async () => {
  // Each of two layers doubles a kept 1, so the output is 4 a quarter of the time, and else 0.
  const one = { latentDimensions: 1, featureSize: 1 };
  const encoder = withWeights(new Encoder({ ...one, layerSizes: [1], dropout: 0.5 }), [
    [[1]],
    [0],
    [[1]],
    [0],
  ]);
  const decoder = withWeights(new LinearDecoder(one), [[[1]], [0]]);
  const ones = Matrix.ones(4000, 1);
  const model = new SplitAE({ latentDimensions: 1, encoder, decoders: [decoder, decoder] });
  await model.fit([ones, ones], { epochs: 1, batchSize: 4000, learningRate: 0 });
  expectClose(model.history[0].train.objective, 2 * (9 / 4 + 3 / 4), 0.05);
  expect(model.loss([ones, ones]).objective).toBe(0);
});

test('many rows pass in chunks', () => {
  const [network, x] = [new LinearEncoder({ ...k, featureSize: 3 }), draw(1100, 3)];
  const [kernel, bias] = network.weights();
  expectClose(network.forward(x), x.mmul(kernel).addRowVector([...bias.data]), 1e-6);
});

test('trained weights outlast new options, unless the layers change', async () => {
  const [network] = (await new SplitAE({ ...k, epochs: 1 }).fit(linearViews(9))).encoders;
  const weights = weightsOf([network]);
  expect(weightsOf([network.setParams({ dropout: 0.5 })])).toEqual(weights);
  expect(network.setParams({ layerSizes: [3] }).isFitted).toBe(false);
});

test.each([
  [{ featureSize: [28] }, /must be \[height, width\]/],
  [{ featureSize: 784 }, /featureSize must be a list/],
  [{ channels: [] }, /channels is empty/],
  [{ strides: [1] }, /strides has 1 entries, but channels has 2/],
  [{ stride: [1, 1] }, /Did you mean 'strides'/],
  [{ featureSize: [9, 6], paddings: [0, 0] }, /kernelSizes\[1\] is 5, .* 5 × 2 with padding 0/],
  [{ dropout: 1 }, /^dropout/],
])('the convolutional networks refuse %j', (options, pattern) => {
  for (const Network of [CNNEncoder, CNNDecoder]) {
    expectCode(() => new Network({ ...k, ...options }), 'INVALID_OPTION', pattern);
  }
});

describeBackends(
  'convolutions',
  () => {
    test('match torch, forwards and backwards', async () => {
      const { options, x, z, y, weights, gradients } = fixture;
      const encoder = withWeights(new CNNEncoder({ ...k, ...options }), weights.slice(0, 6));
      const decoder = withWeights(new CNNDecoder({ ...k, ...options }), weights.slice(6));
      expectClose(encoder.forward(x), z, 1e-6);
      expectClose(decoder.forward(z), y, 1e-6);

      // The second view is zero, and so is all that its decoder gives: it adds no gradient.
      const idle = withWeights(new LinearDecoder({ ...k, featureSize: 1 }), [[[0], [0]], [0]]);
      const model = new SplitAE({ ...k, encoder, decoders: [decoder, idle] });
      await model.fit([x, new Matrix(3, 1)], { optimizer: 'sgd', learningRate: 1, epochs: 1 });
      const end = weightsOf([model.encoders[0], model.decoders[0]]);
      const steps = weightsOf([encoder, decoder]).map((weight, i) => weight - end[i]);
      expectClose(steps, gradients.flat(), 1e-6);
    });
  },
  ['js', 'native', 'gpu'],
);

test('a convolutional autoencoder learns where a blob lies', async () => {
  function blobs(rows, seed) {
    const centres = new Random(seed).normalMatrix(rows, 2);
    const pixel = ([u, v], p) =>
      Math.exp(-((Math.floor(p / 6) - 3.5 - u) ** 2 + ((p % 6) - 2.5 - v) ** 2) / 4);
    const images = centres
      .to2DArray()
      .map((centre) => Array.from({ length: 48 }, (_, p) => pixel(centre, p)));
    return [Matrix.from(images), centres];
  }
  const shape = {
    ...k,
    featureSize: [8, 6],
    channels: [6],
    kernelSizes: [3],
    strides: [2],
    paddings: [1],
  };
  const networks = {
    encoder: new CNNEncoder(shape),
    decoders: [new CNNDecoder(shape), new LinearDecoder(k)],
  };
  const model = new SplitAE({ ...k, ...networks, epochs: 30, batchSize: 50, learningRate: 0.02 });
  const held = blobs(100, 1);
  const [images, centres] = (await model.fit(blobs(200, 0))).recon([held[0]]);
  expect(explained(held[0], images)).toBeGreaterThan(0.7);
  expect(explained(held[1], centres)).toBeGreaterThan(0.9);
});
