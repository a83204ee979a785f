import { Matrix, SparseMatrix } from '@dro/backend';
import { captureWarnings, describeBackends, expectClose, expectCode } from '@dro/testing';
import { Geometry, solve, solveSample } from '../index.ts';
import { expectOptimal, J, randomProblem, total } from './testing/oracle.ts';

const X = Infinity;

describeBackends('the options of solve', () => {
  // prettier-ignore
  test.each([
    [[[0, -X]], {}, /cost\[0\]\[1\] is -Infinity/],
    [SparseMatrix.from([[1, NaN]]), {}, /cost\[0\]\[1\] is NaN/],
    [[], {}, /empty/],
    [[[0, 1], [1]], {}, /ragged/],
    [J, { a: [1] }, /a has length 1; expected 2/],
    [J, { b: [1.5, -0.5] }, /b\[1\] is -0.5/],
    [J, { a: [0, 0] }, /a sums to 0/],
    [J, { a: [1, 1], reg: 1 }, /a sums to 2 and b to 1/],
    [J, { c: [[1, 1]], reg: 1 }, /c is 1 × 2; expected 2 × 2/],
    [J, { c: [[1, 1], [-1, 1]], reg: 1 }, /c\[1\]\[0\] is -1/],
    [J, { planInit: [[1, 1], [1, -1]] }, /planInit\[1\]\[1\]/],
    [J, { potentialsInit: [[0, 0]] }, /a pair/],
    [J, { potentialsInit: [[0, 0], [0, NaN]] }, /potentialsInit\[1\]\[1\] is NaN/],
    [J, { support: { rows: [0, 2], columns: [0, 1] } }, /support.rows\[1\] is 2/],
    [J, { support: { rows: [0], columns: [0, 1] } }, /length/],
    [J, { support: [[0, 0]] }, /support must be/],
    [[[0, 1], [X, X]], { reg: 1 }, /row 1 has no allowed pair/],
    [[[0, X], [1, X]], { reg: 1, regType: 'l2', unbalanced: [1, X] }, /column 1 has no allowed pair/],
    [[[0, X], [X, 1]], { reg: 1, a: [1, 0] }, /column 1 has no allowed pair/],
    [J, { reg: 1, c: [[1, 1], [0, 0]] }, /row 1 has no allowed pair/],
    [[[0, X], [X, 0]], { a: [0.9, 0.1] }, /./],
  ])('the input %j with %j is refused', (cost, options, message) => {
    expectCode(() => solve(cost, options), 'INVALID_INPUT', message);
  });

  test.each([
    [{ reg: -1 }, /reg must be/],
    [{ unbalanced: 0 }, /unbalanced must be/],
    [{ unbalanced: [1, -1] }, /unbalanced\[1\]/],
    [{ unbalanced: [1, 1, 1] }, /pair/],
    [{ reg_type: 'kl' }, /Did you mean 'regType'/],
    [{ numItermax: 1 }, /Did you mean 'maxIterations'/],
    [{ method: 'sinkhorn' }, /cannot solve.*Use 'exact'/],
    [{ method: 'exact', reg: 1 }, /cannot solve/],
    [{ method: 'lbfgsb' }, /cannot solve/],
    [{ method: 'mm', reg: 1 }, /cannot solve/],
    [{ method: 'mm', reg: 1, unbalanced: [1, X] }, /cannot solve/],
    [{ method: 'mm', reg: 1, unbalanced: 1, regType: 'l2' }, /cannot solve/],
    [{ method: 'greenkhorn', reg: 1, unbalanced: 1 }, /cannot solve/],
    [{ method: 'sinkhorn', reg: 1, unbalanced: 1, unbalancedType: 'l2' }, /cannot solve/],
    [{ unbalanced: [1, X] }, /reg must be positive/],
  ])('the options %j are refused', (options, message) => {
    expectCode(() => solve(J, options), 'INVALID_OPTION', message);
  });

  test.each([
    [{}, 'exact'],
    [{ reg: 1, unbalancedType: 'l2' }, 'sinkhorn_stabilized'],
    [{ reg: 1, unbalanced: [1, X], regType: 'entropy' }, 'sinkhorn_stabilized'],
    [{ unbalanced: 1 }, 'mm'],
    [{ reg: 1, regType: 'l2', unbalanced: 1, unbalancedType: 'l2' }, 'lbfgsb'],
  ])('with %j, auto is %s', (options, method) => {
    expect(solve(J, options).log.method).toBe(method);
  });

  test("reg defaults to a geometry's ε, and otherwise to 0", () => {
    expectClose(solve(new Geometry(J, { epsilon: 1 })).value, 0.379885, 1e-6);
    expect(solve(new Geometry(J, { epsilon: 1 }), { reg: 0 }).value).toBe(0);
    expect(solveSample([[0], [1]], [[0], [1]]).value).toBe(0);
  });

  test("masses that agree to 1e-6 are both taken as a's", () => {
    expectClose(total(solve(J, { b: [0.5, 0.5000009], reg: 1 }).marginalB), 1, 1e-14);
  });

  test('a reference that has no effect is pointed out', () => {
    const { result, warnings } = captureWarnings(() => solve(J, { c: J }));
    expect([result.value, warnings.map(({ code }) => code)]).toEqual([0, ['OPTION_IGNORED']]);
  });

  test.each([0, 0.5])(
    'the three ways to forbid a pair agree at reg %d, and a stored zero is free',
    (reg) => {
      // prettier-ignore
      const [full, forbidden] = [[[0, 1, -9], [-9, 2, 0]], [[0, 1, X], [X, 2, 0]]];
      const [rows, columns] = [
        [0, 0, 1, 1, 1],
        [0, 1, 2, 1, 1],
      ];
      const sparse = new SparseMatrix(2, 3, [0, 2, 4], [0, 1, 1, 2], [0, 1, 2, 0]);
      const results = [
        solve(forbidden, { reg }),
        solve(sparse, { reg }),
        solve(full, { reg, support: { rows, columns } }),
        solve(full, { reg, support: sparse }),
      ];
      for (const result of results) {
        expectOptimal(forbidden, { reg }, result);
        expectClose(result.valueLinear, 0.5, 1e-8);
      }
    },
  );

  test.each([0, 1])('with every pair forbidden and reg %d, a relaxed plan is empty', (reg) => {
    const result = solve([[X, X]], { reg, unbalanced: 2, gradients: true });
    expectClose([result.value, result.plan, result.gradients.a], [4 + reg, [[0, 0]], [2 + reg]]);
  });

  test.each(['sinkhorn', 'greenkhorn', 'lbfgsb'])(
    '%s does not claim to meet weights that cannot be met',
    (method) => {
      // prettier-ignore
      const cost = [[0, X], [1, 0]];
      const { result, warnings } = captureWarnings(() =>
        solve(cost, { a: [0.9, 0.1], reg: 1, method, maxIterations: 400 }),
      );
      expect([result.status, warnings.length]).toEqual(['max-iterations', 1]);
      expect(result.plan.data.every(Number.isFinite)).toBe(true);
    },
  );

  test.each([
    {
      reg: 2,
      regType: 'l2',
      c: [
        [1, 1],
        [1, 1],
      ],
      unbalanced: 0.05,
      a: [0.01, 0.02],
    },
    { reg: 2, unbalanced: [0.05, X], a: [20, 30], b: [10, 40] },
    { reg: 2, unbalanced: [X, 0.05], a: [20, 30], b: [10, 40] },
  ])('a reference far above the cost does not overflow the targets of a small ρ: %j', (options) => {
    expectOptimal(J, options, solve(J, { ...options, method: 'lbfgsb' }));
  });

  test('inputs are not changed, and changing them later does not change the result', () => {
    const { cost, a, b, x, y } = randomProblem(2, 5, 6);
    const given = [Matrix.from(cost), a.slice(), b.slice(), Matrix.from(x)];
    const options = { a: given[1], b: given[2], reg: 0.5 };
    const results = [
      solve(given[0], options),
      solveSample(given[3], y, { ...options, batchSize: 2 }),
    ];
    expectClose(given, [cost, a, b, x], 0);
    for (const input of given) input.fill(7);
    for (const result of results) expectOptimal(cost, { a, b, reg: 0.5 }, result);
    expect(Math.max(...results.map(({ gap }) => gap))).toBeLessThan(1e-7);
  });

  const iterative = [
    { reg: 0.05 },
    { reg: 0.05, method: 'greenkhorn' },
    { reg: 0.05, method: 'lbfgsb' },
    { unbalanced: 1 },
  ];

  test.each(iterative)('%j reports progress, and stops on a signal or on time', (options) => {
    const { cost } = randomProblem(4, 9, 9);
    const seen = [];
    const result = solve(cost, { ...options, onProgress: (progress) => seen.push(progress) });
    expect(seen.map(({ iteration }) => iteration)).toEqual(result.log.error.map((_, k) => k + 1));
    expect([seen.length, result.log.error.at(-1)]).toEqual([result.iterations, result.residual]);

    const controller = new AbortController();
    const cancelled = {
      ...options,
      signal: controller.signal,
      onProgress: () => controller.abort(),
    };
    expectCode(() => solve(cost, cancelled), 'CANCELLED');
    expect(captureWarnings(() => solve(cost, { ...options, timeLimit: 0 })).result.status).toBe(
      'time-limit',
    );
  });

  test.each([...iterative, { reg: 2, regType: 'l2' }])(
    '%j ends at once from its own answer',
    (options) => {
      const { cost, a, b } = randomProblem(4, 9, 9);
      const cold = solve(cost, { a, b, ...options, tolerance: 1e-11 });
      const starts = [
        { planInit: cold.sparsePlan },
        { planInit: cold.plan, potentialsInit: cold.potentials },
      ];
      for (const start of starts) {
        expect(solve(cost, { a, b, ...options, ...start }).iterations).toBeLessThanOrEqual(2);
      }
      expect(cold.iterations).toBeGreaterThan(10);
    },
  );
});
