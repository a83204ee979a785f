import { Random } from '@dro/backend';
import { describeBackends, expectClose } from '@dro/testing';
import { Geometry, LRCGeometry, PointCloud } from '../index.ts';

describeBackends('factored costs', () => {
  test('the square of the cost keeps the bias', () => {
    const geometry = new LRCGeometry([[0], [1], [2]], [[1], [2], [3]], { bias: 3 });
    expectClose(geometry.applySquareCost([1, 1, 1]), [50, 83, 126]);
  });

  test("'max_bound' bounds general factors", () => {
    expectClose(new LRCGeometry([[0, 5]], [[1, 1]], { scaleCost: 'max_bound' }).costMatrix, [[1]]);
    const biased = new LRCGeometry([[1, -2, 3, 4]], [[2, 1, 0, 2]], {
      scaleCost: 'max_bound',
      bias: 1,
    });
    expectClose(biased.invScaleCost, 1 / (2 + 2 + 5 * 2 + 1));
    // For a cloud it is (max‖x‖ + max‖y‖)².
    expectClose(
      new PointCloud(
        [
          [3, 4],
          [0, 1],
        ],
        [[0, 2]],
        { scaleCost: 'max_bound' },
      ).invScaleCost,
      1 / 49,
    );
  });

  test('the factors and the bias are those of the scaled cost', () => {
    const geometry = new LRCGeometry([[2]], [[6]], { bias: 8, scaleCost: 4 });
    expectClose(
      [geometry.cost1, geometry.cost2, geometry.bias, geometry.costMatrix],
      [[[1]], [[3]], 2, [[5]]],
    );
    expect([geometry.costRank, geometry.isSquaredEuclidean]).toEqual([1, false]);
  });

  test("a cloud's factors are [‖x‖², 1, −√2x] and [1, ‖y‖², √2y]", () => {
    const cloud = new PointCloud([[1, 2]], [[3, 0]], { epsilon: 7 });
    const factored = cloud.toLRCGeometry();
    const root = Math.SQRT2;
    expectClose(
      [factored.cost1, factored.cost2],
      [[[5, 1, -root, -2 * root]], [[1, 9, 3 * root, 0]]],
    );
    for (const geometry of [cloud, factored, factored.rescaleCostFn(2)]) {
      expect([geometry.costRank, geometry.isSquaredEuclidean, geometry.epsilon]).toEqual([
        4,
        true,
        7,
      ]);
    }
    expect(new PointCloud([[1]], null, { metric: 'euclidean' }).costRank).toBeUndefined();
  });

  test('work through the factors agrees with work on the entries', () => {
    const random = new Random(1);
    const [x, y, arr] = [
      random.normalMatrix(90, 2),
      random.normalMatrix(80, 2),
      random.normalMatrix(90, 2),
    ];
    const options = { relativeEpsilon: 'std', scaleCost: 3 };
    const geometries = [
      new LRCGeometry(x, y, { ...options, bias: 0.5 }),
      new PointCloud(x.clone().add(1e6), y.clone().add(1e6), { ...options, w: [1, 4] }),
    ];
    const facts = (geometry) => [
      geometry.epsilon,
      geometry.meanCostMatrix,
      geometry.applyCost(arr),
      geometry.applySquareCost(arr),
      geometry.applySquareCost(y.column(0), { axis: 1 }),
    ];
    for (const geometry of geometries) {
      expectClose(
        facts(geometry),
        facts(new Geometry(geometry.costMatrix, { relativeEpsilon: 'std' })),
        1e-11,
      );
    }
  });

  test('a large cost is online by itself, and is applied in linear time', () => {
    const n = 50_000;
    const x = new Random(1).normalMatrix(n, 1);
    const cloud = new PointCloud(x);
    const [mean, square] = [x.mean(), x.clone().mul(x).mean()];
    expect(cloud.isOnline).toBe(true);
    expectClose(cloud.meanCostMatrix, 2 * (square - mean ** 2));
    const first = x.get(0, 0);
    expectClose(
      cloud.applyCost(new Float64Array(n).fill(1 / n))[0],
      square - 2 * mean * first + first ** 2,
    );
  });
});
