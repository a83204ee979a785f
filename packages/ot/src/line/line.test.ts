import { Matrix } from '@dro/backend';
import { dot } from '@dro/backend/internal';
import { checkProperty, describeBackends, expectClose, expectCode } from '@dro/testing';
import fc from 'fast-check';
import { solve } from '../solve/solve.ts';
import pot from '../testing/fixtures/extensions.json';
import { emd1d, wasserstein1d } from './monotone.ts';
import { slicedWassersteinDistance } from './sliced.ts';

const { x, y, a, b } = pot;

describeBackends('transport on the line', () => {
  test('a point that meets many others stores them in their own order', () => {
    const v = Array.from({ length: 200 }, (_, j) => (37 * j) % 200);
    const b = v.map((point) => (point < 100 ? point + 1 : 200 - point));
    const { plan } = emd1d([1, 0], v, { a: [5050, 5050], b });
    expectClose(plan, [b.map((w, j) => w * (v[j] >= 100)), b.map((w, j) => w * (v[j] < 100))]);
  });

  test('has its known value, and matches POT', () => {
    expectClose(wasserstein1d([0, 1, 3], [1, 5], { p: 2 }), 13 / 3);
    const [u, v] = [x, y].map((points) => points.map(([first]) => first));
    expectClose(
      [1, 2, 3].map((p) => wasserstein1d(u, v, { a, b, p })),
      pot.line,
    );
  });

  test('agrees with the simplex under ties and zero weights, with feasible potentials', () => {
    const side = fc
      .array(fc.tuple(fc.integer({ min: -5, max: 5 }), fc.nat(3)), { minLength: 1, maxLength: 9 })
      .filter((points) => points.some(([, weight]) => weight > 0))
      .map((points) => {
        const total = points.reduce((sum, [, weight]) => sum + weight, 0);
        return [
          points.map(([at]) => at),
          Float64Array.from(points, ([, weight]) => (2 * weight) / total),
        ];
      });
    checkProperty(
      fc.property(side, side, fc.constantFrom(1, 1.5, 2), ([u, a], [v, b], p) => {
        const cost = u.map((s) => v.map((t) => Math.abs(s - t) ** p));
        const {
          value,
          marginals,
          potentials: [f, g],
        } = emd1d(u, v, { a, b, p });
        const best = solve(cost, { a, b }).value;
        expectClose([value, marginals, dot(a, f), dot(b, g)], [best, [a, b], best / 2, best / 2]);
        expectClose(Math.min(...cost.flatMap((row, i) => row.map((c, j) => c - f[i] - g[j]))), 0);
      }),
    );
  });

  test('rounding leaves no slivers in the plan', () => {
    const points = (n) => Array.from({ length: n }, (_, i) => i);
    expect(emd1d(points(30), points(90)).sparsePlan.nnz).toBe(90);
  });

  test('refuses bad input', () => {
    expectCode(() => wasserstein1d([], [1]), 'INVALID_INPUT');
    expectCode(() => wasserstein1d([0], [1], { a: [2] }), 'INVALID_INPUT', /equal masses/);
    expectCode(() => wasserstein1d([0], [1e200], { p: 2 }), 'INVALID_INPUT', /overflow/);
    expectCode(() => emd1d([0], [1], { p: 0.5 }), 'INVALID_OPTION');
  });
});

describeBackends('slicedWassersteinDistance', () => {
  test('matches POT on given directions', () => {
    const { projections, value } = pot.sliced;
    expectClose(slicedWassersteinDistance(x, y, { a, b, projections }), value);
    expectCode(() => slicedWassersteinDistance(x, y, { projections: [[1]] }), 'INVALID_INPUT');
  });

  test('of a translation t in d dimensions tends to ‖t‖/√d, and follows its seed', () => {
    const shifted = Matrix.from(x).addRowVector([3, 4]);
    const distance = (seed) => slicedWassersteinDistance(x, shifted, { nProjections: 4000, seed });
    expectClose(distance(1), 5 / Math.SQRT2, 0.02);
    expect(distance(1)).toBe(distance(1));
    expect(distance(2)).not.toBe(distance(1));
  });
});

test.each([
  [0.01, 300],
  [1e-200, 2],
  [0, 2],
])('the sliced distance of a move of %d does not underflow at p = %d', (move, p) => {
  // Half of the mass moves, along one of the two directions.
  const projections = Matrix.eye(2);
  const [from, to] = [
    [
      [0, 0],
      [-1, 0],
    ],
    [
      [move, 0],
      [-1, 0],
    ],
  ];
  const found = slicedWassersteinDistance(from, to, { projections, p });
  expect(Math.abs(found - move * 0.25 ** (1 / p))).toBeLessThanOrEqual(1e-13 * move);
});
