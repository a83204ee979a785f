import { expectClose } from '@dro/testing';
import fixture from './fixtures/special.json';
import * as functions from './special.ts';

/** log Φ(x), by which Mills' ratio is checked. */
function logNormalCdf(x) {
  if (x <= 0) return functions.logNormalDensity(x) + Math.log(functions.millsRatio(-x));
  return Math.log1p((-Math.exp(-0.5 * x * x) * functions.millsRatio(x)) / Math.sqrt(2 * Math.PI));
}
const special = { ...functions, logNormalCdf };

test.each(['logNormalCdf', 'chiSquareTail', 'fTail'])(
  '%s agrees with its reference, relatively',
  (name) => {
    for (const row of fixture[name]) {
      const [value, expected] = [special[name](...row.slice(0, -1)), row.at(-1)];
      expectClose(
        expected === 0 ? 1 + value : value / expected,
        1,
        name === 'logNormalCdf' ? 1e-13 : 1e-10,
      );
    }
  },
);

test('logGamma agrees with SciPy', () => {
  for (const [x, expected] of fixture.logGamma) expectClose(special.logGamma(x), expected, 1e-13);
});

test('the ends of each range', () => {
  expectClose([-Infinity, Infinity].map(special.logNormalCdf), [-Infinity, 0]);
  expectClose(
    [0, Infinity].map((x) => [special.chiSquareTail(x, 3), special.fTail(x, 3, 4)]),
    [
      [1, 1],
      [0, 0],
    ],
  );
});
