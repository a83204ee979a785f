import type { Matrix } from '@dro/backend';
import {
  addToRows,
  columnMeans,
  extent,
  norm,
  scaleColumns,
  tabulate,
} from '@dro/backend/internal';

/** Both sets in the units of the first: less its means, over its deviations (divisor n). */
export function standardise(a: Matrix, b: Matrix): [Matrix, Matrix] {
  const means = columnMeans(a);
  const factors = tabulate(a.columns, (j) => {
    const column = a.column(j);
    const [least, most] = extent(column);
    // A constant column has no deviation, and keeps its own units.
    return least === most ? 1 : Math.sqrt(a.rows) / norm(column.map((value) => value - means[j]));
  });
  const convert = (x: Matrix): Matrix => scaleColumns(addToRows(x, -1, means), factors);
  return [convert(a), convert(b)];
}
