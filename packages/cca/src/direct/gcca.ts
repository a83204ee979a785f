import { Matrix, option, type OptionsOf } from '@dro/backend';
import {
  gram,
  hstack,
  matVec,
  multiply,
  scaleColumns,
  scaled,
  scaleRows,
  sum,
} from '@dro/backend/internal';
import { MultiviewModel, type Solution } from '../model/base.ts';
import { offDiagonalBlocks, splitRows } from '../model/blocks.ts';
import { eachView, type PerView, perView, ridgeOptions } from '../model/options.ts';
import type { Training } from '../model/training.ts';
import { solveWhitened } from './core.ts';
import { leadingPositiveEigen } from './leading.ts';
import { scoresOf } from './principal.ts';
import { crossCovariance, type Whitened, whitenViews } from './whiten.ts';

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
  const sizes = views.map(({ variances }) => variances.length);
  const wide = sizes.reduce((total, size) => total + size) > rows;
  let product: Matrix;
  if (wide || K) {
    const m = hstack(
      views.map((view, i) => Matrix.from(scoresOf(view)).mul(Math.sqrt(mu[i] / divisor))),
    );
    if (K)
      scaleRows(
        m,
        matVec(K, mu, { transpose: true }).map((seen) => seen ** -0.5),
        m,
      );
    product = gram(m, { ofRows: wide });
    if (wide) return multiply(m, leadingPositiveEigen(product, k).vectors, { transposeA: true });
  } else {
    product = offDiagonalBlocks(sizes, (i, j) =>
      crossCovariance(views[i], views[j]).mul(Math.sqrt(mu[i] * mu[j])),
    );
    const diagonal = views.flatMap(({ variances }, i) => [...scaled(variances, mu[i])]);
    diagonal.forEach((value, j) => product.set(j, j, value));
  }
  const { values, vectors } = leadingPositiveEigen(product, k);
  return scaleColumns(
    vectors,
    values.map((value) => Math.sqrt(Math.abs(value))),
  );
}

/** Generalised CCA on whitened views. */
export function solveGeneralized(
  views: readonly Whitened[],
  viewWeights: PerView<number>,
  training: Training,
): Solution {
  const given = Float64Array.from(eachView(viewWeights, 'viewWeights', views.length));
  const mu = scaled(given, 1 / sum(given));
  const sizes = views.map(({ variances }) => variances.length);
  return solveWhitened(views, training, (_, k) =>
    splitRows(scaledDirections(views, mu, k, training.data.K), sizes).map((block, i) =>
      block.div(Math.sqrt(mu[i])),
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
