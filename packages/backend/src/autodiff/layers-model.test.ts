import { tf } from '@dro/backend/autodiff';
import {
  isLayersModel,
  toPlainLayersModel,
  trainableVariables,
  withLayersModel,
} from '@dro/backend/autodiff-internal';
import { expectClose, expectCode } from '@dro/testing';

tf.env().set('PROD', true); // Silences the stock back end's banner.

const { conv2d, batchNormalization, flatten, dense, add } = tf.layers;
const models = {
  sequential: () =>
    tf.sequential({
      layers: [
        conv2d({
          inputShape: [4, 4, 1],
          filters: 2,
          kernelSize: 3,
          activation: 'relu',
          trainable: false,
        }),
        batchNormalization({ movingMeanInitializer: 'randomNormal' }),
        flatten(),
        dense({ units: 3 }),
      ],
    }),
  nested() {
    const input = tf.input({ shape: [4, 4, 1] });
    const inner = models.sequential().apply(input);
    return tf.model({
      inputs: input,
      outputs: add().apply([inner, dense({ units: 3 }).apply(inner)]),
    });
  },
};

test.each(Object.keys(models))('A copy of a %s model computes the same, and is freed', (kind) => {
  const model = models[kind]();
  const x = tf.randomNormal([2, 4, 4, 1], 0, 1, 'float32', 1);
  const expected = model.predict(x).arraySync();
  const { numTensors } = tf.memory();
  withLayersModel(toPlainLayersModel(model), (copy) => {
    expectClose(copy.apply(x).arraySync(), expected, 1e-5);
    expect(trainableVariables(copy).map(({ shape }) => shape)).toEqual(
      model.trainableWeights.map(({ shape }) => shape),
    );
  });
  expect(tf.memory().numTensors).toBe(numTensors);
  expect([isLayersModel(model), isLayersModel(model.layers[0]), isLayersModel(null)]).toEqual([
    true,
    false,
    false,
  ]);
});

test('An unknown layer is refused, and what was built is freed', () => {
  const plain = toPlainLayersModel(models.sequential());
  plain.config.layers[2].className = 'Mine';
  const { numTensors } = tf.memory();
  expectCode(() => withLayersModel(plain, () => 0), 'INVALID_MODEL', /Mine/);
  expect(tf.memory().numTensors).toBe(numTensors);
});
