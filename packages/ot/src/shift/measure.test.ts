import { Matrix, Random } from '@dro/backend';
import { describeBackends, expectClose, expectCode } from '@dro/testing';
import { sinkhornDivergence } from '../divergence/divergence.ts';
import { measureShift, measureShiftAsync } from '../index.ts';

const few = { nPermutations: 19 };

/** Columns with deviations 2 and 10, and a constant one. */
const a = [
  [-2, 10, 7],
  [2, -10, 7],
  [2, 10, 7],
  [-2, -10, 7],
];
const moved = (by) => a.map((row) => row.map((value, j) => value + by[j]));

describeBackends('measureShift', () => {
  test('a large p does not overflow', () => {
    expectClose(measureShift(a, moved([3, -20, 0]), { ...few, p: 3000 }).radii.linear, 2);
  });

  test("a translation's radius is its length, in deviations", () => {
    const b = moved([3, -20, 0]);
    const shift = measureShift(a, b, few);
    expectClose([shift.radii.linear, shift.radii.squared, shift.radius], [3.5, 12.25, 12.25]);
    expectClose(shift.features.map(Object.values), [
      [1, 2, -2],
      [0, 1.5, 1.5],
      [2, 0, 0],
    ]);
    // Under the squared cost, the divergence of a translation is its squared length.
    expectClose(shift.divergence, 6.25, 1e-6);
    expectClose(measureShift(a, b, { ...few, p: 2, modelType: 'lad' }).radius, 2.5);
    expectClose(measureShift(a, b, { ...few, p: Infinity, modelType: 'ols' }).radius, 4);
    expectClose(measureShift(a, moved([1, 0, 0]), few).radius, 0.5);
  });

  test('a copy has not moved, even when it is sampled', () => {
    const x = new Random(1).normalMatrix(60, 2);
    const shift = measureShift(x, x, { ...few, testRows: 20, radiusRows: 30 });
    expectClose([shift.divergence, shift.pValue, shift.radius], [0, 1, 0], 1e-6);
    expect(shift.rowsUsed).toEqual({ test: [20, 20], radius: [30, 30] });
    expect(shift.chanceRadius).toBeGreaterThan(0.1);
  });
});

test('the divergence is that of the standardised sets, whatever their units', async () => {
  const random = new Random(2);
  const x = random.normalMatrix(40, 2);
  x.subRowVector(x.mean('column')).divRowVector(x.standardDeviation('column', { unbiased: false }));
  const y = random.normalMatrix(30, 2).addRowVector([1.5, 0]);
  const [u, v] = [x, y].map((set) => set.clone().mulRowVector([1e6, 1e-6]).addRowVector([5e7, 0]));
  const shift = measureShift(u, v, few);
  expectClose(shift.divergence, sinkhornDivergence(x, y).divergence, 1e-6);
  expect(shift.pValue).toBe(0.05);
  expect(await measureShiftAsync(u, v, few)).toEqual(shift);
});

test('a far row that the sample misses still counts', () => {
  const x = Matrix.from(Array.from({ length: 1000 }, (_, i) => [i % 2 ? 1 : -1]));
  const { radii } = measureShift(x, x.clone().set(1, 0, 501), {
    ...few,
    testRows: 4,
    radiusRows: 4,
  });
  expectClose(radii.linear, 0.5, 1e-9);
});

// Small, unequal, heavy-tailed sets are the hardest case: their deviations differ widely by chance.
test('the p-value is uniform when nothing has moved', () => {
  const random = new Random(3);
  const draw = (rows) =>
    Array.from({ length: rows }, () => [random.normal() ** 3, Math.exp(random.normal())]);
  const trials = 200;
  const pValues = Array.from(
    { length: trials },
    (_, seed) => measureShift(draw(5), draw(9), { ...few, seed }).pValue,
  );
  for (const level of [0.05, 0.2, 0.5]) {
    const rate = pValues.filter((p) => p <= level).length / trials;
    expect(Math.abs(rate - level)).toBeLessThan(3 * Math.sqrt((level * (1 - level)) / trials));
  }
});

test('bad input is refused', () => {
  expectCode(() => measureShift(a, [[1, 2]]), 'INVALID_INPUT', /B has 2 columns/);
  expectCode(() => measureShift([[1]], [[2]]), 'INVALID_INPUT', /at least 2/);
  expectCode(() => measureShift(a, a, { nPermutations: 0 }), 'INVALID_OPTION');
});
