import { simulateSubjects } from '@dro/align';
import { Matrix } from '@dro/backend';
import { expectClose, expectCode } from '@dro/testing';
import { times } from './testing/builders.ts';

test('subjects are √(p/k)·S·W plus noise, and repeat for a seed', () => {
  const { train, test, bases, shared } = simulateSubjects();
  expect(Object.keys(train)).toEqual(['sub-01', 'sub-02', 'sub-03', 'sub-04', 'sub-05']);
  const W = bases['sub-03'];
  expectClose(W.mmul(W.transpose()), Matrix.eye(10));
  for (const [X, S, rows] of [
    [train, shared.train, 200],
    [test, shared.test, 100],
  ]) {
    expect([X['sub-03'].rows, X['sub-03'].columns]).toEqual([rows, 50]);
    expectClose(times(Math.sqrt(5), S.mmul(W)).sub(X['sub-03']).standardDeviation(), 0.5, 0.02);
  }
  expect(simulateSubjects().train).toEqual(train);
  expect(simulateSubjects({ seed: 1 }).shared.test.data[0]).not.toBe(shared.test.data[0]);
});

test('permuted subjects have the same voxels in another order', () => {
  const [a, b] = Object.values(simulateSubjects({ mixing: 'permutation', noise: 0 }).test);
  expectClose(a.row(0).toSorted(), b.row(0).toSorted());
  expect(a.row(0)).not.toEqual(b.row(0));
  expectCode(() => simulateSubjects({ nVoxels: 5 }), 'INVALID_OPTION', /nComponents/);
});
