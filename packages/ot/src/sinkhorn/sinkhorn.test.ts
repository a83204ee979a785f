import { getMemoryLimit, Matrix, Random, setMemoryLimit, SparseMatrix } from '@dro/backend';
import { captureWarnings, describeBackends, expectClose, expectCode } from '@dro/testing';
import { solve, solveSample } from '../index.ts';
import { expectOptimal, randomProblem, total } from '../solve/testing/oracle.ts';

const distance = (u, v) => total(u.map((value, i) => Math.abs(value - v[i])));

describeBackends('Sinkhorn', () => {
  const { x, y, a, b, cost } = randomProblem(7, 30, 30);

  test.each([1e-2, 1e-4, 1e-6])('ε = %d converges, to within ε·log n of exact transport', (reg) => {
    for (const weights of [{}, { a, b }]) {
      const [result, exact] = [solve(cost, { ...weights, reg }), solve(cost, weights).value];
      expectOptimal(cost, { ...weights, reg }, result);
      expect(result.value - exact).toBeGreaterThan(0);
      expect(result.value - exact).toBeLessThan(1.2 * reg * Math.log(30));
    }
  });

  test.each([Infinity, 0.5])('the residual with ρ = %d is that of the returned plan', (rho) => {
    for (const [reg, maxIterations] of [
      [0.1, 4],
      [1e-5, 3],
    ]) {
      const options = { a, b, reg, unbalanced: rho, maxIterations };
      const { plan, potentials, residual } = captureWarnings(() => solve(cost, options)).result;
      const targets = [a, b].map((weights, side) =>
        weights.map((w, i) => w * Math.exp(-(potentials[side][i] - reg * Math.log(w)) / rho)),
      );
      const misses =
        distance(plan.sum('row'), targets[0]) + distance(plan.sum('column'), targets[1]);
      expectClose(residual, misses / plan.sum(), 1e-9);
    }
  });

  test.each([
    [Infinity, Infinity],
    [0.5, Infinity],
    [2, 0.3],
  ])('solves a few long rows, with ρ = %d and %d', (first, second) => {
    const wide = randomProblem(8, 3, 520);
    const options = { a: wide.a, b: wide.b, reg: 0.05, unbalanced: [first, second] };
    const result = solve(wide.cost, options);
    expectOptimal(wide.cost, options, result);
    expectClose(result.marginals, [result.plan.sum('row'), result.plan.sum('column')]);
    expect(solve(wide.cost, { ...options, potentialsInit: result.potentials }).iterations).toBe(1);
  });

  test('balanced potentials have ⟨a,f⟩ = ⟨b,g⟩, and −∞ at a zero weight', () => {
    const zeroed = a.with(0, a[0] + a[1]).with(1, 0);
    const [f, g] = solve(cost, { a: zeroed, b, reg: 0.1 }).potentials;
    expect(f[1]).toBe(-Infinity);
    expectClose(total(zeroed.map((w, i) => w && w * f[i])), total(b.map((w, j) => w * g[j])));
  });

  test('constants added to rows and columns do not move a balanced plan', () => {
    const shifted = cost.map((row, i) => row.map((value, j) => value + 1e3 * (i - 15) + 1e4 * j));
    expectClose(
      solve(shifted, { a, b, reg: 0.1 }).plan,
      solve(cost, { a, b, reg: 0.1 }).plan,
      1e-8,
    );
  });

  test.each([1e-200, 1e200])('weights of mass %d give the same plan, scaled', (mass) => {
    const [u, v] = [a, b].map((weights) => weights.map((w) => w * mass));
    const { plan } = solve(cost, { a: u, b: v, reg: 0.1, regType: 'entropy' });
    expectClose(plan.div(mass), solve(cost, { a, b, reg: 0.1 }).plan, 1e-8);
  });

  test('mass crosses a wide gap in the costs, where the objective is flat', () => {
    // Half of the first row must leave its cheap column for one that is 10⁴ ε dearer.
    const C = [
      [0, 1],
      [0, 2],
      [3, 0],
    ];
    const options = { a: [0.02, 0.49, 0.49], reg: 1e-4, regType: 'entropy' };
    for (const method of ['sinkhorn', 'greenkhorn']) {
      expectClose(
        solve(C, { ...options, method }).plan,
        [
          [0.01, 0.01],
          [0.49, 0],
          [0, 0.49],
        ],
        1e-9,
      );
    }
  });

  test('a huge ρ is the balanced problem, in no more sweeps', () => {
    const [relaxed, balanced] = [1e12, Infinity].map((unbalanced) =>
      solve(cost, { a, b, reg: 0.1, unbalanced }),
    );
    expectClose([relaxed.plan, relaxed.value], [balanced.plan, balanced.value], 1e-8);
    expect(relaxed.iterations).toBeLessThan(2 * balanced.iterations);
  });

  test.each([1, 3000])('a pair of cost %d is solved beside one whose mass underflows', (near) => {
    // Pairs this far apart do not interact. For one alone, f̃ = g̃ = ρ(C − ε log ½)/(2ρ + ε).
    const reg = 0.1;
    const C = new Matrix(2, 2).fill(1e6).set(0, 0, near).set(1, 1, 5000);
    const { potentials, gradients, plan } = solve(C, { reg, unbalanced: 1, gradients: true });
    const expected = (near - reg * Math.log(0.5)) / (2 + reg) + reg * Math.log(0.5);
    expectClose(
      potentials.map(([first]) => first),
      [expected, expected],
      1e-9,
    );
    expectClose([plan.get(1, 1), gradients.a[1], gradients.b[1]], [0, 1 + reg, 1 + reg]);
  });

  test('a mass that overflows is an error', () => {
    expectCode(() => solve([[-1e4]], { reg: 1, unbalanced: 1 }), 'NUMERICAL_FAILURE', /overflows/);
  });

  test('a long band of pairs converges, though mass must cross it link by link', () => {
    const [n, random] = [2000, new Random(1)];
    const rows = Array.from({ length: 5 * n }, (_, k) => Math.floor(k / 5));
    const columns = rows.map((i, k) => (i + (k % 5)) % n);
    const result = solve(
      SparseMatrix.fromTriplets(n, n, rows, columns, random.uniformVector(5 * n)),
      { reg: 0.1 },
    );
    expect(distance(result.marginalB, Array(n).fill(1 / n))).toBeLessThan(1e-9);
    expect(result.iterations).toBeLessThan(300);
    expect(result.gap).toBeLessThan(1e-9);
  });

  test('a streamed problem holds no n × m array, for any field but the dense plan', () => {
    const [points, limit] = [randomProblem(8, 150, 140), getMemoryLimit()];
    const fields = (result) => [
      result.value,
      result.valueLinear,
      result.marginals,
      result.aToB,
      result.bToA,
      result.gradients.x,
      result.lazyPlan.slice([3, 5], [7, 9]).data,
    ];
    const options = { reg: 0.5, gradients: true, scaleCost: 'median' };
    const expected = fields(solveSample(points.x, points.y, options));
    setMemoryLimit(40_000);
    try {
      const result = solveSample(points.x, points.y, { ...options, batchSize: 16 });
      expectClose(fields(result), expected, 1e-8);
      expectCode(() => result.plan, 'TOO_LARGE');
      expectCode(() => solveSample(points.x, points.y, options), 'TOO_LARGE', /batchSize/);
    } finally {
      setMemoryLimit(limit);
    }
  });

  test('points far from the origin lose no digits', () => {
    const rounded = (points, offset) =>
      points.map((point) => point.map((v) => Math.round(64 * v) / 64 + offset));
    const [near, far] = [0, 2 ** 30].map((offset) =>
      solveSample(rounded(x, offset), rounded(y, offset), { reg: 0.1, gradients: true }),
    );
    expectClose(
      [far.plan, far.aToB, far.gradients.x],
      [near.plan, near.aToB, near.gradients.x],
      1e-9,
    );
  });
});
