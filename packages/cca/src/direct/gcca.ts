import { Matrix, option, type OptionsOf } from '@dro/backend';
import {
  hstack,
  matVec,
  reciprocals,
  scaleColumns,
  scaled,
  scaleRows,
  sum,
  times,
} from '@dro/backend/internal';
import { MultiviewModel, type Solution } from '../model/base.ts';
import { splitRows, symmetricBlocks } from '../model/blocks.ts';
import { eachView, type PerView, perView, ridgeOptions } from '../model/options.ts';
import type { Training } from '../model/training.ts';
import { crossCovariance, scoresOf, widthOf } from './basis.ts';
import { solveWhitened } from './core.ts';
import { leadingPositiveEigen, leadingSvd, reliable } from './leading.ts';
import { type Whitened, whitenViews } from './whiten.ts';

/** The declarations behind {@link GCCAOptions}. */
export const gccaOptions = {
  ...ridgeOptions,
  /** How much each view counts towards the shared variables. Default 1. */
  viewWeights: perView(option.number({ above: 0 })).default(1),
};

/** The options of `GCCA`. */
export type GCCAOptions = OptionsOf<typeof gccaOptions>;

/**
 * With M = D^(−1/2)·[√μ₁·Y₁ … √μₘ·Yₘ] / √(n − 1), the shared variables are M's leading left singular
 * vectors, and view i's direction is its block of V·S, over √μᵢ. This gives V·S.
 */
function scaledDirections(
  views: readonly Whitened[],
  mu: Float64Array,
  k: number,
  K?: Matrix,
): Matrix {
  const { rows, divisor } = views[0].source;
  const sizes = views.map(widthOf);
  if (!K && sizes.reduce((total, size) => total + size) <= rows) {
    // MᵀM needs only the views' covariances, and serves if the k-th value is not lost in squaring.
    const product = symmetricBlocks(sizes, (i, j) =>
      i === j && views[i].freeRank === sizes[i]
        ? Matrix.eye(sizes[i], sizes[i], mu[i])
        : times(Math.sqrt(mu[i] * mu[j]), crossCovariance(views[i], views[j])),
    );
    const { values, vectors } = leadingPositiveEigen(product, k);
    if (values[k - 1] > reliable * values[0]) return scaleColumns(vectors, values.map(Math.sqrt));
  }
  const m = hstack(views.map((view, i) => times(Math.sqrt(mu[i] / divisor), scoresOf(view))));
  if (K) scaleRows(m, reciprocals(matVec(K, mu, { transpose: true }).map(Math.sqrt)), m);
  const { s, v } = leadingSvd(m, k);
  return scaleColumns(v, s);
}

/** Generalised CCA on whitened views. */
export function solveGeneralized(
  views: readonly Whitened[],
  viewWeights: PerView<number>,
  training: Training,
): Solution {
  const given = Float64Array.from(eachView(viewWeights, 'viewWeights', views.length));
  const mu = scaled(given, 1 / sum(given));
  const sizes = views.map(widthOf);
  return solveWhitened(views, training, (_, k) =>
    splitRows(scaledDirections(views, mu, k, training.data.K), sizes).map((block, i) =>
      times(mu[i] ** -0.5, block),
    ),
  );
}

/**
 * Generalised CCA (Carroll, 1968), for two or more views: the uncorrelated variables T that the
 * views predict best. Each view's variates are its ridge regression of T. The fit data `K` lets
 * a view miss some rows (van de Velden and Takane, 2012).
 */
export class GCCA extends MultiviewModel<typeof gccaOptions> {
  static override readonly type = 'GCCA';
  static override readonly options = gccaOptions;
  static override readonly fitData = ['sampleWeight', 'K'] as const;

  protected solve(training: Training): Solution {
    const { c, viewWeights } = this.params;
    return solveGeneralized(whitenViews(training, c), viewWeights, training);
  }
}
