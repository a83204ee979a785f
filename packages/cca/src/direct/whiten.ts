// Whitening: Y = X·R with RᵀBR = I, where B = (1 − c)·C + c·I. It turns every direct model's
// generalised eigenproblem into an ordinary one.
import type { Matrix } from '@dro/backend';
import { multiply, scaled, scaleRows } from '@dro/backend/internal';
import { eachView, type PerView } from '../model/options.ts';
import type { Standardized } from '../model/standardized.ts';
import type { Training } from '../model/training.ts';
import { type Basis, principalComponents, rescale } from './principal.ts';

/** A whitened view. */
export interface Whitened extends Basis {
  /** How many of its directions no ridge holds back. */
  freeRank: number;
}

/** Whitens principal components, in whose coordinates B is diagonal. */
export function whitenComponents(components: Basis, c: number): Whitened {
  const factors = components.variances.map((variance) => ((1 - c) * variance + c) ** -0.5);
  return { ...rescale(components, factors), freeRank: c === 0 ? factors.length : 0 };
}

/** Whitens a view. Its rank is exact if that is below `k`, and otherwise may be overstated for c > 0. */
export function whiten(x: Standardized, c: number, eps: number, k = Infinity): Whitened {
  if (c > 0)
    return whitenComponents(principalComponents(x, eps, { ridge: c / (1 - c), rank: k }), c);
  // Without a ridge the answer does not depend on the columns' units, so neither may the rank.
  const factors = x.unitFactors();
  const white = whitenComponents(
    principalComponents(x.scaleColumns(factors), eps, { ridge: 0, rank: k }),
    0,
  );
  return { ...white, weightsOf: (u) => scaleRows(white.weightsOf(u), factors) };
}

/** Whitens every training view. */
export function whitenViews(
  { views, eps, k }: Pick<Training, 'views' | 'eps' | 'k'>,
  c: PerView<number>,
): Whitened[] {
  return eachView(c, 'c', views.length).map((ci, i) => whiten(views[i], ci, eps, k));
}

/** The covariance of the columns of one basis with those of another. */
export function crossCovariance(a: Basis, b: Basis): Matrix {
  let product = a.source.cross(b.source);
  if (a.mixing) product = multiply(a.mixing, product, { transposeA: true });
  if (b.mixing) product = multiply(product, b.mixing);
  scaled(product.data, 1 / a.source.divisor, product.data);
  return product;
}
