import { Matrix, Random } from '@dro/backend';
import { describeBackends, expectClose, expectCode } from '@dro/testing';
import { PointCloud } from '../geometry/point-cloud.ts';
import { dist } from '../metrics/dist.ts';
import pot from './fixtures/pot.json';
import {
  fusedUnbalancedGromovWasserstein as fugw,
  fusedUnbalancedGromovWasserstein2 as fugw2,
} from './fugw.ts';
import { acrossSpaces, directionFor, predicted, slopeAlong } from './testing/brute-force.ts';

const tight = { tolerance: 1e-11, tolOt: 1e-12, maxIterations: 2000 };
const J = [
  [0, 1],
  [1, 0],
];

describeBackends('fused unbalanced Gromov-Wasserstein', () => {
  test('has its known values', () => {
    const kl = fugw([[1]], [[0]], { regMarginals: 1, epsilon: 1, gradients: true });
    expectClose([kl.piSamp, kl.piFeat, kl.value], [[[0.846482]], [[0.846482]], 0.850406], 1e-6);
    expectClose([kl.gradients.Cx, kl.gradients.wx], [[[1.433063]], [1.133875]], 1e-6);
    expect(Object.keys(kl.gradients)).toEqual(['Cx', 'Cy', 'wx', 'wy']);
    const l2 = fugw([[1]], [[0]], { regMarginals: 1, divergence: 'l2' });
    expectClose([l2.piSamp, l2.piFeat, l2.value], [[[0.707107]], [[0.707107]], 0.75], 1e-6);
  });

  test.each([0, 0.1])('stays at the uniform start of J and J, with epsilon %f', (epsilon) => {
    const { piSamp } = fugw(J, J, { epsilon });
    expectClose(piSamp, Matrix.ones(2, 2).mul(piSamp.sum() / 4), 1e-9);
  });

  test.each(pot.fugw)('matches POT with alpha $alpha', ({ alpha, value, plan, gradients }) => {
    const options = { wx: pot.a, wy: pot.b, M: pot.M, alpha, regMarginals: [1, 2], epsilon: 0.1 };
    const ours = fugw(pot.Cx, pot.Cy, { ...options, ...tight, gradients: true });
    expectClose([ours.value, ours.plan], [value, plan], 1e-8);
    for (const name in gradients) expectClose(ours.gradients[name], gradients[name], 1e-7);
  });

  test.each(['kl', 'l2'])(
    'on asymmetric costs, with %s: the objective and its gradients',
    (divergence) => {
      const random = new Random(1);
      const uniform = (rows, columns) =>
        new Matrix(rows, columns, random.uniformVector(rows * columns));
      const inputs = {
        Cx: uniform(4, 4),
        Cy: uniform(3, 3),
        M: uniform(4, 3),
        wx: [0.2, 0.3, 0.4, 0.5],
        wy: [0.5, 0.2, 0.2],
      };
      const options = { divergence, alpha: 0.3, epsilon: 0.2, regMarginals: [2, 3], ...tight };
      const { Cx, Cy, ...rest } = inputs;
      const { value, piSamp, piFeat, gradients } = fugw(Cx, Cy, {
        ...rest,
        ...options,
        gradients: true,
      });
      const { wx, wy, M } = inputs;
      const general = {
        ...options,
        wxSamp: wx,
        wxFeat: wx,
        wySamp: wy,
        wyFeat: wy,
        MSamp: M,
        MFeat: M,
        alpha: 0.15,
      };
      expectClose(value, acrossSpaces(Cx, Cy, piSamp, piFeat, general), 1e-11);
      for (const name in inputs) {
        const direction = directionFor(random, inputs[name]);
        const valueAt = (input) => {
          const { Cx, Cy, ...rest } = { ...inputs, [name]: input };
          return fugw2(Cx, Cy, { ...rest, ...options });
        };
        expectClose(
          predicted(gradients[name], direction),
          slopeAlong(valueAt, inputs[name], direction),
          1e-6,
        );
      }
    },
  );

  test.each(['sqeuclidean', 'euclidean'])(
    'large %s costs, factored or not, keep their value',
    (metric) => {
      const random = new Random(2);
      const [Cx, Cy] = [100, 4].map((n) =>
        dist(random.normalMatrix(n, 2).div(3), null, { metric }),
      );
      const { value, piSamp, piFeat } = fugw(Cx, Cy, { epsilon: 0.05 });
      expectClose(value, acrossSpaces(Cx, Cy, piSamp, piFeat, { epsilon: 0.05 }), 1e-9);
    },
  );

  test.each([
    { divergence: 'kl', regMarginals: 10 },
    { divergence: 'l2', regMarginals: 1000 },
  ])(
    'without epsilon, does as well as the true matching of noisy copies: $divergence',
    (options) => {
      const random = new Random(0);
      const x = random.normalMatrix(12, 2);
      const y = random.normalMatrix(12, 2).mul(0.15).add(x);
      const [Cx, Cy] = [x, y].map((points) => dist(points, null, { metric: 'euclidean' }));
      const truth = Matrix.eye(12).div(12);
      const planted = acrossSpaces(Cx, Cy, truth, truth, options);
      expect(fugw2(Cx, Cy, options)).toBeLessThanOrEqual(planted);
      // A start that is given is not annealed, and this one ends in a poor minimum.
      const initPi = Matrix.ones(12, 12).div(144);
      expect(fugw2(Cx, Cy, { ...options, initPi })).toBeGreaterThan(2 * planted);
    },
  );

  test('finds a free matching under a linear cost that dwarfs the marginals', () => {
    const M = Matrix.ones(6, 6).sub(Matrix.eye(6));
    const { piSamp } = fugw(pot.Cx, pot.Cx, { M, alpha: 5, regMarginals: 0.2 });
    expectClose(piSamp, Matrix.eye(6).div(6), 1e-6);
  });

  test('says so when a linear cost drains the mass', () => {
    const options = { M: pot.M, alpha: 50, regMarginals: 0.01, epsilon: 0.001, tolerance: 0 };
    expectCode(() => fugw(pot.Cx, pot.Cy, options), 'NUMERICAL_FAILURE', /regMarginals/);
  });

  test('refuses a cost that overflows or is not square', () => {
    expectCode(() => fugw(new PointCloud([[0], [1e100]]), J), 'INVALID_INPUT', /Cx reaches/);
    expectCode(() => fugw([[1, 2]], J), 'INVALID_INPUT', /Cx must be square/);
    expectCode(
      () =>
        fugw(J, J, {
          initPi: [
            [1, -1],
            [1, 1],
          ],
        }),
      'INVALID_INPUT',
    );
  });
});
