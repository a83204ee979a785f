import { expectClose } from '@dro/testing';
import { Matrix } from '../data/matrix.ts';
import { times } from './axes.ts';
import { centerColumns, columnCorrelations, columnSpreads } from './moments.ts';
import { median, quantile } from './quantiles.ts';

const a = Matrix.from([
  [1, 0.1, 3],
  [2, 0.1, 1],
  [3, 0.1, 2],
]);

test('a constant column centres to exactly zero', () => {
  const { deviations, means } = centerColumns(a);
  expect([...deviations.column(1)]).toEqual([0, 0, 0]);
  expect([...means]).toEqual([2, 0.1, 2]);
});

test.each([1, 1e200, 1e-200])('spreads follow a scale of %p', (scale) => {
  const { spreads } = columnSpreads(times(scale, a), 2);
  expectClose(
    spreads.map((spread) => spread / scale),
    [1, 0, 1],
  );
});

test.each([1, 1e200, 2 ** -1060])('correlations ignore a scale of %p', (scale) => {
  const b = Matrix.from([
    [5, 1, 1],
    [3, 2, 2],
    [1, 4, 3],
  ]);
  expectClose(columnCorrelations(times(scale, a), b), [-1, 0, -0.5]);
});

test('quantiles interpolate', () => {
  expect(quantile(Float64Array.of(1, 2, 4, 8, 16), 0.625)).toBe(6);
  expect(median(Float64Array.of(1.5e308, 0, Infinity, 1.5e308))).toBe(1.5e308);
  expect(median(Float64Array.of(3, 1, 2))).toBe(2);
});
