import { option, type OptionsOf } from '@dro/backend';
import { filled, sum } from '@dro/backend/internal';
import { MultiviewModel, type Solution } from '../model/base.ts';
import { eachView, ridgeOptions } from '../model/options.ts';
import type { Training } from '../model/training.ts';
import { widthOf } from './basis.ts';
import { solveMultiset } from './core.ts';
import { principalComponents, rescale } from './principal.ts';
import { whitenComponents } from './whiten.ts';

const pcaccaOptions = {
  ...ridgeOptions,
  /** The share of each view's variance to keep, in (0, 1]. Default 0.99. */
  percentVariance: option.number({ above: 0, max: 1 }).default(0.99),
};

/** The options of `PCACCA`. */
export type PCACCAOptions = OptionsOf<typeof pcaccaOptions>;

/** The fewest of the descending variances that make up `share` of their sum. */
function countReaching(variances: Float64Array, share: number): number {
  if (share === 1) return variances.length;
  let [count, missing] = [0, share * sum(variances) * (1 - 1e-13)];
  while (missing > 0) missing -= variances[count++];
  return count;
}

/** `MCCA` on each view's leading principal components, with the weights mapped back to its columns. */
export class PCACCA extends MultiviewModel<typeof pcaccaOptions, { retained: number[] }> {
  static override readonly type = 'PCACCA';
  static override readonly options = pcaccaOptions;

  /** How many principal components of each view were kept. */
  get retained(): number[] {
    return this.state.retained;
  }

  protected solve(training: Training): Solution & { retained: number[] } {
    const c = eachView(this.params.c, 'c', training.views.length);
    const views = training.views.map((x, i) => {
      const all = principalComponents(x, training.eps);
      const count = countReaching(all.variances, this.params.percentVariance);
      return whitenComponents(rescale(all, filled(count, 1)), c[i]);
    });
    const retained = views.map(widthOf);
    const { weights, shortfall } = solveMultiset(views, training);
    return { weights, shortfall: `once reduced to percentVariance, ${shortfall}`, retained };
  }
}
