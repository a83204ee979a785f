import { type Matrix, type MatrixLike, option, type OptionsOf, withBackend } from '@dro/backend';
import { backendOptions, resolveOptions, toMatrix } from '@dro/backend/internal';
import { metricOptions, prepareMetric } from './metric.ts';

const distOptions = { ...metricOptions, ...backendOptions };

/** The options of {@link dist}. */
export type DistOptions = OptionsOf<typeof distOptions>;

/** The distance from each row of `x1` to each row of `x2`, which defaults to `x1`. */
export function dist(x1: MatrixLike, x2?: MatrixLike | null, options?: DistOptions): Matrix {
  const { backend, ...settings } = resolveOptions(distOptions, options);
  return withBackend(backend, () => {
    const x = toMatrix(x1, 'x1');
    const y = x2 === undefined || x2 === null || x2 === x1 ? x : toMatrix(x2, 'x2');
    return prepareMetric(x, y, settings, ['x1', 'x2']).rows(0, x.rows);
  });
}

const euclideanOptions = {
  /** Leave out the square root. Default false. */
  squared: option.boolean().default(false),
  ...backendOptions,
};

/** The Euclidean distance from each row of `x` to each row of `y`, which defaults to `x`. */
export function euclideanDistances(
  x: MatrixLike,
  y?: MatrixLike | null,
  options?: OptionsOf<typeof euclideanOptions>,
): Matrix {
  const { squared, backend } = resolveOptions(euclideanOptions, options);
  return dist(x, y, { metric: squared ? 'sqeuclidean' : 'euclidean', backend });
}
