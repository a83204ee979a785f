// The products of a cost, and of its kernel, with vectors. Operands are trusted.
import { isSparseMatrix, Matrix } from '@dro/backend';
import { dot, exp, multiply, scaleRows, tabulate } from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import { applyPieces, mapEntries, type Pieces, valuesOf, withValues } from '../cost/pieces.ts';
import { columnSoftmax, rowSoftmax } from '../cost/softmax.ts';
import { thriftyFactors } from '../cost/statistics.ts';

/** 0 sums over the rows, and 1 over the columns. */
export type Axis = 0 | 1;

/** Mᵀx for axis 0 and Mx for axis 1, where the pieces make up a matrix M of the cost's shape. */
export function applyAlong(cost: Cost, pieces: Pieces, x: Matrix, axis: Axis): Matrix {
  return applyPieces(pieces, x, axis === 0 ? cost.columns : cost.rows, axis === 0);
}

/** fn(C) applied to x. Forbidden pairs add nothing. */
export function applyCost(cost: Cost, x: Matrix, axis: Axis, fn?: (c: number) => number): Matrix {
  const factors = !fn && thriftyFactors(cost, (rank) => 4 * rank);
  if (factors) return multiply(factors[1 - axis], multiply(factors[axis], x, { transposeA: true }));
  const change = (c: number): number => (c === Infinity ? 0 : fn ? fn(c) : c);
  const pieces = fn || cost.mayForbid ? mapEntries(cost.pieces, change) : cost.pieces;
  return applyAlong(cost, pieces, x, axis);
}

/** C∘C applied to x. For C = ABᵀ, entry j of the product is bⱼᵀ(Aᵀ diag(x) A)bⱼ. */
export function applySquareCost(cost: Cost, x: Matrix, axis: Axis): Matrix {
  const factors = thriftyFactors(cost, (rank) => 4 * rank * rank * x.columns);
  if (!factors) return applyCost(cost, x, axis, (c) => c * c);
  const [a, b] = [factors[axis], factors[1 - axis]];
  const out = new Matrix(b.rows, x.columns);
  for (let c = 0; c < x.columns; c++) {
    const images = multiply(b, multiply(scaleRows(a, x.column(c)), a, { transposeA: true }));
    for (let j = 0; j < b.rows; j++) out.set(j, c, dot(images.row(j), b.row(j)));
  }
  return out;
}

/** The matrix exp((f⊕g − C)/ε). */
export function gibbsPieces(cost: Cost, f: Float64Array, g: Float64Array, epsilon: number): Pieces {
  return (visit) => {
    let buffer: Float64Array | undefined;
    cost.pieces((piece, start) => {
      const costs = valuesOf(piece);
      const values = (buffer ??= new Float64Array(costs.length)).subarray(0, costs.length);
      if (isSparseMatrix(piece))
        piece.forEach((c, i, j, k) => (values[k] = (f[i] + g[j] - c) / epsilon));
      else {
        for (let i = start, k = 0; k < costs.length; i++) {
          for (let j = 0; j < g.length; j++, k++) values[k] = (f[i] + g[j] - costs[k]) / epsilon;
        }
      }
      visit(withValues(piece, exp(values, values)), start);
    });
  };
}

/** ε log Σ exp((potential − C)/ε), along an axis. */
export function softmaxAlong(
  cost: Cost,
  potential: Float64Array,
  epsilon: number,
  axis: Axis,
): Float64Array {
  return (axis === 0 ? columnSoftmax : rowSoftmax)(cost, potential, epsilon);
}

/** The same with a factor of either sign on each term: ε log of the sum's magnitude, and its sign. */
export function signedSoftmaxAlong(
  cost: Cost,
  potential: Float64Array,
  factors: Float64Array,
  epsilon: number,
  axis: Axis,
): { values: Float64Array; signs: Float64Array } {
  const [plus, minus] = [1, -1].map((sign) => {
    const logs = factors.map((factor) => Math.log(Math.max(sign * factor, 0)));
    return softmaxAlong(
      cost,
      potential.map((f, i) => f + epsilon * logs[i]),
      epsilon,
      axis,
    );
  });
  const signs = tabulate(plus.length, (j) =>
    plus[j] === minus[j] ? 0 : Math.sign(plus[j] - minus[j]),
  );
  const values = signs.map((sign, j) => {
    if (sign === 0) return -Infinity;
    const remaining = -Math.expm1(-Math.abs(plus[j] - minus[j]) / epsilon);
    return Math.max(plus[j], minus[j]) + epsilon * Math.log(remaining);
  });
  return { values, signs };
}
