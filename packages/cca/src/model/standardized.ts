// A view after centring and scaling. Copying a large view costs as much as multiplying by it, so
// where no digits are at stake the copy is never made, and products are corrected afterwards.
import { Matrix } from '@dro/backend';
import {
  addToRows,
  asColumn,
  columnMeans,
  columnSquares,
  columnSums,
  gram,
  hadamard,
  matVec,
  multiply,
  scaleColumns,
  scaled,
  scaleRows,
} from '@dro/backend/internal';

const panelWidth = 512;

/** Subtracts a·bᵀ from `out`. */
function subtractOuter(out: Matrix, a: Float64Array, b: Float64Array): void {
  multiply(asColumn(a), asColumn(b), { transposeB: true, alpha: -1, accumulate: true, out });
}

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
  private ofRows?: Matrix;
  /** The centred products so far with other views' data. Rescaled forms of a view share them. */
  private products = new Map<Matrix, Matrix>();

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
    const rescaled = new Standardized(this.data, this.divisor, {
      lengths: hadamard(this.lengths, factors),
      means: this.means,
      factors: this.factors ? hadamard(this.factors, factors) : factors,
    });
    rescaled.products = this.products;
    return rescaled;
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
    const product = multiply(this.data, z, { transposeA: true });
    if (this.means) subtractOuter(product, this.means, columnSums(z));
    return this.factors ? scaleRows(product, this.factors, product) : product;
  }

  /** XᵀY. Only the first call for a pair of views passes over their rows. */
  cross(other: Standardized): Matrix {
    const product = this.centredProduct(other).clone();
    if (this.factors) scaleRows(product, this.factors, product);
    return other.factors ? scaleColumns(product, other.factors, product) : product;
  }

  /** Whether {@link Standardized.cross} needs no pass over the rows. */
  knowsCross(other: Standardized): boolean {
    return this.products.has(other.data) || other.products.has(this.data);
  }

  /** XXᵀ. It is shared: never write to it. */
  rowGram(): Matrix {
    return (this.ofRows ??= this.factors
      ? this.rowGramByPanels(this.factors)
      : this.centredRowGram());
  }

  private centredProduct(other: Standardized): Matrix {
    const known = this.products.get(other.data) ?? other.products.get(this.data)?.transpose();
    if (known) return known;
    const [a, b] = [this.data, other.data];
    const product = a === b ? gram(a) : multiply(a, b, { transposeA: true });
    if (this.means || other.means) {
      const sums = other.means ? scaled(other.means, b.rows) : columnSums(b);
      subtractOuter(product, this.means ?? columnMeans(a), sums);
    }
    this.products.set(b, product);
    return product;
  }

  private centredRowGram(): Matrix {
    const product = gram(this.data, { ofRows: true });
    if (!this.means) return product;
    const centreColumns = (a: Matrix): Matrix => addToRows(a, -1, columnMeans(a), a);
    return centreColumns(centreColumns(product).transpose());
  }

  /** Factors cannot be applied afterwards, so X is formed, but only some columns at a time. */
  private rowGramByPanels(factors: Float64Array): Matrix {
    const { data, rows, columns } = this.data;
    const means = this.means ?? new Float64Array(columns);
    const out = new Matrix(rows, rows);
    const storage = new Matrix(rows, Math.min(columns, panelWidth)).data;
    for (let left = 0; left < columns; left += panelWidth) {
      const right = Math.min(left + panelWidth, columns);
      for (let i = 0, at = 0; i < rows; i++) {
        for (let j = left, k = i * columns + left; j < right; j++, k++) {
          storage[at++] = (data[k] - means[j]) * factors[j];
        }
      }
      const panel = new Matrix(rows, right - left, storage.subarray(0, rows * (right - left)));
      gram(panel, { ofRows: true, accumulate: true, out });
    }
    return out;
  }
}
