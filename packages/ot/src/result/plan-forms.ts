// A plan in any of its three forms, and the ways from one to another.
import { Matrix, type SparseMatrix } from '@dro/backend';
import { addToRows, columnMeans } from '@dro/backend/internal';
import { blockHeight } from '../cost/cost.ts';
import { applyPieces, type Piece, type Pieces } from '../cost/pieces.ts';
import { LazyTensor } from '../lazy/lazy-tensor.ts';

/** A plan, however it is held. */
export interface PlanView {
  shape: readonly [number, number];
  pieces: Pieces;
}

/** A plan that is held whole. */
export function viewOfStored(plan: Piece): PlanView {
  return { shape: [plan.rows, plan.columns], pieces: (visit) => visit(plan, 0) };
}

/** A plan that is computed a batch of rows at a time. */
export function viewOfLazy(plan: LazyTensor, batchSize: number): PlanView {
  const [n, m] = plan.shape;
  const height = blockHeight(m, batchSize);
  return {
    shape: [n, m],
    pieces(visit) {
      for (let start = 0; start < n; start += height) {
        const { data, shape } = plan.slice([start, start + height]);
        visit(new Matrix(shape[0], m, data), start);
      }
    },
  };
}

/** A stored plan as a lazy tensor. */
export function lazyOfStored(plan: Matrix | SparseMatrix): LazyTensor {
  return new LazyTensor([plan.rows, plan.columns], ([rows, columns]) => {
    const block = new Float64Array(rows.length * columns.length);
    let k = 0;
    for (const i of rows) for (const j of columns) block[k++] = plan.get(i, j);
    return block;
  });
}

/** P·x, or Pᵀx if `transpose`. */
export function applyPlan({ pieces, shape }: PlanView, x: Matrix, transpose = false): Matrix {
  return applyPieces(pieces, x, shape[transpose ? 1 : 0], transpose);
}

/**
 * Σⱼ Pᵢⱼ(toⱼ − fromᵢ) for each point i, where `masses` is P1; or with Pᵀ if `transpose`. It works
 * about the points' centre, so that a far origin costs no digits.
 */
export function pulls(
  plan: PlanView,
  [from, to]: readonly [Matrix, Matrix],
  masses: Float64Array,
  transpose: boolean,
): Matrix {
  const center = columnMeans(to);
  const out = applyPlan(plan, addToRows(to, -1, center), transpose);
  for (let i = 0, k = 0; i < from.rows; i++) {
    for (let c = 0; c < from.columns; c++, k++)
      out.data[k] -= masses[i] * (from.data[k] - center[c]);
  }
  return out;
}
