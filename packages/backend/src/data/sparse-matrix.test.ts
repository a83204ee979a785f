import { checkProperty, expectClose, expectCode } from '@dro/testing';
import fc from 'fast-check';
import { isSparseMatrix, Matrix, Random, SparseMatrix } from '../index.ts';

test('triplets in any order agree with the dense matrix that they add up to', () => {
  const triplet = fc.tuple(fc.nat(3), fc.nat(4), fc.integer({ min: -5, max: 5 }));
  const right = new Random(1).normalMatrix(5, 2);
  checkProperty(
    fc.property(fc.array(triplet, { maxLength: 30 }), (triplets) => {
      const dense = new Matrix(4, 5);
      for (const [i, j, value] of triplets) dense.set(i, j, dense.get(i, j) + value);
      const sparse = SparseMatrix.fromTriplets(
        4,
        5,
        ...[0, 1, 2].map((k) => triplets.map((t) => t[k])),
      );
      expect(sparse.nnz).toBe(new Set(triplets.map(([i, j]) => `${i},${j}`)).size);
      expectClose(sparse, dense, 0);
      expectClose(sparse.transpose(), dense.transpose(), 0);
      expectClose(sparse.mmul(right), dense.mmul(right));
      for (const [i, j, value] of dense) expect(sparse.get(i, j)).toBe(value);
    }),
  );
});

test('from keeps only the non-zeros', () => {
  const sparse = SparseMatrix.from([
    [0, 2],
    [0, 0],
    [3, 0],
  ]);
  expectClose(
    [sparse.rowPointers, sparse.columnIndices, sparse.values],
    [
      [0, 1, 1, 2],
      [1, 0],
      [2, 3],
    ],
    0,
  );
  expect([isSparseMatrix(sparse), isSparseMatrix(sparse.toDense())]).toEqual([true, false]);
});

test.each([
  [[0, 1], [0], [1], /rowPointers must be 3/],
  [[0, 1, 2], [0, 2], [1, 1], /columnIndices\[1\] is 2/],
  [[0, 1, 2], [0, 0.5], [1, 1], /columnIndices\[1\] is 0.5/],
  [[0, 2, 2], [1, 0], [1, 1], /must ascend/],
  [[0, 1, 2], [0], [1, 1], /has length 1/],
])('bad layout %# is refused', (pointers, indices, values, message) => {
  expectCode(() => new SparseMatrix(2, 2, pointers, indices, values), 'INVALID_INPUT', message);
});

test('a huge sparse matrix is not made dense', () => {
  expectCode(() => SparseMatrix.fromTriplets(1e6, 1e6, [0], [0], [1]).toDense(), 'TOO_LARGE');
});
