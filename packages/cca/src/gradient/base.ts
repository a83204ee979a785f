// The two bases of the gradient models. They differ only in that the second has the summaries of
// covariance; the work is in fit.ts and stream.ts.
import type { OptionsOf, Status } from '@dro/backend';
import type { OptionSpec } from '@dro/backend/internal';
import type { Solution } from '../model/base.ts';
import { CovarianceModel } from '../model/covariance-model.ts';
import { IterativeModel } from '../model/iterative.ts';
import type { Training } from '../model/training.ts';
import { readDataset, type Views } from '../model/views.ts';
import { fitByGradient } from './fit.ts';
import type { Loss } from './loss.ts';
import {
  type GradientOptions,
  gradientOptions,
  type GradientParams,
  refuseTrack,
} from './options.ts';
import { continueStream, type Learned } from './stream.ts';

/** A model that reaches `CCA` or `MCCA` by gradient steps. */
export abstract class GradientCCA extends IterativeModel<typeof gradientOptions, Learned> {
  static override readonly options = gradientOptions;

  constructor(options?: GradientOptions) {
    super(refuseTrack(options));
  }

  /** The loss after each pass of `fit`; or after `partialFit`, that of its batch alone. */
  get history(): Float64Array {
    return this.state.history;
  }

  /** Takes one step on one batch of a stream, going on from any earlier fit. */
  partialFit(views: Views): this {
    const state = this.isFitted ? this.state : undefined;
    const batch = readDataset(views, undefined, this.expected(state?.means)).views;
    const method = { loss: this.loss(), params: this.params, model: this.typeName };
    return this.onBackend(() => this.setState(continueStream(state, batch, method)));
  }

  protected abstract loss(): Loss;

  protected solve(training: Training): Solution & Learned {
    return fitByGradient(this.loss(), this.params, training);
  }
}

/** A model that reaches `PLS` or `MPLS` by gradient steps. */
export abstract class GradientPLS<Spec extends OptionSpec> extends CovarianceModel<Spec, Learned> {
  constructor(options?: OptionsOf<Spec>) {
    super(refuseTrack(options));
  }

  /** How the fit ended. */
  get status(): Status {
    return this.state.report.status;
  }

  /** The passes of `fit`, and one more for each `partialFit`. */
  get iterations(): number {
    return this.state.report.iterations;
  }

  /** What was last compared with `tolerance`. */
  get residual(): number {
    return this.state.report.residual;
  }

  /** The loss after each pass of `fit`; or after `partialFit`, that of its batch alone. */
  get history(): Float64Array {
    return this.state.history;
  }

  /** Takes one step on one batch of a stream, going on from any earlier fit. */
  partialFit(views: Views): this {
    const state = this.isFitted ? this.state : undefined;
    const batch = readDataset(views, undefined, this.expected(state?.means)).views;
    const method = {
      loss: this.loss(),
      params: this.common as GradientParams,
      model: this.typeName,
    };
    return this.onBackend(() => this.setState(continueStream(state, batch, method)));
  }

  protected abstract loss(): Loss;

  protected solve(training: Training): Solution & Learned {
    return fitByGradient(this.loss(), this.common as GradientParams, training);
  }
}
