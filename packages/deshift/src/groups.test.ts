import { expectClose, expectCode } from '@dro/testing';
import { makeExtremileSpectrum, makeGroupSpectralRiskMeasure } from './index.ts';

test('an array spectrum is resized when a group is absent', () => {
  const risk = makeGroupSpectralRiskMeasure([0, 0.4, 0.6]);
  expectClose(
    [risk([1, 3, 5], [0, 0, 2]), risk.value([1, 3, 5], [0, 0, 2])],
    [[0.1, 0.1, 0.8], 4.4],
  );
});

test('a function spectrum is made for the groups present', () => {
  const risk = makeGroupSpectralRiskMeasure((m) => makeExtremileSpectrum(m, 2));
  expectClose(risk([9, 0, 1], ['b', 'a', 'b']), [3 / 8, 1 / 4, 3 / 8]);
});

test('the penalty acts on the groups', () => {
  const risk = makeGroupSpectralRiskMeasure([0, 0, 1], { shiftCost: 1 });
  expectClose(risk.value([-1, 1, 0.1, 0.2], [7, 7, -1, 0.5]), 0.11);
});

test('groups with equal means share the worst place', () => {
  const risk = makeGroupSpectralRiskMeasure([0, 1]);
  expectClose(risk([0.1, 0.1, 0.1, 0.1], [0, 0, 0, 1]), [1 / 6, 1 / 6, 1 / 6, 1 / 2]);
  expectClose(risk([1, 2, 4, 5, 3, 3], [0, 0, 0, 0, 0, 1]), [0.1, 0.1, 0.1, 0.1, 0.1, 0.5]);
});

test.each([
  [[0, 1, 2], /3 groups/],
  [[0, 1], /one label for each/],
  [[0, NaN, 1], /groupLabels\[1\] is NaN/],
  [undefined, /groupLabels/],
])('refuses the labels %p', (labels, message) => {
  expectCode(
    () => makeGroupSpectralRiskMeasure([0, 1])([1, 2, 3], labels),
    'INVALID_INPUT',
    message,
  );
});
