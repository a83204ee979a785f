import { Random } from '@dro/backend';
import { expectClose } from '@dro/testing';
import { dist, solve } from '../index.ts';

test.each([1000, 10, 0.1])('no pair is screened out of a quadratic plan at ε = %d', (reg) => {
  const random = new Random(0);
  const cost = dist(random.normalMatrix(70, 2), random.normalMatrix(50, 2));
  const { plan, potentials } = solve(cost, { reg, regType: 'l2' });
  const [f, g] = potentials;
  // With the marginals, this is the whole condition for the optimum.
  const implied = cost.data.map((c, k) =>
    Math.max(0, (f[Math.floor(k / 50)] + g[k % 50] - c) / reg),
  );
  expectClose(plan.data, implied, 1e-11);
  expectClose(plan.sum('row'), Array(70).fill(1 / 70), 1e-8);
  expectClose(plan.sum('column'), Array(50).fill(1 / 50), 1e-8);
});
