import { tf } from '@dro/backend/autodiff';
import { DCCA, Decoder, DVCCA, Encoder, LinearEncoder, SplitAE } from '@dro/cca/deep';
import { expectCode, expectRejection } from '@dro/testing';
import { linearViews, weightsOf } from '../testing/builders.ts';

const views = linearViews(20, [4, 4]);
const k = { latentDimensions: 2 };
const pair = (Network, options = {}) => [0, 1].map(() => new Network({ ...k, ...options }));
const variational = { variational: true };

test.each([
  [
    DCCA,
    { encoders: pair(Encoder, { featureSize: 5 }) },
    'INVALID_INPUT',
    /encoders\[0\] reads 5 columns, but views\[0\] has 4.*featureSize/,
  ],
  [
    DCCA,
    { encoders: pair(Encoder, { latentDimensions: 3 }) },
    'INVALID_OPTION',
    /gives 3 columns; expected 2.*latentDimensions/,
  ],
  [DCCA, { encoders: pair(Encoder).slice(1) }, 'INVALID_OPTION', /length 1, but there are 2 views/],
  [
    DCCA,
    { encoders: pair(Encoder, { ...variational, latentDimensions: 1 }) },
    'INVALID_OPTION',
    /Set variational: false/,
  ],
  [DVCCA, { encoders: pair(Encoder) }, 'INVALID_OPTION', /Set variational: true/],
  [DVCCA, { encoders: [] }, 'INVALID_OPTION', /or one for the first view alone/],
  [
    DVCCA,
    { privateEncoders: pair(Encoder, variational).slice(1) },
    'INVALID_OPTION',
    /privateEncoders has length 1/,
  ],
  [
    DVCCA,
    { privateEncoders: pair(Encoder, variational), decoders: pair(Decoder) },
    'INVALID_INPUT',
    /reads 2 columns, but is given 4 latents \(2 shared and 2 private\)/,
  ],
  [
    SplitAE,
    { decoders: pair(Decoder, { featureSize: 3 }) },
    'INVALID_OPTION',
    /decoders\[0\] gives 3 columns, but views\[0\] has 4/,
  ],
  [SplitAE, { decoders: pair(Decoder).slice(1) }, 'INVALID_OPTION', /decoders has length 1/],
])(
  'networks that do not fit are refused before the first step (%#)',
  async (Model, networks, code, pattern) => {
    const [onProgress, { numTensors }] = [jest.fn(), tf.memory()];
    const model = new Model({ ...k, ...networks, onProgress });
    await expectRejection(model.fit(views), code, pattern);
    expect(onProgress).not.toHaveBeenCalled();
    expect([model.isFitted, tf.memory().numTensors]).toEqual([false, numTensors]);
  },
);

test('only a network is taken for one', () => {
  expectCode(
    () => new DCCA({ ...k, encoders: [{}, {}] }),
    'INVALID_OPTION',
    /encoders\[0\] must be a network/,
  );
  expectCode(() => new SplitAE({ ...k, encoders: pair(Encoder) }), 'INVALID_OPTION', /'encoder'/);
  expectCode(() => new DCCA(k).encoders, 'NOT_FITTED');
});

test('networks left out are the defaults, sized from the data', async () => {
  const { encoders, decoders } = await new DVCCA({ ...k, epochs: 0 }).fit(linearViews(5, [4, 3]));
  const expected = (Network, options) =>
    [4, 3].map((featureSize) => new Network({ ...k, ...options, featureSize }).getParams());
  expect(encoders.map((network) => network.getParams())).toEqual(expected(Encoder, variational));
  expect(decoders.map((network) => network.getParams())).toEqual(expected(Decoder, {}));
});

test("an unseeded network is drawn from the model's seed, and the others keep their weights", async () => {
  const start = async (encoders, seed = 0) =>
    (await new DCCA({ ...k, encoders, seed, epochs: 0 }).clone().fit(views)).encoders;
  const [blank, seeded] = [new Encoder(k), new Encoder({ ...k, featureSize: 4, seed: 7 })];
  const [a, b] = await start([blank, blank]);
  expect(weightsOf([a])).not.toEqual(weightsOf([b]));
  expect(weightsOf(await start([blank, blank], 1))).not.toEqual(weightsOf([a, b]));

  const [own, second] = await start([seeded, blank]);
  expect(own.forward(views[0])).toEqual(seeded.forward(views[0]));
  expect(weightsOf([second])).toEqual(weightsOf([b]));

  const { encoders: trained } = await new DCCA({ ...k, epochs: 2 }).fit(views);
  expect(weightsOf(await start(trained, 5))).toEqual(weightsOf(trained));
});

test('networks are copied on the way in and on the way out', async () => {
  const encoders = pair(LinearEncoder, { featureSize: 4, seed: 1 });
  const before = encoders[0].forward(views[0]);
  const model = new DCCA({ ...k, encoders, epochs: 2 });
  encoders[1].setParams({ featureSize: 9 });
  const [z] = (await model.fit(views)).forward(views);
  expect(encoders[0].forward(views[0])).toEqual(before);
  expect(z).not.toEqual(before);
  model.encoders[0].setParams({ latentDimensions: 3 });
  expect(model.encoders[0].forward(views[0])).toEqual(z);
});
