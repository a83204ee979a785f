import { Matrix } from '@dro/backend';
import { addScaled, scaled, times } from '@dro/backend/internal';

/** The sum of matrices of one shape, added to `start` if there is one. */
function sumOf(matrices: readonly Matrix[], start?: Matrix): Matrix {
  const total = start?.clone() ?? new Matrix(matrices[0].rows, matrices[0].columns);
  for (const { data } of matrices) addScaled(total.data, 1, data, total.data);
  return total;
}

/** The mean of matrices of one shape. */
export function meanOf(matrices: readonly Matrix[]): Matrix {
  const total = sumOf(matrices);
  scaled(total.data, 1 / matrices.length, total.data);
  return total;
}

/**
 * For each of two or more matrices in turn, the mean of the others. Halving the list takes m log m
 * sums, and avoids the cancellation of subtracting each from the total.
 */
export function* meansOfOthers(matrices: readonly Matrix[]): Generator<Matrix> {
  function* within(part: readonly Matrix[], outside?: Matrix): Generator<Matrix> {
    if (part.length === 1) return yield times(1 / (matrices.length - 1), outside as Matrix);
    const [left, right] = [part.slice(0, part.length >> 1), part.slice(part.length >> 1)];
    yield* within(left, sumOf(right, outside));
    yield* within(right, sumOf(left, outside));
  }
  yield* within(matrices);
}
