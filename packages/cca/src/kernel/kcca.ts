import type { OptionsOf } from '@dro/backend';
import { solveMultiset } from '../direct/core.ts';
import { mccaOptions } from '../direct/mcca.ts';
import type { Whitened } from '../direct/whiten.ts';
import type { Solution } from '../model/base.ts';
import type { Training } from '../model/training.ts';
import { KernelModel, kernelOptions } from './base.ts';

const kccaOptions = { ...mccaOptions, ...kernelOptions };

/** The options of `KCCA`. */
export type KCCAOptions = OptionsOf<typeof kccaOptions>;

/** Kernel CCA (Hardoon, Szedmak and Shawe-Taylor, 2004): `MCCA` in each view's feature space. */
export class KCCA extends KernelModel<typeof kccaOptions> {
  static override readonly type = 'KCCA';
  static override readonly options = kccaOptions;

  protected solveFeatures(views: Whitened[], training: Training): Solution {
    return solveMultiset(views, training);
  }
}
