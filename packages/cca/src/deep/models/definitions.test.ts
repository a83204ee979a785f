// Every model's loss and gradient, against torch and against finite differences.
import { Random } from '@dro/backend';
import * as deep from '@dro/cca/deep';
import { describeBackends, expectClose } from '@dro/testing';
import fixture from '../fixtures/models.json';
import { weightsOf, withWeights } from '../testing/builders.ts';

const { views, pool, noise, rate, cases } = fixture;
const descent = { optimizer: 'sgd', betas: [0, 0], epochs: 1, callbacks: [] };

/** A case's model. `change` is applied to each of its initial weights in turn. */
function build({ name, roles, options }, change = (weight) => weight) {
  const nested = (a) => (Array.isArray(a) ? a.map(nested) : change(a));
  const networks = Object.entries(roles).map(([role, key]) => {
    const list = pool[key].map((weights) => {
      const [inputs, outputs] = [weights[0].length, weights[3].length];
      const shape = { layerSizes: [3], activation: 'tanh' };
      const variational = name === 'DVCCA';
      const latentDimensions = outputs / (variational ? 2 : 1);
      const network =
        role === 'decoders'
          ? new deep.Decoder({ ...shape, latentDimensions: inputs, featureSize: outputs })
          : new deep.Encoder({ ...shape, latentDimensions, featureSize: inputs, variational });
      return withWeights(network, nested(weights));
    });
    return name === 'SplitAE' && role === 'encoders' ? ['encoder', list[0]] : [role, list];
  });
  return new deep[name]({ latentDimensions: 2, ...Object.fromEntries(networks), ...options });
}

const allWeights = (model) =>
  weightsOf([...model.encoders, ...model.privateEncoders, ...model.decoders]);

/** Makes the normal draws from here on those that torch used. */
function replayNoise() {
  let next = 0;
  jest.spyOn(Random.prototype, 'normal').mockImplementation(() => noise[next++ % noise.length]);
}

afterEach(() => jest.restoreAllMocks());

function expectMetrics(actual, expected) {
  expect(Object.keys(actual)).toEqual(Object.keys(expected));
  expectClose(Object.values(actual), Object.values(expected), 2e-5);
}

describeBackends(
  'against torch',
  () => {
    test.each(cases)('$name $options: the loss, and three steps', async (expected) => {
      const model = await build(expected).fit(views, { epochs: 0 });
      replayNoise();
      expectMetrics(model.loss(views), expected.loss);

      replayNoise();
      const { train } = deep.getDataloaders(views, { batchSize: 10 });
      await model.fit(train, { ...descent, learningRate: rate });
      expectMetrics(model.history[0].train, expected.train);
      expectClose(allWeights(model), expected.weights, 2e-5);
    });
  },
  ['js', 'native', 'gpu'],
);

// DCCA_NOI holds its targets constant, so its step is not the gradient of its loss.
test.each(cases.filter(({ name }) => name !== 'DCCA_NOI'))(
  '$name $options steps down the gradient of its loss',
  async (subject) => {
    const start = allWeights(await build(subject).fit(views, { epochs: 0 }));
    replayNoise();
    const { train } = deep.getDataloaders(views);
    const end = allWeights(await build(subject).fit(train, { ...descent, learningRate: 0.1 }));
    const gradient = start.map((weight, i) => (weight - end[i]) / 0.1);
    const length = Math.hypot(...gradient);

    // Along the gradient and across it at once, so that neither a wrong nor a missing entry hides.
    const across = new Random(1).uniformVector(start.length).map((u) => (u - 0.5) / 4);
    const direction = gradient.map((g, i) => g / length + across[i]);
    async function lossAt(t) {
      let i = 0;
      const moved = build(subject, (weight) => weight + t * direction[i++]);
      await moved.fit(views, { epochs: 0 });
      replayNoise();
      return moved.loss(views).objective;
    }
    const slope = ((await lossAt(2e-3)) - (await lossAt(-2e-3))) / 4e-3;
    const expected = gradient.reduce((sum, g, i) => sum + g * direction[i], 0);
    expectClose(slope / expected, 1, 5e-3);
  },
);
