import { Matrix, type MatrixLike } from '@dro/backend';
import { invalidInput, isMatrixLike, readVector } from '@dro/backend/internal';

type List = ArrayLike<number> | MatrixLike;

type Converted<Given> = Given extends MatrixLike ? Matrix : Float64Array;

/** A copy of a flat list as a `Float64Array`, or of a nested one as a `Matrix`. */
export function listToArray<Given extends List>(list: Given): Converted<Given>;
/** The same for each of several lists. */
export function listToArray<Given extends List[]>(
  ...lists: Given
): { [Index in keyof Given]: Converted<Given[Index]> };
export function listToArray(...lists: List[]): Converted<List> | Converted<List>[] {
  if (lists.length === 0) throw invalidInput('listToArray needs at least one list.');
  const arrays = lists.map((list, k) =>
    isMatrixLike(list) ? Matrix.from(list) : readVector(list, `lists[${k}]`).slice(),
  );
  return arrays.length === 1 ? arrays[0] : arrays;
}
