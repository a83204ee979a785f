import { Matrix } from '@dro/backend';
import * as linear from '@dro/linear';
import { sized } from '../generators.js';

/** Standard normal rows, labelled by a noisy linear rule; or with Cauchy noise on whole numbers. */
function labelled(random, rows, columns, isRough = false) {
  const X = random.normalMatrix(rows, columns);
  if (isRough) X.round();
  const signal = X.mmul(new Matrix(columns, 1, random.normalVector(columns))).data;
  const noise = () => (isRough ? random.normal() / random.normal() : 2 * random.normal());
  return { X, y: signal.map((f) => (isRough ? f + noise() : f + noise() > 0 ? 1 : -1)) };
}

/** A fit that must converge, and reach the peer's optimum to the peer's accuracy. */
function fit(name, model, options, [rows, columns], { isRough, ...rest }) {
  const { modelType = 'svm' } = options;
  return {
    name,
    title: `${model} ${modelType}, ${rows.toLocaleString('en')} × ${columns}${isRough ? ', ties and heavy tails' : ''}`,
    data: (random, size) => ({ ...labelled(random, sized(rows, size), columns, isRough), options }),
    run: ({ X, y }) => new linear[model](options).fit(X, y),
    answer: ({ status, objective }) => [status === 'converged' ? objective : NaN],
    tolerance: 1e-5,
    ...rest,
  };
}

const against = (target) => ({ peer: 'dro', target });
// The memory target is for a million rows. At a tenth, the idle runtime alone exceeds it.
const inMemory = {
  once: true,
  largestSize: 1,
  memoryTarget: (dataBytes, size) => (size < 1 ? undefined : 3 * dataBytes),
};
const logistic = { modelType: 'logistic', eps: 0.1 };

export default [
  fit('chi2-logistic', 'Chi2DRO', logistic, [5000, 20], against(50)),
  fit('cvar-svm', 'CVaRDRO', { alpha: 0.5 }, [5000, 20], against(10)),
  fit('wasserstein-svm', 'WassersteinDRO', { eps: 0.05, p: 2 }, [5000, 20], against(8)),
  fit('cvar-rough', 'CVaRDRO', { modelType: 'lad', alpha: 0.5 }, [5000, 20], {
    ...against(1),
    isRough: true,
  }),
  fit('kl-logistic', 'KLDRO', logistic, [500, 10], against(1)),
  fit('tv-svm', 'TVDRO', { eps: 0.05 }, [1000, 10], against(1)),
  fit('holistic-svm', 'HR_DRO_LR', { r: 0.05, alpha: 0.02, epsilon: 0.05 }, [300, 10], against(1)),
  fit('marginal-svm', 'MarginalCVaRDRO', { alpha: 0.5, L: 0.5 }, [150, 5], {
    ...against(1),
    largestSize: 1,
  }),
  fit('spectral-lad', 'SpectralRiskDRO', { modelType: 'lad', spectrum: 'esrm' }, [5000, 20], {
    isRough: true,
  }),
  fit('chi2-million', 'Chi2DRO', logistic, [1e6, 20], inMemory),
  fit('kl-million', 'KLDRO', logistic, [1e6, 20], inMemory),
  fit('chi2-hundred-thousand', 'Chi2DRO', logistic, [1e5, 20], { once: true }),
];
