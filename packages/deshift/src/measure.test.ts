import { Random } from '@dro/backend';
import {
  checkProperty,
  describeBackends,
  expectClose,
  expectCode,
  numericalGradient,
} from '@dro/testing';
import fc from 'fast-check';
import { cases } from './fixtures/convex-solver.json';
import {
  l2CenteredIsotonicRegression,
  makeEsrmSpectrum,
  makeExtremileSpectrum,
  makeSpectralRiskMeasure,
  makeSuperquantileSpectrum,
  negEntropyCenteredIsotonicRegression,
  spectralRiskMeasureMaximizationOracle as oracle,
} from './index.ts';

const tail = (share) => (n) => makeSuperquantileSpectrum(n, share);
const softmax = (x) => x.map((value) => Math.exp(value) / x.reduce((s, v) => s + Math.exp(v), 0));
const sum = (x) => x.reduce((a, b) => a + b, 0);
const [chi2, kl] = ['chi2', 'kl'].map((penalty) => (shiftCost) => ({ penalty, shiftCost }));

describeBackends('spectral risk', () => {
  // prettier-ignore
  test.each([
    [tail(0.01), [1, 2, 3, 4, 5, 6, 7, 8, 9, 10], {}, [0, 0, 0, 0, 0, 0, 0, 0, 0, 1], 10],
    [tail(0.25), [0, 1, 2, 3, 4], {}, [0, 0, 0, 0.2, 0.8], 3.8],
    [[0.1, 0.3, 0.6], [5, -1, 2], chi2(0), [0.6, 0.1, 0.3], 3.5],
    [[0.6, 0.1, 0.3], [5, -1, 2], kl(0), [0.6, 0.1, 0.3], 3.5],
    [[0, 0, 0.5, 0.5], [1, 2, 2, 3], {}, [0, 0.25, 0.25, 0.5], 2.5],
    [[0, 0, 0.5, 0.5], [1, 2, 2, 3], kl(0), [0, 0.25, 0.25, 0.5], 2.5],
    [[0, 0, 1], [0, 0.1, 0.2], chi2(1), [7 / 30, 10 / 30, 13 / 30], 0.11],
    [[0, 0, 1], [0, 0.1, 0.2], kl(1), softmax([0, 0.1, 0.2]), Math.log((1 + Math.exp(0.1) + Math.exp(0.2)) / 3)],
    [[0.1, 0.3, 0.6], [0, 0.1, 2], chi2(1), [0.15, 0.25, 0.6], 1403 / 1200],
    [[0, 0, 0.5, 0.5], [1, 2, 3, 4], kl(0.001), [0, 0, 0.5, 0.5], 3.5 - 0.001 * Math.LN2],
    [makeExtremileSpectrum(4, 2), [10001, 10002, 10003, 10004], chi2(1e-11), [1 / 16, 3 / 16, 5 / 16, 7 / 16], 10003.125],
    [[0, 1], [-1e308, 1e308], chi2(5e-324), [0, 1], 1e308],
    [[0, 1], [-1e308, 1e308], kl(5e-324), [0, 1], 1e308],
    [[0, 0, 1], [1, 2, 6], kl(1e300), [1 / 3, 1 / 3, 1 / 3], 3],
    [[1], [-4], kl(1), [1], -4],
  ])('known value %#', (spectrum, losses, options, weights, value) => {
    const measure = makeSpectralRiskMeasure(spectrum, options);
    expectClose([measure(losses), measure.value(losses)], [weights, value]);
  });

  test('agrees with a generic convex solver', () => {
    for (const { spectrum, losses, options, weights, value } of cases) {
      const result = oracle(spectrum, losses, options);
      expectClose(result.value, value, 1e-8);
      // The objective is flat at its maximum, so the solver's weights have half the digits.
      expectClose(result.weights, weights, 1e-4);
    }
  });

  const problems = fc
    .record({
      n: fc.integer({ min: 1, max: 90 }),
      seed: fc.nat(),
      tied: fc.boolean(),
      spectrum: fc.constantFrom(
        tail(0.3),
        tail(0),
        (n) => makeEsrmSpectrum(n, 4),
        (n) => makeExtremileSpectrum(n, 2.5),
      ),
      penalty: fc.constantFrom('chi2', 'kl'),
      shiftCost: fc.constantFrom(0, 1e-9, 0.1, 3, 100, 1e9),
    })
    .map(({ n, seed, tied, spectrum, ...options }) => {
      const losses = new Random(seed)
        .normalVector(n)
        .map((x) => Math.round(x * (tied ? 2 : 2 ** 20)) / (tied ? 2 : 2 ** 20));
      return { n, spectrum, options, losses, ...oracle(spectrum, losses, options) };
    });

  test('the weights are feasible and monotone, and the value is theirs', () => {
    checkProperty(
      fc.property(problems, ({ n, spectrum, options, losses, weights, value, divergence }) => {
        const [sorted, sigma] = [weights.toSorted(), spectrum(n)];
        expectClose(sum(weights), 1);
        for (let k = 1; k < n; k++)
          expect(sum(sorted.slice(k))).toBeLessThan(sum(sigma.slice(k)) + 1e-12);
        expect(
          losses.every((l, i) => losses.every((m, j) => l < m || weights[i] >= weights[j])),
        ).toBe(true);

        const terms = weights.map((q) =>
          options.penalty === 'kl' ? q && q * Math.log(n * q) : (q - 1 / n) ** 2 / 2,
        );
        expectClose(divergence, sum(terms));
        expectClose(
          value,
          sum(weights.map((q, i) => q * losses[i])) - options.shiftCost * divergence,
        );
      }),
      150,
    );
  });

  test('reordering, shifting and scaling act as they should', () => {
    checkProperty(
      fc.property(problems, ({ spectrum, options, losses, weights, value }) => {
        expectClose(
          oracle(spectrum, losses.toReversed(), options).weights,
          weights.toReversed(),
          0,
        );
        const shifted = oracle(
          spectrum,
          losses.map((loss) => loss + 2 ** 30),
          options,
        );
        expectClose([shifted.weights, shifted.value], [weights, value + 2 ** 30]);
        const scaled = oracle(
          spectrum,
          losses.map((loss) => loss * 1e200),
          { ...options, shiftCost: options.shiftCost * 1e200 },
        );
        expectClose([scaled.weights, scaled.value / 1e200], [weights, value]);
      }),
      100,
    );
  });

  test.each([chi2(5), kl(0.5), {}])(
    'the weights are the gradient of the value under %j',
    (options) => {
      const measure = makeSpectralRiskMeasure(tail(0.4), options);
      const losses = new Random(3).normalVector(12);
      expectClose(measure(losses), numericalGradient(measure.value, losses), 1e-8);
    },
  );
});

