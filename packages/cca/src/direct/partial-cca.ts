import {
  addScaled,
  addToRows,
  invalidInput,
  invalidOption,
  multiply,
  toMatrix,
  warn,
} from '@dro/backend/internal';
import { MultiviewModel, type Solution } from '../model/base.ts';
import type { Training } from '../model/training.ts';
import type { Dataset } from '../model/views.ts';
import { type ConfoundFit, removeConfounds } from './confounds.ts';
import { solveMultiset } from './core.ts';
import { mccaOptions } from './mcca.ts';
import { whitenViews } from './whiten.ts';

interface Learned {
  confounds: ConfoundFit;
}

/**
 * Partial CCA (Rao, 1969): `MCCA` on what is left of each view after regressing it on the confounds
 * given as `partials`. New rows are adjusted by the training regression.
 */
export class PartialCCA extends MultiviewModel<typeof mccaOptions, Learned> {
  static override readonly type = 'PartialCCA';
  static override readonly options = mccaOptions;
  static override readonly fitData = ['partials'] as const;

  /** Not available: the variates hold nothing of the views' confounded part. */
  override predict(): never {
    throw invalidOption('PartialCCA cannot predict views: its variates leave out the confounds.');
  }

  /** Not available, for the same reason as {@link PartialCCA.predict}. */
  override inverseTransform(): never {
    return this.predict();
  }

  protected override prepare({ views, data }: Dataset): Training & Learned {
    if (!data.partials) {
      throw invalidInput('PartialCCA needs the confounds: call fit(views, { partials }).');
    }
    const { center, eps } = this.params;
    const { fit, residuals, rank } = removeConfounds(views, data.partials, eps);
    const training = super.prepare({ views: residuals, data });
    const means = center ? fit.viewMeans : training.means;
    return { ...training, means, freedom: views[0].rows - 1 - rank, confounds: fit };
  }

  protected solve(training: Training & Learned): Solution & Learned {
    const solution = solveMultiset(whitenViews(training, this.params.c), training);
    return { ...solution, confounds: training.confounds };
  }

  protected override withViews<T>(views: unknown, data: unknown, work: (dataset: Dataset) => T): T {
    return super.withViews(views, data, (dataset) => work(this.adjust(dataset)));
  }

  /** The views' residuals from the training regression, moved to be about `means`. */
  private adjust({ views, data }: Dataset): Dataset {
    const { means, confounds } = this.state;
    const { partialMeans, viewMeans, coefficients } = confounds;
    const adjusted = views.map((view, i) =>
      addToRows(view, -1, addScaled(viewMeans[i], -1, means[i])),
    );
    if (data.partials) {
      const partials = toMatrix(data.partials, 'partials', { columns: partialMeans.length });
      const centred = addToRows(partials, -1, partialMeans);
      adjusted.forEach((out, i) =>
        multiply(centred, coefficients[i], { alpha: -1, accumulate: true, out }),
      );
    } else {
      warn(
        'DEGENERATE_DATA',
        'PartialCCA was given no partials, so it takes them to be at their training mean.',
      );
    }
    return { views: adjusted, data };
  }
}
