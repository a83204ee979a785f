import type { OptionsOf } from '@dro/backend';
import type { Training } from '../model/training.ts';
import { AlternatingModel } from './base.ts';
import { type Component, type Scheme, sumOfProducts, sumOfVariates } from './core.ts';
import { Orthogonalizer, regressionOptions, RegressionScheme } from './regression-scheme.ts';

/** The options of `SCCA_IPLS`. */
export type IPLSOptions = OptionsOf<typeof regressionOptions>;

class IplsScheme extends RegressionScheme {
  private readonly earlierVariates = this.training.views.map((x) => new Orthogonalizer(x.divisor));

  objective(component: Component): number {
    return sumOfProducts(component);
  }

  protected target(i: number, component: Component): Float64Array {
    return this.earlierVariates[i].residual(sumOfVariates(component, i));
  }

  protected rescaling(deviation: number): number {
    return 1 / deviation;
  }

  protected remember({ z }: Component): void {
    z.forEach((variate, i) => this.earlierVariates[i].add(variate));
  }
}

/**
 * Sparse CCA by iterative penalised least squares (Mai and Zhang, 2019): each view regresses the
 * others' variates with an elastic net. Variates have unit variance, and with no penalty two views
 * give `CCA`.
 */
export class SCCA_IPLS extends AlternatingModel<typeof regressionOptions> {
  static override readonly type = 'SCCA_IPLS';
  static override readonly options = regressionOptions;

  protected scheme(training: Training): Scheme {
    return new IplsScheme(training, this.params);
  }
}
