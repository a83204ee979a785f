import { type Matrix, type OptionsOf, Random } from '@dro/backend';
import {
  hadamard,
  leadingSigns,
  type Limits,
  solverOptions,
  warnUnlessConverged,
} from '@dro/backend/internal';
import type { Solution } from '../model/base.ts';
import { higherOrderCorrelations } from '../model/correlation.ts';
import type { FitData } from '../model/fit-data.ts';
import { closedForm, IterativeModel, type Reported } from '../model/iterative.ts';
import { flipColumns } from '../model/signs.ts';
import type { Training } from '../model/training.ts';
import type { Views } from '../model/views.ts';
import { scoresOf } from './basis.ts';
import { solveMultiset, solveWhitened } from './core.ts';
import { fitCp } from './cp.ts';
import { mccaOptions } from './mcca.ts';
import { type Whitened, whitenViews } from './whiten.ts';

/** The declarations behind {@link TCCAOptions}. */
export const tccaOptions = {
  ...mccaOptions,
  ...solverOptions,
  /** The most sweeps from each of the five starts. Default 500. */
  maxIterations: solverOptions.maxIterations.default(500),
  /** On the relative change in the fit over a sweep. Default 1e-10. */
  tolerance: solverOptions.tolerance.default(1e-10),
};

/** The options of `TCCA`. */
export type TCCAOptions = OptionsOf<typeof tccaOptions>;

/** Each view but the last gets the sign rule, and the last keeps the product positive. */
function orientTerms(weights: readonly Matrix[]): Matrix[] {
  const signs = weights.slice(0, -1).map((w) => leadingSigns(w));
  signs.push(signs.reduce((product, next) => hadamard(product, next)));
  return weights.map((w, i) => flipColumns(w, signs[i]));
}

/** Tensor CCA on whitened views. */
export function solveTensor(
  views: readonly Whitened[],
  limits: Limits,
  training: Training,
): Solution & Reported {
  let report = closedForm();
  // The CP fit of a matrix is its SVD.
  if (views.length === 2) return { ...solveMultiset(views, training), report };

  function directions(_: unknown, k: number): Matrix[] {
    const settings = { random: new Random(training.seed), limits, name: training.model };
    const fit = fitCp(views.map(scoresOf), k, settings);
    report = fit.report;
    return fit.factors;
  }
  const solution = solveWhitened(views, training, directions, orientTerms);
  warnUnlessConverged(training.model, report);
  return { ...solution, report };
}

/**
 * Tensor CCA (Luo et al., 2015): it maximises the mean product of all the views' variates, in place
 * of their pairwise covariances. For two views that is `rCCA`.
 */
export class TCCA extends IterativeModel<typeof tccaOptions> {
  static override readonly type = 'TCCA';
  static override readonly options = tccaOptions;

  /** The mean product of all the centred variates, over that of their deviations. It can exceed 1. */
  override correlations(views: Views, data?: FitData): Float64Array {
    return higherOrderCorrelations(this.transform(views, data));
  }

  protected solve(training: Training): Solution & Reported {
    return solveTensor(whitenViews(training, this.params.c), this.params, training);
  }
}
