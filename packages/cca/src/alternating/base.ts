import { option, type Resolved } from '@dro/backend';
import { type OptionSpec, solverOptions } from '@dro/backend/internal';
import { shortened } from '../direct/triangular.ts';
import type { Solution } from '../model/base.ts';
import { initializationOption } from '../model/initialization.ts';
import { IterativeModel, type Reported } from '../model/iterative.ts';
import { commonOptions, perView } from '../model/options.ts';
import type { Training } from '../model/training.ts';
import { alternate, type Scheme } from './core.ts';

/** The options of every alternating model. */
export const alternatingOptions = {
  ...commonOptions,
  ...solverOptions,
  /** The most sweeps over the views, for each component. Default 500. */
  maxIterations: solverOptions.maxIterations.default(500),
  /** On the move of each weight vector over a sweep, relative to its length. Default 1e-6. */
  tolerance: solverOptions.tolerance.default(1e-6),
  /** False runs every one of `maxIterations`. Default true. */
  earlyStopping: option.boolean().default(true),
  /** Where each component starts. Default `'pls'`. */
  initialization: initializationOption.default('pls'),
};

/** The `positive` option, to spread. */
export const positiveOptions = {
  /** Keep a view's weights non-negative. Default false. */
  positive: perView(option.boolean()).default(false),
};

/** A model whose components are found one at a time, by updating the views in turn. */
export abstract class AlternatingModel<Spec extends OptionSpec> extends IterativeModel<Spec> {
  /** The model's own rules. */
  protected abstract scheme(training: Training): Scheme;

  protected solve(training: Training): Solution & Reported {
    const settings = this.params as unknown as Resolved<typeof alternatingOptions>;
    const short = { ...training, views: shortened(training.views) };
    return alternate(this.scheme(short), settings, short);
  }
}
