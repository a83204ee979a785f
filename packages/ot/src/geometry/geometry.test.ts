import { Matrix, SparseMatrix } from '@dro/backend';
import { describeBackends, expectClose, expectCode } from '@dro/testing';
import { Geometry, LRCGeometry, PointCloud } from '../index.ts';
import { J } from '../solve/testing/oracle.ts';
import ott from './fixtures/ott.json';

const { x, y, a, b, f, g, u, v, cost, statistics } = ott;
const norm = (point) => point[0] ** 2 + point[1] ** 2;
const factors = [
  x.map((p) => [norm(p) - 2, 1, ...p]),
  y.map((p) => [1, norm(p), -2 * p[0], -2 * p[1]]),
];
const metric = (p, q) => norm([p[0] - q[0], p[1] - q[1]]);

/** The same cost, in each form. */
const forms = {
  dense: (options) => new Geometry(cost, options),
  sparse: (options) => new Geometry(SparseMatrix.from(cost), options),
  cloud: (options) => new PointCloud(x, y, options),
  'online cloud': (options) => new PointCloud(x, y, { ...options, batchSize: 4 }),
  'online function': (options) => new PointCloud(x, y, { ...options, metric, batchSize: 4 }),
  'factored cloud': (options) => new PointCloud(x, y, options).toLRCGeometry(),
  factors: (options) => new LRCGeometry(...factors, { ...options, bias: 2 }),
  'online factors': (options) => new LRCGeometry(...factors, { ...options, bias: 2, batchSize: 4 }),
};

