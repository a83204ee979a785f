import { isMatrix, type Matrix } from '@dro/backend';
import { defineTask, type Fold, mean, takeRows } from '@dro/backend/internal';
import type { BaseLinearDRO } from '../model/base.ts';
import { type CheckedLabels, takeLabels } from '../model/labels.ts';
import * as models from '../models.ts';
import type { LossType } from '../training/losses.ts';

/** Checked data, with the groups if the model fits on them. */
export interface Dataset {
  X: Matrix;
  y: CheckedLabels | Matrix;
  groups?: CheckedLabels;
}

/** What every fold of a search shares. */
export interface Search extends Dataset {
  /** An unfitted model for each value. */
  candidates: BaseLinearDRO<LossType>[];
  folds: Fold[];
}

function subset({ X, y, groups }: Dataset, rows: Int32Array): Dataset {
  return {
    X: takeRows(X, rows),
    y: isMatrix(y) ? takeRows(y, rows) : takeLabels(y, rows),
    groups: groups && takeLabels(groups, rows),
  };
}

/** A copy of the model, fitted to the data. */
export function fitCopy(
  model: BaseLinearDRO<LossType>,
  { X, y, groups }: Dataset,
): BaseLinearDRO<LossType> {
  return model.clone().fit(X, y, groups && { groups });
}

/** Fits one candidate without one fold, and gives its mean loss on that fold. */
export const foldTask = /* @__PURE__ */ defineTask({
  name: '@dro/linear:fold',
  origin: import.meta.url,
  classes: () => Object.values(models),
  run({ candidate, fold }: { candidate: number; fold: number }, search: Search): number {
    const { train, test } = search.folds[fold];
    const { X, y } = subset(search, test);
    return mean(fitCopy(search.candidates[candidate], subset(search, train)).losses(X, y));
  },
});
