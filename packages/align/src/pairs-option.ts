import { isSparseMatrix, type MatrixLike, option, SparseMatrix } from '@dro/backend';
import { findNonFinite, invalidOption, isMatrixLike } from '@dro/backend/internal';

function nonZeros(given: MatrixLike | SparseMatrix, name: string): SparseMatrix {
  if (!isSparseMatrix(given))
    return SparseMatrix.from(option.matrix().required().parse(given, name));
  const bad = findNonFinite(given.values);
  if (bad >= 0) throw invalidOption(`${name} holds ${given.values[bad]}; expected finite numbers.`);
  const kept = (_: number, k: number): boolean => given.values[k] !== 0;
  const pointers = new Int32Array(given.rows + 1);
  given.forEach((value, i) => (pointers[i + 1] += value === 0 ? 0 : 1));
  for (let i = 0; i < given.rows; i++) pointers[i + 1] += pointers[i];
  const [indices, values] = [given.columnIndices.filter(kept), given.values.filter(kept)];
  return new SparseMatrix(given.rows, given.columns, pointers, indices, values);
}

/** Declares an option that marks pairs of voxels. It is kept as a sparse copy, without zeros. */
export const pairsOption = option.custom<SparseMatrix, MatrixLike | SparseMatrix>(
  'a dense or sparse matrix',
  isMatrixLike,
  nonZeros,
);
