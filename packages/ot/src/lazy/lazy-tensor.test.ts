import { describeBackends, expectClose, expectCode } from '@dro/testing';
import { LazyTensor } from './lazy-tensor.ts';
import { getLowRankLazyTensor } from './low-rank.ts';
import { reduceLazyTensor } from './reduce.ts';

/** Entry (i, j, k) has those three digits. */
const digits = new LazyTensor(
  [3, 2, 2],
  ([is, js, ks], { base }) =>
    [...is].flatMap((i) => [...js].flatMap((j) => [...ks].map((k) => (i * base + j) * base + k))),
  { base: 10 },
);

describeBackends('LazyTensor', () => {
  test('computes entries and slices', () => {
    expect(digits.get(2, 0, 1)).toBe(201);
    const { data, shape } = digits.slice([1, 9], null, [1, 2]);
    expectClose(
      [data, shape],
      [
        [101, 111, 201, 211],
        [2, 2, 1],
      ],
    );
  });

  test('refuses what is out of range, or of the wrong size', () => {
    expectCode(() => digits.get(3, 0, 0), 'INVALID_INPUT');
    expectCode(() => digits.get(0, 0), 'INVALID_INPUT');
    expectCode(() => digits.slice([2, 1]), 'INVALID_INPUT');
    expectCode(() => digits.toDense(), 'INVALID_INPUT');
    expectCode(() => new LazyTensor([2], () => [1]).slice(), 'INVALID_INPUT', /returned 1/);
    expectCode(() => new LazyTensor([1e7, 1e7], () => []).toDense(), 'TOO_LARGE');
  });

  test('holds a low-rank product', () => {
    const tensor = getLowRankLazyTensor(
      [
        [1, 2],
        [3, 4],
      ],
      [
        [1, 0],
        [1, 1],
        [0, 1],
      ],
      [10, 1],
    );
    expectClose(tensor.toDense(), [
      [10, 12, 2],
      [30, 34, 4],
    ]);
    expect(getLowRankLazyTensor([[1, 2]], [[3, 4]]).get(0, 0)).toBe(11);
    expectCode(() => getLowRankLazyTensor([[1, 2]], [[3]]), 'INVALID_INPUT');
  });

  test.each([1, 2, 100])('reduces alike in batches of %i', (batchSize) => {
    const reduce = (func, axis?) => reduceLazyTensor(digits, func, { axis, batchSize });
    expectClose(
      ['sum', 'mean', 'min', 'max'].map((name) => reduce(name)),
      [1266, 105.5, 0, 211],
    );
    expectClose(reduce('max', 0), [200, 201, 210, 211]);
    expectClose(reduce('mean', 1), [5, 6, 105, 106, 205, 206]);
    expectClose(
      reduce((fibre) => fibre[1], 0),
      [100, 101, 110, 111],
    );
    expect(reduce((values) => values.length)).toBe(12);
    expectCode(() => reduce('median'), 'INVALID_OPTION');
  });
});
