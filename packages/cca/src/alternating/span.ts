import { Matrix, option, type OptionsOf } from '@dro/backend';
import { matVec } from '@dro/backend/internal';
import { eachView, perView } from '../model/options.ts';
import type { Training } from '../model/training.ts';
import { AlternatingModel, alternatingOptions, positiveOptions } from './base.ts';
import type { Scheme } from './core.ts';
import { CovarianceScheme } from './covariance-scheme.ts';
import { underL0Bound, underL1Bound } from './thresholds.ts';

const spanOptions = {
  ...alternatingOptions,
  ...positiveOptions,
  /** Whether `tau` bounds the number of weights that are not zero (the default), or their L1 norm. */
  regularisation: option.choice('l0', 'l1').default('l0'),
  /** The bound, at least 1. By default, or for `null`, there is none. */
  tau: perView<number | null>(
    option.either(option.number({ min: 1, infinite: true }), option.choice(null)),
  ).formerly('span'),
  /** How many singular vectors of the cross-covariance span the random starts. Default 1. */
  rank: option.integer({ min: 1 }).default(1),
};

/** The options of `SCCA_Span`. */
export type SpanOptions = OptionsOf<typeof spanOptions>;

const randomStarts = 100;

/**
 * Sparse CCA for two views, with an exact number of weights. It searches the span of the leading
 * singular vectors for a start (Asteris, Kyrillidis, Koyejo and Poldrack, 2016).
 */
export class SCCA_Span extends AlternatingModel<typeof spanOptions> {
  static override readonly type = 'SCCA_Span';
  static override readonly options = spanOptions;
  static override readonly viewCount = 2;

  protected scheme(training: Training): Scheme {
    const { views } = training;
    const tau = eachView(this.params.tau ?? null, 'tau', 2);
    const bounded = this.params.regularisation === 'l0' ? underL0Bound : underL1Bound;
    const positive = eachView(this.params.positive, 'positive', 2);
    const scheme = new CovarianceScheme(
      training,
      (g, i) => bounded(g, tau[i] ?? Infinity),
      positive,
    );
    const rank = Math.min(this.params.rank, views[0].rows, views[0].columns, views[1].columns);

    function* rivals(): Iterable<Float64Array[]> {
      const directions = scheme.leadingDirections(rank);
      const spans = views.map((_, i) => Matrix.from(directions.map((pair) => pair[i])));
      // A line has only two directions.
      const mixtures =
        rank === 1 ? Matrix.from([[1], [-1]]) : scheme.random.normalMatrix(randomStarts, rank);
      for (let j = 0; j < mixtures.rows; j++) {
        yield spans.map((span) => matVec(span, mixtures.row(j), { transpose: true }));
      }
    }
    return Object.assign(scheme, { rivals });
  }
}
