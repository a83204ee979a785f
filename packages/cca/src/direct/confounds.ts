// Regressing confounds out of views, with an intercept.
import type { Matrix } from '@dro/backend';
import { standardize } from '../model/standardize.ts';
import { regress } from './residuals.ts';
import { whiten } from './whiten.ts';

/** view ≈ viewMeans + (partials − partialMeans)·coefficients. */
export interface ConfoundFit {
  partialMeans: Float64Array;
  viewMeans: Float64Array[];
  coefficients: Matrix[];
}

/** Each view's regression on the confounds, its residuals, and the confounds' rank. */
export function removeConfounds(
  views: readonly Matrix[],
  partials: Matrix,
  eps: number,
): { fit: ConfoundFit; residuals: Matrix[]; rank: number } {
  const centred = (a: Matrix, name: string): ReturnType<typeof standardize> =>
    standardize(a, { center: true, scale: false, name });
  const confounds = centred(partials, 'partials');
  const predictors = whiten(confounds.x, 0, eps);
  const parts = views.map((view, i) => {
    const { x, means } = centred(view, `views[${i}]`);
    // A column's own rounding error grows with its mean, and survives the regression.
    const lengths = x.lengths.map(
      (length, j) => length + 1e-2 * Math.abs(means[j]) * Math.sqrt(x.rows),
    );
    return { means, ...regress(predictors, x, lengths) };
  });
  return {
    fit: {
      partialMeans: confounds.means,
      viewMeans: parts.map(({ means }) => means),
      coefficients: parts.map(({ coefficients }) => coefficients),
    },
    residuals: parts.map(({ residuals }) => residuals),
    rank: predictors.freeRank,
  };
}
