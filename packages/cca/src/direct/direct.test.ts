import { leastSquares, Matrix, qr, Random, setMemoryLimit, svd } from '@dro/backend';
import { multiply, sliceColumns, takeRows, vstack } from '@dro/backend/internal';
import {
  captureWarnings,
  checkProperty,
  describeBackends,
  expectClose,
  expectCode,
} from '@dro/testing';
import fc from 'fast-check';
import {
  CCA,
  GCCA,
  GRCCA,
  KCCA,
  MCCA,
  MPLS,
  PartialCCA,
  PCACCA,
  PLS,
  PRCCA,
  rCCA,
  TCCA,
} from '../index.ts';
import {
  centred,
  covariance,
  expectCloseUpToSign,
  generalizedEigen,
  linnerud,
  multisetOracle,
  quietly,
  ridge,
  sharedViews,
  uniform,
  v,
  withColumn,
  x,
  y,
} from '../testing/data.ts';

const trained = (model, views, data?) => model.fit(views, data).correlations(views, data);
const two = { latentDimensions: 2 };
const linnerudCorrelations = [0.79560815, 0.20055604, 0.07257029];

describeBackends('known values', () => {
  test.each([
    [new CCA(two), [x, y], undefined, [0.9941373, 0.98120864]],
    [new rCCA({ ...two, c: 0.5 }), [x, y], undefined, [0.99213004, 0.97925721]],
    [new TCCA({ ...two, c: 0.5 }), [x, y], undefined, [0.99213004, 0.97925721]],
    [new GRCCA({ c: 0.5, mu: 2 }), [x, y], undefined, [0.99197079]],
    [new PRCCA({ c: 0.5 }), [x, y], { idxs: [[1], [1]] }, [0.99272386]],
    [new PartialCCA(two), [x, y], { partials: v.column(0) }, [0.99084481, 0.98904021]],
    [
      new PartialCCA(two),
      [x, y],
      { partials: sliceColumns(v, 0, 1).add(10) },
      [0.99084481, 0.98904021],
    ],
    [new KCCA({ kernel: 'rbf', gamma: 0.1, c: 0.5 }), [x, y], undefined, [0.97909212]],
    [new MCCA(), [x, y, v], undefined, [0.99324384]],
    [new MPLS(), [x, y, v], undefined, [0.91112245]],
    [new CCA({ latentDimensions: 3 }), linnerud, undefined, linnerudCorrelations],
  ])('case %#', (model, views, data, expected) => {
    expectClose(trained(model, views, data), expected, 1e-8);
  });

  test('weights, score and covariances', () => {
    const model = new CCA(two).fit([x, y]);
    expectClose(
      model.weights[0],
      [
        [0.33925998, -0.43656241],
        [0.15659122, 0.45476112],
      ],
      1e-8,
    );
    expectClose(model.score([x, y]), 0.98767297, 1e-8);
    expectClose(
      new PLS(two).fit([x, y]).explainedCovariance([x, y]),
      [7.80111346, 3.26961873],
      1e-8,
    );
  });

  test.each([
    [new CCA({ latentDimensions: 3 }), 2, [1, 0.88879306, 0.67372622]],
    [new GCCA(), 3, [0.97229856]],
    ...[0, 1, 2].map((seed) => [new TCCA({ seed }), 3, [1.70970326]]),
  ])('ten uniform rows, with the warning of chance (%#)', (model, count, expected) => {
    const { result, warnings } = captureWarnings(() => trained(model, uniform.slice(0, count)));
    expectClose(result, expected, 1e-8);
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('by chance')]);
  });

  test.each([CCA, MCCA, GCCA, TCCA])(
    '%p does not depend on units, offsets or redundant columns',
    (Model) => {
      const [exercise, body] = linnerud;
      const redundant = withColumn(
        exercise,
        exercise.to2DArray().map(([a, b]) => a - 2 * b),
      );
      const variants = [
        exercise.clone().mulRowVector([1, 1e-4, 1]),
        exercise.clone().mulRowVector([1e30, 1e-30, 1]),
        redundant,
        redundant.clone().add(1e12),
      ];
      for (const view of variants) {
        const model = new Model({ latentDimensions: 3 });
        expectClose(trained(model, [view, body]), linnerudCorrelations, 1e-8);
      }
    },
  );
});

