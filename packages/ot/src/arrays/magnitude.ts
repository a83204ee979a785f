import type { Matrix } from '@dro/backend';
import { invalidInput, maxAbs } from '@dro/backend/internal';

/** Refuses a size of entries whose squares, added up, would overflow. */
export function checkMagnitude(largest: number, name: string): void {
  if (largest < 1e150) return;
  throw invalidInput(`${name} reaches ${largest}, so its squares overflow. Scale it down.`);
}

/** The matrix, if sums of its squares cannot overflow. */
export function squarable(matrix: Matrix, name: string): Matrix {
  checkMagnitude(maxAbs(matrix.data), name);
  return matrix;
}
