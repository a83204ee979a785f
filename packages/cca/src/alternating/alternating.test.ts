import { Matrix, qr, Random } from '@dro/backend';
import { addScaled, asColumn, dot, matVec, maxAbs, norm, scaled, sum } from '@dro/backend/internal';
import { captureWarnings, checkProperty, expectClose, expectCode } from '@dro/testing';
import fc from 'fast-check';
import {
  CCA,
  ElasticCCA,
  GCCA,
  PLS,
  PLS_ALS,
  SCCA_IPLS,
  SCCA_Parkhomenko,
  SCCA_PMD,
  SCCA_Span,
} from '../index.ts';
import { Standardized } from '../model/standardized.ts';
import { centred, quietly, sharedViews, withColumn } from '../testing/data.ts';
import { regressorFor } from './elastic-net.ts';
import { normalized, softThreshold, underL1Bound } from './thresholds.ts';

const views = sharedViews(60, [9, 7]);
const exact = { latentDimensions: 2, tolerance: 1e-12, maxIterations: 5000 };
const l1 = (w) => sum(w.map(Math.abs));
const nonzeros = (w) => w.filter((value) => value !== 0).length;
const unitVariance = (z) => scaled(z, Math.sqrt(z.length - 1) / norm(z));

/** How far w is from the elastic net's conditions of optimality. */
function violation(X, target, w, { alpha, l1Ratio, positive }) {
  const slopes = scaled(
    matVec(X, addScaled(target, -1, matVec(X, w)), { transpose: true }),
    1 / X.rows,
  );
  const excess = (slope, j) =>
    w[j] === 0
      ? Math.max((positive ? slope : Math.abs(slope)) - alpha * l1Ratio, 0)
      : slope - alpha * (l1Ratio * Math.sign(w[j]) + (1 - l1Ratio) * w[j]);
  return Math.max(maxAbs(slopes.map(excess)), positive ? -Math.min(...w) : 0);
}

describe("PMD's update", () => {
  test('known values', () => {
    expectClose(underL1Bound(Float64Array.of(3, 2, 1), 1.2), [0.97416574, 0.22583426, 0], 1e-8);
    expectClose(underL1Bound(Float64Array.of(1, 1, 0.5), 1.2), [0.6, 0.6, 0]);
    expectClose(underL1Bound(Float64Array.of(1, -3, 2), 1), [0, -1, 0]);
  });

  test('is feasible, and meets the dual bound', () => {
    const entries = fc.array(fc.integer({ min: -6, max: 6 }), { minLength: 1, maxLength: 12 });
    checkProperty(
      fc.property(entries, fc.integer({ min: 10, max: 35 }), (values, tenths) => {
        const [g, bound] = [Float64Array.from(values), tenths / 10];
        const w = underL1Bound(g, bound);
        expect(Math.max(norm(w), l1(w) / bound)).toBeLessThan(1 + 1e-12);
        // The maximum is the least, over levels, of the convex ‖soft(g, level)‖ + level·bound.
        const dual = (level) => norm(softThreshold(g, level)) + level * bound;
        let [low, high] = [0, 6];
        for (let step = 0; step < 80; step++) {
          const third = (high - low) / 3;
          [low, high] =
            dual(low + third) < dual(high - third) ? [low, high - third] : [low + third, high];
        }
        expectClose(dot(g, w), dual(low), 1e-9);
      }),
      100,
    );
  });
});

test('the elastic net is solved to optimality: tall, wide or nearly collinear', () => {
  const penalty = fc.record({
    alpha: fc.constantFrom(0, 1e-3, 0.1),
    l1Ratio: fc.constantFrom(0, 0.5, 1),
    positive: fc.boolean(),
  });
  checkProperty(
    fc.property(
      fc.constantFrom(8, 20, 50),
      fc.constantFrom(0, 100),
      penalty,
      fc.nat(),
      (n, common, terms, seed) => {
        const random = new Random(seed);
        const X = centred(
          random.normalMatrix(n, 16).addColumnVector([...scaled(random.normalVector(n), common)]),
        );
        const target = unitVariance(centred(random.normalMatrix(n, 1)).data);
        const regressor = regressorFor(new Standardized(X, n - 1), terms, 1e-10);
        expect(
          violation(X, target, regressor.shortest(regressor.solve(target), target), terms),
        ).toBeLessThan(1e-7);
      },
    ),
    80,
  );
});