describe('against the generalised eigenproblem', () => {
  test('MCCA, tall or wide', () => {
    const widths = fc.array(fc.integer({ min: 2, max: 14 }), { minLength: 2, maxLength: 4 });
    checkProperty(
      fc.property(widths, fc.constantFrom(0.01, 0.5, 1), fc.nat(), (sizes, c, seed) => {
        const views = sharedViews(9, sizes, seed);
        const expected = multisetOracle(
          views,
          views.map((view) => ridge(view, c)),
          2,
        );
        expectCloseUpToSign(vstack(new MCCA({ ...two, c }).fit(views).weights), expected, 1e-7);
      }),
      25,
    );
  });

  test.each([
    [600, [70, 66], 0],
    [600, [70, 66], 0.3],
    [150, [240, 5], 0.3],
  ])('views large enough not to be copied: %d × %j, c = %d', (n, widths, c) => {
    const views = sharedViews(n, widths).map((view) => centred(view).add(1));
    const model = new rCCA({ ...two, c }).fit(views);
    expectCloseUpToSign(
      vstack(model.weights),
      multisetOracle(
        views,
        views.map((view) => ridge(view, c)),
        2,
      ),
      1e-9,
    );
    expectClose(model.transform(views)[0], centred(views[0]).mmul(model.weights[0]), 1e-11);
  });

  test.each([30, 6])('PRCCA and GRCCA, on %d rows', (n) => {
    const views = sharedViews(n, [7, 5]);
    const blocks = (penalty) =>
      views.map((view, i) => covariance(view).mul(0.6).add(penalty(i).mul(0.4)));
    const idxs = [
      [6, 0, 1, 2, 3],
      [0, 1, 2, 4],
    ];
    const diagonal = (i) =>
      Matrix.diag(Array.from(views[i].row(0), (_, j) => +idxs[i].includes(j)));
    const partial = new PRCCA({ ...two, c: 0.4 }).fit(views, { idxs });
    expectCloseUpToSign(vstack(partial.weights), multisetOracle(views, blocks(diagonal), 2), 1e-9);

    const featureGroups = [[...'aabbbab'], [1, 1, 2, 2, 2]];
    const averaging = (labels) =>
      Matrix.from(
        labels.map((a) => labels.map((b) => +(a === b) / labels.filter((l) => l === a).length)),
      );
    for (const mu of [0, 3]) {
      const penalty = (i) =>
        averaging(featureGroups[i])
          .mul(mu - 1)
          .add(Matrix.eye(views[i].columns));
      const grouped = new GRCCA({ ...two, c: 0.4, mu }).fit(views, { featureGroups });
      expectCloseUpToSign(vstack(grouped.weights), multisetOracle(views, blocks(penalty), 2), 1e-9);
    }
  });

  test.each([30, 8])('GCCA with missing rows, of %d', (n) => {
    const views = sharedViews(n, [4, 3, 5]);
    const mu = [1, 2, 0.5];
    const K = views.map((_, i) => Array.from({ length: n }, (__, row) => +(row % 5 !== i)));
    const parts = views.map((view, i) => {
      const means = takeRows(
        view,
        [...K[i].keys()].filter((row) => K[i][row]),
      ).mean('column');
      const X = view.clone().subRowVector(means).mulColumnVector(K[i]);
      const B = multiply(X, X, { transposeA: true, alpha: 0.8 / (n - 1) }).add(
        Matrix.eye(X.columns).mul(0.2),
      );
      return { X, solved: leastSquares(B, X.transpose()) };
    });
    const Q = parts.reduce(
      (total, { X, solved }, i) => total.add(X.mmul(solved).mul(mu[i])),
      new Matrix(n, n),
    );
    const D = Matrix.diag(
      K[0].map((_, row) => mu.reduce((total, m, i) => total + m * K[i][row], 0) / 3.5),
    );
    const T = generalizedEigen(Q, D, 2).div(Math.sqrt(n - 1));

    const gappy = views.map((view, i) =>
      view.to2DArray().map((row, r) => (K[i][r] ? row : row.fill(NaN))),
    );
    const model = new GCCA({ ...two, c: 0.2, viewWeights: mu });
    expect(model.fitTransform(gappy, { K })[1].getRow(1).map(Math.abs)).toEqual([0, 0]);
    expectCloseUpToSign(
      vstack(model.weights),
      vstack(parts.map(({ solved }) => solved.mmul(T))),
      1e-9,
    );
    expectCode(() => model.fit(gappy), 'INVALID_INPUT', /NaN/);
    expectCode(
      () => model.fit(views, { K: K.map((row) => row.with(4, 0)) }),
      'INVALID_INPUT',
      /row 4/,
    );
  });
});

test('a direction a hundred million times weaker than the rest is kept', () => {
  const [a, b] = sharedViews(50, [3, 3]);
  const mixed = a.mmul([
    [1, 1, 1],
    [0, 1e-4, 1e-4],
    [0, 0, 1e-8],
  ]);
  const three = { latentDimensions: 3 };
  expectClose(trained(new CCA(three), [mixed, b]), trained(new CCA(three), [a, b]), 1e-6);
  expect(quietly(() => new CCA({ ...three, eps: 1e-6 }).fit([mixed, b])).effectiveDimensions).toBe(
    2,
  );
});

