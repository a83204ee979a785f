// The cost ‖Σ^½Δx‖ₚ of moving a row, and the norm N = ‖Σ^(−½)θ‖ that is dual to it.
import { eigh, type Matrix, option, type Resolved } from '@dro/backend';
import { invalidOption, mapEigenvalues, matVec, maxAbs } from '@dro/backend/internal';
import { dualExponent, lengthOf, pNorm } from '../atoms/norms.ts';
import type { Expression } from '../program/expression.ts';
import type { Penalty } from '../training/design.ts';
import type { Terms } from '../training/terms.ts';

/** The options that say what a move costs. */
export const costOptions = {
  /** The norm that measures a move, from 1 (default) to `Infinity`. A kernel model takes it as 2. */
  p: option.number({ min: 1, infinite: true }).default(1),
  /** The cost of flipping a label, or of moving a target by 1. `Infinity` (default) fixes them. */
  kappa: option.number({ above: 0, infinite: true }).default(Infinity),
  /** A positive definite Σ: a move costs ‖Σ^½Δx‖ₚ. Default: the identity. */
  costMatrix: option.matrix(),
};

/** Those options, checked. */
export type CostParams = Resolved<typeof costOptions>;

/** Σ^(−½), or an error that says why there is none. */
export function inverseRoot(costMatrix: Matrix, columns = costMatrix.rows): Matrix {
  const { rows } = costMatrix;
  if (rows !== columns || costMatrix.columns !== columns) {
    const found = `${rows} × ${costMatrix.columns}`;
    throw invalidOption(`costMatrix must be ${columns} × ${columns}; got ${found}.`);
  }
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < i; j++) {
      const size = Math.sqrt(Math.abs(costMatrix.get(i, i) * costMatrix.get(j, j)));
      if (Math.abs(costMatrix.get(i, j) - costMatrix.get(j, i)) <= 1e-9 * size) continue;
      throw invalidOption(`costMatrix must be symmetric; [${i}][${j}] and [${j}][${i}] differ.`);
    }
  }
  const parts = eigh(costMatrix);
  // An eigenvalue counts as zero if it is lost in the rounding of the diagonal entries behind it.
  const diagonal = costMatrix.diag();
  const isPositive = parts.values.every((value, k) => {
    const behind = parts.vectors.column(k).reduce((sum, v, i) => sum + v * v * diagonal[i], 0);
    return value > Math.max(1e-14 * behind, 0);
  });
  if (isPositive) return mapEigenvalues(parts, (value) => 1 / Math.sqrt(value));
  throw invalidOption(
    `costMatrix must be positive definite; its least eigenvalue is ${parts.values[0]}.`,
  );
}

/** How much a move of unit cost can change a prediction. */
export class Sensitivity {
  readonly penalty: Penalty;
  readonly #q: number;
  readonly #map: Matrix | undefined;

  constructor({ p, costMatrix }: { p: number; costMatrix?: Matrix }, columns: number) {
    this.#q = dualExponent(p);
    this.#map = costMatrix && inverseRoot(costMatrix, columns);
    this.penalty = p === 2 && !costMatrix ? 'euclidean' : 'other';
  }

  /** N as an expression, smoothed over at most `width`. */
  expression(terms: Terms, width: number): Expression {
    const v = this.penalty === 'euclidean' ? terms.isometric : terms.theta(this.#map);
    return pNorm(v, this.#q, width);
  }

  /** N. */
  at(theta: Float64Array): number {
    return lengthOf(this.#mapped(theta), this.#q);
  }

  /** A move u of unit cost with θ·u = N. */
  steepest(theta: Float64Array): Float64Array {
    const [v, q] = [this.#mapped(theta), this.#q];
    const [length, largest] = [lengthOf(v, q), maxAbs(v)];
    const leading = v.findIndex((entry) => Math.abs(entry) === largest);
    const unit = v.map((entry, j) => {
      if (q === Infinity || length === 0) return j === leading ? Math.sign(entry) || 1 : 0;
      return Math.sign(entry) * (Math.abs(entry) / length) ** (q - 1);
    });
    return this.#mapped(unit);
  }

  #mapped(v: Float64Array): Float64Array {
    return this.#map ? matVec(this.#map, v) : v;
  }
}
