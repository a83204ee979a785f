import { Matrix } from '@dro/backend';
import { rowSquares, vstack } from '@dro/backend/internal';
import { expectClose, expectCode } from '@dro/testing';
import { makeJointData, MCCA } from '../index.ts';
import { expectCloseUpToSign } from '../testing/data.ts';

test('the weights and correlations are those that MCCA approaches', () => {
  const options = {
    nViews: 3,
    nFeatures: [4, 3, 5],
    latentDimensions: 2,
    signalToNoise: [1, 0.5, 2],
  };
  const { views, latent, loadings, weights, correlations } = makeJointData({
    ...options,
    nSamples: 30_000,
  });
  const model = new MCCA({ latentDimensions: 2 }).fit(views);
  expectClose(model.correlations(views), correlations, 0.01);
  expectCloseUpToSign(vstack(model.weights), vstack(weights), 0.03);
  expectClose(Matrix.from(views[1]).sub(latent.mmul(loadings[1].transpose())).variance(), 2, 0.02);
});

test('one factor has the correlation of its two signal-to-noise ratios', () => {
  const { loadings, correlations } = makeJointData({ signalToNoise: 0.1 });
  const [a, b] = loadings.map((part) => 0.1 * part.norm() ** 2);
  expectClose(correlations, [Math.sqrt((a / (1 + a)) * (b / (1 + b)))]);
});

test('density counts the columns that carry signal, rounding up', () => {
  const { loadings, weights } = makeJointData({ nFeatures: [100, 10], density: [0.07, 0.25] });
  const used = (part) => rowSquares(part).filter((square) => square > 0).length;
  expect([...loadings, ...weights].map(used)).toEqual([7, 3, 7, 3]);
  expectCode(() => makeJointData({ nFeatures: 2, latentDimensions: 3 }), 'INVALID_OPTION');
});
