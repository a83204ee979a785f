import { Matrix } from '@dro/backend';
import {
  captureWarnings,
  checkProperty,
  describeBackends,
  expectClose,
  expectCode,
  numericalGradient,
} from '@dro/testing';
import fc from 'fast-check';
import {
  dist,
  Geometry,
  LRCGeometry,
  PointCloud,
  sinkhornDivergence,
  solveSample,
} from '../index.ts';
import { expectOptimal, randomProblem, total } from '../solve/testing/oracle.ts';
import ott from './fixtures/ott.json';

const { x, y, a, b, expected } = ott;
const options = { a, b, epsilon: 0.5 };

describeBackends('sinkhornDivergence', () => {
  test('of {0, 1} and {½}', () => {
    const { divergence, gradients } = sinkhornDivergence([[0], [1]], [[0.5]], {
      epsilon: 1,
      gradients: true,
    });
    expectClose([divergence, gradients.x], [0.060057, [[-0.231059], [0.231059]]], 1e-6);
  });

  test('is 0 between two listings of one measure, when unbalanced too', () => {
    expectClose(
      sinkhornDivergence([[0], [1]], [[0], [1], [0], [1]], { epsilon: 1, unbalanced: 1 })
        .divergence,
      0,
    );
  });

  test.each([{}, { symmetricSinkhorn: false }, { batchSize: 4 }, { method: 'lbfgsb' }])(
    'agrees with OTT, with %j',
    (more) => {
      const { divergence, gradients } = sinkhornDivergence(x, y, {
        ...options,
        ...more,
        gradients: true,
        tolerance: 1e-10,
      });
      expectClose(
        [divergence, gradients.x, gradients.y],
        [expected.divergence, expected.x, expected.y],
        1e-8,
      );
    },
  );

  test('agrees with OTT from every kind of geometry', () => {
    const pairs = [
      [x, y],
      [x, x],
      [y, y],
    ];
    const factors = pairs
      .map((pair) => new PointCloud(...pair).toLRCGeometry())
      .map((g) => [g.cost1, g.cost2]);
    const prepared = [
      Geometry.prepareDivergences(...pairs.map((pair) => dist(...pair)), { epsilon: 0.5 }),
      PointCloud.prepareDivergences(x, y, { epsilon: 0.5 }),
      LRCGeometry.prepareDivergences(...factors, { epsilon: 0.5 }),
    ];
    for (const geometries of prepared) {
      expectClose(sinkhornDivergence(geometries, { a, b }).divergence, expected.divergence, 1e-9);
    }
  });

  test.each([false, true])(
    'each term is the result of its own problem, with gradients %s',
    (gradients) => {
      const { terms, potentials } = sinkhornDivergence(x, y, { ...options, gradients });
      const pairs = [
        [x, y, a, b],
        [x, x, a, a],
        [y, y, b, b],
      ];
      pairs.forEach(([u, v, from, to], term) => {
        expectOptimal(dist(u, v), { a: from, b: to, reg: 0.5 }, terms[term]);
        expect(potentials[term]).toBe(terms[term].potentials);
      });
    },
  );

  test('staticB, or two geometries, drop the last term', () => {
    const { costs } = sinkhornDivergence(x, y, options);
    const results = [
      sinkhornDivergence(x, y, { ...options, staticB: true }),
      sinkhornDivergence(PointCloud.prepareDivergences(x, y, { epsilon: 0.5, staticB: true }), {
        a,
        b,
      }),
      sinkhornDivergence(PointCloud.prepareDivergences(x, y, { epsilon: 0.5 }), {
        a,
        b,
        staticB: true,
      }),
      sinkhornDivergence(Geometry.prepareDivergences(dist(x, y), dist(x), { epsilon: 0.5 }), {
        a,
        b,
      }),
    ];
    for (const result of results) {
      expectClose(
        [result.divergence, result.costs],
        [costs[0] - costs[1] / 2, costs.slice(0, 2)],
        1e-9,
      );
    }
  });

  test("shareEpsilon gives every term the cross term's ε and scale", () => {
    const own = [
      [x, y],
      [x, x],
      [y, y],
    ].map((pair) => new PointCloud(...pair, { scaleCost: 'max_cost' }));
    const settings = (geometries) =>
      geometries.map((geometry) => [geometry.epsilon, geometry.invScaleCost]);
    const used = (shareEpsilon) =>
      settings(sinkhornDivergence(x, y, { scaleCost: 'max_cost', shareEpsilon }).geoms);
    expectClose([used(true), used(false)], [settings([own[0], own[0], own[0]]), settings(own)]);
    expectClose(settings(sinkhornDivergence(own).geoms), used(true));
  });

  test('a metric that is fitted to the points is fitted once', () => {
    const deviations = Matrix.from([...x, ...y]).standardDeviation('column');
    const [u, v] = [x, y].map((points) => Matrix.from(points).divRowVector(deviations));
    expectClose(
      sinkhornDivergence(x, y, { ...options, metric: 'seuclidean' }).divergence,
      sinkhornDivergence(u, v, { ...options, metric: 'euclidean' }).divergence,
      1e-9,
    );
  });

  test.each([{ unbalanced: 0.8 }, { unbalanced: 0.8, staticB: true, metric: 'euclidean' }, {}])(
    'its gradients with %j',
    (kind) => {
      const given = {
        ...options,
        ...kind,
        b: b.map((w) => (kind.unbalanced ? 2 * w : w)),
        tolerance: 1e-12,
      };
      const { gradients } = sinkhornDivergence(x, y, { ...given, gradients: true });
      const points = (data) => new Matrix(data.length / 2, 2, data);
      const value = (u, v, more) => sinkhornDivergence(u, v, { ...given, ...more }).divergence;
      expectClose(
        gradients.x.data,
        numericalGradient((u) => value(points(u), y), x.flat()),
        1e-7,
      );
      expectClose(
        gradients.y.data,
        numericalGradient((v) => value(x, points(v)), y.flat()),
        1e-7,
      );
      for (const name of ['a', 'b']) {
        const moved = (change) =>
          change.map(
            (step, i) =>
              given[name][i] + step - (kind.unbalanced ? 0 : total(change) / change.length),
          );
        const slopes = numericalGradient(
          (change) => value(x, y, { [name]: moved(change) }),
          given[name].map(() => 0),
        );
        expectClose(gradients[name], slopes, 1e-7);
      }
    },
  );

  test('is symmetric, positive, and zero from a cloud to itself', () => {
    checkProperty(
      fc.property(
        fc.nat(),
        fc.constantFrom(1e-3, 0.1, 10),
        fc.constantFrom(Infinity, 0.3),
        (seed, epsilon, unbalanced) => {
          const p = randomProblem(seed, 6, 8);
          const heavier = p.b.map((w) => (unbalanced < Infinity ? 3 * w : w));
          const between = (u, v, from, to) =>
            sinkhornDivergence(u, v, { a: from, b: to, epsilon, unbalanced }).divergence;
          const forth = between(p.x, p.y, p.a, heavier);
          expect(forth).toBeGreaterThan(0);
          expectClose(
            [between(p.y, p.x, heavier, p.a), between(p.x, p.x, p.a, p.a)],
            [forth, 0],
            1e-9,
          );
        },
      ),
      12,
    );
  });

  test('the symmetric iteration takes fewer sweeps, and survives a cost that does not suit it', () => {
    const { x: points, cost } = randomProblem(2, 40, 40);
    const [fast, plain] = [true, false].map((symmetricSinkhorn) =>
      sinkhornDivergence(points, y, { epsilon: 0.05, symmetricSinkhorn }),
    );
    expect(2 * fast.terms[1].iterations).toBeLessThan(plain.terms[1].iterations);
    expectClose(fast.costs[1], solveSample(points, points, { reg: 0.05 }).value, 1e-9);

    for (const odd of [cost, dist(points).mul(-1)]) {
      const { costs, status } = sinkhornDivergence(
        Geometry.prepareDivergences(odd, odd, { epsilon: 0.1 }),
      );
      expect(status).toBe('converged');
      expectClose(costs[1], costs[0], 1e-9);
    }
  });

  test('reports the worst term, once', () => {
    const seen = [];
    const { result, warnings } = captureWarnings(() =>
      sinkhornDivergence(x, y, {
        ...options,
        maxIterations: 2,
        onProgress: ({ iteration }) => seen.push(iteration),
      }),
    );
    const residual = Math.max(...result.terms.map((term) => term.residual));
    expect(result).toMatchObject({ status: 'max-iterations', iterations: 6, residual });
    expect([warnings.length, seen]).toEqual([1, [1, 2, 3, 4, 5, 6]]);
  });

  test('refuses what is not a divergence', () => {
    const xy = new PointCloud(x, y);
    expectCode(() => sinkhornDivergence([xy]), 'INVALID_INPUT', /two or three/);
    expectCode(() => sinkhornDivergence([xy, xy]), 'INVALID_INPUT', /expected 6 × 6/);
    expectCode(() => sinkhornDivergence(x), 'INVALID_INPUT', /y must be/);
    expectCode(
      () => sinkhornDivergence(x, y, { a: a.map((w) => 2 * w) }),
      'INVALID_INPUT',
      /equal masses/,
    );
    expectCode(() => sinkhornDivergence(x, y, { unbalanced: [1, 2] }), 'INVALID_OPTION');
    expectCode(() => sinkhornDivergence(x, y, { reg: 1 }), 'INVALID_OPTION', /epsilon/);
  });
});
