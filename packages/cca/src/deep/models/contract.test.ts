// What every model promises: the estimator contract, exact resuming, and no tensors left behind.
import { tf } from '@dro/backend/autodiff';
import * as deep from '@dro/cca/deep';
import { expectClose, expectCode, expectRejection, testEstimator } from '@dro/testing';
import { allModels, linearViews, reloaded, smallModel } from '../testing/builders.ts';

const [views, held] = [linearViews(26), linearViews(9, [4, 3], 1)];
const stateOf = (model) => model.toJSON().state.fitted;

describe.each(allModels)('%s', (name) => {
  testEstimator('', {
    create: () => smallModel(name, { epochs: 1 }),
    data: views,
    fit: (model, data) => model.fit(data),
    apply: (model, data) => model.transform(data),
    rounding: 1e-5,
  });

  test('takes 2 + 1 epochs as 3, across a save and through a checkpoint', async () => {
    let checkpoint;
    const save = {
      onValidationEpochEnd: ({ model, record }) =>
        record.epoch === 2 && (checkpoint = reloaded(model)),
    };
    const options = { validation: held, callbacks: [] };
    const whole = await smallModel(name).fit(views, { ...options, epochs: 3, callbacks: [save] });
    const begun = await smallModel(name).fit(views, options);
    expect(checkpoint.transform(held)).toEqual(begun.transform(held));
    for (const model of [reloaded(begun), begun, checkpoint]) {
      await model.fit(views, { ...options, epochs: 1, resume: true });
      expect(stateOf(model)).toEqual(stateOf(whole));
    }
  });

  test('validates by its loss, which changes nothing', async () => {
    const validated = await smallModel(name).fit(views, { validation: held });
    const saved = JSON.stringify(validated);
    expect(validated.history[1].validation).toMatchObject(validated.loss(held));
    expect(JSON.stringify(validated)).toBe(saved);
    const plain = await smallModel(name).fit(views, { callbacks: [] });
    expect(validated.transform(held)).toEqual(plain.transform(held));
  });

  test('names the step at which it diverges, and leaves no tensors', async () => {
    const { numTensors } = tf.memory();
    const model = await smallModel(name).fit(views);
    const before = model.loss(held);
    const reckless = { optimizer: 'sgd', learningRate: 1e30, epochs: 5, callbacks: [] };
    await expectRejection(model.fit(views, reckless), 'NUMERICAL_FAILURE', /at step \d/);
    expect(model.loss(held)).toEqual(before);
    expect(tf.memory().numTensors).toBe(numTensors);
  });
});

test('the aliases are the same classes', () => {
  expect([deep.DCCANOI, deep.DCCASDL, deep.DCCAEY]).toEqual([
    deep.DCCA_NOI,
    deep.DCCA_SDL,
    deep.DCCA_EY,
  ]);
});

test('the budget is 100 epochs, and latentDimensions is required', async () => {
  const model = await new deep.SplitAE({ latentDimensions: 1 }).fit(held);
  expect(model.history).toHaveLength(100);
  expectCode(() => new deep.DCCA(), 'INVALID_OPTION', /latentDimensions is required/);
  expectCode(() => new deep.DCCA({ latent_dims: 2 }), 'INVALID_OPTION', /'latentDimensions'/);
  expectCode(() => smallModel('DCCAE', { lam: 1.5 }), 'INVALID_OPTION', /^lam/);
  expectCode(() => smallModel('DCCA_NOI', { rho: 1 }), 'INVALID_OPTION', /^rho/);
});

test('the seed decides the run', async () => {
  const [a, b] = [
    await smallModel('DCCA').fit(views),
    await smallModel('DCCA', { seed: 1 }).fit(views),
  ];
  expect(a.forward(held)).not.toEqual(b.forward(held));
  expect((await a.fit(views, { seed: 1 })).forward(held)).toEqual(b.forward(held));
});

test('new options wait for the next fit', async () => {
  const model = await smallModel('BarlowTwins').fit(views);
  const [loss, z] = [model.loss(held), model.transform(held)];
  model.setParams({ lam: 0, latentDimensions: 1 });
  expect([model.loss(held), model.transform(held)]).toEqual([loss, z]);
  await expectRejection(model.fit(views, { resume: true }), 'INVALID_OPTION', /gives 2 columns/);
  await model.setParams({ latentDimensions: 2 }).fit(views, { resume: true, epochs: 0 });
  expectClose(model.loss(held).objective, loss.invariance);
});

test('resuming needs views like the first', async () => {
  const model = await smallModel('DCCA').fit(views);
  const resume = (data) => model.fit(data, { resume: true });
  await expectRejection(resume([...views, views[0]]), 'INVALID_INPUT', /needs 2 views; got 3/);
  await expectRejection(resume(views.toReversed()), 'INVALID_INPUT', /3 columns; expected 4/);
});

test('a second fit is refused while the first runs on', async () => {
  const model = smallModel('DCCA');
  const first = model.fit(views, { callbacks: [{ onTrainEpochEnd: () => model.transform(held) }] });
  await expectRejection(model.fit(held), 'INVALID_INPUT', /still training/);
  expect((await first).transform(held)).toEqual(
    (await smallModel('DCCA').fit(views)).transform(held),
  );
});

test('bad validation data is refused before the first step, by name', async () => {
  const onProgress = jest.fn();
  const fit = (validation) => smallModel('DCCA').fit(views, { validation, onProgress });
  await expectRejection(
    fit(held.toReversed()),
    'INVALID_INPUT',
    /^In validation: views\[0\] has 3/,
  );
  await expectRejection(fit(linearViews(1)), 'INVALID_INPUT', /^In validation: .* 2 rows/);
  expect(onProgress).not.toHaveBeenCalled();
});
