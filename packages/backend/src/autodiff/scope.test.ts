import { isBackendAvailable, Random } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { compute } from '@dro/backend/autodiff-internal';
import { describeIf, expectClose, expectRejection } from '@dro/testing';
import { Regression } from './testing/regression.ts';

const X = new Random(1).normalMatrix(40, 3);
const data = [X, X.mmul([[1], [-2], [0.5]])];

test('Training prints nothing, and chooses no back end for the application', async () => {
  const printed = ['log', 'warn', 'error'].map((method) => jest.spyOn(console, method));
  (await new Regression().fit(data)).predict(X);
  expect(printed.flatMap(({ mock }) => mock.calls)).toEqual([]);
  expect(tf.getBackend()).toBeUndefined();
  await tf.ready();
  expect(tf.getBackend()).toBe('cpu');
});

test("The application's back end is active in callbacks, and after an error", async () => {
  await tf.setBackend('cpu');
  const seen = new Set();
  const note = () => seen.add(tf.getBackend());
  await new Regression().fit(data, { onProgress: note, callbacks: [{ onTrainEpochEnd: note }] });
  expect(() => compute(() => tf.matMul([[1, 2]], [[1, 2]]))).toThrow(/matMul/);
  expect([...note()]).toEqual(['cpu']);
});

test("Work goes on while the application's back end is still starting", async () => {
  let start;
  tf.registerBackend('slow', () => new Promise((resolve) => (start = resolve)), -2);
  const starting = tf.setBackend('slow');
  expect(compute(() => tf.add(1, 2).arraySync())).toBe(3);
  start(new tf.MathBackendCPU());
  expect([await starting, tf.getBackend()]).toEqual([true, 'slow']);
  await tf.setBackend('cpu');
});

describeIf(isBackendAvailable('gpu'), '@tensorflow/tfjs-node-gpu', 'On the gpu back end', () => {
  const options = { batchSize: 16, learningRate: 0.05, weightDecay: 0.1, dropout: 0.2 };

  test.each(['adam', 'adamw', 'sgd'])(
    '%s trains in TensorFlow, as on the host',
    async (optimizer) => {
      const [before, used] = [tf.engine().state.numTensors, new Set()];
      const link = (t) => (used.add(tf.getBackend()), t);
      const model = await new Regression({ ...options, optimizer, link, backend: 'gpu' }).fit(data);
      await model.fit(data, { resume: true });
      const host = await new Regression({ ...options, optimizer }).fit(data, { epochs: 6 });
      expectClose(model.predict(X), host.predict(X), 1e-5);
      expect([[...used], tf.getBackend(), tf.engine().state.numTensors]).toEqual([
        ['tensorflow'],
        'cpu',
        before,
      ]);
    },
  );

  test('a run that diverges frees its tensors', async () => {
    const before = tf.engine().state.numTensors;
    const model = new Regression({ backend: 'gpu', learningRate: 1e39, epochs: 1 });
    await expectRejection(model.fit(data), 'NUMERICAL_FAILURE', /step 1: a weight/);
    expect(tf.engine().state.numTensors).toBe(before);
  });
});
