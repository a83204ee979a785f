import { cholesky, Matrix, Random } from '@dro/backend';
import {
  addToRows,
  checkMemory,
  columnSquares,
  gram,
  hadamard,
  hstack,
  invalidInput,
  leadingSigns,
  log,
  multiply,
  polar,
  reciprocals,
  scaleColumns,
  scaleRows,
  sliceColumns,
  solveTriangular,
  sum,
  vstack,
} from '@dro/backend/internal';
import { whiten } from '../direct/whiten.ts';
import type { Solution } from '../model/base.ts';
import { IterativeModel, type Reported } from '../model/iterative.ts';
import { Standardized } from '../model/standardized.ts';
import type { Training } from '../model/training.ts';
import type { SomeViews, Views } from '../model/views.ts';
import { conditional, type Factors, inUnits, meanLogLikelihood, rotate } from './factors.ts';
import { type Diagnostics, infer } from './inference.ts';
import { probabilisticOptions } from './options.ts';

interface Learned {
  factors: Factors;
  draws?: Factors[];
  diagnostics?: Diagnostics;
  elbo?: Float64Array;
  /** How `sampleLatent` draws. */
  sampling: { seed: number; count: number };
}

/** The second moments (divisor n) of the stacked views, at unit variance. They must have full rank. */
function standardMoments({ views, eps, freedom }: Training): Matrix {
  const need = 'ProbabilisticCCA needs the stacked views to have full column rank';
  views.forEach(({ lengths }, i) => {
    if (lengths.includes(0))
      throw invalidInput(`${need}, but column ${lengths.indexOf(0)} of views[${i}] is constant.`);
  });
  const x = hstack(views.map((view) => scaleColumns(view.dense(), view.unitFactors())));
  // The likelihood squares the views, so dependence to within 1e-7 is as bad as exact.
  const rank =
    x.columns > freedom ? freedom : whiten(new Standardized(x, 1), 0, Math.max(eps, 1e-7)).freeRank;
  if (rank === x.columns) return gram(x).div(x.rows);
  throw invalidInput(
    `${need}, but their ${x.columns} columns in ${x.rows} rows have rank at most ${rank}. ` +
      'Drop redundant columns, or use rCCA.',
  );
}

/**
 * Probabilistic CCA (Bach and Jordan, 2005): z ~ N(0, I) and xᵢ ~ N(Λᵢz + meanᵢ, Ψᵢ), with full Ψᵢ.
 * `transform` gives E[z | xᵢ] for each view. Λ and Ψ are in the views' own units, whatever `scale` is.
 */
export class ProbabilisticCCA extends IterativeModel<typeof probabilisticOptions, Learned> {
  static override readonly type = 'ProbabilisticCCA';
  static override readonly options = probabilisticOptions;

  /** Λᵢ, pᵢ × k. Where there are draws, this and `noise` are the best fit to their mean covariance. */
  get loadings(): Matrix[] {
    return this.state.factors.loadings;
  }

  /** Ψᵢ, pᵢ × pᵢ. */
  get noise(): Matrix[] {
    return this.state.factors.noise;
  }

  /** The posterior draws, chain after chain, each rotated onto `loadings`. `'ml'` has none. */
  get posteriorSamples(): Factors[] | undefined {
    return this.state.draws;
  }

  /** For `'nuts'`: the largest split R-hat, the least effective sample size, and the divergences. */
  get diagnostics(): Diagnostics | undefined {
    return this.state.diagnostics;
  }

  /** For `'variational'`: the estimate of the evidence lower bound at each step. */
  get elbo(): Float64Array | undefined {
    return this.state.elbo;
  }

  /** E[z | the views that are not `null`], n × k. */
  posteriorMean(views: SomeViews): Matrix {
    const given = this.centred(views);
    return this.onBackend(() => latentGiven(this.state.factors, given).mean);
  }

  /** An n × k draw of z given the views, for each posterior draw; for `'ml'`, `numSamples` of them. */
  sampleLatent(views: SomeViews): Matrix[] {
    const given = this.centred(views);
    const { factors, draws, sampling } = this.state;
    const [n, k, count] = [
      given[0].x.rows,
      factors.loadings[0].columns,
      draws?.length ?? sampling.count,
    ];
    checkMemory(
      8 * n * k * count,
      `Drawing ${count} matrices of ${n} × ${k}`,
      'Pass fewer rows at a time',
    );
    const random = new Random(sampling.seed);
    return this.onBackend(() => {
      const fixed = latentGiven(factors, given);
      return Array.from({ length: count }, (_, draw) => {
        const { mean, precision } = draws ? latentGiven(draws[draw], given) : fixed;
        const form = { lower: true, transpose: true };
        return solveTriangular(cholesky(precision).lower, random.normalMatrix(k, n), form)
          .transpose()
          .add(mean);
      });
    });
  }

  /** The mean log-density of the rows under `loadings` and `noise`. */
  logLikelihood(views: Views): number {
    return this.withViews(views, undefined, (dataset) => {
      const x = hstack(dataset.views.map((view, i) => addToRows(view, -1, this.means[i])));
      return meanLogLikelihood(this.state.factors, gram(x).div(x.rows));
    });
  }

  protected solve(training: Training): Solution & Learned & Reported {
    const { views, scales } = training;
    const n = views[0].rows;
    const widths = views.map(({ columns }) => columns);
    const {
      factors: found,
      draws,
      elbo,
      ...rest
    } = infer(standardMoments(training), n, widths, this.params);

    const weightsOf = (factors: Factors): Matrix[] =>
      views.map((x, i) => scaleRows(conditional(factors, [i]).gains[0], x.unitFactors()));
    const factors = rotate(found, Matrix.diag(leadingSigns(weightsOf(found)[0])));
    const target = vstack(factors.loadings);
    const align = (draw: Factors): Factors =>
      rotate(draw, polar(multiply(vstack(draw.loadings), target, { transposeA: true })));
    const count = columnSquares(target).findLastIndex((square) => square > 1e-13) + 1;

    const units = views.map((x, i) => hadamard(reciprocals(x.unitFactors()), scales[i]));
    const logJacobian = n * units.reduce((total, unit) => total + sum(log(unit)), 0);
    return {
      ...rest,
      weights: weightsOf(factors).map((w) => sliceColumns(w, 0, count)),
      shortfall: 'the views share nothing more',
      factors: inUnits(factors, units),
      draws: draws?.map((draw) => inUnits(align(draw), units)),
      elbo: elbo?.map((bound) => bound - logJacobian),
      sampling: { seed: new Random(training.seed + 1).nextSeed(), count: this.params.numSamples },
    };
  }

  private centred(views: SomeViews): Given {
    return this.readSome(views).map(({ view, index }) => ({
      index,
      x: addToRows(view, -1, this.means[index]),
    }));
  }
}

/** Some centred views, with their places. */
type Given = readonly { index: number; x: Matrix }[];

function latentGiven(factors: Factors, given: Given): { mean: Matrix; precision: Matrix } {
  const { gains, precision } = conditional(
    factors,
    given.map(({ index }) => index),
  );
  return { mean: multiply(hstack(given.map(({ x }) => x)), vstack(gains)), precision };
}
