import { Random } from '@dro/backend';
import { expectClose, expectCode } from '@dro/testing';
import { SinkhornLinearDRO } from '../index.ts';
import { lossFormulas } from '../training/losses.ts';
import { sample, types } from '../testing/data.ts';
import { estimateSlopes } from './estimators.ts';
import { Jet, noisyLossOf } from './noisy-losses.ts';

test('the squared risk is exact at tiny noise, and infinite outside its domain', () => {
  const risk = (regParam, theta) =>
    new SinkhornLinearDRO({ modelType: 'ols', regParam, lambdaParam: 1 })
      .load({ theta })
      .robustRisk([[1]], [1]);
  expectClose(
    [risk(0.1, [0.4]), risk(1e-9, [0.4]), risk(0.1, [0.8])],
    [0.548695, 0.529412, Infinity],
    5e-7,
  );
});

test('the logistic quadrature finds both modes', () => {
  const [jet, [u, s, tau]] = [new Jet(), [-45, 3, 0.1]];
  let total = 0;
  for (let xi = -15; xi < 50; xi += 1e-3) {
    total += 1e-3 * Math.exp(lossFormulas.logistic(-1, u + s * xi) / tau - (xi * xi) / 2);
  }
  noisyLossOf('logistic')(u, s, tau, jet);
  expectClose(jet.value, tau * Math.log(total / Math.sqrt(2 * Math.PI)), 1e-9);
});

test.each(types)('the %s derivatives match finite differences', (type) => {
  const at = (u, s, jet = new Jet()) => (noisyLossOf(type)(u, s, 0.9, jet), jet);
  const slope = (field, du, ds) =>
    (at(-0.4 + du, 0.5 + ds)[field] - at(-0.4 - du, 0.5 - ds)[field]) / 2e-6;
  const { u, s, uu, us, ss } = at(-0.4, 0.5);
  const numerical = [
    slope('value', 1e-6, 0),
    slope('value', 0, 1e-6),
    slope('u', 1e-6, 0),
    slope('u', 0, 1e-6),
    slope('s', 0, 1e-6),
  ];
  expectClose([u, s, uu, us, ss], numerical, 1e-7);
});

test('the multilevel gradients are unbiased for the top level', () => {
  const batch = {
    type: 'lad',
    y: new Float64Array(4),
    f: new Float64Array(4).fill(0.3),
    s: 1,
    tau: 0.5,
  };
  const random = new Random(0);
  const mean = (estimator, levels) =>
    Array.from({ length: 8000 }, () => estimateSlopes(estimator, batch, levels, random).s).reduce(
      (a, b) => a + b,
    ) / 8000;
  const top = mean('SG', 2);
  expect(top - mean('SG', 1)).toBeGreaterThan(0.2);
  expectClose([mean('MLMC', 2), mean('RTMLMC', 2)], [top, top], 0.02);
});

test.each(['SG', 'MLMC', 'RTMLMC'])(
  '%s nears the exact optimum, with a true gap',
  (optimizationType) => {
    for (const modelType of ['svm', 'ols']) {
      const { X, y } = sample(modelType);
      const model = new SinkhornLinearDRO({ modelType, regParam: 0.05, kSampleMax: 3 });
      const { objective: optimum } = model.fit(X, y);
      model.fit(X, y, { optimizationType });
      expect([model.status, model.iterations]).toEqual(['converged', 1000]);
      expectClose(model.objective - model.gap, optimum, 2e-7);
    }
  },
);

test('several outputs are fitted separately', () => {
  const { X, y } = sample('ols');
  const Y = y.map((v, i) => [v, X[i][2] - v]);
  const model = new SinkhornLinearDRO({ modelType: 'ols', outputDim: 2 }).fit(X, Y);
  const each = [0, 1].map((k) =>
    new SinkhornLinearDRO({ modelType: 'ols' }).fit(
      X,
      Y.map((row) => row[k]),
    ),
  );
  expectClose(
    model.theta,
    each.map(({ theta }) => theta),
  );
  expectClose(
    model.predict(X).transpose(),
    each.map((one) => one.predict(X)),
  );
  expectClose(model.robustRisk(X, Y), (each[0].objective + each[1].objective) / 2);
  expectCode(() => model.evaluate(X, Y), 'INVALID_OPTION');
  expect(model.update({ reg: 0.5, lambda: 7 }).getParams()).toMatchObject({
    regParam: 0.5,
    lambdaParam: 7,
  });
});

test('the worst distribution tilts noisy copies of each row', () => {
  const model = new SinkhornLinearDRO({
    modelType: 'lad',
    regParam: 0.5,
    lambdaParam: 2,
    kSampleMax: 1,
  });
  const { samplePts, weight, sourceIndex } = model
    .load({ theta: [1] })
    .worstDistribution([[0], [3]], [1, 1]);
  const losses = model.losses(...samplePts);
  expectClose(sourceIndex, [0, 0, 1, 1]);
  expectClose(
    [weight[0] + weight[1], Math.log(weight[0] / weight[1])],
    [0.5, losses[0] - losses[1]],
  );
});
