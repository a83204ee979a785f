import { leastSquares, Matrix, Random } from '@dro/backend';
import { hstack, multiply, tabulate, vstack } from '@dro/backend/internal';
import {
  captureWarnings,
  expectClose,
  expectCode,
  numericalGradient,
  testEstimator,
} from '@dro/testing';
import { CCA, ProbabilisticCCA } from '../index.ts';
import { centred, covariance, quietly, sharedViews, withColumn, x, y } from '../testing/data.ts';
import { mixingOf } from './diagnostics.ts';
import { covarianceOf, meanLogLikelihood } from './factors.ts';
import { Posterior } from './posterior.ts';
import { sampleChains } from './sampling.ts';
import { fitMeanField } from './variational.ts';

const secondMoments = (views) => covariance(hstack(views)).mul(1 - 1 / views[0].rows);
const sampler = {
  numSamples: 1500,
  numWarmup: 300,
  numChains: 2,
  targetAccept: 0.8,
  maxTreeDepth: 8,
  seed: 0,
};

for (const inference of ['ml', 'variational']) {
  testEstimator(`ProbabilisticCCA by ${inference}`, {
    create: () => new ProbabilisticCCA({ inference, maxIterations: 10, numSamples: 5 }),
    data: sharedViews(30, [2, 2, 2]),
    fit: (model, data) => quietly(() => model.fit(data)),
    apply: (model, data) => model.posteriorMean(data),
  });
}

describe('maximum likelihood', () => {
  test('two views have the closed form', () => {
    expectClose(
      new ProbabilisticCCA({ inference: 'ml' }).fit([x, y]).logLikelihood([x, y]),
      -6.35043398,
      1e-8,
    );
    const model = new ProbabilisticCCA({ inference: 'ml', latentDimensions: 2, scale: true }).fit([
      x,
      y,
    ]);
    expectClose(covarianceOf(model), secondMoments([x, y]), 1e-11);
    expectClose(model.correlations([x, y]), [0.9941373, 0.98120864], 1e-8);
    expect(model.posteriorSamples).toBeUndefined();
  });

  test('EM ends where the likelihood is flat, with ordered factors', () => {
    const views = sharedViews(200, [4, 3, 4], 2);
    const model = new ProbabilisticCCA({
      inference: 'ml',
      latentDimensions: 2,
      tolerance: 1e-14,
    }).fit(views);
    const { loadings, noise } = model;
    const S = secondMoments(views);
    const likelihood = (flat) =>
      meanLogLikelihood({ loadings: loadings.with(0, new Matrix(4, 2, flat)), noise }, S);
    expectClose(numericalGradient(likelihood, loadings[0].data), new Float64Array(8), 1e-5);
    const information = multiply(
      vstack(loadings),
      vstack(loadings.map((l, i) => leastSquares(noise[i], l))),
      { transposeA: true },
    );
    expectClose(information.get(0, 1), 0, 1e-9);
    expect(information.get(0, 0)).toBeGreaterThan(information.get(1, 1));
  });

  test('the latent variables have the Gaussian conditional law', () => {
    const model = new ProbabilisticCCA({ inference: 'ml', numSamples: 3000 }).fit([x, y]);
    const L = vstack(model.loadings);
    const gain = leastSquares(covarianceOf(model), L);
    expectClose(model.posteriorMean([x, y]), centred(hstack([x, y])).mmul(gain), 1e-10);
    expectClose(model.posteriorMean([null, y]), model.transform([x, y])[1], 1e-10);
    const draws = Matrix.from(model.sampleLatent([x, y]).map(({ data }) => data));
    expectClose(draws.mean('column'), model.posteriorMean([x, y]).data, 0.01);
    expectClose(draws.variance('column')[0] / (1 - L.transpose().mmul(gain).get(0, 0)), 1, 0.1);
  });

  test('stacked views without full rank are refused', () => {
    for (const extra of [y.column(0), new Float64Array(6)]) {
      expectCode(
        () => new ProbabilisticCCA().fit([withColumn(x, extra), y]),
        'INVALID_INPUT',
        /full column rank/,
      );
    }
  });
});

describe('the posterior density', () => {
  test('has its gradient, and its coordinates map both ways', () => {
    const posterior = new Posterior(secondMoments(sharedViews(20, [3, 2])), 20, [3, 2], 2);
    const point = new Random(1).normalVector(posterior.size).map((value) => value / 2);
    const gradient = new Float64Array(posterior.size);
    posterior.logDensity(point, gradient);
    expectClose(
      gradient,
      numericalGradient((at) => posterior.logDensity(at, point.slice()), point),
      1e-6,
    );
    expectClose(posterior.toCoordinates(posterior.toFactors(point)), point);
  });

  test('with no data, the sampler draws the priors', () => {
    const posterior = new Posterior(Matrix.eye(4), 0, [3, 1], 1);
    const start = { start: new Float64Array(posterior.size), spread: 0.5 };
    const draws = sampleChains(posterior.logDensity, start, sampler)
      .chains.flat()
      .map((at) => posterior.toFactors(at));
    const correlation = (psi, a, b) => psi.get(a, b) / Math.sqrt(psi.get(a, a) * psi.get(b, b));
    const quantities = Matrix.from(
      draws.map(({ loadings: [l], noise: [psi] }) => [
        l.get(1, 0),
        Math.log(psi.get(2, 2)) / 2,
        // Under LKJ(1) on three variables, each correlation has variance 1/4.
        ...[
          [0, 1],
          [0, 2],
          [1, 2],
        ].map(([a, b]) => 2 * correlation(psi, a, b)),
      ]),
    );
    expectClose(quantities.mean('column'), new Float64Array(5), 0.12);
    expectClose(quantities.variance('column'), [1, 1, 1, 1, 1], 0.12);
  });
});

