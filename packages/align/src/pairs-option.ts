import { isSparseMatrix, type MatrixLike, option, SparseMatrix } from '@dro/backend';
import { findNonFinite, invalidOption, isMatrixLike, withoutZeros } from '@dro/backend/internal';

function readPairs(given: MatrixLike | SparseMatrix, name: string): SparseMatrix {
  if (!isSparseMatrix(given))
    return SparseMatrix.from(option.matrix().required().parse(given, name));
  const bad = findNonFinite(given.values);
  if (bad >= 0) throw invalidOption(`${name} holds ${given.values[bad]}; expected finite numbers.`);
  const { rows, columns, rowPointers, columnIndices, values } = given;
  return withoutZeros(
    new SparseMatrix(rows, columns, rowPointers.slice(), columnIndices.slice(), values.slice()),
  );
}

/** Declares an option that marks pairs of voxels. It is kept as a sparse copy, without zeros. */
export const pairsOption = option.custom<SparseMatrix, MatrixLike | SparseMatrix>(
  'a dense or sparse matrix',
  isMatrixLike,
  readPairs,
);
