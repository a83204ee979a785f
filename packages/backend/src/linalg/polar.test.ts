import { describeBackends, expectClose } from '@dro/testing';
import { Matrix, qr, Random } from '../index.ts';
import { scaleColumns, times } from './axes.ts';
import { polar, tryPolar } from './polar.ts';
import { tabulate } from './vectors.ts';

/** A matrix with the given singular values, and its polar factor. */
function withSpectrum(rows, columns, value) {
  const [random, k] = [new Random(rows), Math.min(rows, columns)];
  const [u, v] = [rows, columns].map((size) => qr(random.normalMatrix(size, k)).q);
  const s = tabulate(k, (i) => value(i / (k - 1)));
  return { a: scaleColumns(u, s).mmul(v.transpose()), expected: u.mmul(v.transpose()) };
}

const spectra = {
  graded: (ratio) => (t) => ratio ** t,
  'one small': (ratio) => (t) => (t === 1 ? ratio : 1),
  'one large': (ratio) => (t) => (t === 0 ? 1 : ratio),
};

describeBackends('the polar factor', () => {
  describe.each(Object.keys(spectra))('of a %s spectrum', (kind) => {
    test.each([1, 0.5, 1e-2, 1e-5])('is found by iteration at a ratio of %d', (ratio) => {
      for (const [rows, columns] of [
        [40, 40],
        [25, 60],
        [60, 25],
      ]) {
        const { a, expected } = withSpectrum(rows, columns, spectra[kind](ratio));
        // Rounding a's entries alone moves the factor by ε over the ratio.
        expectClose(tryPolar(a), expected, 1e-13 + 1e-14 / ratio);
      }
    });

    test.each([1e-8, 0])('is left to the SVD at a ratio of %d', (ratio) => {
      const { a } = withSpectrum(40, 40, spectra[kind](ratio));
      expect(tryPolar(a)).toBeUndefined();
      const factor = polar(a);
      const H = factor.transpose().mmul(a);
      expectClose([factor.transpose().mmul(factor), H], [Matrix.eye(40), H.transpose()]);
    });
  });

  test.each([1e-300, 1e300])('does not depend on a scale of %d', (scale) => {
    const { a, expected } = withSpectrum(30, 30, spectra.graded(0.1));
    expectClose(tryPolar(times(scale, a)), expected, 1e-13);
  });
});
