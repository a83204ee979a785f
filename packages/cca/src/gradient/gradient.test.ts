import { Matrix, Random } from '@dro/backend';
import { viewRows, vstack } from '@dro/backend/internal';
import { captureWarnings, expectClose, expectCode, numericalGradient } from '@dro/testing';
import {
  CCA,
  CCAEY,
  CCAGH,
  CCASVD,
  MCCA,
  MPLS,
  PLS,
  PLSEY,
  PLSStochasticPower,
  StochasticPLSSVD,
} from '../index.ts';
import { splitRows } from '../model/blocks.ts';
import { Standardized } from '../model/standardized.ts';
import { linnerud, quietly, sharedViews, withColumn } from '../testing/data.ts';
import { gradientOf, momentsOf, projectBatch } from './loss.ts';

const two = { latentDimensions: 2 };
const batchOf = (views, t) => views.map((view) => viewRows(view, (t % 6) * 50, (t % 6) * 50 + 50));

describe.each([
  [CCAEY, MCCA],
  [CCAGH, MCCA],
  [CCASVD, CCA],
  [PLSEY, MPLS],
  [StochasticPLSSVD, PLS],
  [PLSStochasticPower, MPLS],
])('%p', (Model, Direct) => {
  const widths = Model.viewCount ? [5, 4] : [5, 4, 4];
  const views = sharedViews(300, widths, 2);
  const direct = new Direct(two).fit(views);
  // Power steps are measured by the first eigenvalue, which here is far above the second.
  const stochastic = { ...two, ...(Model === PLSStochasticPower && { learningRate: 1 }) };

  test("has its loss's gradient", () => {
    const loss = new Model().loss();
    const batch = views.map((view) => new Standardized(viewRows(view, 0, 10), 9));
    const point = new Random(1).normalVector(2 * widths.reduce((a, b) => a + b)).map((w) => w / 5);
    const at = (flat) => {
      const weights = splitRows(new Matrix(flat.length / 2, 2, flat), widths);
      const { variates, covariance } = projectBatch(batch, weights);
      return [weights, variates, momentsOf(covariance, weights)];
    };
    const expected = numericalGradient((flat) => loss.value(at(flat)[2]), point);
    expectClose(vstack(gradientOf(loss, batch, ...at(point))).data, expected, 1e-7);
  });

  test.each(['random', 'uniform', 'pls'])(
    'reaches the direct weights from a %s start',
    (initialization) => {
      const settle = {
        convergenceChecking: 'weights',
        tolerance: 1e-8,
        maxIterations: 5000,
        learningRate: 0.8,
      };
      const model = new Model({ ...two, ...settle, initialization }).fit(views);
      expectClose(model.weights, direct.weights, 1e-5);
      expect([model.status, model.history.length]).toEqual(['converged', model.iterations]);
    },
  );

  test('comes close on batches', () => {
    const model = quietly(() =>
      new Model({ ...stochastic, batchSize: 32, maxIterations: 25 }).fit(views),
    );
    expectClose(model.correlations(views), direct.correlations(views), 0.02);
  });

  test('learns from a stream in constant memory, and resumes exactly', () => {
    const model = new Model({ ...stochastic, scale: true });
    for (let t = 0; t < 230; t++) model.partialFit(batchOf(views, t));
    const saved = JSON.stringify(model);
    const resumed = Model.fromJSON(JSON.parse(saved));
    for (let t = 230; t < 240; t++)
      for (const copy of [model, resumed]) copy.partialFit(batchOf(views, t));
    expect(JSON.stringify(resumed)).toBe(JSON.stringify(model));
    expect(Math.abs(JSON.stringify(model).length - saved.length)).toBeLessThan(20);

    const scaledDirect = new Direct({ ...two, scale: true }).fit(views);
    expectClose(model.means, scaledDirect.means, 1e-12);
    expectClose(model.correlations(views), scaledDirect.correlations(views), 0.02);
    const error = (fitted) => fitted.predict(views.with(1, null))[1].sub(views[1]).norm();
    expectClose(error(model) / error(scaledDirect), 1, 0.02);
  });
});

