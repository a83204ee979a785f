import { MultiviewModel, type Solution } from '../model/base.ts';
import { commonOptions } from '../model/options.ts';
import type { Training } from '../model/training.ts';
import { solveMultiset } from './core.ts';
import { whitenViews } from './whiten.ts';

/**
 * Canonical correlation analysis (Hotelling, 1936): the most correlated combinations of two views'
 * columns. Each view's variates are uncorrelated, with unit variance.
 */
export class CCA extends MultiviewModel<typeof commonOptions> {
  static override readonly type = 'CCA';
  static override readonly options = commonOptions;
  static override readonly viewCount = 2;
  static override readonly fitData = ['sampleWeight'] as const;

  protected solve(training: Training): Solution {
    return solveMultiset(whitenViews(training, 0), training);
  }
}
