import { Matrix, Random } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import {
  captureWarnings,
  expectClose,
  expectCode,
  expectRejection,
  testEstimator,
} from '@dro/testing';
import { Regression } from '../testing/regression.ts';

const X = new Random(1).normalMatrix(50, 3);
const Y = X.mmul([[1], [-2], [0.5]]);
const data = [X, Y];
const counters = (model) => model.history.map(({ epoch, iteration }) => [epoch, iteration]);
const reopen = (model) => Regression.fromJSON(JSON.parse(JSON.stringify(model)));

afterEach(() => expect(tf.engine().state.numTensors).toBe(0));

testEstimator('A neural model', {
  create: () => new Regression({ batchSize: 16, dropout: 0.2 }),
  data,
  fit: (model, parts) => model.fit(parts),
  apply: (model, [x]) => model.predict(x),
  rounding: 1e-6,
});

describe('The budget', () => {
  // prettier-ignore
  test.each([
    [{}, {}, [[1, 3], [2, 6], [3, 9]]],
    [{ maxIterations: 11 }, {}, [[1, 3], [2, 6], [3, 9], [4, 11]]],
    [{ maxIterations: 11 }, { epochs: 1 }, [[1, 3]]],
    [{ epochs: 2 }, { maxIterations: 4 }, [[1, 3], [2, 4]]],
    [{ epochs: 2 }, { batchSize: 500, epochs: undefined }, [[1, 1], [2, 2]]],
    [{ epochs: 0 }, {}, []],
    [{}, { maxIterations: 0 }, []],
  ])('of %j, overridden by %j', async (own, overrides, expected) => {
    const model = await new Regression({ batchSize: 16, ...own }).fit(data, overrides);
    expect(counters(model)).toEqual(expected);
    expect([model.status, model.iterations]).toEqual(['max-iterations', expected.at(-1)?.[1] ?? 0]);
    expect(model.getParams()).toMatchObject({ batchSize: 16, ...own });
  });

  test('ends at the time limit, with a warning', async () => {
    const model = new Regression({ epochs: Infinity, timeLimit: 0.02 });
    const { warnings } = await captureWarnings(() => model.fit(data));
    expect([model.status, warnings[0].code]).toEqual(['time-limit', 'NOT_CONVERGED']);
  });

  test('must be finite under the cosine schedule', () =>
    expectRejection(
      new Regression({ epochs: Infinity, scheduler: 'cosine' }).fit(data),
      'INVALID_OPTION',
    ));
});

test('The cosine schedule falls step by step', async () => {
  // The loss is (w − 1)², so a step at rate r multiplies the error by 1 − 2r.
  const options = { optimizer: 'sgd', betas: [0, 0], learningRate: 0.25, scheduler: 'cosine' };
  const model = await new Regression(options).fit([[[1]], [[1]]]);
  expectClose(model.weights, [1 - (1 - 0.5) * (1 - 0.375) * (1 - 0.125)], 1e-6);
});

test('Records hold the means of what onProgress saw', async () => {
  const seen = [];
  const model = await new Regression({ batchSize: 25, epochs: 2 }).fit(data, {
    onProgress: (progress) => seen.push(progress),
  });
  expect(seen.map(({ iteration }) => iteration)).toEqual([1, 2, 3, 4]);
  const objective = (seen[2].residual + seen[3].residual) / 2;
  expect(model.history[1].train).toEqual({ objective, rows: 25 });
  expect(model.residual).toBe(seen[3].residual);
});

test.each(['adam', 'adamw', 'sgd'])(
  '2 + 3 epochs of %s equal 5, across a save',
  async (optimizer) => {
    const options = {
      optimizer,
      batchSize: 16,
      dropout: 0.3,
      weightDecay: 0.1,
      learningRate: 0.01,
    };
    const whole = await new Regression(options).fit(data, { epochs: 5 });
    const part = await new Regression(options).fit(data, { epochs: 2 });
    expect((await reopen(part).fit(data, { epochs: 3, resume: true })).toJSON()).toEqual(
      whole.toJSON(),
    );
    await expectRejection(new Regression().fit(data, { resume: true }), 'NOT_FITTED');
  },
);

test('Validation and callbacks leave the training as it is', async () => {
  const options = { batchSize: 16, dropout: 0.3, learningRate: 0.1 };
  const validation = [X.clone(), Y.clone()];
  const calls = [];
  const callback = {
    async onTrainEpochEnd({ model, record, data: [x] }) {
      await Promise.resolve();
      calls.push(['train', x === X]);
      record.train.first = model.weights[0];
    },
    onValidationEpochEnd({ model, record, data: given }) {
      calls.push(['validation', given === validation]);
      const errors = Matrix.from(model.predict(X)).sub(Y);
      expectClose(record.validation.objective, errors.norm() ** 2 / 50, 1e-5);
    },
  };
  const watched = await new Regression(options).fit(data, { validation, callbacks: [callback] });
  expect(watched.weights).toEqual((await new Regression(options).fit(data)).weights);
  expect(watched.history[2].train.first).toBe(watched.weights[0]);
  expect(calls.slice(0, 2)).toEqual([
    ['train', true],
    ['validation', true],
  ]);
});

