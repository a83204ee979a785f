import { Matrix } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { DCCA, DVCCA, SplitAE } from '@dro/cca/deep';
import { describeBackends, expectClose, expectCode, expectRejection } from '@dro/testing';
import { foldedViews, linearViews, reloaded, weightsOf } from '../testing/builders.ts';

const k = { latentDimensions: 2 };
const views = linearViews(24, [6, 6]);
const { layers } = tf;

let seed = 0;
const seeded = () => ({ kernelInitializer: tf.initializers.glorotUniform({ seed: ++seed }) });
const dense = (units, options = {}) => layers.dense({ units, ...seeded(), ...options });
const sequence = (...list) => tf.sequential({ layers: list });

/** A functional model that reads 3 × 2 images, and has statistics of its own. */
function imageModel() {
  const input = tf.input({ shape: [3, 2, 1] });
  const stages = [
    layers.conv2d({ filters: 3, kernelSize: 2, activation: 'tanh', ...seeded() }),
    layers.batchNormalization({ momentum: 0.5 }),
    dense(1),
  ];
  return tf.model({ inputs: input, outputs: stages.reduce((x, layer) => layer.apply(x), input) });
}

const predict = (model, x) =>
  tf.tidy(() =>
    model
      .predict(tf.tensor([...x.data], [x.rows, 3, 2, 1]))
      .reshape([x.rows, -1])
      .arraySync(),
  );

// Outside production mode, tfjs's own back end prints advice on first use.
beforeAll(() => tf.enableProdMode());
beforeEach(() => (seed = 0));

describeBackends(
  "a user's layers model",
  () => {
    test('is trained as a copy, with rows reshaped and outputs flattened', async () => {
      const own = imageModel();
      const [before, { numTensors }] = [predict(own, views[0]), tf.memory()];
      const model = new DCCA({ ...k, encoders: [own, own], epochs: 0, learningRate: 0.05 });
      expectClose((await model.fit(views)).forward(views)[0], before, 1e-5);

      const [z] = (await model.fit(views, { epochs: 3, validation: views })).forward(views);
      expect(tf.memory().numTensors).toBe(numTensors);
      expect(predict(own, views[0])).toEqual(before);
      expect(Matrix.sub(z, before).norm()).toBeGreaterThan(0.1);

      const trained = model.encoders[0].toLayersModel();
      expectClose(predict(trained, views[0]), z, 1e-5);
      const [, , movingMean] = trained.layers[2].getWeights();
      expect(movingMean.dataSync()[0]).not.toBe(0);
      trained.dispose();
      expect(tf.memory().numTensors).toBe(numTensors);
    });
  },
  ['native', 'gpu'],
);

test('it is saved with the model, and resumes exactly', async () => {
  const own = imageModel();
  const model = new DCCA({ ...k, encoders: [own, own], batchSize: 12 });
  own.dispose();
  const whole = await model.clone().fit(views, { epochs: 3 });
  const resumed = reloaded(await reloaded(model).fit(views, { epochs: 2 }));
  await resumed.fit(views, { epochs: 1, resume: true });
  expect(resumed.toJSON()).toEqual(whole.toJSON());
});

test('it learns', async () => {
  const encoders = [0, 1].map(() =>
    sequence(dense(32, { inputShape: [3], activation: 'relu' }), dense(2)),
  );
  const model = new DCCA({ ...k, encoders, epochs: 25, batchSize: 100, learningRate: 0.02 });
  await model.fit(foldedViews(400, 0), { callbacks: [] });
  expect(model.score(foldedViews(300, 1))).toBeGreaterThan(0.9);
});

test('its frozen layers stay as they are, and its dropout acts only in training', async () => {
  const encoder = sequence(
    dense(2, { inputShape: [6], trainable: false }),
    layers.dropout({ rate: 0.5 }),
  );
  const model = new SplitAE({ ...k, encoder, epochs: 2 });
  const before = weightsOf([model.getParams().encoder]);
  await model.fit(views);
  expect(weightsOf(model.encoders)).toEqual(before);
  expect(model.forward(views)).toEqual(model.forward(views));
});

test('it serves DVCCA with 2k outputs, and as a decoder', async () => {
  const linear = (inputs, outputs) => sequence(dense(outputs, { inputShape: [inputs] }));
  const fit = (networks) => new DVCCA({ ...k, epochs: 1, ...networks }).fit(views);
  const model = await fit({ encoders: [linear(6, 4)], decoders: [linear(2, 6), linear(2, 6)] });
  expect(model.recon([views[0]]).map(({ columns }) => columns)).toEqual([6, 6]);
  await expectRejection(
    fit({ encoders: [linear(6, 2)] }),
    'INVALID_OPTION',
    /gives 2 columns; expected 4/,
  );
  await expectRejection(fit({ encoders: [linear(5, 4)] }), 'INVALID_INPUT', /reads 5 columns/);
  const privateEncoders = [linear(6, 2), linear(6, 3)];
  await expectRejection(fit({ privateEncoders }), 'INVALID_OPTION', /\[1\] gives 3 .* even/);
});

test('it needs one input and one output, of fixed shapes', () => {
  const refuses = (encoder, pattern) =>
    expectCode(() => new SplitAE({ ...k, encoder }), 'INVALID_OPTION', pattern);
  const [a, b] = [tf.input({ shape: [6] }), tf.input({ shape: [6] })];
  refuses(tf.model({ inputs: [a, b], outputs: layers.add().apply([a, b]) }), /has 2 inputs/);
  refuses(
    tf.model({ inputs: a, outputs: [dense(2).apply(a), dense(2).apply(a)] }),
    /has 2 outputs/,
  );
  refuses(tf.sequential(), /has 0 inputs/);
  refuses(sequence(dense(2, { inputShape: [null, 6] })), /\[null,null,6\]; only the first axis/);
  const disposed = imageModel();
  disposed.dispose();
  refuses(disposed, /encoder cannot be copied/);
});
