// Regressing views on variates, from moments that a fit leaves behind.
import { eigh, type Matrix } from '@dro/backend';
import {
  gram,
  hstack,
  multiply,
  range,
  scaleColumns,
  scaleRows,
  tabulate,
  take,
  takeColumns,
  takeRows,
} from '@dro/backend/internal';
import { reciprocals } from './standardize.ts';
import type { Standardized } from './standardized.ts';

/** Products with Z = [Z₁ … Zₘ], the training variates side by side, up to one common factor. */
export interface VariateMoments {
  /** ZᵀZ: mk × mk. */
  variates: Matrix;
  /** XᵢᵀZ for each view: pᵢ × mk. */
  views: Matrix[];
}

/** The moments of the training views, over the rows where `used` is 1 (by default, all). */
export function variateMoments(
  views: readonly Standardized[],
  variates: readonly Matrix[],
  used?: Float64Array,
): VariateMoments {
  const z = hstack(variates);
  if (used) scaleRows(z, used, z);
  return { variates: gram(z), views: views.map((x) => x.transposeTimes(z)) };
}

/** R with Rᵀ·product·R = I, and as many columns as a Gram matrix has rank, in any units. */
export function inverseRoot(product: Matrix): Matrix {
  const factors = reciprocals(tabulate(product.rows, (i) => Math.sqrt(product.get(i, i))));
  const { values, vectors } = eigh(scaleRows(scaleColumns(product, factors), factors));
  const kept = range(0, values.length).filter((j) => values[j] > 1e-12);
  const roots = take(values, kept).map((value) => value ** -0.5);
  return scaleRows(scaleColumns(takeColumns(vectors, kept), roots), factors);
}

/** The least-squares fit of each `targets` view, standardised, to the variates of those given. */
export function regressOnVariates(
  moments: VariateMoments,
  given: readonly { index: number; variates: Matrix }[],
  targets: readonly number[],
): Matrix[] {
  const k = given[0].variates.columns;
  const columns = given.flatMap(({ index }) => [...range(index * k, (index + 1) * k)]);
  const root = inverseRoot(takeColumns(takeRows(moments.variates, columns), columns));
  const inverse = gram(root, { ofRows: true });
  const z = multiply(hstack(given.map(({ variates }) => variates)), inverse);
  return targets.map((i) =>
    multiply(z, takeColumns(moments.views[i], columns), { transposeB: true }),
  );
}
