// Sahoo, Lei and Wager, "Learning from a biased sample", 2022.
import type { OptionsOf, Resolved } from '@dro/backend';
import { add, average, product } from '../atoms/affine.ts';
import { positivePart } from '../atoms/kinks.ts';
import { BaseLinearDRO } from '../model/base.ts';
import { linearOptions } from '../model/options.ts';
import { scalar, Variable } from '../program/expression.ts';
import { reweightingBy } from '../training/assess.ts';
import { designFor } from '../training/design.ts';
import type { ModelType } from '../training/losses.ts';
import type { Problem, Sample } from '../training/problem.ts';
import { controlOptions, controlsOf } from './controls.ts';
import { meanLoss } from './mean-loss.ts';

/**
 * Guards against a shift of y given the controls c. Weights range from α to 1/α times the usual
 * one, and must keep the mean of c.
 */
export class ConditionalCVaRDRO<Type extends ModelType = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof controlOptions>,
  Resolved<typeof controlOptions>
> {
  static override readonly type = 'ConditionalCVaRDRO';
  static override readonly options = { ...linearOptions, ...controlOptions };

  /** min over affine g(c) of E[αℓ + (1/α − α)(ℓ − g)₊ + (1 − α)g]. */
  protected override problem({ X }: Sample): Problem {
    const { alpha, controlName } = this.params;
    const controls = controlsOf(X, controlName);
    if (alpha === 1) return meanLoss;
    const { matrix } = designFor(controls, true, 'none');
    return reweightingBy(({ losses, scale }) => {
      const slopes = new Variable(new Float64Array(matrix.columns));
      const g = add([product(matrix, slopes), scalar(scale)]);
      const excess = positivePart(add([losses, [-1, g]]), scale);
      return average(
        add([
          [alpha, losses],
          [1 / alpha - alpha, excess],
          [1 - alpha, g],
        ]),
      );
    });
  }

  protected override suitsNewton(): boolean {
    return false;
  }
}
