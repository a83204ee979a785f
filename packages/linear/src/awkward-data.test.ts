import { captureWarnings, expectClose, expectCode } from '@dro/testing';
import { Chi2DRO, CVaRDRO, ERM, KLDRO, SpectralRiskDRO, TVDRO } from './index.ts';
import { classifies, create, fit, sample, settings, types } from './testing/data.ts';

const mapRows = (data, change) => ({ ...data, X: data.X.map(change) });
const twice = (values) => [...values, ...values];
const kinds = {
  'targets in the millions': (type, data = sample(type)) =>
    classifies(type) ? undefined : { ...data, y: data.y.map((y) => 1e6 * y + 5e6) },
  'scales that differ by 1e8': (type) =>
    mapRows(sample(type), ([a, b, c]) => [1e-4 * a, 1e4 * b, c + 2000]),
  'constant and duplicated columns': (type) => mapRows(sample(type), (x) => [...x, 0.1, x[0], 0]),
  'duplicate rows': (type, { X, y, groups } = sample(type, { rows: 12 })) => ({
    X: twice(X),
    y: twice(y),
    groups: twice(groups),
  }),
  'more columns than rows': (type) => sample(type, { rows: 8, columns: 12 }),
  'no noise': (type) => sample(type, { noise: 0 }),
};

describe.each(Object.entries(settings))('%s', (name, options) => {
  test.each(Object.entries(kinds))('converges on %s', (_, make) => {
    for (const modelType of types) {
      const [model, data] = [create(name, { ...options, modelType }), make(modelType)];
      if (!model || !data) continue;
      const { warnings } = captureWarnings(() => fit(model, data));
      const isSeparated = modelType === 'logistic' && model.status === 'unbounded';
      if (isSeparated && name !== 'BayesianDRO')
        expect(model.score(data.X, data.y)).toEqual([1, 1]);
      if (!isSeparated)
        expect([modelType, model.status, warnings]).toEqual([modelType, 'converged', []]);
    }
  });
});

test.each(types)('the units and repeats of columns do not change the %s optimum', (modelType) => {
  const objective = (data) => fit(new Chi2DRO({ modelType, eps: 0.3 }), data).objective;
  for (const kind of ['scales that differ by 1e8', 'constant and duplicated columns']) {
    expectClose(objective(kinds[kind](modelType)), objective(sample(modelType)), 2e-7);
  }
});

test.each([1e-6, 1e6])('targets times %d scale the coefficients alike', (factor) => {
  const { X, y } = sample('lad');
  const theta = (targets) => new CVaRDRO({ modelType: 'lad', alpha: 0.5 }).fit(X, targets).theta;
  expectClose(
    theta(y.map((v) => factor * v)).map((v) => v / factor),
    theta(y),
    1e-5,
  );
});

test.each(types)('radii run from the mean to the largest %s loss', (modelType) => {
  const { X, y } = sample(modelType);
  const mean = new ERM({ modelType }).fit(X, y).objective;
  const largest = Math.max(...new TVDRO({ modelType, eps: 1 }).fit(X, y).losses(X, y));
  for (const Model of [Chi2DRO, KLDRO]) {
    const objectives = [0, 1e-16, 0.5, 3, 22, 1e9].map(
      (eps) => new Model({ modelType, eps }).fit(X, y).objective,
    );
    expectClose([objectives[0], objectives[1], objectives[5]], [mean, mean, largest], 2e-7);
    objectives.slice(1).forEach((next, k) => expect(next).toBeGreaterThan(objectives[k] - 1e-6));
  }
});

test('a column that separates only some rows leaves a certificate', () => {
  const { X, y } = sample('logistic');
  const flagged = X.map((x, i) => [...x, +(y[i] > 0 && i % 4 === 0)]);
  expect(new TVDRO({ modelType: 'logistic', eps: 0.05 }).fit(flagged, y).status).toBe('converged');
});

test('satisficing meets a constant target exactly', () => {
  const { X, y } = sample('lad');
  const model = create('WassersteinDROsatisficing', { modelType: 'lad', kappa: 4 });
  expectClose(model.fit(X, y.fill(3)).objective, 0.25, 1e-7);
});

test('a spectral hinge risk converges with hundreds of losses tied at zero', () => {
  const { X, y } = sample('svm', { rows: 600, columns: 12, noise: 0.5 });
  expect(new SpectralRiskDRO({ spectrum: 'extremile' }).fit(X, y).status).toBe('converged');
});

test.each(['svm', 'lad'])('a gentle spectrum on %s losses takes few steps', (modelType) => {
  const { X, y } = sample(modelType, { rows: 1000, columns: 10 });
  const model = new SpectralRiskDRO({ modelType, spectrum: 'esrm', maxIterations: 50 });
  expect(model.fit(X, y).status).toBe('converged');
});

test('ORWDRO with no deviation allowed pays only the loss at the centre', () => {
  const X = [[0], [1], [2], [3]];
  const fitted = (options, y) => create('ORWDRO', { sigma: 0, eps: 5, ...options }).fit(X, y);
  expect(fitted({ modelType: 'lad' }, [0, 2, 1, 4]).objective).toBeLessThan(1e-7);
  // At one point, the best hinge loss is twice the minority's share.
  expectClose(fitted({ modelType: 'svm' }, [1, 1, -1, 1]).objective, 0.5, 1e-7);
  expectCode(() => fitted({ modelType: 'svm', eps: 0.9 }, [1, 1, -1, 1]), 'INVALID_OPTION');
});