describe('on posteriors known in closed form', () => {
  // A normal mean of deviation 0.01, and the logarithm of a Gamma(3, 2) rate.
  function density([m, logRate], gradient) {
    gradient.set([(5 - m) * 1e4, 3 - 2 * Math.exp(logRate)]);
    return -5e3 * (m - 5) ** 2 + 3 * logRate - 2 * Math.exp(logRate);
  }
  const start = { start: Float64Array.of(4.9, 0), spread: 0.1 };

  test('NUTS recovers the moments', () => {
    const { chains, divergences } = sampleChains(density, start, { ...sampler, numSamples: 4000 });
    const draws = Matrix.from(
      chains.flat().map(([m, logRate]) => [(m - 5) * 100, Math.exp(logRate)]),
    );
    expectClose(draws.mean('column'), [0, 1.5], 0.04);
    expectClose(draws.variance('column'), [1, 0.75], 0.06);
    expect(divergences).toBe(0);
  });

  test('the variational fit finds the best Gaussian', () => {
    const settings = { maxIterations: 2000, tolerance: 0, learningRate: 0.01 };
    const { means, deviations } = quietly(() =>
      fitMeanField(density, start, settings, new Random()),
    );
    expectClose(means, [5, Math.log(1.5) - 1 / 6], 0.03);
    expectClose([deviations[0] * 100, deviations[1] * Math.sqrt(3)], [1, 1], 0.06);
  });

  test('the diagnostics measure an autoregression, and chains that disagree', () => {
    const random = new Random();
    const chain = (level, last = 0) =>
      tabulate(8000, () => level + (last = 0.5 * last + random.normal()));
    const { rHat, effectiveSampleSize } = mixingOf([chain(0), chain(0)]);
    expectClose(rHat, 1, 0.002);
    expectClose(effectiveSampleSize / (16000 / 3), 1, 0.1);
    expectClose(mixingOf([chain(0), chain(2)]).rHat, Math.SQRT2, 0.03);
  });
});

describe('with draws', () => {
  const views = sharedViews(150, [2, 2], 2);

  test.each(['nuts', 'variational'])('%s agrees with CCA, in any units', (inference) => {
    const options = { inference, numWarmup: 200, numSamples: 300, targetAccept: 0.9 };
    const model = new ProbabilisticCCA(options).fit(views);
    expectClose(model.score(views), new CCA().fit(views).score(views), 0.005);
    const best = new ProbabilisticCCA({ inference: 'ml' }).fit(views);
    expectClose(model.logLikelihood(views), best.logLikelihood(views), 0.005);
    expect(model.posteriorSamples).toHaveLength(inference === 'nuts' ? 600 : 300);
    expect(model.sampleLatent([views[0], null])).toHaveLength(model.posteriorSamples.length);
    const overlap = ({ loadings }) => vstack(loadings).dot(vstack(model.loadings));
    expect(model.posteriorSamples.every((draw) => overlap(draw) > 0)).toBe(true);
    if (inference === 'nuts') expect(model.diagnostics.effectiveSampleSize).toBeGreaterThan(100);
    else expect(model.elbo.at(-1)).toBeLessThan(150 * best.logLikelihood(views));

    const rescaled = new ProbabilisticCCA(options).fit([views[0].clone().mul(1024), views[1]]);
    expectClose(rescaled.loadings[0].div(1024), model.loadings[0]);
  });

  test('chains that have not mixed, or that diverge, are reported', () => {
    const fit = (options) => captureWarnings(() => new ProbabilisticCCA(options).fit(views));
    const short = fit({ numWarmup: 0, numSamples: 12, maxTreeDepth: 1 });
    expect([short.result.status, short.warnings[0].message]).toEqual([
      'max-iterations',
      expect.stringContaining('R-hat'),
    ]);
    const reckless = fit({ numWarmup: 60, numSamples: 60, targetAccept: 0.02 });
    expect(reckless.warnings.at(-1).message).toContain(
      `${reckless.result.diagnostics.divergences} of 120 draws diverged`,
    );
    expect(fit({ timeLimit: 0 }).result.status).toBe('time-limit');
  });
});
