import { Matrix } from '@dro/backend';
import { captureWarnings, expectClose, expectCode } from '@dro/testing';
import { crossValidate, PLS, PLSSVD } from '../index.ts';
import { linnerud } from '../testing/data.ts';

const X = [
  [0, 0, 1],
  [1, 0, 0],
  [2, 2, 2],
  [2, 5, 4],
];
const Y = [
  [0.1, -0.2],
  [0.9, 1.1],
  [6.2, 5.9],
  [11.9, 12.3],
];

test.each([[Y], [Y.map((row) => [...row, 0])]])(
  "scikit-learn's example, with or without a zero column (%#)",
  (targets) => {
    const model = new PLSSVD().fit(X, targets);
    expectClose(model.xWeights.column(0), [0.52188779, 0.617029, 0.58898926], 1e-8);
    expectClose(model.xScores.row(0), [-1.39700475, -0.10283021], 1e-8);
    expect([...model.yWeights.data.subarray(4)]).toEqual(targets === Y ? [] : [0, 0]);
    expectClose(model.transform(X), model.xScores);
    expectClose(model.transform(X, targets), new PLSSVD().fitTransform(X, targets));
  },
);

test('targets of rank one give one component', () => {
  const { result: model, warnings } = captureWarnings(() =>
    new PLSSVD().fit(
      X,
      X.map(([a]) => [a, a]),
    ),
  );
  expect([model.effectiveDimensions, warnings.length]).toEqual([1, 1]);
  expectClose(model.xScores.column(1), [0, 0, 0, 0], 0);
});

test('Y may be a vector', () => {
  const vector = Y.map(([first]) => first);
  const model = new PLSSVD({ nComponents: 1 }).fit(Matrix.from(X), vector);
  expectClose(model.transform(X, vector)[1], model.yScores);
  expectCode(() => new PLSSVD().fit(X, vector), 'INVALID_OPTION', /nComponents is 2/);
  expectCode(() => new PLSSVD().fit(X, Y.slice(1)), 'INVALID_INPUT', /Y has 3 rows/);
});

test('given views, it is a scaled PLS', () => {
  const pls = new PLS({ latentDimensions: 2, scale: true });
  expectClose(
    crossValidate(new PLSSVD(), linnerud).testScores,
    crossValidate(pls, linnerud).testScores,
  );
});

test('feature names', () => {
  const model = new PLSSVD().fit(X, Y, { featureNames: ['a', 'b', 'c'] });
  expect([model.nFeaturesIn, model.featureNamesIn]).toEqual([3, ['a', 'b', 'c']]);
  expect(model.getFeatureNamesOut(['a', 'b', 'c'])).toEqual(['plssvd0', 'plssvd1']);
  expectCode(
    () => model.getFeatureNamesOut(['a', 'c', 'b']),
    'INVALID_INPUT',
    /inputFeatures\[1\]/,
  );
  expectCode(() => model.fit(X, Y, { featureNames: ['a'] }), 'INVALID_INPUT');
});
