import {
  BaseAlignment,
  DetSRM,
  FUGWAlignment,
  Identity,
  OptimalTransport,
  PairwiseAlignment,
  Procrustes,
  RidgeAlignment,
  SparseUOT,
  SpectralOT,
} from '@dro/align';
import { Matrix } from '@dro/backend';
import { hstack, sliceColumns, takeColumns, takeRows } from '@dro/backend/internal';
import { captureWarnings, expectClose, expectCode } from '@dro/testing';
import { lineDistances, normal, reopened, Shift, testAlignment } from '../testing/builders.ts';
import peers from './fixtures/peers.json';

const labels = [5, 0, -2, 0, 5, -2, 5];
const parcels = [
  [2, 5],
  [1, 3],
  [0, 4, 6],
];
const [X, Y] = [normal(9, 7, 1), normal(9, 7, 2)];

testAlignment('PairwiseAlignment', () => new PairwiseAlignment({ method: 'ridge' }), [9, 4, 3]);
testAlignment(
  'parcelled PairwiseAlignment',
  () => new PairwiseAlignment({ method: 'procrustes', labels }),
  [5, 7],
);

test.each(['procrustes', 'ridge'])('%s in parcels agrees with fmralign', (method) => {
  const model = new PairwiseAlignment({ method, labels: peers.labels }).fit(
    peers.train.a,
    peers.target,
  );
  expectClose(model.transform(peers.test.a), peers[method].pair, 1e-10);
});

const square = (M, voxels) => takeColumns(takeRows(Matrix.from(M), voxels), voxels);
const mask = lineDistances(7).map((row) => row.map((d) => Number(d < 5)));

test.each([
  () => new OptimalTransport({ reg: 1 }),
  (v) => new SpectralOT({ evecs: takeColumns(normal(2, 7), v), reg: 0.2 }),
  (v) => new SparseUOT({ sparsityMask: square(mask, v), reg: 1, rho: 2 }),
  (v) => new FUGWAlignment({ sourceGeometry: square(lineDistances(7), v), reg: 0.1 }),
])('parcels are separate fits, with the options cut to each (%#)', (create) => {
  const model = reopened(
    new PairwiseAlignment({ method: create([0, 1, 2, 3, 4, 5, 6]), labels }).fit(X, Y),
  );
  for (const voxels of parcels) {
    const alone = create(voxels).fitTransform(takeColumns(X, voxels), takeColumns(Y, voxels));
    expectClose(takeColumns(model.transform(X), voxels), alone, 0);
  }
  expect([...model.fittedEstimator.estimators.keys()]).toEqual([-2, 0, 5]);
  expectClose(model.fittedEstimator.clone().fitTransform(X, Y), model.transform(X), 0);
});

test('DetSRM has k columns for each parcel, by ascending label', () => {
  const [method, S] = [new DetSRM({ nComponents: 2 }), normal(9, 6, 3)];
  const parts = parcels.map((v, j) =>
    method.clone().fitTransform(takeColumns(X, v), sliceColumns(S, 2 * j, 2 * j + 2)),
  );
  expectClose(new PairwiseAlignment({ method, labels }).fit(X, S).transform(X), hstack(parts), 0);
  expectCode(
    () => new PairwiseAlignment({ method, labels }).fit(X, Y),
    'INVALID_INPUT',
    /6 in all/,
  );
});

test.each([
  [undefined, Identity],
  ['Procrustes', Procrustes],
  ['RIDGE', RidgeAlignment],
  ['ot', OptimalTransport],
  ['sparseuot', SparseUOT],
  ['sparse_uot', SparseUOT],
])('resolves the name %s', (method, Class) => {
  const model = new PairwiseAlignment({ method }).fit(X, Y);
  expect(model.fittedEstimator).toBeInstanceOf(Class);
  expect(model.method).toBeInstanceOf(Class);
  expect([model.method.isFitted, model.status]).toEqual([false, 'converged']);
  expect(model.labels).toEqual(new Int32Array(7).fill(1));
});

