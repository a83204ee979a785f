import type { OptionsOf } from '@dro/backend';
import {
  argsort,
  describeValue,
  invalidInput,
  isCount,
  range,
  takeColumns,
  takeRows,
  vstack,
} from '@dro/backend/internal';
import { MultiviewModel, type Solution } from '../model/base.ts';
import { eachView, ridgeOptions } from '../model/options.ts';
import type { Training } from '../model/training.ts';
import { solveMultiset } from './core.ts';
import { type PenaltyCoordinates, readLists, refuseUnbounded, whitenPenalised } from './penalty.ts';
import { whiten } from './whiten.ts';

/** The options of `PRCCA`. */
export type PRCCAOptions = OptionsOf<typeof ridgeOptions>;

function readColumns(list: readonly unknown[], view: number, width: number): Set<number> {
  const bad = list.findIndex((index) => !isCount(index) || index >= width);
  if (bad < 0) return new Set(list as number[]);
  throw invalidInput(
    `idxs[${view}][${bad}] is ${describeValue(list[bad])}; ` +
      `expected a column of views[${view}], from 0 to ${width - 1}.`,
  );
}

/**
 * Partially regularised CCA (Tuzhilina, Tozzi and Hastie, 2023): `MCCA` whose ridge acts only on
 * the columns listed in the fit data `idxs`.
 */
export class PRCCA extends MultiviewModel<typeof ridgeOptions> {
  static override readonly type = 'PRCCA';
  static override readonly options = ridgeOptions;
  static override readonly fitData = ['idxs'] as const;

  protected solve(training: Training): Solution {
    const { views, data, eps, k } = training;
    const c = eachView(this.params.c, 'c', views.length);
    const lists = data.idxs === undefined ? undefined : readLists(data.idxs, 'idxs', views.length);
    const whitened = views.map((x, i) => {
      const listed = lists && readColumns(lists[i], i, x.columns);
      if (!listed || listed.size === x.columns || c[i] === 0) return whiten(x, c[i], eps, k);
      if (c[i] === 1) refuseUnbounded(i, 'list every column in idxs');

      const free = range(0, x.columns).filter((j) => !listed.has(j));
      const penalised = [...listed];
      const places = argsort(Float64Array.from([...free, ...penalised]));
      const coordinates: PenaltyCoordinates = {
        free: takeColumns(x.dense(), free),
        penalised: takeColumns(x.dense(), penalised),
        weightsOf: (a, b) => takeRows(vstack([a, b]), places),
      };
      return whitenPenalised(coordinates, c[i], training);
    });
    return solveMultiset(whitened, training);
  }
}
