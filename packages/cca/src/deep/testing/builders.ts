// Data and networks for the tests.
import { Matrix, Random } from '@dro/backend';
import * as deep from '@dro/cca/deep';

export const correlationModels = [
  'DCCA',
  'DTCCA',
  'DCCAE',
  'DCCA_NOI',
  'DCCA_SDL',
  'BarlowTwins',
  'DCCA_EY',
  'VICReg',
];
export const allModels = [...correlationModels, 'DVCCA', 'SplitAE'];

export const total = (values) => values.reduce((a, b) => a + b, 0);

/** Views that are noisy linear images of two shared factors. */
export function linearViews(rows, widths = [4, 3], seed = 0) {
  const random = new Random(seed);
  const factors = random.normalMatrix(rows, 2);
  return widths.map((width) =>
    factors.mmul(random.normalMatrix(2, width)).add(random.normalMatrix(rows, width)),
  );
}

/**
 * Views that share two factors, which no linear model can find: the second view holds each factor
 * times a random sign. Every view ends with a column of noise.
 */
export function foldedViews(rows, seed, count = 2) {
  const random = new Random(seed);
  const views = Array.from({ length: count }, () => random.normalMatrix(rows, 3));
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < 2; j++) {
      const factor = 2 * random.uniform() ** 2;
      views.forEach((view, v) => {
        const sign = v === 1 && random.uniform() < 0.5 ? -1 : 1;
        view.set(i, j, sign * factor + 0.05 * random.normal());
      });
    }
  }
  return views;
}

/** A network that holds these weights: each layer's kernel and bias, as nested arrays. */
export function withWeights(network, weights) {
  const shapeOf = (a) => (Array.isArray(a) ? [a.length, ...shapeOf(a[0])] : []);
  const arrays = weights.map((w) => ({ shape: shapeOf(w), data: Float32Array.from(w.flat(3)) }));
  return network.setState({ weights: arrays });
}

/** Some networks' weights, end to end. */
export function weightsOf(networks) {
  return networks.flatMap((network) => network.state.weights.flatMap(({ data }) => [...data]));
}

/** A small model of each kind, for two views, that uses dropout wherever it can. */
export function smallModel(name, options = {}) {
  const network = { latentDimensions: 2, layerSizes: [5], dropout: 0.1 };
  const encoder = new deep.Encoder({ ...network, variational: name === 'DVCCA' });
  const decoder = new deep.Decoder(network);
  const generative = ['DCCAE', 'DVCCA', 'SplitAE'].includes(name);
  return new deep[name]({
    latentDimensions: 2,
    epochs: 2,
    batchSize: 12,
    learningRate: 0.01,
    ...(name === 'SplitAE' ? { encoder } : { encoders: [encoder, encoder] }),
    ...(generative && { decoders: [decoder, decoder], latentDropout: 0.1 }),
    ...options,
  });
}

/** The model after a trip through JSON text. */
export const reloaded = (model) => model.constructor.fromJSON(JSON.parse(JSON.stringify(model)));

/** The share of a view's variance that a prediction explains. */
export function explained(view, prediction) {
  const centred = view.clone().subRowVector(view.mean('column'));
  return 1 - (Matrix.from(prediction).sub(view).norm() / centred.norm()) ** 2;
}
