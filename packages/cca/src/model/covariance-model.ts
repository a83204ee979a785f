import { Matrix, svd } from '@dro/backend';
import {
  columnSquares,
  dot,
  invalidInput,
  type OptionSpec,
  reciprocals,
  scaleColumns,
  scaled,
  scaleRows,
  sum,
} from '@dro/backend/internal';
import { type Basis, crossCovariance } from '../direct/basis.ts';
import { principalComponents } from '../direct/principal.ts';
import { whiten } from '../direct/whiten.ts';
import { MultiviewModel } from './base.ts';
import { columnDots, meanOverPairs } from './correlation.ts';
import { applyScaling, columnMoments } from './standardize.ts';
import { Standardized } from './standardized.ts';
import type { Views } from './views.ts';

function traces(views: readonly Standardized[]): Float64Array {
  return Float64Array.from(views, ({ lengths, divisor }) => dot(lengths, lengths) / divisor);
}

/** The sum of the singular values of two bases' cross-covariance, averaged over the pairs. */
function meanNuclearNorm(bases: readonly Basis[]): number {
  const nuclearNorm = (i: number, j: number): Float64Array =>
    Float64Array.of(sum(svd(crossCovariance(bases[i], bases[j])).s));
  return meanOverPairs(bases.length, nuclearNorm)[0];
}

/** Running sums, in place. */
function accumulate(values: Float64Array): Float64Array {
  for (let j = 1; j < values.length; j++) values[j] += values[j - 1];
  return values;
}

/**
 * A model that maximises covariance, with summaries of how much of the views its variates hold.
 * They use weights of unit length and the training means, and average over the pairs of views.
 */
export abstract class CovarianceModel<
  Spec extends OptionSpec,
  Learned extends object = object,
> extends MultiviewModel<Spec, Learned> {
  /** The sum of each view's variances. */
  totalVariance(views: Views): Float64Array {
    return this.summarize(views, 'features', traces);
  }

  /** The sum of the singular values of the cross-covariance. */
  totalCovariance(views: Views): number {
    return this.summarize(views, 'features', (x) => this.covarianceOf(x));
  }

  /** The sum of all the canonical correlations. */
  totalCorrelation(views: Views): number {
    return this.summarize(views, 'features', (x) => this.correlationOf(x));
  }

  /** {@link CovarianceModel.totalVariance} of the variates. */
  totalVarianceCaptured(views: Views): Float64Array {
    return this.summarize(views, 'variates', traces);
  }

  /** {@link CovarianceModel.totalCovariance} of the variates. */
  totalCovarianceCaptured(views: Views): number {
    return this.summarize(views, 'variates', (z) => this.covarianceOf(z));
  }

  /** {@link CovarianceModel.totalCorrelation} of the variates. */
  totalCorrelationCaptured(views: Views): number {
    return this.summarize(views, 'variates', (z) => this.correlationOf(z));
  }

  /** The variates' variances: views × k. */
  explainedVariance(views: Views): Matrix {
    return this.summarize(views, 'variates', (z) =>
      Matrix.from(z.map(({ lengths, divisor }) => lengths.map((length) => length ** 2 / divisor))),
    );
  }

  /** The explained variances, as shares of each view's total. */
  explainedVarianceRatio(views: Views): Matrix {
    return scaleRows(this.explainedVariance(views), reciprocals(this.totalVariance(views)));
  }

  /** Running sums of the variance ratios, over the components. */
  explainedVarianceCumulative(views: Views): Matrix {
    const ratios = this.explainedVarianceRatio(views);
    for (let i = 0; i < ratios.rows; i++) accumulate(ratios.row(i));
    return ratios;
  }

  /** The covariance of each component's variates. */
  explainedCovariance(views: Views): Float64Array {
    return this.summarize(views, 'variates', (z) =>
      meanOverPairs(z.length, (i, j) =>
        scaled(columnDots(z[i].dense(), z[j].dense()), 1 / z[i].divisor),
      ),
    );
  }

  /** The explained covariances, as shares of the total. */
  explainedCovarianceRatio(views: Views): Float64Array {
    const total = this.totalCovariance(views);
    return scaled(this.explainedCovariance(views), total > 0 ? 1 / total : 0);
  }

  /** Running sums of the covariance ratios, over the components. */
  explainedCovarianceCumulative(views: Views): Float64Array {
    return accumulate(this.explainedCovarianceRatio(views));
  }

  private covarianceOf(views: readonly Standardized[]): number {
    return meanNuclearNorm(views.map((x) => principalComponents(x, this.common.eps)));
  }

  private correlationOf(views: readonly Standardized[]): number {
    return meanNuclearNorm(views.map((x) => whiten(x, 0, this.common.eps)));
  }

  private summarize<T>(
    given: Views,
    of: 'features' | 'variates',
    summary: (views: Standardized[]) => T,
  ): T {
    return this.withViews(given, undefined, ({ views }) => {
      if (views[0].rows < 2) throw invalidInput('A variance needs at least 2 rows; got 1.');
      const parts = views.map((view, i) => {
        if (of === 'features') {
          const varying = columnMoments(view).squares.map(Math.sign);
          return scaleColumns(applyScaling(view, this.scaling(i)), varying);
        }
        const lengths = columnSquares(this.weights[i]).map(Math.sqrt);
        return scaleColumns(this.variatesOf(view, i), reciprocals(lengths));
      });
      return summary(parts.map((part) => new Standardized(part, part.rows - 1)));
    });
  }
}
