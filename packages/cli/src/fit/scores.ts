// The robust and the plain model, side by side on some rows.
import type { Matrix } from '@dro/backend';
import { mean, take } from '@dro/backend/internal';
import type { Labels } from '@dro/linear';
import { errorOf } from './losses.ts';
import type { AnyLinearModel } from './table-model.ts';

/** A figure for each of the two models. */
export interface Pair {
  robust: number;
  plain: number;
}

/** Errors on a set of rows: root mean squared for `ols`, and otherwise the mean loss. */
export interface Scores {
  rows: number;
  all: Pair;
  /** On the tenth of the rows that each model does worst on. */
  worstTenth: Pair;
  /** The share of right predictions, for a classifier. */
  accuracy?: Pair;
  /** The plain model's worst group comes first. */
  groups: (Pair & { name: string; rows: number })[];
}

/** Scores both models on encoded rows. */
export function scoreBoth(
  models: readonly [robust: AnyLinearModel, plain: AnyLinearModel],
  X: Matrix,
  y: Labels,
  groups?: Labels,
): Scores {
  const { modelType } = models[0].getParams();
  const losses = models.map((model) => model.losses(X, y));
  const pairOf = ([robust, plain]: number[]): Pair => ({ robust, plain });
  const errors = (pick: (all: Float64Array) => Float64Array): Pair =>
    pairOf(losses.map((all) => errorOf(modelType, mean(pick(all)))));

  const members = new Map<string, number[]>();
  Array.from<number | string, string>(groups ?? [], String).forEach((name, i) => {
    if (!members.get(name)?.push(i)) members.set(name, [i]);
  });
  return {
    rows: X.rows,
    all: errors((all) => all),
    worstTenth: errors((all) => all.toSorted().subarray(-Math.ceil(X.rows / 10))),
    accuracy:
      models[0].classes &&
      pairOf(models.map((model) => (model.score(X, y) as [number, number])[0])),
    groups: [...members]
      .map(([name, rows]) => ({ name, rows: rows.length, ...errors((all) => take(all, rows)) }))
      .sort((a, b) => b.plain - a.plain),
  };
}
