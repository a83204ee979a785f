import type { Solution } from '../model/base.ts';
import { CovarianceModel } from '../model/covariance-model.ts';
import { commonOptions } from '../model/options.ts';
import type { Training } from '../model/training.ts';
import { solveMultiset } from './core.ts';
import { whitenViews } from './whiten.ts';

/** Multiset partial least squares, for two or more views: `MCCA` with c = 1. */
export class MPLS extends CovarianceModel<typeof commonOptions> {
  static override readonly type: string = 'MPLS';
  static override readonly options = commonOptions;
  static override readonly fitData = ['sampleWeight'] as const;

  protected solve(training: Training): Solution {
    return solveMultiset(whitenViews(training, 1), training);
  }
}

/**
 * Partial least squares, for two views: the orthonormal weights whose variates have the greatest
 * covariances. They are the singular vectors of the cross-covariance.
 */
export class PLS extends MPLS {
  static override readonly type = 'PLS';
  static override readonly viewCount = 2;
}
