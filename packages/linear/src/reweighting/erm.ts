import { BaseLinearDRO } from '../model/base.ts';
import type { ModelType } from '../training/losses.ts';

/** Empirical risk minimisation: the mean loss, and the baseline for every robust model. */
export class ERM<Type extends ModelType = 'svm'> extends BaseLinearDRO<Type> {
  static override readonly type = 'ERM';
}
