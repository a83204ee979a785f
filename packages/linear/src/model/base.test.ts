import { Matrix } from '@dro/backend';
import { captureWarnings, expectClose, expectCode, testEstimator } from '@dro/testing';
import {
  BaseLinearDRO,
  Chi2DRO,
  CVaRDRO,
  ERM,
  GroupDRO,
  HR_DRO_LR,
  KLDRO,
  ORWDRO,
  WassersteinDRO,
} from '../index.ts';
import { column, create, sample, settings } from '../testing/data.ts';

const { X, y } = sample('lad', { rows: 12 });
const { X: rows, y: signs } = sample('svm');
const words = signs.map((sign) => (sign > 0 ? 'yes' : 'no'));

for (const [name, options] of Object.entries(settings)) {
  testEstimator(name, {
    create: () =>
      create(name, { ...options, modelType: 'lad', ...(name === 'GroupDRO' && { groupIdx: 0 }) }),
    data: [Matrix.from(X), Matrix.from(column(y))],
    fit: (model, data) => model.fit(...data),
    apply: (model, [x]) => Matrix.from(column([...model.predict(x)])),
  });
}

test('labels may be 0/1, ±1 or strings, and others are refused', () => {
  const [a, b, c] = [signs, signs.map((s) => +(s > 0)), words].map((labels) =>
    new ERM().fit(rows, labels),
  );
  expect([b.theta, c.theta, b.classes, c.classes]).toEqual([
    a.theta,
    a.theta,
    [0, 1],
    ['no', 'yes'],
  ]);
  expect(c.predict(rows)).toEqual(Array.from(a.predict(rows), (s) => (s > 0 ? 'yes' : 'no')));
  expectCode(() => c.score(rows, words.with(3, 'maybe')), 'INVALID_INPUT', /y\[3\] is 'maybe'/);
  expectCode(() => c.fit(rows, words.with(3, 'maybe')), 'INVALID_INPUT', /exactly two/);
  expectCode(() => new ERM({ modelType: 'ols' }).fit(rows, words), 'INVALID_INPUT', /y\[0\]/);
});

test('a logistic model predicts by the sign of f, and its loss does not overflow', () => {
  const model = new BaseLinearDRO({ modelType: 'logistic' }).load({
    theta: [1],
    classes: ['a', 'b'],
  });
  expect(model.predict([[0.3], [0], [-0.1]])).toEqual(['b', 'b', 'a']);
  expectClose(model.predictProba([[Math.log(3)]]), [[0.25, 0.75]]);
  expectClose(model.losses([[-800]], ['b']), [800]);
  expect([model.objective, model.gap, model.status]).toEqual([undefined, undefined, undefined]);
});

test('separable logistic regression is unbounded, unless θ is penalised', () => {
  const fit = (l2) => new ERM({ modelType: 'logistic', l2 }).fit([[-1], [1]], [-1, 1]);
  const { result, warnings } = captureWarnings(() => fit(0));
  expect([result.status, warnings.length, fit(0.1).status]).toEqual(['unbounded', 1, 'converged']);
  expectClose(result.predict([[-1], [1]]), [-1, 1]);
});

test('weights apply to every score', () => {
  const [x, weights] = [column([1, 1, -1]), [1, 2, 5]];
  const classifier = new ERM().load({ theta: [1] });
  expectClose(classifier.score(x, [1, -1, -1], { weights }), [0.75, (0.5 + 5 / 6) / 2]);
  expectClose(
    new ERM({ modelType: 'lad' }).load({ theta: [1], b: 1 }).score(x, [0, 1, 0], { weights }),
    0.75,
  );
  expectCode(() => classifier.score(x, [1, 1, 1], { weights: [0, 0, 0] }), 'INVALID_INPUT');
});

test('evaluate corrects by leverage, or leaves one out', () => {
  const data = [column([0, 1, 2, 3]), [1, 3, 2, 5]];
  const model = new ERM({ modelType: 'ols' }).fit(...data);
  expectClose(model.evaluate(...data), 1.154);
  expect(model.evaluate(...data, { fast: false })).toBeCloseTo(2.21655, 5);
});

test('update is all or nothing, and unfits only when the coefficients lose their meaning', () => {
  const model = new Chi2DRO({ modelType: 'ols' }).fit(X, y);
  expectCode(() => model.update({ l2: 1, eps: -1 }), 'INVALID_OPTION', /eps/);
  expect(model.getParams().l2).toBe(0);
  expect(model.update({ eps: 1 }).robustRisk(X, y)).toBeGreaterThan(model.objective);
  for (const change of [{ modelType: 'lad' }, { fitIntercept: false }, { kernel: 'rbf' }]) {
    expect(model.fit(X, y).update(change).isFitted).toBe(false);
  }
  expect(model.fit(rows, signs).updateKernel({ metric: 'cosine' }).isFitted).toBe(false);
});

test('options that cannot work are refused', () => {
  for (const work of [
    () => new ERM({ solver: 'newton' }),
    () => new CVaRDRO({ modelType: 'ols', solver: 'newton' }),
    () => new CVaRDRO({ alpha: 0 }),
    () => new WassersteinDRO({ modelType: 'ols', kappa: 1 }),
    () =>
      new WassersteinDRO({
        costMatrix: [
          [1, 1],
          [1, 1],
        ],
      }),
    () => new WassersteinDRO({ costMatrix: [[1]], kernel: 'rbf' }),
    () => new HR_DRO_LR({ modelType: 'ols' }),
    () => new HR_DRO_LR({ kernel: 'rbf' }),
    () => new GroupDRO().fit(rows, signs),
    () => new ORWDRO({ eps: 0.1, sigma: 0.2 }).fit(rows, signs),
    () => new HR_DRO_LR().load({ theta: [1, 1, 1] }).worstDistribution(rows, signs),
  ]) {
    expectCode(work, 'INVALID_OPTION');
  }
});

describe('kernels', () => {
  test('ERM with a ridge is kernel ridge regression', () => {
    // (K + ½n·l2·I)θ = y, with K = [[1, ½], [½, 1]].
    const options = {
      modelType: 'ols',
      kernel: 'rbf',
      kernelGamma: Math.LN2,
      l2: 1,
      fitIntercept: false,
    };
    expectClose(new ERM(options).fit([[0], [1]], [3, 4.5]).theta, [1, 2], 1e-9);
  });

  test.each(['rbf', 'laplacian', 'poly', 'sigmoid', 'cosine', 'chi2', 'additive_chi2'])(
    '%s saves and loads',
    (kernel) => {
      const positive = rows.map((x) => x.map(Math.abs));
      const model = new WassersteinDRO({ kernel, eps: 0.02, l2: 0.01, nComponents: 10 }).fit(
        positive,
        words,
      );
      const copy = WassersteinDRO.fromJSON(JSON.parse(JSON.stringify(model)));
      expect([model.status, model.supportVectors.rows]).toEqual(['converged', 10]);
      expect(copy.getParams()).toEqual(model.getParams());
      expect(copy.predict(positive)).toEqual(model.predict(positive));
      expectClose(
        copy.update({ l2: 0 }).fit(positive, words).objective,
        copy.robustRisk(positive, words),
        1e-7,
      );
    },
  );

  test('load takes support vectors', () => {
    const model = new KLDRO({ modelType: 'ols', kernel: 'poly', kernelGamma: 1 });
    expectCode(() => model.load({ theta: [2] }), 'INVALID_INPUT', /supportVectors/);
    expectClose(
      model.load({ theta: [2], bias: 1, supportVectors: [[1, 2]] }).predict([[1, 0]]),
      [17],
    );
  });
});
