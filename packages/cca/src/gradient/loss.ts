// What a gradient model is: a loss on k × k moments, and its slopes.
import { Matrix } from '@dro/backend';
import { addScaled, gram, hstack, multiply, scaled } from '@dro/backend/internal';
import { blocksOf, splitRows } from '../model/blocks.ts';
import type { Standardized } from '../model/standardized.ts';

/** The moments of one batch, with Zᵢ = XᵢWᵢ. */
export interface Moments {
  /** The number of views. */
  m: number;
  /** Σᵢ≠ⱼ cov(Zᵢ, Zⱼ) / m. */
  A: Matrix;
  /** The means of the two lists below. */
  V: Matrix;
  G: Matrix;
  /** cov(Zᵢ). */
  Vs: Matrix[];
  /** WᵢᵀWᵢ. */
  Gs: Matrix[];
}

/** The gradient in Wᵢ is cov(Xᵢ, Σⱼ≠ᵢ Zⱼ)·others + cov(Xᵢ, Zᵢ)·own + Wᵢ·weights. */
export interface Slope {
  others: Matrix;
  own?: Matrix;
  weights?: Matrix;
}

/** All that sets one gradient model apart from another. */
export interface Loss {
  /** What its minimum maximises. Correlation does not depend on the columns' units; covariance does. */
  of: 'correlation' | 'covariance';
  /** Whether the stacked weights are kept orthonormal, by power steps in place of an optimiser. */
  orthonormal?: boolean;
  value(moments: Moments): number;
  /**
   * A product of two moments of one batch is biased, so the second factor comes from the batch
   * `before`. With `before` the same batch, this is the exact gradient of `value`.
   */
  slope(i: number, before: Moments): Slope;
}

/** factor·I, of the size of the moments. */
export function identity({ A }: Moments, factor: number): Matrix {
  return Matrix.eye(A.rows, A.rows, factor);
}

/** Σ factor·matrix, over pairs of them. */
export function combine(...terms: readonly (readonly [factor: number, matrix: Matrix])[]): Matrix {
  const out = new Matrix(terms[0][1].rows, terms[0][1].columns);
  for (const [factor, { data }] of terms) addScaled(out.data, factor, data, out.data);
  return out;
}

/** Each view's rows of a stacked iterate. They share its storage. */
export function splitByView(stacked: Matrix, views: readonly Standardized[]): Matrix[] {
  return splitRows(
    stacked,
    views.map(({ columns }) => columns),
  );
}

/** The covariance of the variates side by side, mk × mk. */
function jointCovariance(variates: readonly Matrix[], divisor: number): Matrix {
  const product = gram(hstack(variates));
  scaled(product.data, 1 / divisor, product.data);
  return product;
}

/** The moments of weights whose variates have this joint covariance. */
export function momentsOf(covariance: Matrix, weights: readonly Matrix[]): Moments {
  const [m, k] = [weights.length, weights[0].columns];
  const block = blocksOf(
    covariance,
    weights.map(() => k),
  );
  const average = (parts: readonly Matrix[]): Matrix =>
    combine(...parts.map((part) => [1 / m, part] as const));
  const Vs = weights.map((_, i) => block(i, i));
  const Gs = weights.map((w) => gram(w));
  const A = average(Vs.flatMap((_, i) => Vs.flatMap((__, j) => (i === j ? [] : [block(i, j)]))));
  return { m, A, V: average(Vs), G: average(Gs), Vs, Gs };
}

/** A batch's variates, and their covariance. */
export function projectBatch(
  views: readonly Standardized[],
  weights: readonly Matrix[],
): { variates: Matrix[]; covariance: Matrix } {
  const variates = views.map((x, i) => x.times(weights[i]));
  return { variates, covariance: jointCovariance(variates, views[0].divisor) };
}

/** The gradient of the loss in each view's weights. */
export function gradientOf(
  loss: Loss,
  views: readonly Standardized[],
  weights: readonly Matrix[],
  variates: readonly Matrix[],
  before: Moments,
): Matrix[] {
  const total = combine(...variates.map((z) => [1, z] as const));
  return views.map((x, i) => {
    const slope = loss.slope(i, before);
    const alpha = 1 / x.divisor;
    const pull = multiply(combine([1, total], [-1, variates[i]]), slope.others, { alpha });
    if (slope.own) multiply(variates[i], slope.own, { alpha, accumulate: true, out: pull });
    const out = x.transposeTimes(pull);
    return slope.weights ? multiply(weights[i], slope.weights, { accumulate: true, out }) : out;
  });
}
