import {
  FUGWAlignment,
  OptimalTransport,
  PairwiseAlignment,
  SparseUOT,
  SpectralOT,
} from '@dro/align';
import { isMatrix, isSparseMatrix, Matrix, setMemoryLimit, SparseMatrix } from '@dro/backend';
import { dot, range, takeColumns } from '@dro/backend/internal';
import { dist } from '@dro/ot';
import { captureWarnings, describeBackends, expectClose, expectCode } from '@dro/testing';
import { lineDistances, normal, reopened, testAlignment, times } from '../testing/builders.ts';
import peers from './fixtures/peers.json';

const { X, Y } = peers;
const tight = { tolerance: 1e-12, maxIterations: 1e5 };
const entropic = [
  'sinkhorn',
  'sinkhorn_log',
  'greenkhorn',
  'sinkhorn_stabilized',
  'sinkhorn_epsilon_scaling',
];
const dense = (P) => (isSparseMatrix(P) ? P.toDense() : P);

testAlignment('OptimalTransport', () => new OptimalTransport({ reg: 0.5 }), [8, 4, 3]);
testAlignment('streamed OptimalTransport', () => new OptimalTransport({ reg: 0.5 }), [3, 36, 40]);
testAlignment('exact OptimalTransport', () => new OptimalTransport({ solver: 'exact' }), [4, 5, 3]);
testAlignment('SpectralOT', () => new SpectralOT({ evecs: normal(2, 12), reg: 0.1 }), [3, 12]);
testAlignment(
  'SparseUOT',
  () => new SparseUOT({ sparsityMask: peers.sparse.mask, rho: 1, reg: 0.5 }),
  [4, 9, 7],
);
testAlignment(
  'FUGW',
  () => new FUGWAlignment({ sourceGeometry: lineDistances(4), reg: 0.1 }),
  [5, 4],
);

describeBackends('OptimalTransport', () => {
  test.each(entropic)('%s reaches the known plans', (solver) => {
    const fit = (options, x, y) => new OptimalTransport({ solver, ...options }).fit(x, y);
    expectClose(fit({ reg: 1 }, [[0, 2]], [[0, 2]]).R.diag(), [0.88079708, 0.88079708], 1e-8);
    const scaled = fit({ reg: 1, metric: 'sqeuclidean', scaleCost: 'max' }, [[0, 2]], [[0, 2]]);
    expectClose(scaled.R.diag(), [0.73105858, 0.73105858], 1e-8);
    expectClose(fit({ reg: 0.3, ...tight }, X, Y).plan, peers.plans.euclidean.entropic, 1e-11);
  });

  test.each([...entropic, 'exact'])('%s does not underflow', (solver) => {
    expectClose(new OptimalTransport({ solver }).fit([[0, 1000]], [[1030, 20]]).R, [
      [0, 1],
      [1, 0],
    ]);
    const [source, order] = [normal(300, 12), range(0, 12).reverse()];
    const target = takeColumns(source, order).add(normal(300, 12, 1));
    const model = new OptimalTransport({ solver }).fit(source, target);
    expectClose(model.transform(source), takeColumns(source, order), 1e-9);
    expectClose(model.matchVoxels(), order);
  });

  test.each(Object.entries(peers.plans))('agrees with POT under %s', (metric, known) => {
    const fit = (options) => new OptimalTransport({ metric, ...tight, ...options }).fit(X, Y);
    expectClose(fit({ reg: 0.3 }).plan, known.entropic, 1e-11);
    const scaled = fit({ reg: 0.05, scaleCost: 'max' });
    expectClose(scaled.plan, known.scaled, 1e-11);
    expectClose(
      scaled.matchVoxels(),
      known.scaled.map((row) => row.indexOf(Math.max(...row))),
    );
    const costs = dist(Matrix.from(X).transpose(), Matrix.from(Y).transpose(), { metric });
    const { plan } = fit({ solver: 'exact', maxIterations: 1 });
    expectClose(dot(plan.toDense().data, costs.data), known.exactValue);
  });

  test('moves signals in the right direction', () => {
    const [source, target] = [[[0, 10, 20]], [[21, -1, 1, 11]]];
    const model = new OptimalTransport({ solver: 'exact', metric: 'sqeuclidean' }).fit(
      source,
      target,
    );
    expectClose(model.transform(source), [[20, 0, 20 / 3, 40 / 3]]);
    expectClose(model.inverseTransform(target), [[-0.5, 6, 18.5]]);
    expect([model.matchVoxels()[0], model.matchVoxels()[2]]).toEqual([1, 0]);
  });

  test('an all-zero cost gives the uniform plan', () => {
    const ones = [[1, 1]];
    for (const model of [
      new OptimalTransport({ scaleCost: 'max' }),
      new SpectralOT({ evecs: ones }),
    ]) {
      expectClose(model.fit(ones, ones).R, [
        [0.5, 0.5],
        [0.5, 0.5],
      ]);
    }
  });
});

