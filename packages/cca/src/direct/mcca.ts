import type { OptionsOf } from '@dro/backend';
import { MultiviewModel, type Solution } from '../model/base.ts';
import { pcaOptions, ridgeOptions } from '../model/options.ts';
import type { Training } from '../model/training.ts';
import { solveMultiset } from './core.ts';
import { whitenViews } from './whiten.ts';

/** The declarations behind {@link MCCAOptions}. */
export const mccaOptions = { ...ridgeOptions, ...pcaOptions };

/** The options of `MCCA`, `rCCA` and `PartialCCA`. */
export type MCCAOptions = OptionsOf<typeof mccaOptions>;

/**
 * Multiset CCA (Kettenring, 1971), for two or more views. It maximises the sum of the variates'
 * pairwise covariances, with wᵢᵀ((1 − cᵢ)·Cᵢᵢ + cᵢ·I)wᵢ averaging 1 over the views.
 */
export class MCCA extends MultiviewModel<typeof mccaOptions> {
  static override readonly type: string = 'MCCA';
  static override readonly options = mccaOptions;
  static override readonly fitData = ['sampleWeight'] as const;

  protected solve(training: Training): Solution {
    return solveMultiset(whitenViews(training, this.params.c), training);
  }
}
