// The left and right halves of handwritten digits. Quality is the summed correlation of the variates
// on the 2,000 held-out images, and is part of each workload: a run that falls short fails.
import { rCCA } from '@dro/cca';
import * as deep from '@dro/cca/deep';
import { digitHalves } from '../../examples/digits.js';

const quality = (model, { test }) => model.correlations(test).reduce((a, b) => a + b);

function reaching(floor) {
  return (model, data) => {
    const reached = quality(model, data);
    if (reached >= floor) return [reached];
    throw new Error(`The summed test correlation is ${reached.toFixed(2)}, below ${floor}.`);
  };
}

/** Fifty dimensions, through one hidden layer of 256. Neither side scores itself as it trains. */
function wide(train, options) {
  const encoder = new deep.Encoder({ latentDimensions: 50, layerSizes: [256] });
  const settings = { latentDimensions: 50, batchSize: 800, learningRate: 0.003, epochs: 30 };
  const model = new deep.DCCA({ ...settings, encoders: [encoder, encoder] });
  return model.fit(train, { callbacks: [], ...options });
}

const goal = 39;

/** Each model's least quality at k = 10, and whether cca-zoo has the same loss to race. */
const narrow = [
  ['DCCA', 9.15],
  ['DCCAE', 9.15],
  ['DCCA_NOI', 9.06],
  ['DCCA_EY', 8.9, true],
  ['BarlowTwins', 8.62],
  ['DCCA_SDL', 8.33],
  ['VICReg', 7.8, true],
];

export default [
  {
    name: 'dcca-to-39',
    title: 'DCCA on digit halves, k 50, to a test correlation of 39',
    peer: 'cca-zoo',
    target: 1,
    data: () => ({ ...digitHalves(), goal }),
    // Each side first finds, untimed, the fewest epochs that it needs.
    async prepare(data) {
      const watch = {
        onTrainEpochEnd: ({ model, stop }) => quality(model, data) >= goal && stop(),
      };
      const { history } = await wide(data.train, { callbacks: [watch] });
      return { ...data, epochs: history.length };
    },
    run: ({ train, epochs }) => wide(train, { epochs }),
    answer: reaching(goal),
    agree: (_, [theirs]) => theirs >= goal,
  },
  {
    name: 'dcca-50',
    title: 'DCCA on digit halves, k 50, 30 epochs',
    data: digitHalves,
    run: ({ train }) => wide(train),
    answer: reaching(goal),
    once: true,
  },
  ...[
    [50, 25.8],
    [10, 9.07],
  ].map(([latentDimensions, floor]) => ({
    name: `linear-${latentDimensions}`,
    title: `The linear baseline: rCCA on digit halves, k ${latentDimensions}`,
    data: digitHalves,
    run: ({ train }) => new rCCA({ latentDimensions, c: 0.001 }).fit(train),
    answer: reaching(floor),
  })),
  ...narrow.map(([name, floor, raced]) => ({
    name: `${name.toLowerCase().replace('_', '-')}-10`,
    title: `${name} on digit halves, k 10, 20 epochs`,
    peer: raced && 'cca-zoo',
    data: digitHalves,
    run: ({ train }) =>
      new deep[name]({ latentDimensions: 10, epochs: 20 }).fit(train, { callbacks: [] }),
    answer: reaching(floor),
    agree: (_, [theirs]) => theirs >= floor,
    once: !raced,
  })),
];
