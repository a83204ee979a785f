import type { OptionsOf } from '@dro/backend';
import { gccaOptions, solveGeneralized } from '../direct/gcca.ts';
import type { Whitened } from '../direct/whiten.ts';
import type { Solution } from '../model/base.ts';
import type { Training } from '../model/training.ts';
import { KernelModel, kernelOptions } from './base.ts';

const kgccaOptions = { ...gccaOptions, ...kernelOptions };

/** The options of `KGCCA`. */
export type KGCCAOptions = OptionsOf<typeof kgccaOptions>;

/** `GCCA` in each view's kernel feature space. */
export class KGCCA extends KernelModel<typeof kgccaOptions> {
  static override readonly type = 'KGCCA';
  static override readonly options = kgccaOptions;

  protected solveFeatures(views: Whitened[], training: Training): Solution {
    return solveGeneralized(views, this.params.viewWeights, training);
  }
}