test.each([
  [new OptimalTransport({ reg: 0.3 }), isMatrix],
  [new OptimalTransport({ solver: 'exact' }), isSparseMatrix],
  [new SparseUOT({ reg: 0.3, rho: 1 }), isSparseMatrix],
  [new SparseUOT({ reg: 0.3, sparsityMask: peers.sparse.mask }), isSparseMatrix],
  [new FUGWAlignment({ sourceGeometry: peers.fugw.D, targetGeometry: peers.fugw.E }), isMatrix],
])('transform and its inverse follow from R and the plan (%#)', (method, isKind) => {
  const model = reopened(method.fit(X, Y));
  expect([isKind(model.R), isKind(model.plan), model.status]).toEqual([true, true, 'converged']);
  expectClose(model.transform(X), Matrix.from(X).mmul(dense(model.R)));
  const P = dense(model.plan);
  const Q = P.clone().divColumnVector(P.sum('row'));
  expectClose(model.inverseTransform(Y), Matrix.from(Y).mmul(Q.transpose()));
});

describe('SpectralOT', () => {
  test('has a known plan, and agrees with fmralign to float32', () => {
    const model = new SpectralOT({ evecs: [[0, 1]], alpha: 0.75, reg: 0.5 }).fit(
      [[0, 2]],
      [[2, 0]],
    );
    expectClose(model.R.diag(), [0.73105858, 0.73105858], 1e-8);
    const { Y: square, evecs, plan } = peers.spectral;
    expectClose(new SpectralOT({ evecs, alpha: 0.3, reg: 0.1 }).fit(X, square).plan, plan, 1e-6);
  });

  test('refuses missing or mismatched evecs', () => {
    expectCode(() => new SpectralOT({}), 'INVALID_OPTION', /evecs is required/);
    expectCode(() => new SpectralOT({ evecs: normal(2, 9) }).fit(X, Y), 'INVALID_INPUT', /evecs/);
  });
});

describe('SparseUOT', () => {
  const { mask, balanced, relaxed, unmasked } = peers.sparse;

  test('lets a poor match fade', () => {
    const model = new SparseUOT({ rho: 1, reg: 1, tolerance: 1e-12 }).fit([[0]], [[3]]);
    expectClose([model.R, model.transform([[2]])], [[[1 / Math.E]], [[2 / Math.E]]], 1e-10);
  });

  test('agrees with POT, on a dense or sparse mask or none', () => {
    const plan = (options) => new SparseUOT({ reg: 0.5, ...tight, ...options }).fit(X, Y).plan;
    expectClose(plan({ sparsityMask: mask }), balanced, 1e-11);
    const storedZeros = SparseMatrix.from(Matrix.ones(9, 7)).withValues(mask.flat());
    expectClose(plan({ sparsityMask: storedZeros, rho: 2 }), relaxed, 1e-11);
    expectClose(plan({ rho: 2 }), unmasked, 1e-11);
  });

  test('an empty row or column needs a finite rho, and then stays zero', () => {
    const [sparsityMask, data] = [
      [
        [1, 0],
        [0, 0],
      ],
      [[1, 2]],
    ];
    expectCode(() => new SparseUOT({ sparsityMask }).fit(data, data), 'INVALID_INPUT', /row 1/);
    expectCode(
      () =>
        new SparseUOT({
          sparsityMask: [
            [1, 0],
            [1, 0],
          ],
        }).fit(data, data),
      'INVALID_INPUT',
      /column 1/,
    );
    const model = new SparseUOT({ sparsityMask, rho: 1 }).fit(data, data);
    expectClose(model.inverseTransform(data), [[1, 0]]);
    expectClose([model.transform(data).get(0, 1), model.matchVoxels()], [0, [0, -1]]);
    const none = new SparseUOT({ sparsityMask: new Matrix(2, 2), rho: 1 });
    expectClose(none.fitTransform(data, data), [[0, 0]]);
  });

  test('saves an infinite rho, and refuses a mask of the wrong shape', () => {
    expect(reopened(new SparseUOT()).getParams().rho).toBe(Infinity);
    expectCode(() => new SparseUOT({ sparsityMask: mask }).fit(X, X), 'INVALID_INPUT', /9 × 7/);
  });

  test('costs what its mask holds, and is not announced', () => {
    const [p, data] = [20_000, normal(2, 20_000)];
    const sparsityMask = SparseMatrix.fromTriplets(
      p,
      p,
      range(0, p),
      range(0, p),
      new Float64Array(p).fill(1),
    );
    setMemoryLimit(1e7);
    try {
      expectClose(new SparseUOT({ sparsityMask }).fitTransform(data, data), data, 1e-9);
    } finally {
      setMemoryLimit();
    }
  });
});