describeBackends('geometries', () => {
  describe.each(Object.entries(forms))('%s', (name, make) => {
    test.each([0, 1])('agrees with OTT along axis %d', (axis) => {
      const geometry = make({ epsilon: 0.7 });
      const [signed, scaling, marginal] = axis ? [g, v, a] : [f, u, b];
      const found = {
        applyCost: geometry.applyCost(signed, { axis }),
        applySquareCost: geometry.applySquareCost(signed, { axis }),
        applyKernel: geometry.applyKernel(signed, { axis }),
        updatePotential: geometry.updatePotential(f, g, marginal.map(Math.log), { axis }),
        updateScaling: geometry.updateScaling(scaling, marginal, { axis }),
        fromPotentials: geometry.applyTransportFromPotentials(f, g, signed, { axis }),
        fromScalings: geometry.applyTransportFromScalings(u, v, signed, { axis }),
        marginalFromPotentials: geometry.marginalFromPotentials(f, g, { axis }),
        marginalFromScalings: geometry.marginalFromScalings(u, v, { axis }),
      };
      const expected = ott.axes[axis];
      expectClose(
        Object.values(found),
        Object.keys(found).map((key) => expected[key]),
        1e-11,
      );
      const lse = geometry.applyLseKernel(f, g, { axis, vec: signed });
      expectClose(
        [lse.values, lse.signs],
        [expected.applyLseKernel.values, expected.applyLseKernel.signs],
        1e-11,
      );
      const columns = geometry.applyCost(
        signed.map((value) => [value, -2 * value]),
        { axis, fn: (c) => c * c },
      );
      expectClose(
        columns,
        expected.applySquareCost.map((value) => [value, -2 * value]),
        1e-11,
      );
    });

    test('has the matrices of OTT', () => {
      const geometry = make({ epsilon: 0.7 });
      expectClose(
        [
          geometry.costMatrix,
          geometry.kernelMatrix,
          geometry.transportFromPotentials(f, g),
          geometry.transportFromScalings(u, v),
        ],
        [cost, ott.kernelMatrix, ott.transportFromPotentials, ott.transportFromScalings],
      );
      expect([geometry.shape, geometry.isOnline, geometry.isSymmetric]).toEqual([
        [6, 7],
        name.startsWith('online'),
        false,
      ]);
    });

    test('takes its scale and its ε from the statistics of the cost', () => {
      const { mean, median, std } = statistics;
      const max = Math.max(...cost.flat());
      const scales = [
        [false, 1],
        [3, 3],
        [true, mean],
        ['mean', mean],
        ['median', median],
        ['max_cost', max],
      ];
      for (const [scaleCost, s] of scales) {
        const geometry = make({ scaleCost });
        expectClose(geometry.costMatrix, Matrix.from(cost).div(s));
        expectClose(
          [
            geometry.invScaleCost,
            geometry.meanCostMatrix,
            geometry.medianCostMatrix,
            geometry.epsilon,
            geometry.computeMaxCost(),
          ],
          [1 / s, mean / s, median / s, (0.05 * mean) / s, max],
        );
      }
      const epsilons = [
        { epsilon: 2 },
        { epsilon: 2, relativeEpsilon: 'mean' },
        { relativeEpsilon: 'std' },
      ]
        .map(make)
        .map((geometry) => [geometry.epsilon, geometry.scaleEpsilon]);
      expectClose(epsilons, [
        [2, 1],
        [2 * mean, mean],
        [0.05 * std, std],
      ]);
    });

    test('gives new geometries of its own kind, and is not changed', () => {
      const geometry = make({ scaleCost: 'mean' });
      const [copied, tripled] = [
        geometry.copyEpsilon(new Geometry(J, { epsilon: 9 })),
        geometry.rescaleCostFn(3),
      ];
      geometry.costMatrix.fill(0);
      const scaled = Matrix.from(cost).div(statistics.mean);
      expectClose(
        [geometry.costMatrix, copied.costMatrix, tripled.costMatrix.div(3)],
        [scaled, scaled, scaled],
      );
      expectClose([geometry.epsilon, copied.epsilon, tripled.epsilon], [0.05, 9, 0.05]);
      expect([tripled.constructor, tripled.isOnline]).toEqual([
        geometry.constructor,
        geometry.isOnline,
      ]);
    });
  });

  test('the default ε falls back on the deviation, and then on 1', () => {
    expectClose(
      [[[-1, -3]], [[-0.1, -0.1, -0.1]], [[0]]].map((C) => new Geometry(C).epsilon),
      [0.05, 0.05, 0.05],
    );
    expectClose(new Geometry([[-1, -5]]).epsilon, 0.1);
  });

  test('the median copes with ties and with a heavy tail', () => {
    const medians = [
      [1, 1, 1, 2],
      [1, 1, 2, 2],
      [1e-300, 1e-200, 1, 1e200, 1e300],
    ].map((row) => new Geometry([row]).medianCostMatrix);
    expect(medians).toEqual([1, 1.5, 1]);
  });

  test('a kernel gives a cost, and a zero in it a forbidden pair that adds to no sum', () => {
    const geometry = Geometry.fromKernel(
      [
        [1, 0],
        [Math.exp(-2), 0],
      ],
      { epsilon: 3 },
    );
    expectClose(
      [geometry.costMatrix, geometry.epsilon, geometry.meanCostMatrix],
      [
        [
          [0, Infinity],
          [6, Infinity],
        ],
        3,
        3,
      ],
    );
    expectClose(geometry.applyCost([1, 0]), [0, 0]);
    expectClose(Object.values(geometry.applyLseKernel([0, 6], [0, 0])), [
      [3 * Math.LN2, -Infinity],
      [1, 0],
    ]);
    expect(Geometry.fromKernel([[1]]).epsilon).toBe(1);
  });

  test('the log domain survives a small ε, and 0 pairs with −∞', () => {
    const geometry = new Geometry(
      [
        [1, 2],
        [3, 5],
      ],
      { epsilon: 2 },
    );
    expectClose(geometry.applyLseKernel([0, 0], [0, 0], { epsilon: 1e-6 }).values, [-1, -2]);
    expectClose(geometry.potentialFromScaling([0, Math.E]), [-Infinity, 2]);
    expectClose(geometry.scalingFromPotential([-Infinity, 2]), [0, Math.E]);
    expectClose(geometry.updatePotential([0, -Infinity], [0, 0], [-Infinity, 0]), [-Infinity, 2]);
  });

  test('symmetry is that of the cost, however it is given', () => {
    const symmetric = [
      new Geometry(J),
      new Geometry(SparseMatrix.from(J)),
      new PointCloud(x),
      new PointCloud(x, x, { batchSize: 2 }).toLRCGeometry(),
    ];
    const others = [
      new Geometry([
        [0, 1],
        [2, 0],
      ]),
      new Geometry(
        SparseMatrix.from([
          [1, 1],
          [0, 1],
        ]),
      ),
      new PointCloud(x, x, { metric: (p, q) => p[0] - q[0], batchSize: 2 }),
    ];
    expect(symmetric.map(({ isSymmetric }) => isSymmetric)).toEqual([true, true, true, true]);
    expect(others.map(({ isSymmetric }) => isSymmetric)).toEqual([false, false, false]);
  });

  test('bad input is refused', () => {
    const geometry = new Geometry(J);
    expectCode(() => new Geometry([[NaN]]), 'INVALID_INPUT');
    expectCode(() => new Geometry([[0]], { scaleCost: 'mean' }), 'INVALID_INPUT', /'mean' is 0/);
    expectCode(() => Geometry.fromKernel([[-1]]), 'INVALID_INPUT', /K\[0\]\[0\]/);
    expectCode(() => geometry.applyCost([1]), 'INVALID_INPUT', /length 1; expected 2/);
    expectCode(
      () => geometry.transportFromPotentials([0, Infinity], [0, 0]),
      'INVALID_INPUT',
      /f\[1\]/,
    );
    expectCode(() => geometry.transportFromScalings([1, 1], [-1, 1]), 'INVALID_INPUT', /v\[0\]/);
    expectCode(() => geometry.copyEpsilon(1), 'INVALID_INPUT');
    expectCode(() => new PointCloud([[1]], [[1, 2]]), 'INVALID_INPUT', /one dimension/);
    expectCode(() => new PointCloud([[1e200]]), 'INVALID_INPUT', /overflow/);
    expectCode(() => new LRCGeometry([[1]], [[1, 2]]), 'INVALID_INPUT', /cost2/);
    expectCode(
      () => new Geometry(J, { scaleCost: 'max_bound' }),
      'INVALID_OPTION',
      /needs factors/,
    );
    expectCode(() => new Geometry(J, { epsilon: 0 }), 'INVALID_OPTION');
    expectCode(() => geometry.applyKernel([1, 1], { axis: 2 }), 'INVALID_OPTION');
    expectCode(() => geometry.rescaleCostFn(0), 'INVALID_OPTION');
    expectCode(() => new PointCloud(x, y, { metric: 'cosine' }).toLRCGeometry(), 'INVALID_OPTION');
  });
});
