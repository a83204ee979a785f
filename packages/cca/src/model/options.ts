// The options that several families of models share.
import { type Matrix, option } from '@dro/backend';
import {
  backendOptions,
  invalidOption,
  type Option,
  type OptionsOf,
  type Resolved,
  seedOptions,
} from '@dro/backend/internal';

/** One value for all views, or one for each. */
export type PerView<T> = T | readonly T[];

/** Declares an option that takes one `item` for all views, or a list with one for each. */
export function perView<Value>(
  item: Option<Value | undefined, Value>,
): Option<PerView<Value> | undefined, Value | ArrayLike<Value>> {
  return option.either(item, option.list(item));
}

/** The value of a per-view option for each of `count` views. */
export function eachView<T>(value: PerView<T>, name: string, count: number): readonly T[] {
  if (!Array.isArray(value)) return new Array<T>(count).fill(value as T);
  if (value.length === count) return value;
  throw invalidOption(
    `${name} has ${value.length} entries, but there are ${count} views. ` +
      'Give one value for all views, or one for each.',
  );
}

/** A copy of a matrix that an option's function returned. A wrong one is a fault of that option. */
export function readReturned(value: unknown, name: string, rows: number, columns: number): Matrix {
  const matrix = option.matrix().required().parse(value, name);
  if (matrix.rows === rows && matrix.columns === columns) return matrix;
  throw invalidOption(
    `${name} is ${matrix.rows} × ${matrix.columns}; expected ${rows} × ${columns}.`,
  );
}

/** The options of every model. */
export const commonOptions = {
  /** How many components to find. Default 1. */
  latentDimensions: option.integer({ min: 1 }).default(1).formerly('n_components', 'latent_dims'),
  /** Subtract each column's training mean. Default true. */
  center: option.boolean().default(true).formerly('centre'),
  /** Divide each column by its training standard deviation. Default false. */
  scale: option.boolean().default(false),
  /** Singular values below this share of a view's largest count as zero. Default 1e-10. */
  eps: option.number({ min: 0, below: 1 }).default(1e-10),
  ...seedOptions,
  ...backendOptions,
};

/** The options of every multi-view model. */
export type CommonOptions = OptionsOf<typeof commonOptions>;

/** The common options, checked and completed. */
export type CommonParams = Resolved<typeof commonOptions>;

/** The options of the direct models that take a ridge. */
export const ridgeOptions = {
  ...commonOptions,
  /** Shrinks each view's covariance C to (1 − c)·C + c·I: 0 is CCA, and 1 is PLS. Default 0. */
  c: perView(option.number({ min: 0, max: 1 }))
    .default(0)
    .formerly('shrinkage'),
};

/** The `pca` option, to spread. */
export const pcaOptions = {
  /** Accepted for cca-zoo's sake. It never changes the result: wide views are always reduced. */
  pca: option.boolean().default(true),
};
