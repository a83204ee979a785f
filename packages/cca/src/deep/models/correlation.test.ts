import { Matrix, Random } from '@dro/backend';
import { MCCA, TCCA } from '@dro/cca';
import * as deep from '@dro/cca/deep';
import { captureWarnings, expectClose, expectCode, expectRejection } from '@dro/testing';
import { linearViews, reloaded, smallModel, total } from '../testing/builders.ts';

const widths = [4, 3, 5];
const [views, held] = [linearViews(60, widths), linearViews(20, widths, 1)];
const two = views.slice(0, 2);
const quick = { latentDimensions: 2, epochs: 2, batchSize: 30 };

describe('the linear step', () => {
  test.each([
    ['DCCA', MCCA],
    ['DTCCA', TCCA],
  ])("of %s is the linear model of all the training rows' outputs", async (name, Linear) => {
    const model = await new deep[name](quick).fit(views, { batchSize: 25 });
    const linear = new Linear({ latentDimensions: 2 }).fit(model.forward(views));
    const z = model.forward(held);
    expectClose(model.transform(held), linear.transform(z), 1e-9);
    expectClose(model.postTransform(z), linear.transform(z), 1e-9);
    expectClose(model.pairwiseCorrelations(held), linear.pairwiseCorrelations(z), 1e-9);
    expectClose(model.correlations(held), linear.correlations(z), 1e-9);
    expectClose(model.score(held), linear.score(z), 1e-9);
  });

  test('is refitted for good by train: true', async () => {
    const model = await new deep.VICReg(quick).fit(views);
    const z = model.forward(held);
    const linear = new MCCA({ latentDimensions: 2 }).fit(z);
    expectClose(model.score(held, { train: true }), linear.score(z), 1e-9);
    expectClose(reloaded(model).transform(views), linear.transform(model.forward(views)), 1e-9);
    expectCode(() => model.score(held, { refit: true }), 'INVALID_OPTION', /are: train/);
    expectCode(() => model.postTransform(held), 'INVALID_INPUT', /4 columns; expected 2/);
  });

  test("is that of the best epoch's weights after early stopping", async () => {
    const worsening = { onTrainEpochEnd: ({ record }) => (record.train.cost = record.epoch) };
    const earlyStopping = { monitor: 'cost', patience: 2 };
    const options = { epochs: 9, earlyStopping, callbacks: [worsening] };
    const stopped = await new deep.DCCA_NOI(quick).fit(views, options);
    const first = await new deep.DCCA_NOI(quick).fit(views, { epochs: 1 });
    expect(stopped.history).toHaveLength(3);
    expect(stopped.transform(held)).toEqual(first.transform(held));
  });

  test('gives zeros, with one warning, beyond the rank of the outputs', async () => {
    const encoder = new deep.LinearEncoder({ latentDimensions: 4 });
    const model = new deep.DCCA({ ...quick, latentDimensions: 4, encoders: [encoder, encoder] });
    const { warnings } = await captureWarnings(() => model.fit(two));
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/only 3 of 4/)]);
    expect(model.correlations(two)[3]).toBe(0);
  });

  test.each(['DCCA', 'DTCCA', 'DCCA_NOI', 'DCCA_SDL', 'BarlowTwins', 'DCCA_EY', 'VICReg'])(
    'of %s finds nothing in a constant view',
    async (name) => {
      const data = [views[0], new Matrix(60, 2).fill(0.1)];
      const { result, warnings } = await captureWarnings(() => new deep[name](quick).fit(data));
      expect(warnings.map(({ message }) => message)).toEqual([
        expect.stringMatching(/only 0 of 2/),
      ]);
      expect(result.score(data)).toBe(0);
    },
  );

  test('copes with fewer rows than latent dimensions', async () => {
    const few = linearViews(4);
    const model = new deep.DCCA_EY({ latentDimensions: 8, epochs: 1 });
    const { warnings } = await captureWarnings(() => model.fit(few));
    expect(warnings.map(({ message }) => message).join()).toMatch(/by chance.*only 3 of 8/);
    expect(model.transform(few)[0].columns).toBe(8);
  });
});

