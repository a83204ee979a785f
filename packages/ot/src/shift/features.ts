import type { Matrix } from '@dro/backend';
import { mean } from '@dro/backend/internal';
import { wasserstein1d } from '../line/monotone.ts';

/** How far one column has moved, in standard deviations of the first set. */
export interface FeatureShift {
  /** The column's index. */
  column: number;
  /** The Wasserstein-1 distance between its two distributions. */
  distance: number;
  /** The second set's mean, less the first's. */
  meanChange: number;
}

/** Each standardised column's move, largest first. */
export function featureShifts(a: Matrix, b: Matrix): FeatureShift[] {
  const shifts = Array.from({ length: a.columns }, (_, column) => {
    const [u, v] = [a.column(column), b.column(column)];
    return { column, distance: wasserstein1d(u, v), meanChange: mean(v) - mean(u) };
  });
  return shifts.sort((first, second) => second.distance - first.distance);
}