describe('Stopping', () => {
  /** Trains with these scores, one for each epoch. Also gives each epoch's weights. */
  async function scripted(scores, earlyStopping, options = {}) {
    const weights = [];
    function onTrainEpochEnd({ model, record }) {
      weights.push(model.weights);
      record.train.score = scores[record.epoch - 1];
    }
    const model = await new Regression({ epochs: scores.length, ...options }).fit(data, {
      earlyStopping: { monitor: 'score', patience: 2, ...earlyStopping },
      callbacks: [{ onTrainEpochEnd }],
    });
    return { model, weights };
  }

  test.each([
    [[5, 3, 4, 2, 2, 9, 0], {}, 0, 6, 4],
    [[5, 3, 4, 2, 2, 9, 0], { restoreBest: false }, 0, 6, 6],
    [[5, 3, 4, 2, 2, 9, 0], { mode: 'max' }, 0, 3, 1],
    [[5, 3, 4, 2, 2, 9, 0], {}, 1, 4, 2],
  ])('on %j with %j and tolerance %d', async (scores, rule, tolerance, epochs, kept) => {
    const { model, weights } = await scripted(scores, rule, { tolerance });
    expect([model.status, model.history.length]).toEqual(['converged', epochs]);
    expect(model.weights).toEqual(weights[kept - 1]);
  });

  test('restores the best and warns, if the budget ends first', async () => {
    const { result, warnings } = await captureWarnings(() => scripted([2, 1, 3], {}));
    expect([result.model.status, warnings.length]).toEqual(['max-iterations', 1]);
    expect(result.model.weights).toEqual(result.weights[1]);
  });

  test('names the metrics, if the one to watch is missing', () =>
    expectRejection(
      scripted([1], { monitor: 'loss' }),
      'INVALID_OPTION',
      /objective, rows, score/,
    ));

  test('by a callback', async () => {
    const callbacks = [{ onTrainEpochEnd: ({ record, stop }) => record.epoch === 2 && stop() }];
    const model = await new Regression().fit(data, { callbacks });
    expect([model.status, model.iterations]).toEqual(['converged', 2]);
  });
});

describe('A failed fit leaves the model as it was', () => {
  const callbacks = [{ onTrainEpochEnd() {} }];
  const abortSoon = () => {
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 10);
    return controller.signal;
  };

  test.each([
    ['CANCELLED', () => ({ signal: abortSoon(), epochs: Infinity }), /cancelled/],
    ['NUMERICAL_FAILURE', () => ({ optimizer: 'sgd', learningRate: 1e30 }), /step \d+: the loss/],
    ['NUMERICAL_FAILURE', () => ({ learningRate: 1e39, epochs: 1 }), /step \d+: a weight/],
    ['INVALID_OPTION', () => ({ lr: 1 }), /learningRate/],
    ['INVALID_OPTION', () => ({ callbacks: [{ onEpochEnd() {} }] }), /onTrainEpochEnd/],
  ])('%s', async (code, options, message) => {
    const model = new Regression();
    await expectRejection(model.fit(data, { callbacks, ...options() }), code, message);
    expect(model.isFitted).toBe(false);
    const saved = (await model.fit(data)).toJSON();
    await expectRejection(
      model.fit(data, { callbacks, resume: true, ...options() }),
      code,
      message,
    );
    expect(model.toJSON()).toEqual(saved);
  });

  test('after an error on the tape', async () => {
    const link = () => {
      throw new Error('Mine');
    };
    await expect(new Regression({ link }).fit(data)).rejects.toThrow('Mine');
  });

  test('and a second fit is refused while one runs', async () => {
    const model = new Regression();
    const first = model.fit(data);
    await expectRejection(model.fit(data), 'INVALID_INPUT', /still training/);
    expect((await first).iterations).toBe(3);
  });
});

test('Data beyond float32 is refused', () =>
  expectRejection(
    new Regression().fit([[[1e39]], [[1]]]),
    'INVALID_INPUT',
    /X\[0\]\[0\].*float32/,
  ));

test('A model that holds a function cannot be saved', () =>
  expectCode(() => new Regression({ link: tf.tanh }).toJSON(), 'INVALID_MODEL', /link/));