describe('small batches', () => {
  test.each(['DCCA', 'DTCCA', 'DCCAE'])('%s refuses k rows or fewer', async (name) => {
    const onProgress = jest.fn();
    const model = new deep[name]({ latentDimensions: 8, onProgress });
    const refuses = (run, pattern) => expectRejection(run, 'INVALID_OPTION', pattern);
    await refuses(model.fit(two, { batchSize: 4 }), /\(8\).* has 4\..*DCCA_EY/);
    await refuses(model.fit(linearViews(8)), /has 8\./);
    await refuses(model.fit(deep.getDataloaders(two, { batchSize: 7 }).train), /has 7\./);
    expect(onProgress).not.toHaveBeenCalled();
  });

  test('m·k rows or fewer draw one warning, and a ridge lifts the refusal', async () => {
    const warningsOf = async (data, options) =>
      (await captureWarnings(() => new deep.DCCA({ ...quick, ...options }).fit(data))).warnings;
    const random = new Random(0);
    const noise = [random.normalMatrix(30, 20), random.normalMatrix(30, 20)];
    expect(await warningsOf(noise, { latentDimensions: 20 })).toMatchObject([
      { code: 'DEGENERATE_DATA', message: expect.stringMatching(/30 rows.* 20 latent.*chance/) },
    ]);
    expect(await warningsOf(views, { batchSize: 6 })).toHaveLength(1);
    expect(await warningsOf(views, { batchSize: 7 })).toHaveLength(0);
    expect(await warningsOf(views, { batchSize: 2, r: 0.1, maxIterations: 3 })).toHaveLength(1);
  });

  test('every correlation model needs two rows', async () => {
    const model = new deep.BarlowTwins(quick);
    await expectRejection(model.fit(two, { batchSize: 1 }), 'INVALID_OPTION', /at least 2; got 1/);
    await expectRejection(model.fit(linearViews(1)), 'INVALID_INPUT', /at least 2 rows/);
    await model.fit(two, { batchSize: 2, maxIterations: 3 });
    expectCode(() => model.loss(linearViews(1)), 'INVALID_INPUT', /at least 2 rows/);
  });

  test.each([
    ['DCCA', 29, 2],
    ['DCCA', 19, 4],
    ['DCCA_EY', 29, 3],
    ['DCCA_EY', 59, 1],
    ['SplitAE', 59, 2],
  ])('%s on 60 rows in batches of %d takes %d steps', async (name, batchSize, steps) => {
    const { train } = deep.getDataloaders(two, { batchSize, dropLast: false });
    expect((await new deep[name](quick).fit(train, { epochs: 1 })).iterations).toBe(steps);
  });

  test('a validation loader stands for all its rows, however short its last batch', async () => {
    const options = { batchSize: 30, valDataset: held, valBatchSize: 19, valDropLast: true };
    const { train, validation } = deep.getDataloaders(views, options);
    const model = await new deep.DCCA(quick).fit(train, { validation });
    expect(model.history[1].validation).toEqual({
      ...model.loss(held),
      correlation: expect.closeTo(total(model.correlations(held)), 12),
    });
  });
});

describe('the objective', () => {
  test('is a class of ours or its name, and is saved', async () => {
    const byClass = await smallModel('DCCA', { objective: deep.objectives.GCCA }).fit(two);
    const byName = await smallModel('DCCA', { objective: 'GCCA' }).fit(two);
    expect(byClass.toJSON()).toEqual(byName.toJSON());
    const objective = new deep.objectives.GCCA({ latentDimensions: 2, eps: 1e-5 });
    expectClose(byName.loss(two).objective, objective.loss(byName.forward(two)).value, 1e-6);
    expectCode(() => smallModel('DCCA', { objective }), 'INVALID_OPTION', /not an instance/);
    expectCode(() => smallModel('DCCA', { objective: 'GCA' }), 'INVALID_OPTION', /Did you mean/);
  });

  test('CCA is refused three views, even with no step to take', async () => {
    const model = new deep.DCCA({ ...quick, objective: 'CCA', epochs: 0 });
    await expectRejection(model.fit(views), 'INVALID_INPUT', /needs 2 views; got 3/);
  });

  test("may be a user's class, which cannot be saved", async () => {
    const built = jest.fn();
    class Distance {
      constructor(options) {
        built(options);
      }
      loss([a, b]) {
        const gap = a.clone().sub(b);
        const gradients = [gap.to2DArray(), gap.clone().neg()];
        return { value: gap.norm() ** 2 / 2, gradients };
      }
    }
    const model = new deep.DCCA({ ...quick, objective: Distance, r: 0.25 });
    const before = (await model.fit(two, { epochs: 0 })).loss(two).objective;
    expect((await model.fit(two, { epochs: 8 })).loss(two).objective).toBeLessThan(before / 4);
    expect(built).toHaveBeenCalledWith({ latentDimensions: 2, r: 0.25, eps: 1e-5 });
    expectCode(() => model.toJSON(), 'INVALID_MODEL', /objective is a function/);
  });

  test.each([
    [() => 1, /value is undefined/],
    [([a]) => ({ value: 1, gradients: [a] }), /2 gradients of 30 × 2; gradients is/],
    [([a, b]) => ({ value: 1, gradients: [a, b.transpose()] }), /gradients\[1\] is a 2 × 30/],
  ])('of a user must return the right form (%#)', async (loss, pattern) => {
    const objective = class {
      loss = loss;
    };
    await expectRejection(
      new deep.DCCA({ ...quick, objective }).fit(two),
      'INVALID_OPTION',
      pattern,
    );
  });
});

test.each(['DCCA_NOI', 'DCCA_SDL'])(
  "%s ignores the options that are there for cca-zoo's sake",
  async (name) => {
    const ignored = { N: 1000, sharedTarget: true, ...(name === 'DCCA_SDL' && { r: 0.5 }) };
    const [plain, other] = [
      await smallModel(name).fit(two),
      await smallModel(name, ignored).fit(two),
    ];
    expect(other.forward(two)).toEqual(plain.forward(two));
  },
);
