import { Random } from '@dro/backend';
import { CorrelationCallback, GenerativeCallback } from '@dro/cca/deep';
import { expectClose, expectCode, expectRejection } from '@dro/testing';
import {
  allModels,
  correlationModels,
  linearViews,
  smallModel,
  total,
} from './testing/builders.ts';

const [views, validation] = [linearViews(26), linearViews(9, [4, 3], 1)];

test.each(allModels)('%s has the callbacks of its kind', (name) => {
  const expected = [
    ...(correlationModels.includes(name) ? [CorrelationCallback] : []),
    ...(['DCCAE', 'DVCCA', 'SplitAE'].includes(name) ? [GenerativeCallback] : []),
  ];
  const callbacks = smallModel(name).configureCallbacks();
  expect(callbacks.map(({ constructor }) => constructor)).toEqual(expected);
});

test("CorrelationCallback records each epoch's summed correlations", async () => {
  const { history } = await smallModel('DCCA').fit(views, { validation });
  for (const record of history) {
    const model = await smallModel('DCCA').fit(views, { epochs: record.epoch, callbacks: [] });
    expectClose(record.train.correlation, total(model.correlations(views)));
    expectClose(record.validation.correlation, total(model.correlations(validation)));
    expect(model.history[0].train).not.toHaveProperty('correlation');
  }
});

test('CorrelationCallback is refused by a model without correlations', async () => {
  const fit = smallModel('SplitAE').fit(views, { callbacks: [new CorrelationCallback()] });
  await expectRejection(fit, 'INVALID_OPTION', /needs a model that has correlations/);
});

describe('GenerativeCallback', () => {
  async function run(name, modelOptions, fitOptions, count?) {
    const seen = [];
    const onSamples = async (generated) => {
      await new Promise((resolve) => setTimeout(resolve, 5));
      seen.push(generated);
    };
    const callbacks = [new GenerativeCallback({ count, onSamples })];
    const model = await smallModel(name, modelOptions).fit(views, { ...fitOptions, callbacks });
    return { model, seen };
  }

  test.each(['DCCAE', 'DVCCA', 'SplitAE'])(
    'samples %s, without touching its training',
    async (name) => {
      const { model, seen } = await run(name, { imgDim: [2, 2] }, { validation });
      expect(seen).toMatchObject([1, 2].map((epoch) => ({ epoch, imgDim: [2, 2] })));
      expect(seen[1].samples).toEqual(model.decode(new Random().normalMatrix(64, 2)));
      expect(model.recon(views)).toEqual((await smallModel(name).fit(views)).recon(views));
    },
  );

  test('needs both imgDim and validation data, and takes a count', async () => {
    expect((await run('DVCCA', {}, { validation })).seen).toEqual([]);
    expect((await run('DVCCA', { imgDim: [4] }, {})).seen).toEqual([]);
    expect((await run('DVCCA', { imgDim: [4] }, { validation }, 3)).seen[0].samples[1].rows).toBe(
      3,
    );
    expectCode(() => new GenerativeCallback({ count: 0 }), 'INVALID_OPTION', /count/);
  });
});
