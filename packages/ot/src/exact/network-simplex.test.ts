import { Matrix, Random, SparseMatrix } from '@dro/backend';
import { dot, filled, scaled, squaredDistances, sum } from '@dro/backend/internal';
import {
  captureWarnings,
  checkProperty,
  describeBackends,
  expectClose,
  expectCode,
} from '@dro/testing';
import fc from 'fast-check';
import { ExactSolver, networkSimplex } from './network-simplex.ts';
import { forEachPair } from './pricing.ts';

const uniform = (n) => filled(n, 1 / n);
const normalized = (weights) => scaled(weights, 1 / sum(weights));

/** By duality, a feasible plan and feasible potentials of one value are both optimal. */
function expectOptimal(cost, a, b, { plan, f, g, value, status }) {
  const [rows, columns] = [new Float64Array(a.length), new Float64Array(b.length)];
  let total = 0;
  plan.forEach((mass, i, j) => {
    rows[i] += mass;
    columns[j] += mass;
    total += mass * cost.get(i, j);
  });
  let violation = 0;
  forEachPair(cost, (i, j, entry) => {
    // A zero weight whose every pair costs 1e32 has a potential of that size.
    violation = Math.max(violation, (f[i] + g[j] - entry) / Math.max(1, Math.abs(f[i])));
  });
  expect(status).toBe('converged');
  expect(plan.values.every((mass) => mass > 0)).toBe(true);
  expectClose([rows, columns, value, violation], [a, b, total, 0], 1e-10);
  expectClose([dot(a, f), dot(b, g)], [total / 2, total / 2], 1e-10);
}

/** A feasible problem: the weights are the marginals of a random plan on the allowed pairs. */
function problem(seed, n, m, { levels = 0, allowed = 1, blocked = Infinity, equal = false }) {
  const random = new Random(seed);
  const cost = new Matrix(n, m);
  const [a, b] = [new Float64Array(n), new Float64Array(m)];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < m; j++) {
      const isAllowed = i + j === 0 || random.uniform() < allowed;
      cost.set(i, j, !isAllowed ? blocked : levels ? random.integer(levels) : random.normal());
      const mass = isAllowed && (i + j === 0 || random.uniform() < 0.3) ? random.uniform() : 0;
      a[i] += mass;
      b[j] += mass;
    }
  }
  return equal ? [cost, uniform(n), uniform(m)] : [cost, normalized(a), normalized(b)];
}

