import { Matrix, Random } from '@dro/backend';
import {
  captureWarnings,
  describeBackends,
  expectClose,
  expectCode,
  numericalGradient,
} from '@dro/testing';
import {
  fusedUnbalancedAcrossSpacesDivergence as general,
  unbalancedCoOptimalTransport as ucoot,
  unbalancedCoOptimalTransport2 as ucoot2,
} from './across-spaces.ts';
import pot from './fixtures/pot.json';
import {
  acrossSpaces,
  directionFor,
  predicted,
  quadratic,
  slopeAlong,
} from './testing/brute-force.ts';

const tight = { tolerance: 1e-10, tolOt: 1e-12, maxIterations: 2000, maxIterOt: 5000 };

/** A small problem with every ingredient. With `equal`, each plan's two masses agree. */
function problem(seed, equal = false) {
  const random = new Random(seed);
  const uniform = (rows, columns) =>
    new Matrix(rows, columns, random.uniformVector(rows * columns));
  const weights = (n, mass) => {
    const w = random.uniformVector(n).map((value) => value + 0.5);
    return w.map((value) => (mass * value) / w.reduce((x, y) => x + y));
  };
  return {
    X: uniform(4, 3),
    Y: uniform(3, 2),
    wxSamp: weights(4, 1.2),
    wySamp: weights(3, equal ? 1.2 : 0.9),
    wxFeat: weights(3, 0.8),
    wyFeat: weights(2, equal ? 0.8 : 1.1),
    MSamp: uniform(4, 3),
    MFeat: uniform(3, 2),
  };
}

const run = ({ X, Y, ...options }) => general(X, Y, { ...tight, ...options });

const settings = ['kl', 'l2'].flatMap((divergence) =>
  [
    { regType: 'joint', epsilon: 0.2, regMarginals: [1, 2] },
    { regType: 'independent', epsilon: [0.3, 0.1], regMarginals: [2, 1] },
    { regType: 'independent', epsilon: [0.3, 0.2], regMarginals: [2, 1], rescalePlan: false },
    { regType: 'independent', epsilon: [40, 0], regMarginals: [1, 1] },
    { regType: 'independent', epsilon: 0, regMarginals: [3, 4] },
    { regType: 'joint', epsilon: 0.2, regMarginals: [Infinity, 2] },
    { regType: 'independent', epsilon: [0.2, 0.3], regMarginals: [Infinity, Infinity] },
    { regType: 'joint', epsilon: 0, regMarginals: [Infinity, Infinity] },
  ].map((own) => ({ divergence, alpha: [0.2, 0.05], ...own })),
);