test.each([
  [PLS_ALS, PLS, views],
  [SCCA_PMD, PLS, views],
  [SCCA_Span, PLS, views],
  [SCCA_IPLS, CCA, views],
  [ElasticCCA, GCCA, sharedViews(60, [4, 5, 3])],
])('with no penalty, %p is %p', (Model, Direct, data) => {
  const { weights } = new Direct({ latentDimensions: 2 }).fit(data);
  const start = (_, k) => data.map((view) => new Random(5).normalMatrix(view.columns, k));
  for (const initialization of ['random', 'uniform', 'pls', 'unregularized', start]) {
    expectClose(new Model({ ...exact, initialization }).fit(data).weights, weights, 1e-9);
  }
});

test.each([
  [new SCCA_PMD({ tau: 0.5 }), (g) => underL1Bound(g, 0.5 * Math.sqrt(g.length))],
  [new SCCA_Span({ regularisation: 'l1', tau: 1.4, rank: 2 }), (g) => underL1Bound(g, 1.4)],
  [new SCCA_Parkhomenko({ tau: 0.4 }), (g) => normalized(softThreshold(normalized(g), 0.2))],
])('each component is a fixed point of its update on the deflated views (%#)', (model, update) => {
  const { weights } = model.setParams({ ...exact, latentDimensions: 3 }).fit(views);
  const deflated = views.map(centred);
  for (let k = 0; k < 3; k++) {
    const w = weights.map((part) => part.column(k));
    const z = deflated.map((X, i) => matVec(X, w[i]));
    deflated.forEach((X, i) => {
      expectClose(w[i], update(matVec(X, z[1 - i], { transpose: true })), 1e-9);
      expect(nonzeros(w[i])).toBeLessThan(X.columns);
      X.sub(asColumn(z[i]).mmul([w[i]]).div(dot(w[i], w[i])));
    });
  }
});

test('every component of SCCA_Span keeps to its count', () => {
  const { weights } = new SCCA_Span({ latentDimensions: 3, tau: [3, 2], rank: 3 }).fit(views);
  expect(weights.map((w) => [0, 1, 2].map((k) => nonzeros(w.column(k))))).toEqual([
    [3, 3, 3],
    [2, 2, 2],
  ]);
});

test.each([false, true])(
  'ElasticCCA ends at the optimum for its own target (stochastic: %p)',
  (stochastic) => {
    const penalty = { alpha: 0.1, l1Ratio: 0.7, positive: false };
    const model = new ElasticCCA({ ...exact, ...penalty, stochastic });
    const [a, b] = model.fitTransform(views);
    const [first, second] = [0, 1].map((k) => unitVariance(a.clone().add(b).column(k)));
    const targets = [first, unitVariance(addScaled(second, -dot(first, second) / 59, first))];
    targets.forEach((t, k) =>
      views.forEach((view, i) =>
        expect(violation(centred(view), t, model.weights[i].column(k), penalty)).toBeLessThan(1e-9),
      ),
    );
  },
);

test("SCCA_IPLS's weights are a multiple of the lasso's, with variates of unit variance", () => {
  const penalty = { alpha: 0.1, l1Ratio: 1, positive: false };
  const model = new SCCA_IPLS({ ...exact, ...penalty, latentDimensions: 1 });
  const [a, b] = model.fitTransform(views).map(({ data }) => data);
  const w = model.weights[0].data;
  const factor = (dot(a, b) - 60 * penalty.alpha * l1(w)) / dot(a, a);
  expectClose(dot(a, a), 59);
  expect(violation(centred(views[0]), b, scaled(w, factor), penalty)).toBeLessThan(1e-9);
});

test.each([0, 0.05])('of tied minimisers, the shortest is taken (alpha %d)', (alpha) => {
  const plain = new SCCA_IPLS({ ...exact, alpha, latentDimensions: 1 }).fit(views).weights[0].data;
  const j = plain.indexOf(maxAbs(plain));
  const doubled = [withColumn(views[0], views[0].column(j)), views[1]];
  const w = new SCCA_IPLS({ ...exact, alpha, latentDimensions: 1 }).fit(doubled).weights[0].data;
  expectClose([Math.abs(w[j]), Math.abs(w[9])], [plain[j] / 2, plain[j] / 2], 1e-8);
});

