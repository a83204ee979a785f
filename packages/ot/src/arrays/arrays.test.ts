import { isMatrix, SparseMatrix } from '@dro/backend';
import { expectClose, expectCode } from '@dro/testing';
import { dots } from './dots.ts';
import { isAllFinite } from './finite.ts';
import { listToArray } from './lists.ts';

test('dots chains products', () => {
  expectClose(
    dots(
      [[1, 2]],
      [
        [1, 0],
        [1, 1],
      ],
      [[2], [3]],
    ),
    [[12]],
  );
  expectCode(() => dots([[1, 2]], [[1, 2]]), 'INVALID_INPUT', /matrices\[1\]/);
});

test('isAllFinite looks at every kind of value', () => {
  expect(isAllFinite(1, [1e308, 1e308], [[1]], [], SparseMatrix.from([[1]]))).toBe(true);
  for (const bad of [NaN, [1, Infinity], [[1], [NaN]], SparseMatrix.from([[-Infinity]])]) {
    expect(isAllFinite(1, bad)).toBe(false);
  }
});

test('listToArray converts flat and nested lists', () => {
  expect(listToArray([1, 2])).toEqual(Float64Array.of(1, 2));
  const [vector, matrix] = listToArray([1], [[2, 3]]);
  expectClose([vector, matrix], [[1], [[2, 3]]]);
  expect(isMatrix(matrix)).toBe(true);
  expectCode(() => listToArray(['1']), 'INVALID_INPUT');
});