describe('FUGWAlignment', () => {
  test('agrees with POT, in any units', () => {
    const { D, E, plan } = peers.fugw;
    const options = {
      sourceGeometry: times(50, D),
      targetGeometry: times(50, E),
      alpha: 0.4,
      reg: 0.05,
    };
    expectClose(new FUGWAlignment(options).fit(times(3, X), times(3, Y)).plan, plan, 1e-6);
  });

  test.each([0, 1])('takes alpha %i, and refuses a geometry of the wrong size', (alpha) => {
    const model = new FUGWAlignment({ sourceGeometry: peers.fugw.D, alpha });
    expectClose(model.fit(X, X).matchVoxels(), range(0, 9));
    expectCode(() => model.fit(X, Y), 'INVALID_INPUT', /sourceGeometry is 9 × 9, but Y has 7/);
  });
});

test.each([
  () => new OptimalTransport({ reg: 1, scaleCost: 'max' }),
  () => new SpectralOT({ evecs: normal(2, 400), reg: 0.1 }),
  () => new SparseUOT({ reg: 1, rho: 1 }),
])('a large entropic map streams (%#)', (create) => {
  const [source, target] = [normal(3, 400, 1), normal(3, 400, 2)];
  const use = (model) => [
    model.transform(source),
    model.inverseTransform(target),
    model.matchVoxels(),
  ];
  const fit = () => create().setParams({ tolerance: 1e-10 }).fit(source, target);
  const expected = use(fit());
  setMemoryLimit(4e5);
  try {
    const model = reopened(fit());
    expectClose(use(model), expected, 1e-8);
    expectCode(() => model.R, 'TOO_LARGE');
    expect(JSON.stringify(model).length).toBeLessThan(1e5);
  } finally {
    setMemoryLimit();
  }
});

describe('a whole region', () => {
  const [source, target] = [normal(1, 10_001, 1), normal(1, 10_000, 2)];

  test('is announced first, once, also by a pair', () => {
    const method = new OptimalTransport({ signal: AbortSignal.abort() });
    for (const model of [method, new PairwiseAlignment({ method })]) {
      const { warnings } = captureWarnings(() =>
        expectCode(() => model.fit(source, target), 'CANCELLED'),
      );
      expect(warnings).toMatchObject([
        { code: 'LARGE_PROBLEM', message: expect.stringMatching(/10001.*10000.*labels/) },
      ]);
    }
  });

  test('obeys timeLimit', () => {
    const { result, warnings } = captureWarnings(() =>
      new OptimalTransport({ timeLimit: 0 }).fit(source, target),
    );
    expect([result.status, ...warnings.map(({ code }) => code)]).toEqual([
      'time-limit',
      'LARGE_PROBLEM',
      'NOT_CONVERGED',
    ]);
    expect(result.transform(source).data.every(Number.isFinite)).toBe(true);
  });
});

test('reports progress, and stops when asked', () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort(), ...tight };
  expectCode(() => new OptimalTransport(options).fit(X, Y), 'CANCELLED');
});

test.each([{ reg: 0 }, { solver: 'emd' }, { metric: 'euclid' }, { scaleCost: 'mean' }, { tol: 1 }])(
  'refuses %j',
  (options) => expectCode(() => new OptimalTransport(options), 'INVALID_OPTION'),
);
