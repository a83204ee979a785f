import { expectClose, expectCode } from '@dro/testing';
import {
  makeEsrmSpectrum,
  makeExtremileSpectrum,
  makeSuperquantileSpectrum,
  resizeSpectrum,
} from './index.ts';

test.each([
  [makeSuperquantileSpectrum, 10, 0.2, [0, 0, 0, 0, 0, 0, 0, 0, 0.5, 0.5]],
  [makeSuperquantileSpectrum, 4, 0.3, [0, 0, 1 / 6, 5 / 6]],
  [makeSuperquantileSpectrum, 3, 0, [0, 0, 1]],
  [makeSuperquantileSpectrum, 2, 1, [0.5, 0.5]],
  [makeExtremileSpectrum, 4, 2, [1 / 16, 3 / 16, 5 / 16, 7 / 16]],
  [makeExtremileSpectrum, 1, 7.5, [1]],
  [makeExtremileSpectrum, 3, 1e308, [0, 0, 1]],
  [makeEsrmSpectrum, 2, Math.log(9), [0.25, 0.75]],
  [makeEsrmSpectrum, 3, 0, [1 / 3, 1 / 3, 1 / 3]],
  [makeEsrmSpectrum, 2, 5e-324, [0.5, 0.5]],
  [makeEsrmSpectrum, 3, 1e308, [0, 0, 1]],
])('%p(%d, %d)', (make, n, parameter, expected) => {
  expectClose(make(n, parameter), expected, 1e-15);
});

test.each([
  [makeSuperquantileSpectrum, 0.37, (t) => Math.max(0, t - 0.63) / 0.37],
  [makeExtremileSpectrum, 20, (t) => t ** 20],
  [makeExtremileSpectrum, 1 + 1e-15, (t) => t],
  [makeEsrmSpectrum, 100, (t) => Math.expm1(100 * t) / Math.expm1(100)],
  [makeEsrmSpectrum, 1e-12, (t) => t],
])('%p at %d ascends, and follows its curve', (make, parameter, curve) => {
  for (const n of [3, 1000]) {
    const spectrum = make(n, parameter);
    expectClose(
      spectrum,
      spectrum.map((_, i) => curve((i + 1) / n) - curve(i / n)),
    );
    expectClose(
      spectrum.reduce((a, b) => a + b),
      1,
    );
    expect(spectrum).toEqual(spectrum.toSorted());
  }
});

test('a whole tail does not spill over through rounding', () => {
  expect(makeSuperquantileSpectrum(100, 0.07).filter((entry) => entry > 0)).toHaveLength(7);
});

test('resizing interpolates the cumulative curve', () => {
  expectClose(resizeSpectrum([0.6, 0, 0.4], 2), [0.2, 0.8]);
  expectClose(resizeSpectrum([0.25, 0.75], 4), [0.125, 0.125, 0.375, 0.375]);
  expectClose(resizeSpectrum([0, 0, 1], 1), [1]);
});

test.each([
  [makeSuperquantileSpectrum, 0, 0.5],
  [makeSuperquantileSpectrum, 2.5, 0.5],
  [makeSuperquantileSpectrum, 4, 1.1],
  [makeSuperquantileSpectrum, 4, undefined],
  [makeExtremileSpectrum, 4, 0.9],
  [makeExtremileSpectrum, NaN, 2],
  [makeEsrmSpectrum, 4, -1],
  [makeEsrmSpectrum, 4, Infinity],
  [resizeSpectrum, [1], 0],
])('%p refuses (%p, %p)', (make, first, second) => {
  expectCode(() => make(first, second), 'INVALID_OPTION');
});
