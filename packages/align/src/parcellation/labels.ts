import { type MatrixLike, option, type OptionsOf, Random, withBackend } from '@dro/backend';
import {
  backendOptions,
  centerColumns,
  invalidInput,
  maxAbs,
  resolveOptions,
  scaled,
  seedOptions,
  toMatrix,
  warn,
} from '@dro/backend/internal';
import { pairsOption } from '../pairs-option.ts';
import { kMeans } from './k-means.ts';
import { ward } from './ward.ts';

const options = {
  /** The number of parcels. */
  nPieces: option.integer({ min: 1 }).required(),
  /** Default `'ward'`. */
  clustering: option.choice('ward', 'kmeans').default('ward'),
  /** For Ward, the pairs of voxels that are neighbours. Each parcel is then connected. */
  adjacency: pairsOption,
  ...seedOptions,
  ...backendOptions,
};

/** The options of {@link getLabels}. */
export type LabelOptions = OptionsOf<typeof options> & { nPieces: number };

/** Clusters the voxels (columns) of X into parcels, numbered from 1 in order of first voxel. */
export function getLabels(X: MatrixLike, settings: LabelOptions): Int32Array {
  const { nPieces, clustering, adjacency, seed, backend } = resolveOptions(options, settings);
  return withBackend(backend, () => {
    const data = toMatrix(X, 'X');
    const p = data.columns;
    if (nPieces > p) throw invalidInput(`nPieces is ${nPieces}, but X has only ${p} voxels.`);
    if (adjacency && (adjacency.rows !== p || adjacency.columns !== p)) {
      const shape = `${adjacency.rows} × ${adjacency.columns}`;
      throw invalidInput(`adjacency is ${shape}, but X has ${p} voxels.`);
    }
    if (adjacency && clustering === 'kmeans') {
      warn('OPTION_IGNORED', "k-means does not use adjacency. For connected parcels, use 'ward'.");
    }

    // A power of two changes no digit, and keeps the squares in range.
    const points = data.transpose();
    const exponent = Math.max(Math.ceil(Math.log2(maxAbs(points.data) || 1)), -1000);
    scaled(points.data, 2 ** -exponent, points.data);
    const clusters =
      clustering === 'ward'
        ? ward(points, nPieces, adjacency)
        : kMeans(centerColumns(points).deviations, nPieces, new Random(seed));
    const numbers = new Map([...new Set(clusters)].map((cluster, i) => [cluster, i + 1]));
    return clusters.map((cluster) => numbers.get(cluster) as number);
  });
}
