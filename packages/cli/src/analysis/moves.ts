import type { SparseMatrix } from '@dro/backend';
import type { OTResult } from '@dro/ot';

/** Visits each pair of rows between which a plan moves mass. */
export function forEachMove(
  result: OTResult,
  visit: (source: number, target: number, mass: number) => void,
): void {
  const { rowPointers, columnIndices, values, rows } = result.sparsePlan as SparseMatrix;
  for (let i = 0; i < rows; i++) {
    for (let k = rowPointers[i]; k < rowPointers[i + 1]; k++) visit(i, columnIndices[k], values[k]);
  }
}
