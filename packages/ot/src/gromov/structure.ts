// The matrices that quadratic problems compare, and the cost that a plan induces between them.
//
// Both losses split as L(s,t) = f₁(s) + f₂(t) − h₁(s)·h₂(t) (Peyré, Cuturi and Solomon, 2016), so
// Σₖₗ L(Xᵢₖ, Yⱼₗ)Qₖₗ = f₁(X)Q₁ ⊕ f₂(Y)Q₂ − h₁(X)·Q·h₂(Y)ᵀ, and no four-index tensor is formed.
import { isSparseMatrix, Matrix, Random, type SparseMatrix, svd } from '@dro/backend';
import {
  addToRows,
  dot,
  filled,
  hadamard,
  log,
  matVec,
  maxAbs,
  mean,
  multiply,
  rowSums,
  scatter,
  truncate,
} from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import type { VectorPair } from '../result/result.ts';

/** A dense matrix is searched for a rank below this, if it is at least four times as large. */
const probedRank = 24;

/** One side's h(X), either whole or as outer·innerᵀ, and its f(X), which by default is h∘h. */
class Structure {
  readonly outer: Matrix;
  readonly inner?: Matrix;
  private own?: Matrix;
  private mirror?: Structure;

  constructor(outer: Matrix, { inner, own }: { inner?: Matrix; own?: Matrix } = {}) {
    [this.outer, this.inner, this.own] = [outer, inner, own];
  }

  /** The same for Xᵀ. */
  get transposed(): Structure {
    const { outer, inner, own } = this;
    return (this.mirror ??= inner
      ? new Structure(inner, { inner: outer })
      : new Structure(outer.transpose(), { own: own?.transpose() }));
  }

  /** f(X)·w. */
  ownTimes(w: Float64Array): Float64Array {
    const { outer, inner } = this;
    if (!inner) return matVec((this.own ??= entrywise(outer, hadamard(outer.data, outer.data))), w);
    const through = multiply(outer, scatter(inner, { weights: w }));
    hadamard(through.data, outer.data, through.data);
    return rowSums(through);
  }
}

function entrywise({ rows, columns }: Matrix, data: Float64Array): Matrix {
  return new Matrix(rows, columns, data);
}

/** A matrix as a structure: in factors if, like squared distances, it has a low rank to rounding. */
function compressed(matrix: Matrix): Structure {
  if (Math.min(matrix.rows, matrix.columns) < 4 * probedRank) return new Structure(matrix);
  const probes = multiply(matrix, new Random(0).normalMatrix(matrix.columns, probedRank));
  const outer = truncate(svd(probes), 2 ** -46).u;
  if (outer.columns === 0 || outer.columns === probedRank) return new Structure(matrix);
  const inner = multiply(matrix, outer, { transposeA: true });
  const form = { transposeB: true, alpha: -1, accumulate: true, out: matrix.clone() };
  const isExact = maxAbs(multiply(outer, inner, form).data) <= 2 ** -43 * maxAbs(matrix.data);
  return isExact ? new Structure(outer, { inner }) : new Structure(matrix);
}

/** out += factor·h(X)·Q·h(Y)ᵀ, with the products in their cheapest order. */
function addSandwich(
  out: Matrix,
  factor: number,
  X: Structure,
  Q: Matrix | SparseMatrix,
  Y: Structure,
): void {
  const form = { alpha: factor, accumulate: true, out };
  const narrowed = (core: Matrix): Matrix =>
    X.inner ? multiply(X.inner, core, { transposeA: true }) : core;
  if (isSparseMatrix(Q) && !Y.inner) {
    multiply(X.outer, narrowed(Q.mmul(Y.transposed.outer)), form);
    return;
  }
  const times = (right: Matrix): Matrix => (isSparseMatrix(Q) ? Q.mmul(right) : multiply(Q, right));
  const core = narrowed(Y.inner ? times(Y.inner) : (Q as Matrix));
  const [n, k, l, m] = [out.rows, core.rows, core.columns, out.columns];
  if (n * l * (k + m) <= k * m * (l + n)) {
    multiply(multiply(X.outer, core), Y.outer, { ...form, transposeB: true });
  } else multiply(X.outer, multiply(core, Y.outer, { transposeB: true }), form);
}

/** A plan with its row and column sums. */
export interface PlanWithMarginals {
  plan: Matrix | SparseMatrix;
  marginals: VectorPair;
}

/** What to add to an induced cost: alpha·matrix, and a constant. */
interface Additions {
  matrix?: Matrix;
  alpha?: number;
  constant?: number;
}

/** The loss L(Xᵢₖ, Yⱼₗ) between every entry of one matrix and every entry of another. */
export class LossTensor {
  private readonly X: Structure;
  private readonly Y: Structure;
  /** The multiple of h₁h₂ in the loss. */
  private readonly factor: number;

  private constructor(X: Structure, Y: Structure, factor: number) {
    [this.X, this.Y, this.factor] = [X, Y, factor];
  }

  /** (s − t)², through any factors that the costs have. */
  static squared(X: Cost, Y: Cost): LossTensor {
    const factors = [X, Y].map((cost) => {
      const pair = cost.factors();
      return pair && 2 * pair[0].columns < cost.rows ? pair : undefined;
    });
    // The loss ignores a common offset. Removing it keeps the three terms from cancelling.
    const offset = factors.some(Boolean) ? 0 : mean(X.matrix().data);
    const [first, second] = [X, Y].map((cost, side) => {
      const pair = factors[side];
      if (pair) return new Structure(pair[0], { inner: pair[1] });
      return compressed(addToRows(cost.matrix(), -1, filled(cost.columns, offset)));
    });
    return new LossTensor(first, second, -2);
  }

  /** s·log(s/t) − s + t, for X ≥ 0 and Y > 0. */
  static kl(X: Matrix, Y: Matrix): LossTensor {
    const own = entrywise(
      X,
      log(X.data).map((logarithm, k) => X.data[k] && X.data[k] * (logarithm - 1)),
    );
    return new LossTensor(
      new Structure(X, { own }),
      new Structure(entrywise(Y, log(Y.data)), { own: Y }),
      -1,
    );
  }

  /** The loss between Xᵀ and Yᵀ. */
  get transposed(): LossTensor {
    return new LossTensor(this.X.transposed, this.Y.transposed, this.factor);
  }

  /** Writes Σₖₗ L(Xᵢₖ, Yⱼₗ)Qₖₗ, and any additions, into `out`. */
  apply(out: Matrix, { plan, marginals }: PlanWithMarginals, additions: Additions = {}): Matrix {
    const { matrix, alpha = 1, constant = 0 } = additions;
    const [u, v] = [this.X.ownTimes(marginals[0]), this.Y.ownTimes(marginals[1])];
    const { data, rows, columns } = out;
    const linear = alpha === 0 ? undefined : matrix?.data;
    for (let i = 0, k = 0; i < rows; i++) {
      const own = u[i] + constant;
      if (linear) for (let j = 0; j < columns; j++, k++) data[k] = own + v[j] + alpha * linear[k];
      else for (let j = 0; j < columns; j++, k++) data[k] = own + v[j];
    }
    addSandwich(out, this.factor, this.X, plan, this.Y);
    return out;
  }

  /** Σ L(Xᵢₖ, Yⱼₗ)PᵢⱼQₖₗ, which rounding must not make negative. */
  total(P: Matrix, Q: PlanWithMarginals): number {
    return Math.max(dot(this.apply(new Matrix(P.rows, P.columns), Q).data, P.data), 0);
  }
}