describeBackends('transport across spaces', () => {
  test('has its known values', () => {
    const balanced = ucoot([[0], [1]], [[0], [1]], { regMarginals: Infinity, epsilon: [1, 0.05] });
    expectClose([balanced.piSamp.diag(), balanced.value], [[0.365529, 0.365529], 0.379885], 1e-6);
    const options = { regMarginals: 1, MSamp: [[1]], alpha: [1, 0] };
    const { piSamp, piFeat } = ucoot([[1]], [[0]], options);
    expectClose(
      [piSamp, piFeat, ucoot2([[1]], [[0]], options)],
      [[[0.640775]], [[0.640775]], 1.499201],
      1e-6,
    );
  });

  test("matches POT's plans", () => {
    const options = {
      wxSamp: pot.a,
      wySamp: pot.b,
      regMarginals: [1, 2],
      epsilon: 0.1,
      rescalePlan: false,
    };
    const { piSamp, piFeat } = ucoot(pot.x, pot.y, { ...options, ...tight });
    expectClose([piSamp, piFeat], pot.ucoot, 1e-8);
  });

  describe.each(settings)('%j', (own) => {
    const hard = own.regMarginals.map((rho) => rho === Infinity);
    const inputs = { ...problem(1, hard[1]), ...own };
    const { X, Y } = inputs;

    test('reports the objective of its plans', () => {
      const { piSamp: P, piFeat: Q, value, valueQuad, log, iterations, residual } = run(inputs);
      expectClose(
        [value, valueQuad],
        [acrossSpaces(X, Y, P, Q, inputs), quadratic(X, Y, P, Q)],
        1e-11,
      );
      expect([log.error.length, log.error.at(-1)]).toEqual([iterations, residual]);
      if (hard[0]) expectClose([P.sum('row'), Q.sum('row')], [inputs.wxSamp, inputs.wxFeat], 1e-9);
      else if (own.rescalePlan !== false) expectClose(P.sum(), Q.sum(), 1e-14);
    });

    if (!hard[0]) {
      test('ends where no entry can gain, but for the price of equal mass', () => {
        const { piSamp: P, piFeat: Q } = run(inputs);
        const like = (plan, data) => new Matrix(plan.rows, plan.columns, data);
        const slopes = [
          numericalGradient((p) => acrossSpaces(X, Y, like(P, p), Q, inputs), P.data, 1e-7),
          numericalGradient((q) => acrossSpaces(X, Y, P, like(Q, q), inputs), Q.data, 1e-7),
        ];
        const price = own.rescalePlan === false ? 0 : predicted(slopes[0], P.data) / P.sum();
        [P, Q].forEach(({ data }, side) => {
          const excess = slopes[side].map((slope) => slope - (side ? -price : price));
          expectClose(
            excess.map((slope, k) => Math.min(slope, data[k])),
            data.map(() => 0),
            1e-6,
          );
        });
      });
    }

    test('has the gradients of finite differences', () => {
      const random = new Random(2);
      const { gradients, piSamp, piFeat } = run({ ...inputs, gradients: true });
      expect(Object.keys(gradients)).toHaveLength(8);
      for (const [name, gradient] of Object.entries(gradients)) {
        const isHard = name.startsWith('w') && hard[name[1] === 'x' ? 0 : 1];
        const direction = directionFor(random, inputs[name], isHard);
        const valueAt = (input) =>
          run({ ...inputs, [name]: input, initPi: [piSamp, piFeat] }).value;
        expectClose(
          predicted(gradient, direction),
          slopeAlong(valueAt, inputs[name], direction),
          1e-5,
        );
        if (isHard)
          expectClose(
            gradient.reduce((x, y) => x + y),
            0,
          );
      }
    });
  });

  test.each([
    { divergence: 'kl', epsilon: 0.2 },
    { divergence: 'kl', epsilon: 0 },
    { divergence: 'kl', epsilon: 0.2, regMarginals: [Infinity, 1] },
    { divergence: 'l2', epsilon: 0.2 },
    { divergence: 'l2', epsilon: 0.2, regMarginals: [Infinity, 1] },
  ])('a zero weight is the limit of a small one: %j', (own) => {
    const inputs = { ...problem(3), regMarginals: 2, alpha: 0.1, gradients: true, ...own };
    const [zero, small] = [0, 1e-7].map((weight) =>
      run({ ...inputs, wxSamp: [0.3, weight, 0.3, 0.5], wyFeat: [1, weight] }),
    );
    const parts = ({ value, piSamp, gradients }) => [value, piSamp, ...Object.values(gradients)];
    expectClose(parts(zero), parts(small), 1e-4);
  });

  test('every able solver reaches the same plans, and an unable one warns once', () => {
    const inputs = { ...problem(4), epsilon: 0.1, regMarginals: 1 };
    const { piSamp } = run(inputs);
    for (const unbalancedSolver of ['sinkhorn', 'sinkhorn_log', 'mm', 'lbfgsb']) {
      expectClose(run({ ...inputs, unbalancedSolver }).piSamp, piSamp, 1e-7);
    }
    const l2 = { ...inputs, divergence: 'l2' };
    const { result, warnings } = captureWarnings(() =>
      run({ ...l2, unbalancedSolver: 'sinkhorn' }),
    );
    expect(warnings.map(({ code }) => code)).toEqual(['OPTION_IGNORED']);
    expect(result.value).toBe(run(l2).value);
  });

  test('takes either half of a warm start, and changes no input', () => {
    const inputs = { ...problem(5), epsilon: 0.05, regMarginals: 1 };
    const first = run(inputs);
    const kept = first.piSamp.clone();
    const again = run({
      ...inputs,
      initPi: [first.piSamp, null],
      initDuals: [first.dualsSample, null],
    });
    expectClose(again.value, first.value, 1e-9);
    expect(again.iterations).toBeLessThan(first.iterations);
    expectClose([first.plan, inputs.X], [kept, problem(5).X], 0);
  });

  test('ignores a common offset, and survives a tiny epsilon', () => {
    const { X, Y } = problem(6);
    const [near, far] = [0, 1e6].map((offset) =>
      ucoot2(X.clone().add(offset), Y.clone().add(offset), { epsilon: 0.01 }),
    );
    expectClose(far, near, 1e-8);
    expectClose(
      ucoot2(X, X, { epsilon: 1e-6, alpha: [1, 0], MSamp: Matrix.ones(4, 4).sub(Matrix.eye(4)) }),
      0,
      1e-4,
    );
  });

  test('falls back on the plain start where a blurred block is too stiff to solve', () => {
    const random = new Random(16);
    const [small, smaller] = [4, 2].map((rows) => random.normalMatrix(rows, 3).div(100));
    const options = { divergence: 'l2', regMarginals: 1e7, epsilon: [0.1, 0], rescalePlan: false };
    // The marginals alone count: ½((t − 4)²/12 + (t − 1)²/6) is least at the mass t = 2.
    expectClose(ucoot2(small, smaller, { ...options, wxSamp: [1, 1, 1, 1] }) / 1e7, 0.25, 1e-8);
  });

  test('says when it stops early, or ignores alpha', () => {
    const { X, Y } = problem(7);
    const { result, warnings } = captureWarnings(() =>
      ucoot(X, Y, { alpha: [1, 0], epsilon: 0.1, maxIterations: 1, maxIterOt: 1 }),
    );
    expect([result.status, result.valueLinear, result.gap]).toEqual([
      'max-iterations',
      0,
      undefined,
    ]);
    expect(warnings.map(({ code }) => code)).toEqual(['OPTION_IGNORED', 'NOT_CONVERGED']);
    expectCode(() => ucoot(X, Y, { signal: AbortSignal.abort() }), 'CANCELLED');
  });

  test('refuses bad input', () => {
    const { X, Y } = problem(8);
    for (const options of [
      { wxSamp: [1, 1] },
      { wyFeat: [1, -1] },
      { MSamp: [[1]] },
      { initPi: [Matrix.zeros(4, 3), null] },
      { initPi: [null] },
      { initDuals: [[[0], [0]], null] },
      { regMarginals: Infinity, wxFeat: [1, 1, 1] },
    ]) {
      expectCode(() => ucoot(X, Y, options), 'INVALID_INPUT');
    }
    for (const options of [
      { regMarginals: 0 },
      { regMarginals: [1, Infinity] },
      { epsilon: [1, 1, 1] },
      { regType: 'joint' },
    ]) {
      expectCode(() => ucoot(X, Y, options), 'INVALID_OPTION');
    }
    expectCode(() => ucoot([[NaN]], Y), 'INVALID_INPUT');
    for (const epsilon of [0, 0.1]) {
      expectCode(() => ucoot([[1000]], [[0]], { epsilon }), 'NUMERICAL_FAILURE', /regMarginals/);
    }
    expectCode(
      () => ucoot([[1000]], [[0]], { divergence: 'l2' }),
      'NUMERICAL_FAILURE',
      /regMarginals/,
    );
  });
});