test.each([CCA, PLS, GCCA])('%p counts weighted rows as repeated ones', (Model) => {
  const views = sharedViews(20, [4, 3]);
  const sampleWeight = Array.from({ length: 20 }, (_, row) => row % 4);
  const rows = sampleWeight.flatMap((count, row) => new Array(count).fill(row));
  const repeated = views.map((view) => takeRows(view, rows));
  const weighted = new Model({ ...two, scale: true }).fit(views, { sampleWeight });
  const plain = new Model({ ...two, scale: true }).fit(repeated);
  expectClose([weighted.weights, weighted.scales], [plain.weights, plain.scales], 1e-11);
  expectClose(weighted.correlations(views, { sampleWeight }), plain.correlations(repeated));
  expectClose(weighted.predict([views[0], null]), plain.predict([views[0], null]), 1e-11);
});

test('wide views never make a columns × columns matrix, nor tall ones a rows × rows one', () => {
  const shapes = [sharedViews(12, [1500, 1500]), sharedViews(1500, [4, 4])];
  const limit = setMemoryLimit(1e6);
  try {
    for (const views of shapes) {
      for (const Model of [rCCA, GCCA, PCACCA, GRCCA, TCCA]) {
        expect(trained(new Model({ c: 0.5 }), views)[0]).toBeGreaterThan(0.5);
      }
    }
  } finally {
    setMemoryLimit(limit);
  }
});

test('PCACCA is MCCA on the leading principal components', () => {
  const views = sharedViews(30, [6, 5]);
  const model = new PCACCA({ ...two, c: 0.2, percentVariance: 0.9 }).fit(views);
  const directions = views.map((view, i) => {
    const { s, v: axes } = svd(centred(view));
    const share = (count) =>
      s.slice(0, count).reduce((t, value) => t + value ** 2, 0) / centred(view).norm() ** 2;
    expect([share(model.retained[i] - 1) < 0.9, share(model.retained[i]) >= 0.9]).toEqual([
      true,
      true,
    ]);
    return sliceColumns(axes, 0, model.retained[i]);
  });
  const inner = new MCCA({ ...two, c: 0.2 }).fit(views.map((view, i) => view.mmul(directions[i])));
  expectCloseUpToSign(
    vstack(model.weights),
    vstack(inner.weights.map((w, i) => directions[i].mmul(w))),
    1e-10,
  );
});

test('TCCA finds the terms of a tensor of rank two, largest first and positive', () => {
  // Factors that are never active together make the third moment exactly of rank two.
  const factors = Matrix.from([
    [4, 0],
    [-1, 0],
    [-1, 0],
    [-1, 0],
    [-1, 0],
    [0, 2],
    [0, -1],
    [0, -1],
  ]);
  const random = new Random(3);
  const views = [0, 1, 2].map(() => factors.mmul(random.normalMatrix(2, 2)));
  const skewness = [60 / 8 / (20 / 8) ** 1.5, 6 / 8 / (6 / 8) ** 1.5];
  expectClose(trained(new TCCA(two), views), skewness, 1e-9);
  // With many rows the tensor is formed, and the answer is the same.
  const repeated = views.map((view) => vstack([view, view, view]));
  expectClose(trained(new TCCA(two), repeated), skewness, 1e-9);
});

test('penalties that bound nothing, and bad groups, are refused', () => {
  expectCode(
    () => new PRCCA({ c: 1 }).fit([x, y], { idxs: [[0], [0, 1]] }),
    'INVALID_OPTION',
    /views\[0\]/,
  );
  expectCode(() => new GRCCA({ c: [0.5, 1] }).fit([x, y]), 'INVALID_OPTION', /views\[1\]/);
  expectCode(
    () => new PRCCA().fit([x, y], { idxs: [[0], [2]] }),
    'INVALID_INPUT',
    /idxs\[1\]\[0\] is 2/,
  );
  expectCode(
    () => new GRCCA().fit([x, y], { featureGroups: [[0], [0, 1]] }),
    'INVALID_INPUT',
    /1 labels/,
  );
});

test('GCCA finds a component ten million times weaker than the first', () => {
  // With c = 1 and two equal views, the weights are the principal axes times their deviations.
  const deviations = [1e7, 1, 0.5];
  const axes = qr(new Random(1).normalMatrix(3, 3)).q;
  const scores = qr(centred(new Random(2).normalMatrix(20, 3))).q.mul(Math.sqrt(19));
  const view = scores.mulRowVector(deviations).mmul(axes.transpose());
  const [w] = new GCCA({ latentDimensions: 3, c: 1 }).fit([view, view]).weights;
  expectCloseUpToSign(w.divRowVector(deviations), axes, 1e-7);
});
