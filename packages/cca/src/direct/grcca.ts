import { Matrix, option, type OptionsOf } from '@dro/backend';
import {
  addScaled,
  filled,
  invalidInput,
  numberGroups,
  reciprocals,
  scaleRows,
  takeRows,
} from '@dro/backend/internal';
import { MultiviewModel, type Solution } from '../model/base.ts';
import { eachView, perView, ridgeOptions } from '../model/options.ts';
import type { Standardized } from '../model/standardized.ts';
import type { Training } from '../model/training.ts';
import { solveMultiset } from './core.ts';
import { type PenaltyCoordinates, readLists, refuseUnbounded, whitenPenalised } from './penalty.ts';
import { dropRounding } from './residuals.ts';
import { whiten } from './whiten.ts';

const grccaOptions = {
  ...ridgeOptions,
  /** The ridge on each group's mean weight, relative to that on the weights about it. Default 0. */
  mu: perView(option.number({ min: 0 })).default(0),
};

/** The options of `GRCCA`. */
export type GRCCAOptions = OptionsOf<typeof grccaOptions>;

/** The number of each column's group. Constant columns are set apart, in group 0. */
function columnGroups(labels: readonly unknown[], x: Standardized, view: number): number[] {
  const name = `featureGroups[${view}]`;
  if (labels.length !== x.columns) {
    throw invalidInput(
      `${name} has ${labels.length} labels, but views[${view}] has ${x.columns} columns.`,
    );
  }
  return Array.from(numberGroups(labels, name).groups, (group, j) =>
    x.lengths[j] > 0 ? group + 1 : 0,
  );
}

/**
 * H, which replaces each weight by its group's mean, is a projection. So I − H + mu·H has the inverse
 * root M = I − H + H/√mu. For mu = 0, M = I − H and the groups' means are free.
 */
function groupCoordinates(
  x: Standardized,
  groups: readonly number[],
  mu: number,
): PenaltyCoordinates {
  const count = groups.reduce((most, group) => Math.max(most, group)) + 1;
  function groupSums(a: Matrix): Matrix {
    const sums = new Matrix(count, a.columns);
    groups.forEach((group, j) => addScaled(sums.row(group), 1, a.row(j), sums.row(group)));
    return sums;
  }
  const shares = reciprocals(groupSums(new Matrix(x.columns, 1).fill(1)).data);
  const onMeans = mu > 0 ? mu ** -0.5 : 0;
  function root(a: Matrix): Matrix {
    const means = takeRows(scaleRows(groupSums(a), shares), groups);
    addScaled(a.data, onMeans - 1, means.data, means.data);
    return means;
  }

  const columns = x.dense().transpose();
  // Columns can cancel within a group, as shares of a whole do.
  const lengths = groupSums(new Matrix(x.columns, 1, x.lengths)).data;
  const sums = mu > 0 ? new Matrix(x.rows, count) : groupSums(columns).transpose();
  const live = x.lengths.map(Math.sign);
  return {
    free: dropRounding(sums, lengths),
    penalised: dropRounding(root(columns).transpose(), x.lengths),
    weightsOf: (a, b) => scaleRows(takeRows(a, groups).add(root(b)), live),
  };
}

/**
 * Group-regularised CCA (Tuzhilina, Tozzi and Hastie, 2023): `MCCA` in which `c` pulls together the
 * weights of each group in the fit data `featureGroups`, and `mu` pulls their mean towards zero.
 */
export class GRCCA extends MultiviewModel<typeof grccaOptions> {
  static override readonly type = 'GRCCA';
  static override readonly options = grccaOptions;
  static override readonly fitData = ['featureGroups'] as const;

  protected solve(training: Training): Solution {
    const { views, data, eps, k } = training;
    const c = eachView(this.params.c, 'c', views.length);
    const mu = eachView(this.params.mu, 'mu', views.length);
    const { featureGroups = views.map((x) => filled(x.columns, 0)) } = data;
    const labels = readLists(featureGroups, 'featureGroups', views.length);
    const whitened = views.map((x, i) => {
      const groups = columnGroups(labels[i], x, i);
      if (c[i] === 0 || mu[i] === 1) return whiten(x, c[i], eps, k);
      if (c[i] === 1 && mu[i] === 0) refuseUnbounded(i, 'mu > 0');
      return whitenPenalised(groupCoordinates(x, groups, mu[i]), c[i], training);
    });
    return solveMultiset(whitened, training);
  }
}
