// Plain conditional gradient zigzags towards an optimum that lies inside a face, because it can
// only dilute a bad vertex. Moving mass straight from the face's worst vertex to the best one
// converges linearly, and needs no record of past vertices (Garber and Meshi, 2016).
import type { Matrix, SolverOptions, SparseMatrix } from '@dro/backend';
import { columnSums, rowSums, scaled } from '@dro/backend/internal';
import { selectEntries } from '../cost/stored.ts';
import { networkSimplex } from '../exact/network-simplex.ts';

/** A plan with more entries than this for each point would lose them too slowly, one in a step. */
const densest = 10;

/**
 * The costliest vertex among the plans with P's support and marginals, and the largest multiple of
 * it that P contains. Nothing, if P is too dense.
 */
export function worstVertex(
  P: Matrix,
  gradient: Matrix,
  limits: SolverOptions,
): { vertex: SparseMatrix; room: number } | undefined {
  const { rows, columns, data } = P;
  const support = selectEntries(
    (visit) => visit(gradient, 0),
    [rows, columns],
    (_, i, j) => data[i * columns + j] > 0,
  );
  if (support.nnz > densest * (rows + columns)) return undefined;
  const gains = support.withValues(scaled(support.values, -1));
  const { plan: vertex, status } = networkSimplex(gains, rowSums(P), columnSums(P), {
    ...limits,
    quiet: true,
  });
  let room = 1;
  vertex.forEach((mass, i, j) => (room = Math.min(room, data[i * columns + j] / mass)));
  return status === 'converged' ? { vertex, room } : undefined;
}