describeBackends('the network simplex', () => {
  const size = fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 30, max: 130 }));

  test.each([
    ['signed costs', {}],
    ['tied costs and weights', { levels: 3, equal: true }],
    ['one cost', { levels: 1 }],
    ['forbidden pairs', { allowed: 0.15 }],
    ['costs of 1e32', { allowed: 0.15, blocked: 1e32 }],
  ])('is optimal with %s', (_, kind) => {
    checkProperty(
      fc.property(fc.nat(), size, size, (seed, n, m) => {
        const [cost, a, b] = problem(seed, n, m, kind);
        expectOptimal(cost, a, b, networkSimplex(cost, a, b));
      }),
      20,
    );
  });

  test.each([
    ['squared distances', (d) => d * d],
    ['distances', Math.abs],
    ['a concave cost', (d) => Math.sqrt(Math.abs(d))],
    ['a convex cost with far pairs forbidden', (d) => (Math.abs(d) < 4 ? d * d : Infinity)],
  ])('is optimal on a line, with %s', (name, price) => {
    const random = new Random(3);
    for (const equal of [true, false]) {
      const [x, y] = [random.normalVector(90), random.normalVector(60)];
      const cost = Matrix.from(Array.from(x, (u) => y.map((v) => price(u - v))));
      const weights = (n) =>
        equal ? uniform(n) : normalized(random.uniformVector(n).fill(0, 3, 9));
      const [a, b] = [weights(90), weights(60)];
      const result = networkSimplex(cost, a, b);
      expectOptimal(cost, a, b, result);
      if (name === 'squared distances' && !equal) expect(result.iterations).toBe(0);
    }
  });

  test.each([
    [900, 5],
    [900, 20],
    [18, 700],
  ])('is optimal on %d × %d', (n, m) => {
    const [cost, a, b] = problem(4, n, m, { equal: true });
    expectOptimal(cost, a, b, networkSimplex(cost, a, b));
  });

  /** Equal weights, and for each row its own column and `extra` others. */
  function matching(price, extra, own = (i) => i) {
    const [n, random] = [300, new Random(5)];
    const rows = Array.from({ length: n * (1 + extra) }, (_, k) => k % n);
    const columns = rows.map((i, k) => (k < n ? own(i) : random.integer(n)));
    const costs = rows.map((_, k) => price(random, k < n));
    return [SparseMatrix.fromTriplets(n, n, rows, columns, costs), uniform(n), uniform(n)];
  }

  test.each([
    ['signed costs', (random) => random.normal(), 5],
    ['tied costs', (random) => random.integer(3), 5],
    ['one pair in each row', (random) => random.normal(), 0],
    ['costs of 1e32', (random, own) => (own || random.integer(2) ? random.normal() : 1e32), 5],
  ])('finds a sparse matching with %s', (_, price, extra) => {
    const [cost, a, b] = matching(price, extra);
    expectOptimal(cost, a, b, networkSimplex(cost, a, b));
  });

  test('refuses a sparse cost without a matching', () => {
    const crowded = matching(
      () => 1,
      0,
      (i) => Math.max(i, 1),
    );
    expectCode(() => networkSimplex(...crowded), 'INVALID_INPUT', /b\[0\] is positive/);
  });

  test('a huge cost does not round the others away', () => {
    const H = 1e32;
    const cost = Matrix.from([
      [2, 1, H],
      [1, 2, H],
      [H, H, 0],
    ]);
    expectClose(networkSimplex(cost, uniform(3), uniform(3)).value, 2 / 3);
    // 0.1 + 0.2 is not 0.15 + 0.15, and the difference must not be shipped at that price.
    const [a, b] = [Float64Array.of(0.1, 0.2, 0.7), Float64Array.of(0.15, 0.15, 0.7)];
    expectClose(networkSimplex(cost, a, b).value, 0.35);
    expectClose(networkSimplex(cost, b, a).value, 0.35);
  });

  test('pays a huge cost where it must', () => {
    const cost = Matrix.from([
      [0, 1e32],
      [1e32, 0],
    ]);
    expectClose(networkSimplex(cost, Float64Array.of(0.75, 0.25), uniform(2)).value, 0.25e32);
  });

  test('solves a sparse cost, where a stored zero is a free pair', () => {
    const cost = SparseMatrix.fromTriplets(2, 2, [0, 0, 1], [0, 1, 0], [-5, 0, 3]);
    const result = networkSimplex(cost, uniform(2), uniform(2));
    expectClose(result.plan, [
      [0, 0.5],
      [0.5, 0],
    ]);
    expectOptimal(cost, uniform(2), uniform(2), result);
  });

  test('refuses an infeasible problem', () => {
    const cost = Matrix.from([
      [0, Infinity],
      [1, 1],
    ]);
    const solveFor = (a, b) => () =>
      networkSimplex(cost, Float64Array.from(a), Float64Array.from(b));
    expectCode(solveFor([0.75, 0.25], [0.5, 0.5]), 'INVALID_INPUT', /0\.250 unshipped/);
    expectCode(solveFor([0.5, 0.5], [0, 1]), 'INVALID_INPUT', /a\[0\] is positive/);
  });

  test.each([1, 2])('stopped early in %d-D, it warns, and its gap covers the error', (d) => {
    const random = new Random(1);
    const cost = squaredDistances(random.normalMatrix(50, d), random.normalMatrix(50, d));
    const a = uniform(50);
    const { result, warnings } = captureWarnings(() =>
      networkSimplex(cost, a, a, { maxIterations: 1 }),
    );
    expect([result.status, result.iterations]).toEqual(['max-iterations', 1]);
    expect(warnings.map(({ code }) => code)).toEqual(['NOT_CONVERGED']);
    expectClose(result.plan.toDense().sum('row'), a);
    const excess = result.value - networkSimplex(cost, a, a).value;
    expect(excess).toBeGreaterThan(0);
    expect(result.gap).toBeGreaterThanOrEqual(excess);
  });

  test('a warm start, good or absurd, leaves the optimum unchanged', () => {
    const [cost, a, b] = problem(2, 60, 70, {});
    const { f, g } = networkSimplex(cost, a, b);
    for (const guess of [g, g.map((value) => 1e20 * value), filled(70, -Infinity)]) {
      expectOptimal(cost, a, b, networkSimplex(cost, a, b, { potentials: [f, guess] }));
    }
    const solver = new ExactSolver(a, b);
    for (const seed of [3, 4, 5]) {
      const [next] = problem(seed, 60, 70, {});
      expectOptimal(next, a, b, solver.solve(next));
    }
  });
});
