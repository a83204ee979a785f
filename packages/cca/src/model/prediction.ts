// Regressing views on variates, from moments that a fit leaves behind.
import { eigh, type Matrix } from '@dro/backend';
import {
  columnSquares,
  gram,
  hstack,
  multiply,
  range,
  reciprocals,
  scaleColumns,
  scaleRows,
  tabulate,
  take,
  takeColumns,
  takeRows,
  vstack,
} from '@dro/backend/internal';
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

/**
 * The same for the variates Xᵢ·Wᵢ of all the rows, from the products XᵢᵀXⱼ: if the fit has left those
 * behind, and no variate is a small difference between large terms.
 */
export function momentsFromProducts(
  views: readonly Standardized[],
  weights: readonly Matrix[],
): VariateMoments | undefined {
  if (!views.every((x) => views.every((y) => x.knowsCross(y)))) return undefined;
  const products = views.map((x) => hstack(views.map((y, j) => multiply(x.cross(y), weights[j]))));
  const variates = vstack(weights.map((w, i) => multiply(w, products[i], { transposeA: true })));
  const terms = weights.flatMap((w, i) => [...columnSquares(scaleRows(w, views[i].lengths))]);
  const accurate = terms.every((square, j) => square <= 1e3 * variates.get(j, j));
  return accurate ? { variates, views: products } : undefined;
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
