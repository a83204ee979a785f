// The objectives that are sums of leading eigenvalues. The gradient of such a sum needs only the
// eigenvectors, and never divides by a gap between eigenvalues, so ties do no harm.
import type { Matrix } from '@dro/backend';
import { multiply, scaleColumns, scaled, setBlock, sum } from '@dro/backend/internal';
import { leadingEigen, leadingSvd } from '../../direct/leading.ts';
import { offDiagonalBlocks, splitRows } from '../../model/blocks.ts';
import { Objective, type ObjectiveParams } from './base.ts';
import { throughWhitening, type Whitened } from './whitening.ts';

/** Leading eigenvalues, and each view's block of their unit eigenvectors, dᵢ × k. */
interface Spectrum {
  values: Float64Array;
  blocks: Matrix[];
}

/** Rᵢᵀ·Cᵢⱼ·Rⱼ. */
function whitenedCovariance(a: Whitened, b: Whitened): Matrix {
  const alpha = 1 / (a.centred.rows - 1);
  const C = multiply(a.centred, b.centred, { transposeA: true, alpha });
  return multiply(multiply(a.root, C, { transposeA: true }), b.root);
}

/** The top of the spectrum of the matrix with blocks Rᵢᵀ·Cᵢⱼ·Rⱼ, with or without those for i = j. */
function leadingSpectrum(views: readonly Whitened[], k: number, diagonal: boolean): Spectrum {
  if (views.length === 2 && !diagonal) {
    // The eigenpairs of [0 T; Tᵀ 0] are T's singular values, with vectors (u, v) / √2.
    const { u, s, v } = leadingSvd(whitenedCovariance(views[0], views[1]), k);
    for (const { data } of [u, v]) scaled(data, Math.SQRT1_2, data);
    return { values: s, blocks: [u, v] };
  }
  const widths = views.map(({ root }) => root.rows);
  const matrix = offDiagonalBlocks(widths, (i, j) => whitenedCovariance(views[i], views[j]));
  for (let i = 0, start = 0; diagonal && i < views.length; start += widths[i++]) {
    setBlock(matrix, whitenedCovariance(views[i], views[i]), start, start);
  }
  const { values, vectors } = leadingEigen(matrix, k);
  return { values, blocks: splitRows(vectors, widths) };
}

/** −tr Λ. Its gradients are written to `gradients`. */
function spectralLoss(
  views: readonly Whitened[],
  gradients: readonly Matrix[],
  params: ObjectiveParams,
  { diagonal }: { diagonal: boolean },
): number {
  const { values, blocks } = leadingSpectrum(views, params.latentDimensions, diagonal);
  const W = views.map(({ root }, i) => multiply(root, blocks[i]));
  views.forEach((view, i) => {
    const H = multiply(scaleColumns(W[i], values), W[i], { transposeB: true });
    const out = multiply(view.centred, throughWhitening(H, view, params), { out: gradients[i] });
    // With B held fixed it is −2·Σⱼ Z̄ⱼ·Wⱼ·Wᵢᵀ / (n − 1), over the blocks that the matrix has in row i.
    views.forEach(({ centred }, j) => {
      if (j === i && !diagonal) return;
      const coupling = multiply(W[j], W[i], { transposeB: true });
      multiply(centred, coupling, { alpha: -2 / (centred.rows - 1), accumulate: true, out });
    });
  });
  return 0 - sum(values);
}

/** Minus the sum of the k largest canonical correlations of two views (Andrew et al., 2013). */
export class CCA extends Objective {
  static override readonly type = 'objectives.CCA';
  static override readonly viewCount = 2;

  protected evaluate(views: readonly Whitened[], gradients: readonly Matrix[]): number {
    return spectralLoss(views, gradients, this.params, { diagonal: false });
  }
}

/** Minus the sum of multiset CCA's k largest eigenvalues. For two views it is `CCA`. */
export class MCCA extends Objective {
  static override readonly type = 'objectives.MCCA';

  protected evaluate(views: readonly Whitened[], gradients: readonly Matrix[]): number {
    return spectralLoss(views, gradients, this.params, { diagonal: false });
  }
}

/** Minus the variance of the best k shared variates that all views explain (Benton et al., 2019). */
export class GCCA extends Objective {
  static override readonly type = 'objectives.GCCA';

  protected evaluate(views: readonly Whitened[], gradients: readonly Matrix[]): number {
    return spectralLoss(views, gradients, this.params, { diagonal: true });
  }
}