test('copies an instance, and keeps its fit when the options change', () => {
  const method = new Procrustes();
  const model = new PairwiseAlignment({ method, labels }).fit(X, Y);
  const before = model.transform(X);
  expect(method.isFitted).toBe(false);
  expect(Object.keys(model.getParams()).sort()).toEqual(['labels', 'method', 'nJobs']);
  expectClose(model.setParams({ method: 'ridge', labels: [1] }).transform(X), before, 0);
  expectClose(model.labels, labels);
});

test('gives the worst status, and one warning', () => {
  const method = new OptimalTransport({ maxIterations: 1, tolerance: 0 });
  const { result, warnings } = captureWarnings(() =>
    new PairwiseAlignment({ method, labels }).fit(X, Y),
  );
  expect([result.status, ...warnings.map(({ code }) => code)]).toEqual([
    'max-iterations',
    'NOT_CONVERGED',
  ]);
});

describe("a user's own method", () => {
  test('keeps its class when its options are cut to a parcel', () => {
    class Own extends SpectralOT {}
    const method = new Own({ evecs: normal(2, 7), reg: 1 });
    const { estimators } = new PairwiseAlignment({ method, labels }).fit(X, Y).fittedEstimator;
    expect(estimators.get(5)).toBeInstanceOf(Own);
  });

  test('needs only fit and transform, and runs inline', async () => {
    const executor = { map: () => Promise.reject(new Error('It was sent away.')) };
    const model = new PairwiseAlignment({ method: new Shift({ share: 0.5 }), labels, executor });
    const source = X.clone();
    await model.fitAsync(source, X.clone().add(2));
    expectClose(model.transform(source), X.clone().add(1));
    expectClose(source, X, 0);
  });

  test('saves if its fit is in its state, and is refused if saving would lose it', () => {
    class Gain extends BaseAlignment {
      fit(source, target) {
        return this.setState({ gain: target.norm() / source.norm() });
      }
      transform(data) {
        return data.mul(this.state.gain);
      }
    }
    const model = new PairwiseAlignment({ method: new Gain(), labels }).fit(X, Y);
    expectClose(reopened(model, { classes: [Gain] }).transform(X), model.transform(X), 0);
    for (const given of [labels, undefined]) {
      const own = new PairwiseAlignment({ method: new Shift(), labels: given }).fit(X, Y);
      expectCode(() => own.toJSON(), 'INVALID_OPTION', /Shift cannot be saved/);
    }
  });
});

test('refuses bad methods and labels', () => {
  const create = (options) => () => new PairwiseAlignment(options);
  expectCode(create({ method: 'procustes' }), 'INVALID_OPTION', /Did you mean 'procrustes'/);
  for (const method of ['constructor', Procrustes, {}])
    expectCode(create({ method }), 'INVALID_OPTION');
  for (const bad of [0.2, NaN, '1', 2 ** 31]) {
    expectCode(create({ labels: [1, bad] }), 'INVALID_OPTION', /labels\[1\]/);
  }
  const fit = (options) => () => new PairwiseAlignment(options).fit(X, Y);
  expectCode(fit({ labels: [1, 1] }), 'INVALID_INPUT', /7 columns.*2 labels/);
  expectCode(
    fit({ labels, method: new SpectralOT({ evecs: normal(1, 8) }) }),
    'INVALID_INPUT',
    /evecs/,
  );
  expectCode(fit({ labels, method: new DetSRM({ nComponents: 3 }) }), 'INVALID_INPUT', /Parcel -2/);
});

test.each([undefined, [1, 2, 1, 2, 1, 2, 1, 2, 1, 2]])(
  'a wide fit is not reached by later changes to its data (labels %j)',
  (labels) => {
    const [X, Y, fresh] = [normal(3, 10, 1), normal(3, 10, 2), normal(2, 10, 3)];
    const fit = (...data) => new PairwiseAlignment({ method: 'procrustes', labels }).fit(...data);
    const [model, expected] = [fit(X, Y), fit(X.clone(), Y.clone())];
    X.fill(1);
    Y.fill(2);
    expectClose(model.transform(fresh), expected.transform(fresh), 0);
  },
);