test.each(['adam', 'sgd'])('%s converges on full batches, whatever the units', (name) => {
  const views = sharedViews(100, [4, 3]).map((view, i) => view.mul(i ? 1e6 : 1e-3));
  for (const [Model, Direct] of [
    [CCAEY, CCA],
    [PLSEY, PLS],
  ]) {
    expectClose(
      new Model({ optimizer: { name } }).fit(views).score(views),
      new Direct().fit(views).score(views),
      1e-5,
    );
  }
});

test('the last loss is minus the sum of the squared eigenvalues, in the units of the data', () => {
  const three = { latentDimensions: 3 };
  const squares = (values) => -values.reduce((total, value) => total + value * value, 0);
  expectClose(
    new CCAEY(three).fit(linnerud).history.at(-1),
    squares([0.79560815, 0.20055604, 0.07257029]),
    1e-7,
  );
  expectClose(
    new PLSEY(three).fit(linnerud).history.at(-1),
    squares(new PLS(three).fit(linnerud).explainedCovariance(linnerud)),
    1e-7,
  );
});

test('a repeated column shares its weight equally, as in CCA', () => {
  const views = [withColumn(linnerud[0], linnerud[0].column(0)), linnerud[1]];
  expectClose(new CCAEY().fit(views).weights, new CCA().fit(views).weights, 1e-7);
});

test('batches of two rows reach two components', () => {
  const views = sharedViews(200, [3, 3], 2);
  const model = quietly(() => new CCAEY({ ...two, batchSize: 2, maxIterations: 15 }).fit(views));
  expectClose(model.correlations(views), new CCA(two).fit(views).correlations(views), 0.03);
});

test('partialFit goes on from fit, and a refused batch changes nothing', () => {
  const views = sharedViews(300, [5, 4], 2);
  const model = new CCAEY(two).fit(views);
  const before = model.correlations(views);
  const saved = JSON.stringify(model);
  expectCode(
    () => model.partialFit([views[0], views[0]]),
    'INVALID_INPUT',
    /views\[1\] has 5 columns/,
  );
  expect(JSON.stringify(model)).toBe(saved);
  expectClose(model.partialFit(batchOf(views, 0)).correlations(views), before, 0.01);
});

test('options that cannot work together are refused, and unchecked runs take every pass', () => {
  const lbfgs = { optimizer: { name: 'lbfgs' } };
  expectCode(
    () => new CCAEY({ ...lbfgs, batchSize: 5 }).fit(linnerud),
    'INVALID_OPTION',
    /full batches/,
  );
  expectCode(() => new CCAEY(lbfgs).partialFit(linnerud), 'INVALID_OPTION');
  expectCode(() => new PLSStochasticPower({ optimizer: { name: 'adam' } }), 'INVALID_OPTION');
  expectCode(() => new CCAEY({ batchSize: 1 }), 'INVALID_OPTION');
  expect(
    new PLSEY({ convergenceChecking: false, maxIterations: 80 }).fit(linnerud).iterations,
  ).toBe(80);
  const { warnings } = captureWarnings(() =>
    new CCAEY({ batchSize: 6, dropLast: true, maxIterations: 3 }).fit(linnerud),
  );
  expect(warnings.map(({ code }) => code)).toEqual(['NOT_CONVERGED']);
});

test('a stream refuses to change its number of components midway', () => {
  const batch = sharedViews(20, [3, 3]);
  const model = new CCAEY().partialFit(batch).setParams({ latentDimensions: 2 });
  expectCode(() => model.partialFit(batch), 'INVALID_OPTION', /continuing a fit of 1/);
  expect(model.clone().partialFit(batch).weights[0].columns).toBe(2);
});
