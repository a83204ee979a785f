import { Matrix, Random, setMemoryLimit } from '@dro/backend';
import { describeBackends, expectClose, expectCode } from '@dro/testing';
import { PointCloud } from '../geometry/point-cloud.ts';
import { dist } from '../metrics/dist.ts';
import { solve } from '../solve/solve.ts';
import pot from '../testing/fixtures/extensions.json';
import { lowRankSinkhorn } from './low-rank.ts';

const { x, y, a, b } = pot;
const total = (values) => values.reduce((s, t) => s + t, 0);

/** Three tight clusters of equal size, ten apart. */
function clusters(seed, n) {
  const points = new Random(seed).normalMatrix(n, 2).mul(0.1);
  for (let i = 0; i < n; i++) points.row(i)[0] += 10 * (i % 3);
  return points;
}

describeBackends('lowRankSinkhorn', () => {
  test('at rank 1 is the product plan', () => {
    expectClose(
      lowRankSinkhorn(dist(x, y), { a, b, rank: 1 }).plan,
      a.map((s) => b.map((t) => s * t)),
    );
  });

  test.each([0, 0.05])('returns feasible factors with the value reported, with reg %f', (reg) => {
    const cost = dist(x, y);
    const weights = { a: [0.5, 0, 0.25, 0.25, 0.5, 0.5], b: b.map((own) => 2 * own) };
    const { Q, R, g, plan, value, valueLinear, marginals } = lowRankSinkhorn(cost, {
      ...weights,
      rank: 3,
      reg,
    });
    expectClose(
      [Q.sum('row'), R.sum('row'), Q.sum('column'), R.sum('column')],
      [weights.a, weights.b, g, g],
      1e-10,
    );
    expectClose(
      [plan, marginals],
      [Q.mmul(Matrix.diag(g.map((own) => 1 / own))).mmul(R.transpose()), [weights.a, weights.b]],
      1e-10,
    );
    const entropy = total([...Q.data, ...R.data, ...g].map((p) => p && p * (Math.log(p) - 1)));
    const linear = total(plan.data.map((p, k) => p * cost.data[k]));
    expectClose([valueLinear, value], [linear, linear + reg * entropy], 1e-9);
    expect(linear).toBeGreaterThan(solve(cost, weights).value - 1e-9);
  });

  test('without entropy, each factor is an optimal plan for its own gradient', () => {
    const cost = dist(x, y);
    const { R, g, value } = lowRankSinkhorn(cost, { a, b, rank: 3 });
    const gradient = cost.mmul(R).divRowVector(Array.from(g));
    expectClose(solve(gradient, { a, b: g }).value, value, 1e-5);
  });

  test.each([1e-6, 1e6])('finds clusters, at the scale %f', (scale) => {
    const [u, v] = [clusters(1, 30), clusters(2, 45)];
    const { plan } = lowRankSinkhorn(dist(u, v).mul(scale), { rank: 3 });
    const blocks = plan.data.map((_, k) => (Math.floor(k / 45) % 3 === k % 3 ? 1 : 0));
    expectClose(
      plan.data.map((p) => 450 * p),
      blocks,
      1e-4,
    );
  });

  test('on a cloud, needs no n × m array', () => {
    const cloud = new PointCloud(clusters(1, 600), clusters(2, 600));
    setMemoryLimit(100_000);
    try {
      const { value, marginalA } = lowRankSinkhorn(cloud, { rank: 3 });
      expectClose([value, total(marginalA)], [0.04, 1], 0.005);
    } finally {
      setMemoryLimit();
    }
  });

  test('takes a constant cost, and refuses bad input', () => {
    expectClose(lowRankSinkhorn(Matrix.ones(4, 3), { rank: 9 }).value, 1, 1e-10);
    expectCode(() => lowRankSinkhorn([[1]], {}), 'INVALID_OPTION', /rank is required/);
    expectCode(() => lowRankSinkhorn([[Infinity]], { rank: 1 }), 'INVALID_INPUT');
  });
});
