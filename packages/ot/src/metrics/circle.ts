import type { MatrixLike } from '@dro/backend';
import { tabulate, toMatrix } from '@dro/backend/internal';

/** The angle of each 2-D row, in turns from the first axis: at least 0, and below 1. */
export function getCoordinateCircle(x: MatrixLike): Float64Array {
  const { data, rows } = toMatrix(x, 'x', { columns: 2 });
  return tabulate(rows, (i) => {
    const turns = Math.atan2(data[2 * i + 1], data[2 * i]) / (2 * Math.PI);
    // A tiny negative angle rounds up to a whole turn, which is 0 again.
    return turns > 0 ? turns : (turns + 1) % 1;
  });
}
