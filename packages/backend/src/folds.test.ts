import { contiguousFolds, stratifiedFolds } from './folds.ts';
import { range } from './linalg/sort.ts';

test('the first contiguous folds take the spare rows', () => {
  const folds = contiguousFolds(range(0, 7), 3);
  expect(folds.map(({ test }) => [...test])).toEqual([
    [0, 1, 2],
    [3, 4],
    [5, 6],
  ]);
  expect([...folds[1].train]).toEqual([0, 1, 2, 5, 6]);
});

test('every stratified fold gets its share of a rare class', () => {
  const classes = [1, 0, 0, 1, 0, 0, 1, 0, 0];
  const folds = stratifiedFolds(range(0, 9), classes, 3);
  expect(folds.map(({ test }) => [...test].map((row) => classes[row]).sort())).toEqual(
    Array(3).fill([0, 0, 1]),
  );
});
