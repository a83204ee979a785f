// Each model is judged on rows that it has not seen.
import { CCA, TCCA } from '@dro/cca';
import * as deep from '@dro/cca/deep';
import { describeBackends, expectClose } from '@dro/testing';
import { correlationModels, explained, foldedViews, linearViews } from '../testing/builders.ts';

const [train, held] = [foldedViews(400, 0), foldedViews(300, 1)];
const network = { latentDimensions: 2, layerSizes: [32] };
const training = { latentDimensions: 2, epochs: 25, batchSize: 100, learningRate: 0.02 };
const two = (Network, options = {}) => [0, 1].map(() => new Network({ ...network, ...options }));
const quiet = { callbacks: [] };

test('no linear model finds what the folded views share', () => {
  expect(new CCA({ latentDimensions: 2 }).fit(train).score(held)).toBeLessThan(0.15);
});

test.each(correlationModels)('%s finds both shared factors', async (name) => {
  // Reconstruction would also spend DCCAE's two latents on the signs and the noise.
  const own = name === 'DCCAE' ? { lam: 0.1 } : {};
  const model = new deep[name]({ ...training, ...own, encoders: two(deep.Encoder) });
  const before = (await model.fit(train, { epochs: 0 })).score(held);
  await model.fit(train, quiet);
  expect(before).toBeLessThan(0.5);
  expect(Math.min(...model.correlations(held))).toBeGreaterThan(0.9);
});

test.each(['MCCA', 'GCCA'])('DCCA finds them in three views, under %s', async (objective) => {
  const model = await new deep.DCCA({ ...training, objective }).fit(foldedViews(400, 0, 3), quiet);
  expect(Math.min(...model.correlations(foldedViews(300, 1, 3)))).toBeGreaterThan(0.9);
});

test('DTCCA finds a joint moment of three views that TCCA cannot', async () => {
  const [seen, unseen] = [foldedViews(400, 0, 3), foldedViews(300, 1, 3)];
  const model = await new deep.DTCCA(training).fit(seen, quiet);
  const linear = new TCCA({ latentDimensions: 1 }).fit(seen);
  expect(Math.abs(linear.correlations(unseen)[0])).toBeLessThan(0.3);
  // A third moment has no upper bound, so the objective may spend everything on one component.
  expect(model.correlations(unseen)[0]).toBeGreaterThan(2);
});

test('DCCA with linear encoders and full batches reaches linear CCA', async () => {
  const views = linearViews(100, [5, 4]);
  const encoder = new deep.LinearEncoder({ latentDimensions: 2 });
  const model = new deep.DCCA({ ...training, encoders: [encoder, encoder], epochs: 200 });
  await model.fit(views, { ...quiet, learningRate: 0.05, scheduler: 'cosine' });
  const linear = new CCA({ latentDimensions: 2 }).fit(views);
  expectClose(model.correlations(views), linear.correlations(views), 1e-5);
});

test('DCCA_EY learns from batches of 4 rows, with 8 latent dimensions', async () => {
  const model = new deep.DCCA_EY({ latentDimensions: 8, batchSize: 4, epochs: 4 });
  const before = (await model.fit(train, { epochs: 0 })).loss(held).objective;
  await model.fit(train, quiet);
  expect(model.loss(held).objective).toBeLessThan(before - 2);
  expect(model.correlations(held)[0]).toBeGreaterThan(0.9);
});

describe('the generative models', () => {
  // The folded view comes first, so the other must be predicted through a nonlinear map.
  const [seen, unseen] = [train, held].map(([plain, folded]) =>
    [folded, plain].map((view) => view.clone().removeColumn(2).mul(5)),
  );
  const decoders = two(deep.Decoder);

  test.each([
    ['SplitAE', { encoder: new deep.Encoder(network) }],
    ['DVCCA', { encoders: [new deep.Encoder({ ...network, variational: true })] }],
  ])('%s predicts the second view from the first alone', async (name, encoders) => {
    const model = await new deep[name]({ ...training, ...encoders, decoders }).fit(seen);
    const [first, second] = model.recon([unseen[0]]);
    expect(explained(unseen[0], first)).toBeGreaterThan(0.9);
    expect(explained(unseen[1], second)).toBeGreaterThan(0.85);
  });

  test('DCCAE reconstructs each view from its own outputs', async () => {
    const model = new deep.DCCAE({ ...training, encoders: two(deep.Encoder), decoders });
    const predicted = (await model.fit(seen, quiet)).recon(unseen);
    unseen.forEach((view, i) => expect(explained(view, predicted[i])).toBeGreaterThan(0.9));
  });

  test("DVCCA's private latents carry what the first view lacks", async () => {
    const [seen, unseen] = [train, held].map((views) => views.map((view) => view.clone().mul(5)));
    const variational = { ...network, variational: true };
    async function quality(options) {
      const encoders = [new deep.Encoder(variational)];
      const model = await new deep.DVCCA({ ...training, encoders, ...options }).fit(seen);
      return explained(unseen[1], model.recon(unseen)[1]);
    }
    const privateEncoders = two(deep.Encoder, { ...variational, latentDimensions: 3 });
    expect(await quality({})).toBeLessThan(0.1);
    expect(await quality({ privateEncoders })).toBeGreaterThan(0.85);
  });
});

describeBackends(
  'on every back end',
  (backend) => {
    test('DCCA learns, and the trained model runs on any other', async () => {
      const model = new deep.DCCA({ ...training, encoders: two(deep.Encoder), backend });
      await model.fit(train, { validation: held });
      expect(model.history.at(-1).validation.correlation).toBeGreaterThan(1.8);
      const there = model.transform(held);
      expectClose(model.setParams({ backend: 'js' }).transform(held), there, 1e-4);
    });
  },
  ['js', 'gpu'],
);
