// The quick way to whiten a view, or to shorten several: Cholesky factors of their Gram matrices.
// Each use first proves that no digits are at stake, and otherwise leaves the work to a slower way.
import { Matrix, Random } from '@dro/backend';
import {
  addToDiagonal,
  addToRows,
  columnMeans,
  filled,
  gram,
  multiply,
  norm,
  reciprocals,
  rowSums,
  scaleRows,
  solveTriangular,
  times,
  tryCholesky,
} from '@dro/backend/internal';
import { splitRows, symmetricBlocks } from '../model/blocks.ts';
import { Standardized } from '../model/standardized.ts';
import type { Basis } from './basis.ts';
import { reliable } from './leading.ts';

const transposed = { lower: true, transpose: true };

/** Whether every eigenvalue of a symmetric matrix is above `level`. */
function exceeds(a: Matrix, level: number): boolean {
  return tryCholesky(addToDiagonal(a.clone(), -level)) !== undefined;
}

/** Whether a Gram matrix has no direction that is lost in squaring, or that `eps` would drop. */
function isWellConditioned(product: Matrix, eps: number): boolean {
  return exceeds(product, Math.max(reliable, eps * eps) * norm(product.data));
}

/** Whether k random combinations of a view's columns are clearly independent. */
function hasRank(x: Standardized, k: number): boolean {
  if (2 * k > x.columns) return false;
  const probe = new Random().normalMatrix(x.columns, k);
  const product = x.knowsCross(x)
    ? multiply(probe, multiply(x.cross(x), probe), { transposeA: true })
    : gram(x.times(probe));
  return exceeds(product, 1e-12 * norm(x.lengths) ** 2);
}

/** R = L⁻ᵀ, where B = L·Lᵀ. */
function whitenTall(x: Standardized, c: number, eps: number, k: number): Basis | undefined {
  // A ridge well above the covariance's rounding error makes its weak directions harmless. They
  // need not be found, so long as k others are there.
  const suffices = (size: number): boolean => c > reliable * size && eps <= 1e-10 && hasRank(x, k);
  const unmixed = { source: x, weightsOf: (u: Matrix) => u };
  if (c === 1 && suffices(0)) return unmixed;

  const product = x.cross(x);
  const B = times((1 - c) / x.divisor, product);
  if (!suffices(norm(B.data)) && !isWellConditioned(product, eps)) return undefined;
  if (c === 1) return unmixed;
  const lower = tryCholesky(addToDiagonal(B, c))?.lower;
  const mixing = lower && solveTriangular(lower, Matrix.eye(x.columns), transposed);
  return mixing && { source: x, mixing, weightsOf: (u) => multiply(mixing, u) };
}

/**
 * With XXᵀ = L·Lᵀ, the columns of XᵀL⁻ᵀ are an orthonormal basis of X's rows, in which the view is the
 * square matrix L. Centring leaves XXᵀ singular along 1, so that is filled in, and L is centred.
 */
function whitenWide(x: Standardized, c: number, eps: number, k: number): Basis | undefined {
  const n = x.rows;
  const product = x.rowGram().clone();
  const centred = norm(rowSums(product)) <= 1e-13 * Math.sqrt(n) * norm(product.data);
  if (centred) addToRows(product, product.trace() / (n * n), filled(n, 1), product);
  const lower = isWellConditioned(product, eps) ? tryCholesky(product)?.lower : undefined;
  if (!lower) return undefined;

  const square = centred ? addToRows(lower, -1, columnMeans(lower), product) : lower;
  const basis = whitenTall(new Standardized(square, x.divisor), c, eps, k);
  if (!basis) return undefined;
  return {
    ...basis,
    weightsOf: (u) => x.transposeTimes(solveTriangular(lower, basis.weightsOf(u), transposed)),
  };
}

/** Y = X·R with RᵀBR = I for B = (1 − c)·C + c·I, if that is accurate and Y's rank is at least k or full. */
export function whitenByCholesky(
  x: Standardized,
  c: number,
  eps: number,
  k: number,
): Basis | undefined {
  if (x.columns < x.rows) return whitenTall(x, c, eps, k);
  return c > 0 ? whitenWide(x, c, eps, k) : undefined;
}

/**
 * Views with the same products XᵢᵀXⱼ in only Σpᵢ rows: the blocks of R in [X₁ … Xₘ] = Q·R. Iterating
 * on them costs nothing in n. Views that are not tall, or are nearly dependent, stay as they are.
 */
export function shortened(views: Standardized[]): Standardized[] {
  const widths = views.map(({ columns }) => columns);
  const total = widths.reduce((a, b) => a + b);
  // The products cost as much as one pass over the views for every thirty or so columns.
  if (views[0].rows < 3 * total || total > 1000) return views;

  const units = views.map((x) => x.scaleColumns(reciprocals(x.lengths)));
  const product = symmetricBlocks(widths, (i, j) => units[i].cross(units[j]));
  // A constant column stands in as an independent one, and its length of 0 removes it again.
  for (let j = 0; j < total; j++) product.set(j, j, 1);
  const lower = isWellConditioned(product, 0) ? tryCholesky(product)?.lower : undefined;
  if (!lower) return views;
  return splitRows(lower, widths).map((rows, i) => {
    const { lengths, divisor } = views[i];
    return new Standardized(scaleRows(rows, lengths).transpose(), divisor, { lengths });
  });
}