test('the isotonic regressions give the weights', () => {
  const [spectrum, losses] = [
    [0.1, 0.3, 0.6],
    [0, 0.1, 2],
  ];
  expectClose(l2CenteredIsotonicRegression(losses, spectrum), [11 / 60, 11 / 60, 26 / 15]);
  const pooled = Math.log((1 + Math.exp(0.1)) / 0.4 / 3);
  expectClose(negEntropyCenteredIsotonicRegression(losses, spectrum), [
    pooled,
    pooled,
    2 - Math.log(1.8),
  ]);
  expectClose(
    negEntropyCenteredIsotonicRegression([0, 5000], [0, 1]),
    Array(2).fill(5000 - Math.LN2),
  );
  expectCode(
    () => l2CenteredIsotonicRegression([2, 1], [0, 1]),
    'INVALID_INPUT',
    /losses\[1\] is 1 after 2/,
  );
});

test('a measure shares nothing with its caller', () => {
  const [spectrum, losses] = [Float64Array.of(1, 0), Float64Array.of(2, 1)];
  const measure = makeSpectralRiskMeasure(spectrum);
  expectClose(spectrum, [1, 0]);
  spectrum.fill(0.5);
  measure(losses).fill(9);
  expectClose(
    [measure(losses), losses],
    [
      [1, 0],
      [2, 1],
    ],
  );
});

test('a spectrum that is nearly normalised is rescaled', () => {
  expectClose(sum(makeSpectralRiskMeasure([0.3, 0.7000005])([1, 2])), 1);
});

test('faults are coded, and found as early as they can be', () => {
  for (const options of [
    { penalty: 'l2' },
    { shiftCost: -1 },
    { shiftCost: Infinity },
    { shift_cost: 1 },
  ]) {
    expectCode(() => makeSpectralRiskMeasure([1], options), 'INVALID_OPTION');
  }
  for (const spectrum of [[], [0.5, 0.6], [-1, 2], [NaN], undefined, 'esrm']) {
    expectCode(() => makeSpectralRiskMeasure(spectrum), 'INVALID_INPUT', /spectrum/);
  }
  for (const losses of [[], [1], [1, NaN], [1, Infinity], [1, '2'], 3]) {
    expectCode(() => makeSpectralRiskMeasure([0, 1])(losses), 'INVALID_INPUT', /losses/);
  }
  expectCode(
    () => makeSpectralRiskMeasure(() => [1])([1, 2]),
    'INVALID_INPUT',
    /spectrum\(2\) has length 1/,
  );
});
