import { Random } from '@dro/backend';
import * as models from '../models.ts';

export const types = ['svm', 'logistic', 'ols', 'lad'];
export const classifies = (type) => type === 'svm' || type === 'logistic';
export const column = (values) => values.map((value) => [value]);

/** A model by its class's name, or `undefined` if it does not take this loss. */
export function create(name, options) {
  const takesAny = !['HR_DRO_LR', 'MOTDRO', 'ORWDRO'].includes(name);
  return takesAny || ['svm', 'lad'].includes(options.modelType)
    ? new models[name](options)
    : undefined;
}

/** Fits any model, handing the groups to the one that needs them. */
export function fit(model, { X, y, groups }) {
  return model.fit(X, y, model instanceof models.GroupDRO ? { groups } : undefined);
}

/** A noisy linear problem. */
export function sample(type, { rows = 24, columns = 3, noise = 1, seed = 1 } = {}) {
  const random = new Random(seed);
  const X = random.normalMatrix(rows, columns).to2DArray();
  const signal = X.map((x) => x[0] - 0.5 * x[1] + 0.3 + noise * random.normal());
  const y = classifies(type) ? signal.map((f) => (f > 0 ? 1 : -1)) : signal;
  return { X, y, groups: X.map((_, i) => i % 3) };
}

/** One setting of each model. */
export const settings = {
  ERM: {},
  Chi2DRO: { eps: 0.3 },
  KLDRO: { eps: 0.1 },
  CVaRDRO: { alpha: 0.6 },
  TVDRO: { eps: 0.05 },
  SpectralRiskDRO: { spectrum: 'extremile' },
  GroupDRO: {},
  MarginalCVaRDRO: { alpha: 0.4, L: 0.5 },
  ConditionalCVaRDRO: { alpha: 0.6 },
  WassersteinDRO: { eps: 0.05 },
  WassersteinDROsatisficing: {},
  SinkhornLinearDRO: { regParam: 0.1, lambdaParam: 10 },
  MMD_DRO: { eta: 0.05, nCertifyRatio: 0.3 },
  HR_DRO_LR: { r: 0.05, alpha: 0.05, epsilon: 0.05, epsilonPrime: 0.1 },
  ORWDRO: { eps: 0.05, eta: 0.1 },
  MOTDRO: { eps: 0.02 },
  BayesianDRO: { eps: 0.1, posteriorParamNum: 2 },
};
