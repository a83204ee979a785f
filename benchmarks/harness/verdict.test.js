import { disagreement, formatResult, median } from './verdict.js';

test('the median of an odd and an even count', () => {
  expect([median([9, 1, 2]), median([10, 1, 2, 4])]).toEqual([2, 3]);
});

test("answers agree relative to the peer's largest number", () => {
  expect(disagreement([1000, 0.5], [1000, 0], { tolerance: 1e-3 })).toBeUndefined();
  expect(disagreement([1000, 2], [1000, 0], { tolerance: 1e-3 })).toMatch(/entry 1/);
});

test.each([
  [[NaN], [1]],
  [[], []],
  [[1], [1, 1]],
])('%j and %j do not agree', (ours, theirs) => {
  expect(disagreement(ours, theirs, {})).toBeDefined();
});

test('a missed target and a refused ratio are both said', () => {
  const sides = { ours: { seconds: 2, memory: 1e8 }, theirs: { seconds: 1 } };
  expect(formatResult({ name: 'a', peer: 'POT', target: 8, ratio: 0.5, ...sides })).toMatch(
    /0.5×.*MISSED/,
  );
  expect(formatResult({ name: 'a', error: 'the answers differ', ...sides })).not.toMatch(/×/);
});
