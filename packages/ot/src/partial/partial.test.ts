import { Matrix, Random, SparseMatrix } from '@dro/backend';
import { checkProperty, describeBackends, expectClose, expectCode } from '@dro/testing';
import fc from 'fast-check';
import { dist } from '../metrics/dist.ts';
import { solve } from '../solve/solve.ts';
import pot from '../testing/fixtures/extensions.json';
import { partialWasserstein } from './partial.ts';

const { a, b } = pot;
const total = (values) => values.reduce((x, y) => x + y, 0);

describeBackends('partialWasserstein', () => {
  test.each([1e-3, 1e-12, 1e-200])('ships a mass of %d by the cheapest pair', (m) => {
    const cost = dist(pot.x, pot.y);
    expectClose(partialWasserstein(cost, { m }).value / m, cost.min());
  });

  test('has its known value, and matches POT', () => {
    expectClose(
      partialWasserstein(
        [
          [0, 1],
          [2, 3],
        ],
        { m: 0.75 },
      ).value,
      0.75,
    );
    const cost = dist(pot.x, pot.y);
    expectClose(partialWasserstein(cost, { a, b, m: 0.6 }).plan, pot.partial.exact);
    expectClose(
      partialWasserstein(cost, { a, b, m: 0.6, reg: 0.5 }).plan,
      pot.partial.entropic,
      1e-8,
    );
  });

  test.each([0, 0.3])('shipping everything is solve, with reg %f', (reg) => {
    const cost = dist(pot.x, pot.y);
    const whole = solve(cost, { a, b, reg, regType: 'entropy' });
    expectClose(partialWasserstein(cost, { a, b, reg }).value, whole.value, 1e-8);
  });

  test('ships exactly m within the caps, even where costs are negative or weights are 0', () => {
    checkProperty(
      fc.property(
        fc.nat(),
        fc.constantFrom(0, 0.02, 1),
        fc.constantFrom(0.1, 0.8, 1),
        (seed, reg, share) => {
          const random = new Random(seed);
          const cost = random.normalMatrix(6, 4);
          const [a, b] = [6, 4].map((n) => random.uniformVector(n).fill(0, 1, 2));
          const m = share * Math.min(total(a), total(b));
          const { plan, value, marginals } = partialWasserstein(cost, { a, b, m, reg });
          const excess = [a, b].flatMap((caps, side) =>
            Array.from(caps, (cap, k) => marginals[side][k] - cap),
          );
          const objective = total(
            plan.data.map((p, k) => p && p * (cost.data[k] + reg * (Math.log(p) - 1))),
          );
          expectClose([plan.sum(), Math.max(...excess), value], [m, 0, objective], 1e-8);
        },
      ),
      20,
    );
  });

  test('converges at a small reg, where the plan is nearly a matching', () => {
    const random = new Random(1);
    const cost = dist(random.normalMatrix(30, 3), random.normalMatrix(30, 3));
    const { status, valueLinear } = partialWasserstein(cost, { m: 0.8, reg: 0.01 });
    expect(status).toBe('converged');
    expectClose(valueLinear, partialWasserstein(cost, { m: 0.8 }).value, 0.005);
  });

  test('a tiny reg does not underflow', () => {
    const { plan } = partialWasserstein(
      [
        [10, 11],
        [12, 13.5],
      ],
      { m: 0.75, reg: 1e-3 },
    );
    expectClose(
      plan,
      [
        [0.25, 0.25],
        [0.25, 0],
      ],
      1e-8,
    );
  });

  test.each([0, 0.1])('honours forbidden pairs and m = 0, with reg %f', (reg) => {
    const cost = SparseMatrix.fromTriplets(2, 2, [0], [1], [3]);
    expectClose(partialWasserstein(cost, { m: 0.25, reg }).plan, [
      [0, 0.25],
      [0, 0],
    ]);
    expectClose(partialWasserstein([[-1, -2]], { m: 0, reg }).plan, Matrix.zeros(1, 2));
    expectCode(() => partialWasserstein(cost, { m: 0.75, reg }), 'INVALID_INPUT', /Lower m/);
    expectCode(() => partialWasserstein([[1]], { m: 2, reg }), 'INVALID_INPUT');
  });
});
