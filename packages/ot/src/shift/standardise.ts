import type { Matrix } from '@dro/backend';
import { addToRows, columnSpreads, scaleColumns } from '@dro/backend/internal';

/** Both sets in the units of the first: less its means, over its deviations (divisor n). */
export function standardise(a: Matrix, b: Matrix): [Matrix, Matrix] {
  const { means, spreads } = columnSpreads(a);
  // A constant column has no deviation, and keeps its own units.
  const factors = spreads.map((spread) => 1 / (spread || 1));
  const convert = (x: Matrix): Matrix => scaleColumns(addToRows(x, -1, means), factors);
  return [convert(a), convert(b)];
}
