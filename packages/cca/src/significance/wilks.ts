import { svd } from '@dro/backend';
import { chiSquareTail, fTail, invalidInput, resolveOptions, sum } from '@dro/backend/internal';
import { crossCovariance } from '../direct/basis.ts';
import { whitenViews } from '../direct/whiten.ts';
import { commonOptions } from '../model/options.ts';
import { prepareTraining } from '../model/training.ts';
import { readDataset, type Views } from '../model/views.ts';

/** The test that one canonical correlation, and all the later ones, are zero. */
export interface WilksRow {
  correlation: number;
  /** Wilks' Λ: the product of 1 − ρ² over those correlations. */
  lambda: number;
  /** Rao's F, on `df1` and `df2` degrees of freedom. */
  f: number;
  df1: number;
  df2: number;
  pValue: number;
  /** Bartlett's χ², on `df1` degrees of freedom. */
  chiSquare: number;
  chiSquarePValue: number;
}

/**
 * Wilks' test of two views' canonical correlations, with a row for each. It assumes independent rows
 * and Gaussian views, and needs more rows than the views' ranks together.
 */
export function wilksTest(views: Views): WilksRow[] {
  const model = 'wilksTest';
  const dataset = readDataset(views, undefined, { model, count: 2 });
  const training = prepareTraining(dataset, resolveOptions(commonOptions, {}), model);
  const [x, y] = whitenViews(training, 0);
  const [n, p, q] = [dataset.views[0].rows, x.freeRank, y.freeRank];
  if (p === 0 || q === 0) {
    throw invalidInput(`views[${p === 0 ? 0 : 1}] is constant, so wilksTest has nothing to test.`);
  }
  if (n <= p + q) {
    throw invalidInput(
      `wilksTest needs more rows than the views' ranks together (${p} + ${q}); got ${n}. ` +
        'Use permutationTestSignificance with a regularised model.',
    );
  }

  const correlations = svd(crossCovariance(x, y)).s.map((rho) => Math.min(rho, 1));
  const logs = correlations.map((rho) => Math.log1p(-rho * rho));
  const w = n - 1 - (p + q + 1) / 2;
  return Array.from(correlations, (correlation, j) => {
    const logLambda = sum(logs.subarray(j));
    const [a, b] = [p - j, q - j];
    const t = a * a + b * b > 5 ? Math.sqrt((a * a * b * b - 4) / (a * a + b * b - 5)) : 1;
    const [df1, df2] = [a * b, w * t - (a * b) / 2 + 1];
    const f = (Math.expm1(-logLambda / t) * df2) / df1;
    const chiSquare = -w * logLambda;
    return {
      correlation,
      lambda: Math.exp(logLambda),
      f,
      df1,
      df2,
      pValue: fTail(f, df1, df2),
      chiSquare,
      chiSquarePValue: chiSquareTail(chiSquare, df1),
    };
  });
}
