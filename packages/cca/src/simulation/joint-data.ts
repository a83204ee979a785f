import { Matrix, option, type OptionsOf, Random, svd } from '@dro/backend';
import {
  invalidOption,
  multiply,
  resolveOptions,
  rowSquares,
  scaleColumns,
  scaled,
  scaleRows,
  seedOptions,
} from '@dro/backend/internal';
import { sumOfCovariances } from '../direct/core.ts';
import { columnDots, meanOverPairs, normalizeColumns } from '../model/correlation.ts';
import { commonOptions, eachView, perView } from '../model/options.ts';
import { orient } from '../model/signs.ts';

const jointDataOptions = {
  /** The number of rows. Default 100. */
  nSamples: option.integer({ min: 1 }).default(100),
  /** The number of views. Default 2. */
  nViews: option.integer({ min: 2 }).default(2),
  /** The number of columns. Default 10. */
  nFeatures: perView(option.integer({ min: 1 })).default(10),
  /** The number of shared factors. Default 1. */
  latentDimensions: commonOptions.latentDimensions,
  /** One over the variance of the noise. Default 1. */
  signalToNoise: perView(option.number({ above: 0 })).default(1),
  /** The share of columns that carry the factors, rounded up. Default 1. */
  density: perView(option.number({ above: 0, max: 1 })).default(1),
  ...seedOptions,
};

/** The options of {@link makeJointData}. */
export type JointDataOptions = OptionsOf<typeof jointDataOptions>;

/** Simulated views, with the truth behind them. */
export interface JointData {
  views: Matrix[];
  /** The shared factors, n × k. */
  latent: Matrix;
  /** Each view's loadings, pᵢ × k. */
  loadings: Matrix[];
  /** The weights of `MCCA` on the whole population. */
  weights: Matrix[];
  /** Its correlations. */
  correlations: Float64Array;
}

/**
 * `MCCA` under Cᵢⱼ = ΛᵢΛⱼᵀ and Cᵢᵢ = ΛᵢΛᵢᵀ + σᵢ²I. The weights lie in the span of Λᵢ = U·S·Vᵀ, which
 * R = U·(S² + σ²)^(−1/2) whitens, so the problem has only k dimensions a view.
 */
function populationSolution(
  loadings: readonly Matrix[],
  signalToNoise: readonly number[],
): Pick<JointData, 'weights' | 'correlations'> {
  const k = loadings[0].columns;
  const roots = loadings.map((part, i) => {
    const { u, s } = svd(part);
    return scaleColumns(
      u,
      s.map((value) => (value * value + 1 / signalToNoise[i]) ** -0.5),
    );
  });
  const whitened = roots.map((root, i) => multiply(root, loadings[i], { transposeA: true }));
  const block = (i: number, j: number): Matrix =>
    multiply(whitened[i], whitened[j], { transposeB: true });
  const directions = sumOfCovariances(
    roots.map(() => k),
    block,
    k,
  );

  const unit = directions.map(normalizeColumns);
  const correlations = meanOverPairs(roots.length, (i, j) =>
    columnDots(unit[i], multiply(block(i, j), unit[j])),
  );
  const weights = roots.map((root, i) =>
    scaleRows(multiply(root, directions[i]), rowSquares(loadings[i]).map(Math.sign)),
  );
  return { weights: orient(weights), correlations };
}

/** Simulates views that are latent·loadingsᵀ plus noise, all Gaussian. */
export function makeJointData(options?: JointDataOptions): JointData {
  const {
    nSamples,
    nViews,
    latentDimensions: k,
    seed,
    ...rest
  } = resolveOptions(jointDataOptions, options);
  const widths = eachView(rest.nFeatures, 'nFeatures', nViews);
  const signalToNoise = eachView(rest.signalToNoise, 'signalToNoise', nViews);
  const density = eachView(rest.density, 'density', nViews);
  const narrowest = Math.min(...widths);
  if (k > narrowest) {
    throw invalidOption(
      `latentDimensions is ${k}; expected at most ${narrowest}, the least of nFeatures.`,
    );
  }

  const random = new Random(seed);
  const loadings = widths.map((p, i) => {
    const part = new Matrix(p, k);
    // 0.07 · 100 is just over 7 in float64.
    const count = Math.ceil(density[i] * p * (1 - 1e-12));
    for (const row of random.sample(p, count)) part.row(row).set(random.normalVector(k));
    return part;
  });
  const latent = random.normalMatrix(nSamples, k);
  const views = loadings.map((part, i) => {
    const out = random.normalMatrix(nSamples, part.rows);
    scaled(out.data, signalToNoise[i] ** -0.5, out.data);
    return multiply(latent, part, { transposeB: true, accumulate: true, out });
  });
  return { views, latent, loadings, ...populationSolution(loadings, signalToNoise) };
}