test.each([SCCA_PMD, SCCA_Span, SCCA_IPLS, ElasticCCA])(
  '%p keeps positive weights, from either sign of start',
  (Model) => {
    const fit = (sign) =>
      new Model({
        positive: [true, false],
        initialization: (data) => data.map((X) => new Matrix(X.columns, 1).fill(sign)),
      }).fit(views);
    expect(fit(1).weights[0].min()).toBe(0);
    expect(fit(1).weights[1].min()).toBeLessThan(0);
    expectClose(fit(-1).weights, fit(1).weights, 1e-5);
  },
);

test('weights that vanish are restarted once, and then given up with a warning', () => {
  const zeros = (data, k) => data.map((X) => new Matrix(X.columns, k));
  expectClose(
    new PLS_ALS({ initialization: zeros }).fit(views).weights,
    new PLS().fit(views).weights,
    1e-8,
  );
  for (const model of [new SCCA_IPLS({ alpha: 100 }), new SCCA_Parkhomenko({ tau: 2 })]) {
    const { warnings } = captureWarnings(() => model.fit(views));
    expect([model.effectiveDimensions, model.score(views)]).toEqual([0, 0]);
    expect(warnings[0].message).toContain('vanished');
  }
});

test('limits, progress and cancellation', () => {
  const onProgress = jest.fn();
  const full = new PLS_ALS({ earlyStopping: false, maxIterations: 40, onProgress }).fit(views);
  expect([full.status, full.iterations, onProgress.mock.calls.length]).toEqual([
    'converged',
    40,
    40,
  ]);
  const { result, warnings } = captureWarnings(() => new PLS_ALS({ maxIterations: 1 }).fit(views));
  expect([result.status, warnings[0].code]).toEqual(['max-iterations', 'NOT_CONVERGED']);
  const hurried = quietly(() => new SCCA_Span({ tau: 2, timeLimit: 0 }).fit(views));
  expect([hurried.status, nonzeros(hurried.weights[0].data)]).toEqual(['time-limit', 2]);
  expectCode(() => new SCCA_IPLS({ signal: AbortSignal.abort() }).fit(views), 'CANCELLED');
  expectCode(
    () => new PLS_ALS({ initialization: () => [[[1]], [[1]]] }).fit(views),
    'INVALID_OPTION',
    /9 × 1/,
  );
});

test('two nearly equal covariances are told apart within the default iterations', () => {
  // Plain sweeps gain a factor of 0.996 each, and would need thousands.
  const scores = qr(centred(new Random(1).normalMatrix(30, 3))).q;
  const data = [scores, scores.clone().mulRowVector([1, 0.998, 0.3])];
  const model = new PLS_ALS().fit(data);
  expect(model.status).toBe('converged');
  expectClose(model.weights[0].data, [1, 0, 0], 1e-3);
});

test("ElasticCCA's loss never rises, though some sweeps leap ahead", () => {
  const penalty = { alpha: 0.05, l1Ratio: 0.5 };
  const losses = Array.from({ length: 25 }, (_, sweeps) => {
    const model = new ElasticCCA({ ...penalty, maxIterations: sweeps + 1, tolerance: 0 });
    const z = quietly(() => model.fitTransform(views)).map(({ data }) => data);
    const t = unitVariance(addScaled(z[0], 1, z[1]));
    const parts = model.weights.map(
      ({ data: w }, i) => norm(addScaled(t, -1, z[i])) ** 2 / 120 + 0.025 * (l1(w) + dot(w, w) / 2),
    );
    return parts[0] + parts[1];
  });
  losses.slice(1).forEach((loss, j) => expect(loss).toBeLessThan(losses[j] + 1e-13));
});

test('a start function sees the rows of tall views, centred', () => {
  const initialization = jest.fn((data) => data.map((X) => new Matrix(X.columns, 1).fill(1)));
  new PLS_ALS({ initialization }).fit(views);
  expectClose(initialization.mock.calls[0][0], views.map(centred));
});
