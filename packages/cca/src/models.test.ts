// What every model must do.
import { Matrix, Random, SparseMatrix } from '@dro/backend';
import { maxAbs } from '@dro/backend/internal';
import { captureWarnings, expectClose, expectCode, testEstimator } from '@dro/testing';
import * as cca from './index.ts';
import { modelClasses } from './models.ts';
import { quietly, sharedViews, withColumn } from './testing/data.ts';

const confound = sharedViews(40, [1], 9)[0];
const [left, right, third] = sharedViews(40, [4, 3, 3]);
const cases = modelClasses().map((Model) => [Model.type, Model]);

const create = (Model, k = 2) =>
  new Model({
    [Model === cca.PLSSVD ? 'nComponents' : 'latentDimensions']: k,
    ...(Model === cca.ProbabilisticCCA && { numWarmup: 20, numSamples: 10, maxTreeDepth: 3 }),
    ...('maxIterations' in Model.options && { maxIterations: 15 }),
  });
const dataFor = (Model, partials = confound) =>
  Model === cca.PartialCCA ? { partials } : undefined;

test('the list of models is what the package exports', () => {
  const exported = Object.values(cca).filter(
    (value) => value.prototype instanceof cca.MultiviewModel,
  );
  expect(new Set(modelClasses())).toEqual(new Set(exported));
  expect([cca.RidgeCCA, cca.PMDCCA, cca.SpanCCA, cca.IPLSCCA]).toEqual([
    cca.rCCA,
    cca.SCCA_PMD,
    cca.SCCA_Span,
    cca.SCCA_IPLS,
  ]);
});

for (const [name, Model] of cases) {
  const split = (data) =>
    Model === cca.PartialCCA ? [data.slice(0, 2), { partials: data[2] }] : [data];
  testEstimator(name, {
    create: () => create(Model),
    data: Model.viewCount ? [left, right] : [left, right, third],
    fit: (model, data) => quietly(() => model.fit(...split(data))),
    apply: (model, data) => model.transform(...split(data)),
  });
}

testEstimator('GridSearchCV', {
  create: () => new cca.GridSearchCV(new cca.rCCA(), { paramGrid: { c__0: [0.1, 0.9] }, cv: 2 }),
  data: [left, right],
  fit: (model, data) => model.fit(data),
  apply: (model, data) => model.transform(data),
});

describe.each(cases.filter(([name]) => name !== 'ProbabilisticCCA'))('%s', (name, Model) => {
  const data = dataFor(Model);
  const isKernel = name.startsWith('K');

  test('gives a constant column no weight, and keeps the sign rule', () => {
    const views = [withColumn(left, new Array(40).fill(0.1)), right];
    const model = quietly(() => create(Model).setParams({ scale: true }).fit(views, data));
    expect(model.scales[0][4]).toBe(1);
    if (!isKernel) expect([...model.weights[0].row(4)]).toEqual([0, 0]);
    const weights = model.weights[0].column(0);
    expect(Math.max(...weights)).toBe(maxAbs(weights));
    expect(model.factorLoadings(views, data)[0].row(4)).toEqual(new Float64Array(2));
  });

  test.each([
    [1, withColumn(Matrix.from(right.to2DArray().map(([a]) => [a])), right.column(0))],
    [0, new Matrix(40, 2).fill(3)],
  ])('makes the components beyond a rank of %d zero, and says so', (rank, narrow) => {
    const { result: model, warnings } = captureWarnings(() =>
      create(Model).fit([left, narrow], data),
    );
    expect(model.effectiveDimensions).toBe(rank);
    expect(warnings.map(({ message }) => message).join()).toContain(`views[1] has rank ${rank}`);
    expect(model.weights.map((w) => maxAbs(w.column(1)))).toEqual([0, 0]);
    expect(model.correlations([left, narrow], data)[1]).toBe(0);
  });

  test('stays finite on wide views in wild units', () => {
    const random = new Random(1);
    const units = (p) => Array.from({ length: p }, (_, j) => 10 ** (3 * (j % 5) - 6));
    const views = [12, 15].map((p) => random.normalMatrix(8, p).mulRowVector(units(p)));
    const wideData = dataFor(Model, random.normalMatrix(8, 1));
    const model = quietly(() => create(Model).fit(views, wideData));
    expect(model.correlations(views, wideData)[0]).toBeGreaterThan(0.3);
    expect(model.weights.every((w) => w.data.every(Number.isFinite))).toBe(true);
  });
});

describe('input', () => {
  test.each([
    [[left], /needs 2 views; got 1/],
    [[left, right, third], /needs 2 views; got 3/],
    [left.to2DArray(), /array of matrices/],
    [[left, sharedViews(39, [3])[0]], /views\[1\] has 39 rows, but views\[0\] has 40/],
    [[left, right.clone().set(17, 2, NaN)], /views\[1\]\[17\]\[2\] is NaN/],
    [[[[1, 2]], [[3, 4]]], /at least 2 rows/],
    [[left, right.clone().mul(1e200)], /column 0 of views\[1\]/],
  ])('is refused by name (%#)', (views, message) => {
    expectCode(() => new cca.CCA().fit(views), 'INVALID_INPUT', message);
  });

  test('fit data that a model does not take is refused', () => {
    const fit = (data) => () => new cca.CCA().fit([left, right], data);
    expectCode(fit({ sample_weight: [] }), 'INVALID_INPUT', /Did you mean 'sampleWeight'/);
    expectCode(fit({ partials: confound }), 'INVALID_INPUT', /no fit data named 'partials'/);
    expectCode(fit({ sampleWeight: new Array(40).fill(1 / 40) }), 'INVALID_INPUT', /frequencies/);
  });

  test('options are checked against the views', () => {
    const fit = (options) => () => new cca.rCCA(options).fit([left, right]);
    expectCode(
      fit({ latentDimensions: 4 }),
      'INVALID_OPTION',
      /at most 3, the width of views\[1\]/,
    );
    expectCode(fit({ c: [0, 0, 0] }), 'INVALID_OPTION', /3 entries, but there are 2 views/);
    expectCode(fit({ c: 1.5 }), 'INVALID_OPTION');
  });

  test.each([
    [cca.rCCA, 'n_components', 'latentDimensions'],
    [cca.rCCA, 'shrinkage', 'c'],
    [cca.rCCA, 'random_state', 'seed'],
    [cca.SCCA_PMD, 'l1_bound', 'tau'],
    [cca.SCCA_Span, 'span', 'tau'],
    [cca.CCAEY, 'epochs', 'maxIterations'],
    [cca.CCAEY, 'optimizer_kwargs', 'optimizer'],
    [cca.CCAEY, 'dataloader_kwargs', 'shuffle'],
    [cca.CCAEY, 'track', 'history'],
  ])("Python's names point to ours (%#)", (Model, theirs, ours) => {
    expectCode(
      () => new Model({ [theirs]: 1 }),
      'INVALID_OPTION',
      new RegExp(`'${theirs}'.*\\b${ours}\\b`),
    );
  });

  test('sparse views are read as dense ones', () => {
    const sparse = [left, right].map((view) => SparseMatrix.from(view));
    expectClose(new cca.CCA().fit(sparse).weights, new cca.CCA().fit([left, right]).weights);
  });
});
