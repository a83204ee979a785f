import { leastSquares, Matrix } from '@dro/backend';
import { dot, gram, takeRows } from '@dro/backend/internal';
import {
  CCA,
  GCCA,
  KCCA,
  permutationTestSignificance,
  PLSSVD,
  ProbabilisticCCA,
  rCCA,
  SCCA_IPLS,
  SCCA_PMD,
  TCCA,
} from '@dro/cca';
import { digitHalves } from '../../examples/digits.js';
import { sized, views } from '../generators.js';

const named = ([x, y, z]) => (z ? { x, y, z } : { x, y });
const listed = ({ x, y, z }) => (z ? [x, y, z] : [x, y]);

/** Views whose rows, or else whose columns, grow with the size. */
const tall = (rows, widths) => (random, size) => named(views(random, sized(rows, size), widths));
const wide = (rows, width) => (random, size) =>
  named(views(random, rows, [sized(width, size), sized(width, size)]));

/** Fits a model and transforms the training views. The answer is its correlations. */
const fitting = (create) => ({
  run(data) {
    const model = create().fit(listed(data));
    model.transform(listed(data));
    return model;
  },
  answer: (model, data) => model.correlations(listed(data)),
});

/** The squared norm of the best fit to the views' moment tensor along these variates. */
function explainedMoments(variates) {
  const multiplied = (matrices) => matrices.reduce((a, b) => a.clone().mul(b));
  const moments = Matrix.from([multiplied(variates).mean('column')]).transpose();
  const overlaps = multiplied(variates.map((z) => gram(z).div(z.rows)));
  return dot(moments.data, leastSquares(overlaps, moments).data);
}

export default [
  {
    name: 'tall-cca',
    title: '`CCA`, views 20,000 × (300, 300), k 5',
    peer: 'cca-zoo',
    target: 2,
    data: tall(20_000, [300, 300]),
    ...fitting(() => new CCA({ latentDimensions: 5 })),
  },
  {
    name: 'wide-rcca',
    title: '`rCCA`, views 200 × (5000, 5000), `c` 0.9, k 5',
    peer: 'cca-zoo',
    target: 4,
    data: wide(200, 5000),
    ...fitting(() => new rCCA({ latentDimensions: 5, c: 0.9 })),
  },
  {
    name: 'gcca',
    title: '`GCCA`, three views 3000 × 100, k 5',
    peer: 'cca-zoo',
    target: 4,
    data: tall(3000, [100, 100, 100]),
    ...fitting(() => new GCCA({ latentDimensions: 5 })),
  },
  {
    name: 'plssvd',
    title: '`PLSSVD`, views 500 × (2000, 2000), k 5',
    peer: 'scikit-learn',
    target: 10,
    data: wide(500, 2000),
    ...fitting(() => new PLSSVD({ nComponents: 5 })),
  },
  {
    name: 'digit-halves',
    title: '`rCCA`, halves of 8,000 digits, `c` 0.001, k 50',
    peer: 'cca-zoo',
    target: 1,
    largestSize: 1,
    data(_, size) {
      const { train } = digitHalves();
      const rows = Array.from({ length: Math.floor(train[0].rows * size) }, (__, i) =>
        Math.floor(i / size),
      );
      return named(train.map((half) => takeRows(half, rows)));
    },
    ...fitting(() => new rCCA({ latentDimensions: 50, c: 0.001 })),
  },
  {
    name: 'small-cca',
    title: '`CCA`, views 100 × (3, 3)',
    peer: 'cca-zoo',
    target: 1,
    data: tall(100, [3, 3]),
    ...fitting(() => new CCA()),
  },
  {
    name: 'sparse-pmd',
    title: '`SCCA_PMD`, views 500 × (2000, 2000), `tau` 0.3',
    peer: 'cca-zoo',
    target: 1,
    data: wide(500, 2000),
    ...fitting(() => new SCCA_PMD({ tau: 0.3 })),
    tolerance: 1e-5,
  },
  {
    name: 'sparse-ipls',
    title: '`SCCA_IPLS`, views 1000 × (200, 200), `alpha` 0.1',
    peer: 'cca-zoo',
    target: 1,
    largestSize: 1,
    data: tall(1000, [200, 200]),
    ...fitting(() => new SCCA_IPLS({ alpha: 0.1, maxIterations: 5000 })),
    // The peer's target has unit variance with divisor n, which moves the penalty a little.
    tolerance: 1e-4,
  },
  {
    name: 'kernel-cca',
    title: '`KCCA`, rbf, views 1000 × (20, 20), k 5',
    peer: 'cca-zoo',
    target: 1,
    largestSize: 1,
    data: tall(1000, [20, 20]),
    ...fitting(() => new KCCA({ latentDimensions: 5, kernel: 'rbf', gamma: 0.001 })),
  },
  {
    name: 'tensor-cca',
    title: '`TCCA`, three views 1000 × 20, k 5, from five starts; the peer makes one',
    peer: 'cca-zoo',
    target: 1,
    data: tall(1000, [20, 20, 20]),
    ...fitting(() => new TCCA({ latentDimensions: 5 })),
    answer: (model, data) => explainedMoments(model.transform(listed(data))),
    // The fit has many local optima: ours must explain about as much as the peer's, or more.
    agree: ([ours], [theirs]) => ours >= 0.99 * theirs,
  },
  {
    name: 'sampler',
    title: '`ProbabilisticCCA`, views 200 × (4, 3), one chain of 500 + 1000 draws',
    peer: 'cca-zoo',
    target: 1,
    data: (random, size) => ({ ...named(views(random, 200, [4, 3])), draws: sized(1000, size) }),
    run: (data) => new ProbabilisticCCA({ numChains: 1, numSamples: data.draws }).fit(listed(data)),
    answer: (model, data) => [model.logLikelihood(listed(data))],
    // The priors differ, and each side summarises its own draws.
    tolerance: 5e-3,
  },
  {
    name: 'permutation-test',
    title: 'Permutation test of `CCA`, views 200 × (10, 10), 1000 permutations',
    peer: 'cca-zoo',
    target: 1,
    data: tall(200, [10, 10]),
    run: (data) => permutationTestSignificance(new CCA(), listed(data)),
    answer: ({ correlations }) => correlations,
  },
  {
    name: 'very-wide-rcca',
    title: '`rCCA`, views 200 × (100,000, 100,000)',
    largestSize: 1,
    data: wide(200, 100_000),
    ...fitting(() => new rCCA({ latentDimensions: 5, c: 0.9 })),
    memoryTarget: (dataBytes) => 5 * dataBytes,
  },
];
