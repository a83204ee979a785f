import type { OptionsOf, Resolved } from '@dro/backend';
import { makeSuperquantileSpectrum } from '@dro/deshift';
import { maximize } from '@dro/deshift/internal';
import { tailMean } from '../atoms/tails.ts';
import { BaseLinearDRO } from '../model/base.ts';
import { linearOptions, tailShare } from '../model/options.ts';
import type { ModelType } from '../training/losses.ts';
import type { Problem, Reweighting } from '../training/problem.ts';

/** The mean of the worst share `alpha` of the losses. At 0 it is the largest loss. */
export function conditionalValueAtRisk(alpha: number): Reweighting {
  return {
    objective: ({ losses, scale }) => tailMean(losses, alpha, scale),
    assess({ losses }) {
      const spectrum = makeSuperquantileSpectrum(losses.length, alpha);
      const { value, weights, order } = maximize(spectrum, losses, {
        penalty: 'chi2',
        shiftCost: 0,
      });
      const threshold = losses[order[spectrum.findIndex((share) => share > 0)]];
      return { risk: value, weights, fields: { threshold } };
    },
  };
}

const own = {
  /** The share of the rows, those of highest loss, to average over. Default 1: all. */
  alpha: tailShare,
};

/** Minimises the mean loss of the worst share `alpha` of the rows: their conditional value at risk. */
export class CVaRDRO<Type extends ModelType = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof own>,
  Resolved<typeof own>
> {
  static override readonly type = 'CVaRDRO';
  static override readonly options = { ...linearOptions, ...own };

  /** η, the least loss in the tail. */
  get threshold(): number {
    return this.field('threshold');
  }

  protected override problem(): Problem {
    return conditionalValueAtRisk(this.params.alpha);
  }

  protected override suitsNewton(): boolean {
    return false;
  }
}
