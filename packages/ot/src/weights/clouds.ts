// A user's list of weighted point clouds.
import type { Matrix, MatrixLike } from '@dro/backend';
import { describeValue, invalidInput, toMatrix } from '@dro/backend/internal';
import { weightsOrUniform } from './histograms.ts';

/** At least one cloud, all of one dimension. They may share the user's storage. */
export function toClouds(clouds: readonly MatrixLike[]): Matrix[] {
  if (!Array.isArray(clouds) || clouds.length === 0) {
    throw invalidInput(
      `clouds must be a list of at least one matrix; got ${describeValue(clouds)}.`,
    );
  }
  const { columns } = toMatrix(clouds[0], 'clouds[0]');
  return Array.from(clouds, (cloud, k) => toMatrix(cloud, `clouds[${k}]`, { columns }));
}

/** The weights of each cloud's points: uniform, where none are given. */
export function toCloudWeights(
  given: unknown,
  name: string,
  clouds: readonly Matrix[],
): Float64Array[] {
  const lists = given ?? clouds.map(() => null);
  if (!Array.isArray(lists) || lists.length !== clouds.length) {
    throw invalidInput(
      `${name} must hold a list of weights for each of the ${clouds.length} clouds; got ${describeValue(given)}.`,
    );
  }
  return clouds.map(({ rows }, k) => weightsOrUniform(lists[k], `${name}[${k}]`, rows));
}
