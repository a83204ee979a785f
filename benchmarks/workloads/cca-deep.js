// The left and right halves of handwritten digits. Quality is the summed correlation of the variates
// on the 2,000 held-out images, and is part of each workload: a run that falls short fails.
import { range, takeRows } from '@dro/backend/internal';
import { rCCA } from '@dro/cca';
import * as deep from '@dro/cca/deep';
import { digitHalves } from '../../examples/digits.js';
import { sized } from '../generators.js';

const quality = (model, { test }) => model.correlations(test).reduce((a, b) => a + b);

/** The fields of a workload that must reach `full`; or half of it, on a share of the training rows. */
function reaching(full) {
  return {
    largestSize: 1,
    data(_, size) {
      const { train, test } = digitHalves();
      const rows = range(0, sized(train[0].rows, size)).map((i) => i / size);
      const goal = size < 1 ? full / 2 : full;
      return { train: train.map((view) => takeRows(view, rows)), test, goal };
    },
    answer(model, data) {
      const [reached, { goal }] = [quality(model, data), data];
      if (reached >= goal) return [reached, goal];
      throw new Error(`The summed test correlation is ${reached.toFixed(2)}, below ${goal}.`);
    },
    agree: ([, goal], [theirs]) => theirs >= goal,
  };
}

/** Fifty dimensions, through one hidden layer of 256. Neither side scores itself as it trains. */
function wide(train, options) {
  const encoder = new deep.Encoder({ latentDimensions: 50, layerSizes: [256] });
  const settings = { latentDimensions: 50, batchSize: 800, learningRate: 0.003, epochs: 30 };
  const model = new deep.DCCA({ ...settings, encoders: [encoder, encoder] });
  return model.fit(train, { callbacks: [], ...options });
}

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
    ...reaching(39),
    // Each side first finds, untimed, the fewest epochs that it needs. cca-zoo squares the
    // correlations in its loss, and so needs one or two fewer.
    async prepare(data) {
      const watch = {
        onTrainEpochEnd: ({ model, stop }) => quality(model, data) >= data.goal && stop(),
      };
      const { history } = await wide(data.train, { callbacks: [watch] });
      return { ...data, epochs: history.length };
    },
    run: ({ train, epochs }) => wide(train, { epochs }),
  },
  {
    name: 'dcca-50',
    title: 'DCCA on digit halves, k 50, 30 epochs',
    ...reaching(39),
    run: ({ train }) => wide(train),
    once: true,
  },
  ...[
    [50, 25.8],
    [10, 9.07],
  ].map(([latentDimensions, floor]) => ({
    name: `linear-${latentDimensions}`,
    title: `The linear baseline: rCCA on digit halves, k ${latentDimensions}`,
    ...reaching(floor),
    run: ({ train }) => new rCCA({ latentDimensions, c: 0.001 }).fit(train),
  })),
  ...narrow.map(([name, floor, raced]) => ({
    name: `${name.toLowerCase().replace('_', '-')}-10`,
    title: `${name} on digit halves, k 10, 20 epochs`,
    peer: raced && 'cca-zoo',
    ...reaching(floor),
    run: ({ train }) =>
      new deep[name]({ latentDimensions: 10, epochs: 20 }).fit(train, { callbacks: [] }),
    once: !raced,
  })),
];
