// With Yᵢ = Z̄ᵢ·Rᵢ, the tensor M is the mean over rows of Y₁ ⊗ … ⊗ Yₘ. Both its norm and the norm's
// gradient follow from the contractions Fᵢ, n × dᵢ: row a is M applied to row a of every other Yⱼ.
import { Matrix } from '@dro/backend';
import { addToRows, columnMeans, dot, multiply, viewRows } from '@dro/backend/internal';
import { entrywiseProduct } from '../../model/correlation.ts';
import { Objective, objectiveOptions } from './base.ts';
import { throughWhitening, type Whitened } from './whitening.ts';

/** The most entries in a temporary block. */
const blockBudget = 2 ** 18;

/** Visits blocks of n rows, short enough to take `width` numbers for each. `cut` gives a matrix's part. */
function forEachBlock(n: number, width: number, visit: (cut: (a: Matrix) => Matrix) => void): void {
  const height = Math.max(16, Math.floor(blockBudget / width));
  for (let top = 0; top < n; top += height) visit((a) => viewRows(a, top, top + height));
}

/** The matrix whose every row is the Kronecker product of that row of a and of b. */
function rowKronecker(a: Matrix, b: Matrix): Matrix {
  const out = new Matrix(a.rows, a.columns * b.columns);
  const [left, right, entries, width] = [a.data, b.data, out.data, b.columns];
  for (let p = 0, k = 0; p < left.length; p++) {
    const start = Math.floor(p / a.columns) * width;
    for (let q = start; q < start + width; q++) entries[k++] = left[p] * right[q];
  }
  return out;
}

/** The contractions, from M unfolded along each view in turn. It costs n·Πdᵢ for each. */
function contractByTensor(Y: readonly Matrix[], size: number): Matrix[] {
  return Y.map((own, i) => {
    const { rows: n, columns: d } = own;
    const others = Y.filter((_, j) => j !== i);
    const [M, F] = [new Matrix(d, size / d), new Matrix(n, d)];
    forEachBlock(n, M.columns, (cut) => {
      const form = { transposeA: true, alpha: 1 / n, accumulate: true, out: M };
      multiply(cut(own), others.map(cut).reduce(rowKronecker), form);
    });
    forEachBlock(n, M.columns, (cut) => {
      multiply(others.map(cut).reduce(rowKronecker), M, { transposeB: true, out: cut(F) });
    });
    return F;
  });
}

/** The same without M: Fᵢ = (Πⱼ≠ᵢ YⱼYⱼᵀ)·Yᵢ / n, the product entry by entry. It costs n²·Σdᵢ. */
function contractByRows(Y: readonly Matrix[]): Matrix[] {
  const n = Y[0].rows;
  const F = Y.map(({ columns }) => new Matrix(n, columns));
  forEachBlock(n, n, (cut) => {
    const grams = Y.map((y) => multiply(cut(y), y, { transposeB: true }));
    Y.forEach((y, i) => {
      const others = entrywiseProduct(grams.filter((_, j) => j !== i));
      multiply(others, y, { alpha: 1 / n, out: cut(F[i]) });
    });
  });
  return F;
}

/**
 * Minus the Frobenius norm of the whitened views' moment tensor (Wong et al., 2021). The whole
 * tensor counts: the residual of a rank-k fit would be least for views that share nothing.
 */
export class TCCA extends Objective {
  static override readonly type = 'objectives.TCCA';
  static override readonly options = {
    ...objectiveOptions,
    eps: objectiveOptions.eps.default(1e-4),
  };

  protected evaluate(views: readonly Whitened[], gradients: readonly Matrix[]): number {
    const Y = views.map(({ centred, root }) => multiply(centred, root));
    const n = Y[0].rows;
    const size = Y.reduce((product, { columns }) => product * columns, 1);
    const width = Y.reduce((total, { columns }) => total + columns, 0);
    const F = size > n * width ? contractByRows(Y) : contractByTensor(Y, size);
    const norm = Math.sqrt(Math.max(0, dot(F[0].data, Y[0].data) / n));

    views.forEach((view, i) => {
      // The gradient in Yᵢ is Eᵢ = −Fᵢ / (n·‖M‖), and that in Z̄ᵢ is Eᵢ·Rᵢᵀ.
      const alpha = norm > 0 ? -1 / (n * norm) : 0;
      const ER = multiply(F[i], view.root, { transposeB: true, alpha, out: gradients[i] });
      const H = multiply(view.root, multiply(Y[i], ER, { transposeA: true }), { alpha: -1 / 2 });
      const out = addToRows(ER, -1, columnMeans(ER), ER);
      multiply(view.centred, throughWhitening(H, view, this.params), { accumulate: true, out });
    });
    return 0 - norm;
  }
}
