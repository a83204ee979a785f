// Whitening: Y = X·R with RᵀBR = I, where B = (1 − c)·C + c·I. It turns every direct model's
// generalised eigenproblem into an ordinary one.
import { eachView, type PerView } from '../model/options.ts';
import type { Standardized } from '../model/standardized.ts';
import type { Training } from '../model/training.ts';
import { type Basis, widthOf, withRowFactors } from './basis.ts';
import { type Components, principalComponents, rescale } from './principal.ts';
import { whitenByCholesky } from './triangular.ts';

/** A whitened view. */
export interface Whitened extends Basis {
  /** How many of its directions no ridge holds back. */
  freeRank: number;
}

/** Whitens principal components, in whose coordinates B is diagonal. */
export function whitenComponents(components: Components, c: number): Whitened {
  const factors = components.variances.map((variance) => ((1 - c) * variance + c) ** -0.5);
  return { ...rescale(components, factors), freeRank: c === 0 ? factors.length : 0 };
}

/** Whitens a view. Y is as wide as its rank, except that for c > 0 it may be wider if that is k or more. */
export function whiten(view: Standardized, c: number, eps: number, k = Infinity): Whitened {
  // Without a ridge the answer does not depend on the columns' units, so neither may the rank.
  const factors = c === 0 ? view.unitFactors() : view.lengths.map(Math.sign);
  const x = c === 0 ? view.scaleColumns(factors) : view;
  const basis = whitenByCholesky(x, c, eps, k) ?? whitenComponents(principalComponents(x, eps), c);
  return { ...withRowFactors(basis, factors), freeRank: c === 0 ? widthOf(basis) : 0 };
}

/** Whitens every training view. */
export function whitenViews(
  { views, eps, k }: Pick<Training, 'views' | 'eps' | 'k'>,
  c: PerView<number>,
): Whitened[] {
  return eachView(c, 'c', views.length).map((ci, i) => whiten(views[i], ci, eps, k));
}
