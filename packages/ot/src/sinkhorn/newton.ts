// Newton's step on the semi-dual. As ε falls, the plan nears a matching, and sweeps of any kind take
// very long to move mass along its faint links; this step sees them all at once.
import { getMemoryLimit, isSparseMatrix, Matrix } from '@dro/backend';
import { asColumn, gram, kernels } from '@dro/backend/internal';
import { GibbsPlan } from './gibbs-plan.ts';
import type { Point, SemiDual } from './semi-dual.ts';

/** About how many sweeps take the time of one Newton step; `Infinity` if memory rules it out. */
export function newtonPrice({ kernel: { cost } }: SemiDual): number {
  const { rows: n, columns: m, pairs, online } = cost;
  const mostColumns = pairs || online ? 512 : Math.max(n, 2048);
  if (m > mostColumns || 8 * m * m > getMemoryLimit()) return Infinity;
  return 10 + ((pairs ? 0 : n * m * m) + m ** 3) / (20 * (pairs ? pairs.nnz + m : n * m));
}

/** Pᵀ diag(1/P1) P for the plan of mass 1: how strongly each two columns compete for rows. */
function links(dual: SemiDual, point: Point): Matrix {
  const { kernel } = dual;
  const m = kernel.cost.columns;
  const roots = dual.rowShares(point).map(Math.sqrt);
  const out = new Matrix(m, m);
  new GibbsPlan(kernel.cost, kernel.potential(), kernel.epsilon, roots).pieces((piece) => {
    if (!isSparseMatrix(piece)) {
      // Products of entries this small would be subnormal, and slow.
      const { data } = piece;
      for (let k = 0; k < data.length; k++) if (data[k] < 1e-75) data[k] = 0;
      gram(piece, { out, accumulate: true });
      return;
    }
    const { rowPointers, columnIndices, values } = piece;
    piece.forEach((value, i, j) => {
      for (let k = rowPointers[i]; k < rowPointers[i + 1]; k++) {
        out.data[j * m + columnIndices[k]] += value * values[k];
      }
    });
  });
  return out;
}

/**
 * Writes what to add to Sinkhorn's step to make it Newton's. The Hessian is a graph Laplacian plus a
 * diagonal, so adding |gradient|/radius to that diagonal keeps every entry of the step within the
 * radius, and fades as the gradient does.
 */
export function newtonCorrection(
  out: Float64Array,
  dual: SemiDual,
  point: Point,
  radius: number,
): void {
  const { shares, targets, step } = point;
  const [m, reach] = [step.length, dual.reach(0)];
  const stiffness = dual.kernel.epsilon / dual.problem.rho[1];
  const hessian = links(dual, point);
  const isIdle = (j: number): boolean => Math.max(shares[j], targets[j]) < 1e-30;
  for (let j = 0; j < m; j++) {
    const row = hessian.row(j);
    let degree = (row[j] = 0);
    for (let k = 0; k < m; k++) {
      degree += reach * row[k];
      row[k] *= isIdle(j) || isIdle(k) ? 0 : -reach;
    }
    out[j] = targets[j] - shares[j];
    const own = (1 - reach + 1e-14) * shares[j] + stiffness * targets[j];
    row[j] = isIdle(j) ? 1 : degree + own + Math.abs(out[j]) / radius;
  }
  const lower = new Matrix(m, m);
  if (!kernels().cholesky(lower, hessian)) return void out.fill(0);
  for (const transpose of [false, true]) {
    kernels().solveTriangular(asColumn(out), lower, { lower: true, transpose });
  }
  for (let j = 0; j < m; j++) out[j] = isIdle(j) ? 0 : out[j] - step[j];
}
