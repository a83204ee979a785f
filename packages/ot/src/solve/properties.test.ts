import { Matrix, Random, SparseMatrix } from '@dro/backend';
import { captureWarnings, checkProperty, describeBackends, expectClose } from '@dro/testing';
import fc from 'fast-check';
import { LRCGeometry, PointCloud, solve, solveSample } from '../index.ts';
import { methodsFor } from './methods.ts';
import { expectOptimal, randomProblem, randomWeights, total } from './testing/oracle.ts';

const runs = Number(process.env.DRO_TEST_RUNS ?? 60);
const strength = fc.constantFrom(Infinity, Infinity, 0.05, 1, 100);

const kinds = fc
  .record({
    reg: fc.constantFrom(0, 1e-3, 0.05, 2),
    regType: fc.constantFrom('kl', 'entropy', 'l2'),
    unbalanced: fc.oneof(
      fc.tuple(strength, strength),
      strength.map((rho) => [rho, rho]),
    ),
    unbalancedType: fc.constantFrom('kl', 'l2'),
  })
  .filter((kind) => methodsOf(kind).length > 0);

function methodsOf({ reg, regType, unbalanced, unbalancedType }) {
  return methodsFor({ epsilon: reg, regType, rho: unbalanced, unbalancedType });
}

const traits = fc.record({
  seed: fc.nat(),
  n: fc.integer({ min: 1, max: 8 }),
  m: fc.integer({ min: 1, max: 8 }),
  mass: fc.constantFrom(1, 0.01, 7),
  zeros: fc.boolean(),
  ties: fc.boolean(),
  forbidden: fc.constantFrom('none', 'infinite', 'unstored'),
  reference: fc.boolean(),
});

/** An awkward problem. Its weights are the marginals of a plan on the allowed pairs, so it has one. */
function problemOf({ seed, n, m, mass, zeros, ties, forbidden, reference }, kind) {
  const random = new Random(seed);
  const entries = (draw) =>
    new Matrix(
      n,
      m,
      new Float64Array(n * m).map((_, k) => draw(k)),
    );
  const C = entries((k) => {
    if (forbidden !== 'none' && k > 0 && random.uniform() < 0.4) return Infinity;
    return ties ? random.integer(3) : 2 * random.uniform() - 0.1;
  });
  const isEmpty = (k) => zeros && (Math.floor(k / m) === 1 || k % m === 2);
  const plan = entries((k) => (C.data[k] === Infinity || isEmpty(k) ? 0 : 0.1 + random.uniform()));
  plan.mul(mass / plan.sum());
  const [a, b] = ['row', 'column'].map((by, side) =>
    kind.unbalanced[side] < Infinity && !zeros
      ? randomWeights(random, side ? m : n, mass * (1 + side))
      : plan.sum(by),
  );
  const hasReference = reference && kind.reg > 0 && kind.regType !== 'entropy';
  const options = { ...kind, a, b, c: hasReference ? entries(() => random.uniform()) : undefined };
  if (forbidden !== 'unstored') return { cost: C, options };
  const stored = [...C.data.keys()].filter((k) => C.data[k] < Infinity);
  const [rows, columns, values] = [(k) => Math.floor(k / m), (k) => k % m, (k) => C.data[k]].map(
    (f) => stored.map(f),
  );
  return { cost: SparseMatrix.fromTriplets(n, m, rows, columns, values), options };
}

