import {
  DetSRM,
  GroupAlignment,
  interSubjectCorrelation,
  PairwiseAlignment,
  RidgeAlignment,
  scoreAlignment,
  scorePairwise,
  scoreVoxelwise,
  simulateSubjects,
  timeSegmentMatching,
} from '@dro/align';
import { mean, sliceColumns, viewRows } from '@dro/backend/internal';
import { expectClose, expectCode } from '@dro/testing';
import { mapValues, normal, pearson, times } from '../testing/builders.ts';

const others = (X, name) => Object.fromEntries(Object.entries(X).filter(([key]) => key !== name));
const average = (list) => list.reduce((sum, M) => sum.add(M), times(0, list[0])).div(list.length);
const meanOver = (X, score) => mean(Float64Array.from(Object.keys(X), score));
const small = {
  nSubjects: 5,
  nSamples: 40,
  nTestSamples: 24,
  nVoxels: 8,
  nComponents: 3,
  noise: 1,
};

describe('scoreVoxelwise', () => {
  test('is unclipped, at any scale', () => {
    for (const factor of [1, 1e-200, 1e200]) {
      const [truth, predicted] = [
        [[1], [2], [3]],
        [[9], [2], [1]],
      ].map((M) => times(factor, M));
      expectClose(scoreVoxelwise(truth, predicted), [pearson([1, 2, 3], [9, 2, 1])]);
      expectClose(scoreVoxelwise(truth, predicted, { loss: 'r2' }), [1 - 68 / 2]);
    }
  });

  test('has fixed values for constants', () => {
    const truth = [
      [0.1, 0.1, 1],
      [0.1, 0.1, 2],
      [0.1, 0.1, 3],
    ];
    const predicted = [
      [0.1, 1, 0.7],
      [0.1, 2, 0.7],
      [0.1, 4, 0.7],
    ];
    expectClose(scoreVoxelwise(truth, predicted), [0, 0, 0], 0);
    expectClose(scoreVoxelwise(truth, predicted, { loss: 'r2' }).subarray(0, 2), [1, 0], 0);
    expectCode(() => scoreVoxelwise(truth, [[1, 2, 3]]), 'INVALID_INPUT');
  });
});

test('interSubjectCorrelation sets each subject against the mean of the others', () => {
  const { test: X } = simulateSubjects(small);
  const expected = Array.from({ length: 8 }, (_, j) =>
    meanOver(X, (name) =>
      pearson(X[name].column(j), average(Object.values(others(X, name))).column(j)),
    ),
  );
  expectClose(interSubjectCorrelation(X), expected);
  expectCode(() => interSubjectCorrelation({ a: normal(3, 2) }), 'INVALID_INPUT');
  expectCode(
    () => interSubjectCorrelation({ a: normal(3, 2), b: normal(3, 1) }),
    'INVALID_INPUT',
    /'b'/,
  );
});

describe('timeSegmentMatching', () => {
  test.each([1, 3, 9, 24])('agrees with brute force for a window of %i', (window) => {
    const signal = normal(24, 4, 99).mul(0.4).add(5);
    const X = mapValues({ a: 1, b: 2, c: 3 }, (seed) => normal(24, 4, seed).add(signal));
    const starts = Array.from({ length: 25 - window }, (_, t) => t);
    const rivals = (s) => starts.filter((t) => Math.abs(s - t) >= window);
    const accuracy = meanOver(X, (name) => {
      const rest = average(Object.values(others(X, name)));
      const r = (s, t) =>
        pearson(viewRows(X[name], s, s + window).data, viewRows(rest, t, t + window).data);
      return starts.filter((s) => rivals(s).every((t) => r(s, s) > r(s, t))).length / starts.length;
    });
    const chance = meanOver(starts, (s) => 1 / (1 + rivals(Number(s)).length));
    expectClose(Object.values(timeSegmentMatching(X, { window })), [accuracy, chance]);
  });

  test('a tie is no hit', () => {
    const repeating = Array.from({ length: 12 }, (_, t) => [t % 2, 0.3, -(t % 2)]);
    for (const a of [repeating, normal(12, 3).fill(0.1)]) {
      expect(timeSegmentMatching({ a, b: a }, { window: 2 }).accuracy).toBe(0);
    }
    expectCode(
      () => timeSegmentMatching({ a: repeating, b: repeating }, { window: 13 }),
      'INVALID_INPUT',
    );
  });
});

describe('scoreAlignment', () => {
  const { train, test: held } = simulateSubjects(small);

  test('is built from predictSubject and transform, beside the identity', () => {
    const scoresOf = (model) => {
      const predict = (name) => model.predictSubject(others(held, name), train[name]);
      return [
        meanOver(held, (name) => mean(scoreVoxelwise(held[name], predict(name)))),
        mean(interSubjectCorrelation(model.transform(held))),
        timeSegmentMatching(model.transform(held), { window: 3 }).accuracy,
      ];
    };
    const model = new GroupAlignment({ method: 'procrustes' }).fit(train);
    const { chance, ...scores } = scoreAlignment(model, train, held, { window: 3 });
    expectClose(
      Object.values(scores).map((s) => s.aligned),
      scoresOf(model),
    );
    expectClose(
      Object.values(scores).map((s) => s.identity),
      scoresOf(new GroupAlignment().fit(train)),
    );
    expect(chance).toBe(timeSegmentMatching(held, { window: 3 }).chance);
    for (const { aligned, identity } of Object.values(scores))
      expect(aligned).toBeGreaterThan(identity + 0.2);
    expectCode(
      () => scoreAlignment(model, others(train, 'sub-02'), held),
      'INVALID_INPUT',
      /sub-02/,
    );
    expectCode(() => scoreAlignment(new GroupAlignment(), train, held), 'NOT_FITTED');
  });

  test('has no identity where voxel counts differ', () => {
    const cut = (X) => ({ ...X, 'sub-01': sliceColumns(X['sub-01'], 0, 6) });
    const model = new GroupAlignment({ method: new DetSRM({ nComponents: 3 }) }).fit(cut(train));
    const { chance, ...scores } = scoreAlignment(model, cut(train), cut(held));
    expect(Object.values(scores).map(({ identity }) => identity)).toEqual([null, null, null]);
    expect(scores.timeSegmentMatching.aligned).toBeGreaterThan(chance);
  });
});

test('scorePairwise takes a pair or a method', () => {
  const [X, fresh] = [normal(20, 3), normal(9, 3, 1)];
  const model = new PairwiseAlignment({ method: 'procrustes' }).fit(X, times(-2, X));
  expectClose(Object.values(scorePairwise(model, fresh, times(-2, fresh))), [1, -1]);
  const ridge = new RidgeAlignment({ alphas: [0] }).fit(X, sliceColumns(X, 1, 3));
  expect(scorePairwise(ridge, fresh, sliceColumns(fresh, 1, 3))).toEqual({
    aligned: expect.closeTo(1, 12),
    identity: null,
  });
  expectCode(() => scorePairwise({}, X, X), 'INVALID_INPUT');
});
