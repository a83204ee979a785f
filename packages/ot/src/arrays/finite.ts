import { isSparseMatrix, type MatrixLike, type SparseMatrix } from '@dro/backend';
import { findNonFinite, isMatrixLike, readMatrix, readVector } from '@dro/backend/internal';

/** Whether there is no NaN or infinity in any of these numbers, vectors and matrices. */
export function isAllFinite(
  ...values: (number | ArrayLike<number> | MatrixLike | SparseMatrix)[]
): boolean {
  return values.every((value, k) => {
    if (typeof value === 'number') return Number.isFinite(value);
    if (isSparseMatrix(value)) return findNonFinite(value.values) < 0;
    const name = `values[${k}]`;
    const entries = isMatrixLike(value) ? readMatrix(value, name).data : readVector(value, name);
    return findNonFinite(entries) < 0;
  });
}
