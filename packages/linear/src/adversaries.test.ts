import { expectClose, expectCode } from '@dro/testing';
import * as linear from './index.ts';
import { column, create, fit, sample, settings, types } from './testing/data.ts';

const withLosses = (name, options, losses) =>
  create(name, { ...options, modelType: 'lad' })
    .load({ theta: [0] })
    .worstDistribution(column(losses), losses);

test.each([
  ['Chi2DRO', { eps: 0.2 }, [1, 2, 3, 4], [0.1, 0.2, 0.3, 0.4]],
  ['CVaRDRO', { alpha: 0.3 }, [1, 2, 3, 4], [0, 0, 1 / 6, 5 / 6]],
  ['TVDRO', { eps: 0.3 }, [1, 2, 3, 4], [0, 0.2, 0.25, 0.55]],
  ['KLDRO', { eps: 0.75 * Math.log(3) - Math.LN2 }, [1, 2], [0.25, 0.75]],
  ['CVaRDRO', { alpha: 0.5 }, [1, 2, 2, 3], [0, 0.25, 0.25, 0.5]],
  ['Chi2DRO', { eps: 50 }, [1, 3, 3], [0, 0.5, 0.5]],
  ['KLDRO', { eps: 50 }, [1, 3, 3], [0, 0.5, 0.5]],
])('%s %j weights the losses %j', (name, options, losses, weights) => {
  expectClose(withLosses(name, options, losses).weight, weights, 1e-10);
});

const reweighting = Object.entries(settings).slice(0, 9);

test.each(reweighting)("%s's worst weights attain its objective", (name, options) => {
  const data = sample('ols');
  const model = fit(create(name, { ...options, modelType: 'ols' }), data);
  const worst = model.worstDistribution(
    data.X,
    data.y,
    name === 'GroupDRO' ? { groups: data.groups } : {},
  );
  expectClose(worst.expectedLoss, model.objective, 1e-8);
  expectClose(
    worst.weight.reduce((a, b) => a + b),
    1,
  );
});

test.each(types)(
  'the Wasserstein adversary spends its budget and nears the %s risk',
  (modelType) => {
    const { X, y } = sample(modelType);
    for (const [p, kappa] of [
      [1, Infinity],
      [3, 0.5],
      [Infinity, 4],
    ]) {
      const options = { modelType, eps: 0.1, p, kappa: modelType === 'ols' ? Infinity : kappa };
      const model = new linear.WassersteinDRO(options).load({
        theta: [1, -0.6, 0.2],
        intercept: 0.1,
      });
      const { samplePts, weight, sourceIndex, expectedLoss } = model.worstDistribution(X, y);
      const cost = weight.reduce((total, share, k) => {
        const moves = X[sourceIndex[k]].map((x, j) => Math.abs(x - samplePts[0].get(k, j)));
        const length =
          p === Infinity ? Math.max(...moves) : moves.reduce((s, m) => s + m ** p, 0) ** (1 / p);
        const relabelled =
          Math.abs(samplePts[1][k] - y[sourceIndex[k]]) / (modelType === 'lad' ? 1 : 2);
        return (
          total +
          share * (modelType === 'ols' ? length ** 2 : length + (relabelled && kappa * relabelled))
        );
      }, 0);
      expectClose([cost, expectedLoss], [0.1, model.robustRisk(X, y)], 1e-6);
    }
  },
);

test('the further fields mean what they say', () => {
  const { X, y, groups } = sample('ols');
  const cvar = new linear.CVaRDRO({ modelType: 'ols', alpha: 0.25 }).fit(X, y);
  expectClose(cvar.threshold, cvar.losses(X, y).sort()[18]);
  const kl = new linear.KLDRO({ modelType: 'ols', eps: 0.1 }).fit(X, y);
  const softened = Math.log(
    kl.losses(X, y).reduce((s, loss) => s + Math.exp(loss / kl.dual), 0) / 24,
  );
  expectClose(kl.dual * (0.1 + softened), kl.objective, 1e-10);
  expect(kl.update({ eps: 0 }).fit(X, y).dual).toBe(Infinity);
  const group = new linear.GroupDRO({ modelType: 'ols' }).fit(X, y, {
    groups: groups.map((g) => 'cab'[g]),
  });
  expect([group.groupValues, Math.max(...group.groupLosses)]).toEqual([
    ['a', 'b', 'c'],
    group.objective,
  ]);
});

test("Bayesian samples follow the data, and the newsvendor orders the demand's upper quartile", () => {
  const { X, y } = sample('ols', { rows: 2000 });
  const gaussian = new linear.BayesianDRO({ modelType: 'ols', posteriorParamNum: 2 }).fit(X, y);
  expect(gaussian.posteriorSamples.map((draw) => draw.X.rows)).toEqual([2000, 2000]);
  expectClose([...gaussian.theta, gaussian.objective], [1, -0.5, 0, 1], 0.1);
  const vendor = new linear.BayesianDRO({
    modelType: 'newsvendor',
    distributionClass: 'Exponential',
  });
  expectClose(
    vendor.fit(
      X,
      y.map(() => 2),
    ).intercept,
    2 * Math.log(4),
    0.1,
  );
  expectCode(() => vendor.fit(X, y), 'INVALID_INPUT', /at least 0/);
});
