// A view after centring and scaling. Copying a large view costs as much as multiplying by it, so
// where no digits are at stake the copy is never made, and products are corrected afterwards.
import { Matrix } from '@dro/backend';
import {
  addToRows,
  asColumn,
  columnSquares,
  columnSums,
  filled,
  gram,
  hadamard,
  matVec,
  multiply,
  scaleColumns,
  scaled,
  scaleRows,
} from '@dro/backend/internal';

/** X = (data − 1·meansᵀ)·diag(factors), where `means`, if any, are the column means of `data`. */
export class Standardized {
  /** The length of each column of X. That of a constant column is exactly 0. */
  readonly lengths: Float64Array;
  /** What XᵀX is divided by to give a covariance: one less than the number of samples. */
  readonly divisor: number;
  private readonly data: Matrix;
  private readonly means?: Float64Array;
  private readonly factors?: Float64Array;
  private explicit?: Matrix;

  constructor(
    data: Matrix,
    divisor: number,
    parts: { lengths?: Float64Array; means?: Float64Array; factors?: Float64Array } = {},
  ) {
    this.data = data;
    this.divisor = divisor;
    this.lengths = parts.lengths ?? columnSquares(data).map(Math.sqrt);
    this.means = parts.means;
    this.factors = parts.factors;
  }

  get rows(): number {
    return this.data.rows;
  }

  get columns(): number {
    return this.data.columns;
  }

  /** X itself. It may be shared: never write to it. */
  dense(): Matrix {
    const { data, means, factors } = this;
    if (!means && !factors) return data;
    if (this.explicit) return this.explicit;
    const out = new Matrix(data.rows, data.columns);
    const centred = means ? addToRows(data, -1, means, out) : data;
    return (this.explicit = factors ? scaleColumns(centred, factors, out) : out);
  }

  /** X·diag(factors). */
  scaleColumns(factors: Float64Array): Standardized {
    return new Standardized(this.data, this.divisor, {
      lengths: hadamard(this.lengths, factors),
      means: this.means,
      factors: this.factors ? hadamard(this.factors, factors) : factors,
    });
  }

  /** The factors that bring each column to unit variance, with 0 for a constant one. */
  unitFactors(): Float64Array {
    return this.lengths.map((length) => (length > 0 ? Math.sqrt(this.divisor) / length : 0));
  }

  /** X·w. */
  times(w: Matrix): Matrix {
    const weights = this.factors ? scaleRows(w, this.factors) : w;
    const z = multiply(this.data, weights);
    return this.means ? addToRows(z, -1, matVec(weights, this.means, { transpose: true }), z) : z;
  }

  /** Xᵀ·z. */
  transposeTimes(z: Matrix): Matrix {
    return this.correct(multiply(this.data, z, { transposeA: true }), () => columnSums(z));
  }

  /** XᵀY. */
  cross(other: Standardized): Matrix {
    const { data, means, factors } = other;
    if (means && !this.means) return other.cross(this).transpose();
    const raw = data === this.data ? gram(data) : multiply(this.data, data, { transposeA: true });
    // Once X's columns sum to zero, Y's means add nothing to the product.
    const product = this.correct(raw, () => (means ? scaled(means, this.rows) : columnSums(data)));
    return factors ? scaleColumns(product, factors, product) : product;
  }

  /** XXᵀ. */
  rowGram(): Matrix {
    const { data, means, factors, rows } = this;
    if (factors) return gram(this.dense(), { ofRows: true });
    const product = gram(data, { ofRows: true });
    if (!means) return product;
    const centreColumns = (a: Matrix): Matrix =>
      addToRows(a, -1, matVec(a, filled(rows, 1 / rows), { transpose: true }), a);
    return centreColumns(centreColumns(product).transpose());
  }

  /** Turns dataᵀz into Xᵀz, in place. `sums` gives the column sums of z. */
  private correct(product: Matrix, sums: () => Float64Array): Matrix {
    if (this.means) {
      const form = { transposeB: true, alpha: -1, accumulate: true, out: product };
      multiply(asColumn(this.means), asColumn(sums()), form);
    }
    return this.factors ? scaleRows(product, this.factors, product) : product;
  }
}
