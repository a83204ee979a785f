import { getMemoryLimit, Random, setMemoryLimit, SparseMatrix } from '@dro/backend';
import { captureWarnings, describeBackends, expectClose, expectCode } from '@dro/testing';
import {
  emd,
  emd2,
  sinkhorn,
  sinkhorn2,
  sinkhornUnbalanced,
  solve,
  solveSample,
} from '../index.ts';
import peers from './fixtures/peers.json';
import { methodsFor } from './methods.ts';
import { expectOptimal, J, randomProblem } from './testing/oracle.ts';

const { cost, x, y, a, b } = peers;

/** One result from each method that can solve the problem. */
function byEveryMethod(C, options) {
  const { reg = 0, regType = 'kl', unbalanced = Infinity, unbalancedType = 'kl' } = options;
  const rho = Array.isArray(unbalanced) ? unbalanced : [unbalanced, unbalanced];
  return methodsFor({ epsilon: reg, regType, rho, unbalancedType }).map((method) => {
    const result = solve(C, { ...options, method });
    expect(result.log.method).toBe(method);
    return result;
  });
}

describeBackends('known values', (backend) => {
  const diagonal = 0.5 / (1 + Math.exp(-1));
  // prettier-ignore
  test.each([
    [J, { reg: 1 }, { entry: diagonal, valueLinear: 0.268941, value: 0.379885 }],
    [J, { reg: 1, a: [1, 1], b: [1, 1] }, { value: 1.373477 }],
    [J, { reg: 1, a: [1, 0] }, { value: 0.5 }],
    [J, { reg: 4, regType: 'l2' }, { entry: 0.375, value: 0.875 }],
    [[[1, 2], [2, 1]], { reg: 0.001 }, { entry: 0.5 }],
    [[[2, 1, 1e32], [1, 2, 1e32], [1e32, 1e32, 0]], {}, { value: 2 / 3 }],
    [[[2, 1, 1e32], [1, 2, 1e32], [1e32, 1e32, 0]], { reg: 0.01 }, { valueLinear: 2 / 3 }],
    [[[1]], { reg: 1, unbalanced: 1 }, { entry: Math.exp(-1 / 3), value: 0.850406 }],
    [[[1]], { unbalanced: 1 }, { value: 0.786939 }],
    [[[1]], { unbalanced: 1, unbalancedType: 'l2' }, { value: 0.75 }],
    [[[0]], { a: [2], b: [2], reg: 1, unbalanced: 1 }, { entry: 2.519842 }],
    [[[0]], { a: [2], b: [2], reg: 1, unbalanced: 1, regType: 'entropy' }, { entry: 1.587401 }],
    [[[0, 0], [0, 0]], { reg: 1, unbalanced: 1 }, { entry: 0.25, value: 0 }],
  ])('%j with %j', (C, options, expected) => {
    for (const result of byEveryMethod(C, options)) {
      const found = { entry: result.plan.get(0, 0), value: result.value, valueLinear: result.valueLinear };
      expectClose(Object.keys(expected).map((name) => found[name]), Object.values(expected), 1e-6);
      expect(result).toMatchObject({ status: 'converged', backend });
    }
  });

  test('one pivot of exact transport says that it did not converge', () => {
    const points = randomProblem(1, 50, 50);
    const { result, warnings } = captureWarnings(() =>
      solveSample(points.x, points.y, { maxIterations: 1 }),
    );
    expect([result.status, ...warnings.map(({ code }) => code)]).toEqual([
      'max-iterations',
      'NOT_CONVERGED',
    ]);
  });

  test.each([0, 1])('a cost of NaN is refused at reg %d', (reg) => {
    expectCode(() => solve([[NaN, NaN]], { reg }), 'INVALID_INPUT', /cost\[0\]\[0\] is NaN/);
  });

  test('100,000 points with ten pairs each are solved with no dense array', () => {
    const [n, random, limit] = [100_000, new Random(1), getMemoryLimit()];
    const pointers = new Int32Array(n + 1).map((_, i) => 10 * i);
    const columns = new Int32Array(10 * n).map(
      (_, k) =>
        (k % 10) * (n / 10) +
        ((Math.floor(k / 10) * [1, 3, 7, 9, 11, 13, 17, 19, 21, 23][k % 10] + 977 * (k % 10)) %
          (n / 10)),
    );
    const C = new SparseMatrix(n, n, pointers, columns, random.uniformVector(10 * n));
    setMemoryLimit(50e6);
    try {
      const result = solve(C, { reg: 0.5, tolerance: 1e-6 });
      expect(result.status).toBe('converged');
      const sums = new Float64Array(n);
      result.sparsePlan.forEach((mass, _i, j) => (sums[j] += mass));
      expect(sums.reduce((all, mass) => all + Math.abs(mass - 1 / n), 0)).toBeLessThan(1e-6);
      expectCode(() => result.plan, 'TOO_LARGE');
    } finally {
      setMemoryLimit(limit);
    }
  });

  test.each(peers.plans)("POT's plan for $options", ({ options, plan }) => {
    for (const result of byEveryMethod(cost, { a, b, ...options, tolerance: 1e-10 })) {
      expectClose(result.plan, plan, 1e-9);
    }
    expectClose(solveSample(x, y, { a, b, ...options }).plan, plan, 1e-8);
  });

  test.each(peers.optima)("CVXPY's optimum for $options, ρ $rho, c $hasReference", (known) => {
    const options = {
      ...known.options,
      a,
      b: known.rho.some(Boolean) ? b.map((weight) => 1.5 * weight) : b,
      c: known.hasReference ? peers.reference : undefined,
      unbalanced: known.rho.map((rho) => rho ?? Infinity),
    };
    for (const result of byEveryMethod(cost, options)) {
      expectClose(result.value, known.value, 1e-8);
      expectOptimal(cost, options, result);
      expect(result.gap).toBeLessThan(1e-6);
    }
  });

  test('the classic names', () => {
    const [exact, entropic, relaxed] = peers.plans.map(({ plan }) => plan);
    const price = (plan) => plan.flat().reduce((all, mass, k) => all + mass * cost.flat()[k], 0);
    expectClose([emd(a, b, cost), emd2(a, b, cost)], [exact, price(exact)]);
    expectClose(
      [sinkhorn(a, b, cost, 1), sinkhorn2(a, b, cost, 1)],
      [entropic, price(entropic)],
      1e-8,
    );
    expectClose(sinkhornUnbalanced(a, b, cost, 1, 0.5), relaxed, 1e-8);
    expectClose(
      sinkhorn(null, [], J, 1, { method: 'greenkhorn' }).diag(),
      [diagonal, diagonal],
      1e-8,
    );
    expectCode(() => sinkhorn(a, b, cost), 'INVALID_OPTION', /reg is required/);
    expectCode(() => sinkhornUnbalanced(a, b, cost, 1, -1), 'INVALID_OPTION', /regM/);
    expectCode(() => emd(a, b, cost, { reg: 1 }), 'INVALID_OPTION', /use solve/);
  });
});
