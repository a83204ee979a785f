import type { OptionsOf } from '@dro/backend';
import { addScaled, norm } from '@dro/backend/internal';
import type { Training } from '../model/training.ts';
import { AlternatingModel } from './base.ts';
import { type Component, type Scheme, sumOfVariates } from './core.ts';
import { penaltyAt } from './elastic-net.ts';
import { Orthogonalizer, regressionOptions, RegressionScheme } from './regression-scheme.ts';

const elasticOptions = {
  ...regressionOptions,
  /** The share of the penalty that is L1; the rest is a ridge. Default 0. */
  l1Ratio: regressionOptions.l1Ratio.default(0),
};

/** The options of `ElasticCCA`. */
export type ElasticCCAOptions = OptionsOf<typeof elasticOptions>;

class ElasticScheme extends RegressionScheme {
  private readonly earlierTargets = new Orthogonalizer(this.training.views[0].divisor);

  /** Minus the sum of the views' elastic-net losses. */
  objective(component: Component): number {
    const t = this.target(0, component);
    const n = this.training.views[0].divisor + 1;
    const losses = component.z.map(
      (z, i) =>
        norm(addScaled(t, -1, z)) ** 2 / (2 * n) + penaltyAt(component.w[i], this.penalties[i]),
    );
    return -losses.reduce((total, loss) => total + loss);
  }

  protected target(_: number, component: Component): Float64Array {
    return this.earlierTargets.residual(sumOfVariates(component));
  }

  protected rescaling(): number {
    return 1;
  }

  protected remember(component: Component): void {
    this.earlierTargets.add(sumOfVariates(component));
  }
}

/**
 * Generalised CCA with an elastic net (after Fu et al., 2017): every view regresses one shared
 * target, and the sum of their losses never rises. With no penalty it is `GCCA`.
 */
export class ElasticCCA extends AlternatingModel<typeof elasticOptions> {
  static override readonly type = 'ElasticCCA';
  static override readonly options = elasticOptions;

  protected scheme(training: Training): Scheme {
    return new ElasticScheme(training, this.params);
  }
}
