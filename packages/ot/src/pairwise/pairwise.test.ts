import { InlineExecutor, Random } from '@dro/backend';
import { vstack } from '@dro/backend/internal';
import { describeBackends, expectClose, expectCode, expectRejection } from '@dro/testing';
import { sinkhornDivergence } from '../divergence/divergence.ts';
import { slicedWassersteinDistance } from '../line/sliced.ts';
import { dist } from '../metrics/dist.ts';
import { solveSample } from '../solve/solve.ts';
import { pairwiseDivergences, pairwiseDivergencesAsync } from './pairwise.ts';

const random = new Random(0);
const clouds = [4, 6, 5].map((n, k) => random.normalMatrix(n, 2).add(k));
const table = (entry) =>
  clouds.map((x, i) => clouds.map((y, j) => (i === j ? 0 : entry(x, y, i, j))));

describeBackends('pairwiseDivergences', () => {
  test('has the known Sinkhorn divergence', () => {
    expectClose(
      pairwiseDivergences([[[0], [1]], [[0.5]]], { epsilon: 1 }),
      [
        [0, 0.060057],
        [0.060057, 0],
      ],
      1e-6,
    );
  });

  test('takes one ε and one scale from the pooled points', () => {
    const pooled = dist(vstack(clouds));
    const options = { epsilon: (0.05 * pooled.mean()) / pooled.max(), scaleCost: pooled.max() };
    const expected = table((x, y) => sinkhornDivergence(x, y, options).divergence);
    expectClose(pairwiseDivergences(clouds, { scaleCost: 'max_cost' }), expected, 1e-8);
  });

  test('takes weights of unequal masses only when unbalanced', () => {
    const weights = clouds.map(({ rows }) => random.uniformVector(rows));
    const options = { epsilon: 0.5, unbalanced: 2, metric: 'cityblock' };
    const expected = table(
      (x, y, i, j) =>
        sinkhornDivergence(x, y, { ...options, a: weights[i], b: weights[j] }).divergence,
    );
    expectClose(pairwiseDivergences(clouds, { ...options, weights }), expected, 1e-8);
    expectCode(() => pairwiseDivergences(clouds, { weights }), 'INVALID_INPUT', /equal masses/);
  });

  test('is also exact, or sliced along one set of directions', () => {
    expectClose(
      pairwiseDivergences(clouds, { kind: 'exact' }),
      table((x, y) => solveSample(x, y).value),
    );
    const options = { seed: 3, nProjections: 7, p: 1 };
    const expected = table((x, y) => slicedWassersteinDistance(x, y, options));
    expectClose(pairwiseDivergences(clouds, { kind: 'sliced', ...options }), expected);
    expectCode(() => pairwiseDivergences(clouds, { kind: 'sliced', epsilon: 1 }), 'INVALID_OPTION');
  });

  test('runs one task for each pair and each self term on an executor', async () => {
    const totals = [];
    const onProgress = ({ total }) => totals.push(total);
    const result = await pairwiseDivergencesAsync(clouds, {
      executor: new InlineExecutor(),
      onProgress,
    });
    expectClose(result, pairwiseDivergences(clouds), 0);
    expect(totals).toEqual([6, 6, 6, 6, 6, 6]);
    await expectRejection(
      pairwiseDivergencesAsync(clouds, { signal: AbortSignal.abort() }),
      'CANCELLED',
    );
    await expectRejection(pairwiseDivergencesAsync([]), 'INVALID_INPUT');
  });
});
