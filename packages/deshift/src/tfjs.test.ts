import { expectClose, expectCode } from '@dro/testing';
import * as tf from '@tensorflow/tfjs';
import {
  makeGroupSpectralRiskMeasure,
  makeSpectralLoss,
  makeSpectralRiskMeasure,
  makeSuperquantileSpectrum,
} from './tfjs.ts';

beforeAll(() => {
  tf.env().set('IS_TEST', true); // No banner.
  return tf.setBackend('cpu');
});

const risk = makeSpectralRiskMeasure([0, 0, 1], { shiftCost: 1 });
const weights = [7 / 30, 10 / 30, 13 / 30];
const expectFloats = (tensor, expected) => expectClose(tensor.dataSync(), expected, 1e-6);

test.each([[[3]], [[3, 1]]])('losses of shape %j have the weights as their gradient', (shape) => {
  const losses = tf.tensor([0, 0.1, 0.2], shape);
  expect([risk(losses).shape, risk.value(losses).shape]).toEqual([shape, []]);
  expectFloats(risk(losses), weights);
  expectFloats(risk.value(losses), [0.11]);
  expectFloats(
    tf.grad((l) => risk.value(l).mul(2))(losses),
    weights.map((weight) => 2 * weight),
  );
  expectFloats(tf.grad((l) => tf.sum(tf.mul(risk(l), l)))(losses), weights);
});

test('groups take labels as tensors or arrays', () => {
  const grouped = makeGroupSpectralRiskMeasure([0, 0.4, 0.6]);
  const losses = tf.tensor([1, 3, 5]);
  for (const labels of [
    tf.tensor([0, 0, 2], [3, 1], 'int32'),
    tf.tensor(['a', 'a', 'b']),
    ['a', 'a', 'b'],
  ]) {
    expectFloats(grouped.value(losses, labels), [4.4]);
    expectFloats(tf.grad((l) => grouped.value(l, labels))(losses), [0.1, 0.1, 0.8]);
  }
});

test('a call leaves only its result, and a refused one nothing', () => {
  const [losses, bad] = [tf.tensor([0, 1, 2]), tf.tensor([0, NaN, 2])];
  const loss = makeSpectralLoss((a, b) => a.sub(b).square(), [0, 0, 1]);
  const before = tf.memory().numTensors;
  const results = [
    risk(losses),
    risk.value(losses),
    tf.grad(risk.value)(losses),
    loss(losses, losses),
  ];
  expectCode(() => loss(losses, bad), 'INVALID_INPUT', /losses\[1\] is NaN/);
  expect(tf.memory().numTensors).toBe(before + results.length);
});

test('other shapes are refused', () => {
  expectCode(() => risk(tf.scalar(1)), 'INVALID_INPUT', /already been averaged/);
  expectCode(() => risk.value(tf.zeros([1, 3])), 'INVALID_INPUT', /got \[1, 3\]/);
  expectCode(() => risk([0, 1, 2]), 'INVALID_INPUT', /must be a tensor/);
});

test('a model compiled for the worst loss predicts the midrange, not the mean', async () => {
  const model = tf.sequential({
    layers: [tf.layers.dense({ units: 1, inputShape: [1], kernelInitializer: 'zeros' })],
  });
  const worst = (n) => makeSuperquantileSpectrum(n, 0);
  const loss = makeSpectralLoss((y, prediction) => y.sub(prediction).square(), worst);
  model.compile({ optimizer: tf.train.sgd(0.02), loss });
  await model.fit(tf.zeros([5, 1]), tf.tensor([0, 0, 0, 0, 2], [5, 1]), { epochs: 60, verbose: 0 });
  // Each step moves 0.04 across the kink at 1.
  expectClose(model.predict(tf.zeros([1, 1])).dataSync(), [1], 0.05);
});