describeBackends('solve', () => {
  test('every method closes the duality gap, on awkward problems of every kind', () => {
    checkProperty(
      fc.property(traits, kinds, (shape, kind) => {
        const { cost, options } = problemOf(shape, kind);
        for (const method of methodsOf(kind)) {
          const result = solve(cost, { ...options, method, gradients: true });
          expectOptimal(cost, options, result);
          expect([...result.gradients.a, ...result.gradients.b]).not.toContain(NaN);
        }
      }),
      runs,
    );
  });

  test('a warm start, good or bad, leaves the optimum where it was', () => {
    checkProperty(
      fc.property(traits, kinds, fc.constantFrom(1, 1e3, 1e12), (shape, kind, size) => {
        const { cost, options } = problemOf(shape, kind);
        const [cold, random] = [solve(cost, options), new Random(shape.seed)];
        const starts = [
          { potentialsInit: cold.potentials },
          { planInit: cold.plan },
          {
            potentialsInit: [shape.n, shape.m].map((count) =>
              random.normalVector(count).map((v) => size * v),
            ),
          },
          { planInit: Matrix.eye(shape.n, shape.m, size) },
          { planInit: new Matrix(shape.n, shape.m) },
        ];
        for (const method of methodsOf(kind).filter((name) => !name.startsWith('sinkhorn_'))) {
          for (const start of starts)
            expectOptimal(cost, options, solve(cost, { ...options, ...start, method }));
        }
      }),
      runs / 4,
    );
  });

  test('the value ignores order and side, and scales with the cost', () => {
    checkProperty(
      fc.property(fc.nat(), kinds, fc.constantFrom(1e-9, 1e6), (seed, kind, scale) => {
        const { cost, a, b } = randomProblem(seed, 5, 6);
        const { value } = solve(cost, { ...kind, a, b });
        const others = [
          solve(cost.toReversed(), { ...kind, a: a.toReversed(), b }).value,
          solve(Matrix.from(cost).transpose(), {
            ...kind,
            a: b,
            b: a,
            unbalanced: kind.unbalanced.toReversed(),
          }).value,
          solve(Matrix.from(cost).mul(scale), {
            ...kind,
            a,
            b,
            reg: scale * kind.reg,
            unbalanced: kind.unbalanced.map((rho) => scale * rho),
          }).value / scale,
        ];
        expectClose(others, [value, value, value], 1e-8);
      }),
      runs / 2,
    );
  });

  test('a run that is cut short says so, and its gap still covers the optimum', () => {
    checkProperty(
      fc.property(fc.nat(), kinds, fc.integer({ min: 0, max: 3 }), (seed, kind, maxIterations) => {
        const { cost, a, b } = randomProblem(seed, 9, 10);
        const options = { ...kind, a, b };
        const best = solve(cost, options).value;
        for (const method of methodsOf(kind).filter((name) => !name.startsWith('sinkhorn_'))) {
          const { result, warnings } = captureWarnings(() =>
            solve(cost, { ...options, method, maxIterations }),
          );
          expect(warnings).toHaveLength(result.status === 'converged' ? 0 : 1);
          expect(result.iterations).toBeLessThanOrEqual(maxIterations);
          expect(Math.abs(result.value - best)).toBeLessThanOrEqual(result.gap + 1e-9);
          expect(result.plan.data).not.toContain(NaN);
        }
      }),
      runs / 2,
    );
  });

  test.each([{}, { unbalanced: 0.7 }, { regType: 'l2' }, { reg: 0 }])(
    'every form of a cost gives one plan, with %j',
    (kind) => {
      const { x, y, a, b, cost } = randomProblem(3, 11, 37);
      const options = { a, b, reg: 0.2, ...kind };
      const pairs = cost.flatMap((row, i) => row.map((_, j) => [i, j]));
      const { cost1, cost2 } = new PointCloud(x, y).toLRCGeometry();
      const metric = (u, v) => total(u.map((value, k) => (value - v[k]) ** 2));
      const results = [
        solveSample(x, y, options),
        solveSample(x, y, { ...options, batchSize: 4 }),
        solveSample(x, y, { ...options, batchSize: 4, metric }),
        solveSample(x, y, {
          ...options,
          support: { rows: pairs.map(([i]) => i), columns: pairs.map(([, j]) => j) },
        }),
        solve(new LRCGeometry(cost1, cost2), options),
        solve(new LRCGeometry(cost1, cost2, { batchSize: 3 }), options),
        solve(SparseMatrix.from(cost), options),
      ];
      for (const result of results) expectOptimal(cost, options, result);
    },
  );
});
