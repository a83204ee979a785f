import { Matrix, Random } from '@dro/backend';
import { expectClose, expectCode } from '@dro/testing';
import {
  CCA,
  GCCA,
  KCCA,
  makeJointData,
  PartialCCA,
  permutationTestSignificance,
  permutationTestSignificanceAsync,
  PLSSVD,
  wilksTest,
} from '../index.ts';
import { linnerud, sharedViews, uniform, withColumn } from '../testing/data.ts';

const two = { latentDimensions: 2 };
const few = { nPermutations: 19 };

describe('the permutation test', () => {
  test('finds one strong factor, and holds its level on a second', () => {
    const pValues = Array.from({ length: 60 }, (_, seed) => {
      const { views } = makeJointData({ nSamples: 50, nFeatures: 4, signalToNoise: 10, seed });
      return permutationTestSignificance(new CCA(two), views, { ...few, seed }).pValues;
    });
    expect(pValues.every(([first]) => first === 0.05)).toBe(true);
    // Three are expected, and more than eight has probability 0.003. Nor may the test be blind.
    expect(pValues.filter(([, second]) => second <= 0.05).length).toBeLessThanOrEqual(8);
    expect(pValues.filter(([, second]) => second <= 0.5).length).toBeGreaterThan(15);
  });

  test("its statistics are the model's own correlations or covariances", async () => {
    const result = permutationTestSignificance(new CCA({ latentDimensions: 3 }), linnerud, few);
    expectClose(result.statistics, [0.79560815, 0.20055604, 0.07257029], 1e-8);
    expect([...result.pValues]).toEqual([...result.pValues].sort());
    expect(
      await permutationTestSignificanceAsync(new CCA({ latentDimensions: 3 }), linnerud, few),
    ).toEqual(result);
    const { statistics } = permutationTestSignificance(new PLSSVD(), linnerud, {
      ...few,
      statistic: 'covariance',
    });
    expectClose(statistics[0], new PLSSVD().fit(linnerud).explainedCovariance(linnerud)[0]);
  });

  test('blocks and confounds explain away what they cause', () => {
    const random = new Random(2);
    const site = Array.from({ length: 40 }, (_, row) => row % 2);
    const views = [0, 1].map(() =>
      random.normalMatrix(40, 2).addColumnVector(site.map((s) => 5 * s)),
    );
    const pValue = (model, options) =>
      permutationTestSignificance(model, views, { nPermutations: 99, ...options }).pValues[0];
    expect(pValue(new CCA())).toBe(0.01);
    expect(pValue(new CCA(), { blocks: site.map(String) })).toBeGreaterThan(0.05);
    expect(pValue(new PartialCCA(), { data: { partials: site } })).toBeGreaterThan(0.05);
    expect(pValue(new CCA(), { blocks: [...site.keys()] })).toBe(1);
    expectCode(() => pValue(new CCA(), { blocks: [1, 2] }), 'INVALID_INPUT', /40 rows/);
  });

  test('missing rows stay missing, and kernel components share one null', () => {
    const views = sharedViews(30, [3, 3, 3]);
    const K = views.map((view, i) => Array.from({ length: 30 }, (_, row) => +(row !== i)));
    const gappy = views.map((view, i) => view.clone().set(i, 0, NaN));
    expect(
      permutationTestSignificance(new GCCA(two), gappy, { ...few, data: { K } }).pValues[0],
    ).toBe(0.05);
    const { nullStatistics } = permutationTestSignificance(new KCCA(two), views, few);
    expect(nullStatistics.column(1)).toEqual(nullStatistics.column(0));
  });
});

describe("Wilks' test", () => {
  test.each([[linnerud[0]], [withColumn(linnerud[0], linnerud[0].column(1))]])(
    'on Linnerud, by rank (%#)',
    (exercise) => {
      const rows = wilksTest([exercise, linnerud[1]]);
      expectClose(
        rows.map(({ lambda }) => lambda),
        [0.35039053, 0.95472266, 0.99473355],
        1e-8,
      );
      const { f, df1, df2, pValue, chiSquare } = rows[0];
      expectClose(
        [f, df1, df2, pValue, chiSquare],
        [2.0482, 9, 34.223, 0.0635, -15.5 * Math.log(0.35039053)],
        5e-5,
      );
    },
  );

  test('for two columns, it is the t test of their correlation', () => {
    const [{ f, df2, pValue }] = wilksTest([
      [[1], [2], [3], [4]],
      [[1], [3], [2], [4]],
    ]);
    // With two degrees of freedom, p = 1 − |r|.
    expectClose([f, df2, pValue], [(2 * 0.64) / 0.36, 2, 0.2]);
  });

  test('a perfect correlation has p = 0, and too few rows are refused', () => {
    const column = Matrix.from([[1], [2], [4], [8]]);
    expectClose(wilksTest([column, column])[0].pValue, 0);
    expectCode(() => wilksTest(uniform.slice(0, 2)), 'INVALID_INPUT', /5 \+ 5/);
  });
});

test("Wilks' test refuses a constant view", () => {
  const views = [linnerud[0], linnerud[1].clone().fill(2)];
  expectCode(() => wilksTest(views), 'INVALID_INPUT', /views\[1\] is constant/);
});
