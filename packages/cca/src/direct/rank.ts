// Ranks, for the models that never factorise their views.
import { Random, svd } from '@dro/backend';
import { sum } from '@dro/backend/internal';
import type { Standardized } from '../model/standardized.ts';
import type { Training } from '../model/training.ts';
import { availableComponents, warnOfChance } from './core.ts';
import { whiten } from './whiten.ts';

const liveColumns = (x: Standardized): number => sum(x.lengths.map(Math.sign));

/** The lesser of k and a view's rank: that of a few random combinations of its columns. */
function rankUpTo(x: Standardized, k: number, eps: number): number {
  if (k === 1) return Math.min(liveColumns(x), 1);
  const probe = new Random().normalMatrix(x.columns, k + 4);
  const { s } = svd(x.scaleColumns(x.unitFactors()).times(probe));
  return Math.min(k, s.filter((value) => value > Math.max(eps, 1e-13) * s[0]).length);
}

/** How many of the components asked for the views' ranks allow, in one pass over each view. */
export function componentsWithinRank({ views, k, eps }: Training): {
  count: number;
  shortfall: string;
} {
  return availableComponents(
    views.map((x) => rankUpTo(x, k, eps)),
    k,
  );
}

/** The warning of chance correlation, for the views that are `free` of any penalty. */
export function checkChance(training: Training, free: (view: number) => boolean): void {
  const { views, freedom, eps } = training;
  const widths = views.map((x, i) => (free(i) ? liveColumns(x) : 0)).sort((a, b) => b - a);
  if (widths[1] === 0 || widths[0] + widths[1] <= freedom) return;
  warnOfChance(
    views.map((x, i) => (free(i) ? whiten(x, 0, eps).freeRank : 0)),
    training,
  );
}
