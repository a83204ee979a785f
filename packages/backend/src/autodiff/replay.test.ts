import { tf } from '@dro/backend/autodiff';
import {
  clipAtZero,
  compute,
  differentiate,
  replayable,
  variableOf,
  withVariables,
} from '@dro/backend/autodiff-internal';
import { describeBackends } from '@dro/testing';

const wave = (rows, columns, phase) => ({
  shape: [rows, columns],
  data: Float32Array.from({ length: rows * columns }, (_, k) => Math.sin(k + phase)),
});

/** Checks `work` against its own plain runs as its input and a weight change, and counts its runs. */
function runsOf(work, changes, certain = true) {
  const { result: w, release } = withVariables(() => variableOf(wave(8, 8, 0)));
  let runs = 0;
  const replayed = replayable((x) => (runs++, work(x, w)), certain);
  const plain = replayable((x) => work(x, w), false);
  changes.forEach((change, phase) =>
    compute(() => {
      const x = wave(change(w) ?? 8, 8, phase);
      const [found, expected] = [replayed, plain].map((f) => f(x).map((t) => t.arraySync()));
      expect(found).toEqual(expected);
    }),
  );
  release();
  expect(tf.engine().state.numTensors).toBe(0);
  return runs;
}

describeBackends('Replayed work', () => {
  const same = () => {};
  function network(x, w) {
    const early = tf.tanh(x);
    const loss = () => {
      const hidden = tf.elu(tf.matMul(tf.softplus(tf.matMul(early, w)), tf.transpose(w)));
      return tf.mean(tf.concat([tf.mul(hidden, early), tf.square(x)], 1));
    };
    const { value, gradients } = differentiate(loss, [w]);
    return [early, x, value, ...gradients];
  }

  test('follows its inputs and weights, and runs once for each shape', () => {
    expect(runsOf(network, [same, same, clipAtZero, () => 5, same, () => 5])).toBe(2);
  });

  test('runs again after an assignment', () => {
    expect(runsOf(network, [same, (w) => w.assign(tf.neg(w)), same])).toBe(2);
  });

  test.each([
    ['a stock kernel', (x) => [tf.neg(tf.sin(x))], true],
    ['a value that it reads', (x) => [tf.mul(x, tf.sum(x).dataSync()[0])], true],
    ['what may change unseen', (x) => [tf.neg(x)], false],
  ])('runs every time if it needs %s', (_, work, certain) => {
    expect(runsOf(work, [same, same, same], certain)).toBe(3);
  });
});
