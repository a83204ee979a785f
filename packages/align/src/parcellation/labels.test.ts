import { getAdjacency, getLabels } from '@dro/align';
import { Matrix } from '@dro/backend';
import { captureWarnings, expectClose, expectCode } from '@dro/testing';
import { normal, times } from '../testing/builders.ts';
import peers from './fixtures/peers.json';

const renumbered = (labels) => labels.map((label) => [...new Set(labels)].indexOf(label) + 1);
const chain = (data) => getAdjacency({ data, shape: [data.length, 1, 1] });
const X = [[0, 1, 10, 11, 2]];

test('Ward has the known parcels, at any scale', () => {
  for (const factor of [1, 1e-200, 1e200]) {
    expectClose(getLabels(times(factor, X), { nPieces: 2 }), [1, 1, 2, 2, 1]);
  }
  const adjacency = chain([1, 1, 1, 1, 1]);
  expectClose(getLabels(X, { nPieces: 2, adjacency }), [1, 1, 2, 2, 2]);
  expectClose(getLabels(X, { nPieces: 2, adjacency: adjacency.toDense() }), [1, 1, 2, 2, 2]);
});

test.each([2, 7, 40])('Ward agrees with scikit-learn on %i pieces', (nPieces) => {
  const adjacency = getAdjacency({ data: Array(120).fill(1), shape: peers.shape });
  expectClose(getLabels(peers.X, { nPieces }), renumbered(peers.free[nPieces]));
  expectClose(getLabels(peers.X, { nPieces, adjacency }), renumbered(peers.adjacent[nPieces]));
});

test('k-means finds planted parcels, and repeats itself for a seed', () => {
  const planted = Array.from({ length: 60 }, (_, j) => ((j * j + j / 7) % 5) | 0);
  const centers = normal(6, 5).mul(10);
  const data = normal(6, 60, 1).add(Matrix.from(planted.map((c) => centers.column(c))).transpose());
  expectClose(getLabels(data, { nPieces: 5, clustering: 'kmeans' }), renumbered(planted));
  const onNoise = (seed) => getLabels(normal(4, 60), { nPieces: 9, clustering: 'kmeans', seed });
  expect(onNoise(3)).toEqual(onNoise(3));
  expect(onNoise(3)).not.toEqual(onNoise(4));
});

test.each(['ward', 'kmeans'])(
  '%s leaves no parcel empty, even among equal voxels',
  (clustering) => {
    for (const nPieces of [1, 4, 6]) {
      expect(new Set(getLabels([[1, 1, 1, 1, 2, 2]], { nPieces, clustering })).size).toBe(nPieces);
    }
  },
);

test('refuses impossible counts, and says when adjacency is unused', () => {
  const adjacency = chain([1, 1, 0, 1, 1, 0, 1]);
  expectCode(() => getLabels(X, { nPieces: 2, adjacency }), 'INVALID_INPUT', /3 connected/);
  expectCode(() => getLabels(X, { nPieces: 6 }), 'INVALID_INPUT');
  expectCode(() => getLabels(X, { nPieces: 2, adjacency: chain([1, 1]) }), 'INVALID_INPUT');
  expectCode(() => getLabels(X, {}), 'INVALID_OPTION');
  const { warnings } = captureWarnings(() =>
    getLabels(X, { nPieces: 2, adjacency, clustering: 'kmeans' }),
  );
  expect(warnings).toMatchObject([{ code: 'OPTION_IGNORED' }]);
});
