import { InlineExecutor, Random } from '@dro/backend';
import { mean, range, takeRows } from '@dro/backend/internal';
import { captureWarnings, expectClose, expectCode, expectRejection } from '@dro/testing';
import {
  CCA,
  crossValidate,
  crossValidateAsync,
  GridSearchCV,
  KCCA,
  PartialCCA,
  RandomizedSearchCV,
  rCCA,
} from '../index.ts';
import { sharedViews } from '../testing/data.ts';

const [a, b, partials] = sharedViews(23, [4, 3, 1]);
const views = [a, b];

describe('crossValidate', () => {
  test('fits copies to contiguous folds, with the fit data split alike', () => {
    const model = new PartialCCA({ latentDimensions: 2 });
    const result = crossValidate(model, views, { cv: 4, data: { partials } });
    const part = (rows) => [
      views.map((view) => takeRows(view, rows)),
      { partials: takeRows(partials, rows) },
    ];
    const last = model.clone().fit(...part(range(0, 18)));
    expectClose(result.testCorrelations.row(3), last.correlations(...part(range(18, 23))));
    expectClose(result.trainScores[3], last.score(...part(range(0, 18))));
    expect(model.isFitted).toBe(false);
  });

  test('takes a scoring, shuffles by seed, and takes given folds', () => {
    const sizes = crossValidate(new CCA(), views, { scoring: (_, [held]) => held.rows }).testScores;
    expect([...sizes]).toEqual([5, 5, 5, 4, 4]);
    const shuffled = (seed) => crossValidate(new CCA(), views, { shuffle: true, seed }).testScores;
    expect(shuffled(1)).toEqual(shuffled(1));
    expect(shuffled(1)).not.toEqual(shuffled(2));
    const cv = [{ train: range(5, 23), test: range(0, 5) }];
    expectClose(
      crossValidate(new CCA(), views, { cv }).testScores[0],
      crossValidate(new CCA(), views).testScores[0],
    );
  });

  test('sees through a perfect training correlation, and warns once', () => {
    const random = new Random();
    const noise = [random.normalMatrix(30, 20), random.normalMatrix(30, 20)];
    const { result, warnings } = captureWarnings(() => crossValidate(new CCA(), noise));
    expectClose(result.trainScores, [1, 1, 1, 1, 1], 1e-9);
    expect(Math.abs(mean(result.testScores))).toBeLessThan(0.4);
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/5 of the 5 folds.*chance/),
    ]);
  });

  test('refuses folds that cannot be made', () => {
    expectCode(() => crossValidate(new CCA(), views, { cv: 24 }), 'INVALID_OPTION');
    expectCode(
      () => crossValidate(new CCA(), views, { cv: [{ train: [0, 23], test: [1] }] }),
      'INVALID_OPTION',
      /train\[1\]/,
    );
    expectCode(() => crossValidate(CCA, views), 'INVALID_INPUT', /model must be/);
    expectCode(() => crossValidate(new CCA(), views, { scoring: () => [1] }), 'INVALID_OPTION');
  });

  test('has an asynchronous twin', async () => {
    const onProgress = jest.fn();
    const result = await crossValidateAsync(new CCA(), views, {
      executor: new InlineExecutor(),
      onProgress,
    });
    expect(result).toEqual(crossValidate(new CCA(), views));
    expect(onProgress).toHaveBeenCalledTimes(5);
    await expectRejection(
      crossValidateAsync(new CCA(), views, { signal: AbortSignal.abort() }),
      'CANCELLED',
    );
  });
});

describe('searches', () => {
  const search = (paramGrid, options?) =>
    new GridSearchCV(new rCCA({ latentDimensions: 2 }), { paramGrid, cv: 3, ...options });

  test('run the last key fastest, give ties to the first, and refit', async () => {
    const found = search([{ c: [0.1, [0, 0.5]], pca: [true, false] }, { scale: [true] }]).fit(
      views,
    );
    expect(found.cvResults.map(({ params }) => Object.values(params).join())).toEqual([
      '0.1,true',
      '0.1,false',
      '0,0.5,true',
      '0,0.5,false',
      'true',
    ]);
    expect(found.bestIndex % 2).toBe(0);
    const best = new rCCA({ latentDimensions: 2, ...found.bestParams });
    expectClose(found.bestScore, mean(crossValidate(best, views, { cv: 3 }).testScores));
    expectClose(found.score(views), best.fit(views).score(views));
    expect((await found.clone().fitAsync(views)).cvResults).toEqual(found.cvResults);
  });

  test('record a failure, and throw only if every candidate fails', () => {
    const { cvResults, bestIndex } = search({ c: [2, 0.5] }).fit(views);
    expect([cvResults[0].meanTestScore, bestIndex]).toEqual([-Infinity, 1]);
    expect(cvResults[0].error).toMatch(/c must be/);
    expectCode(() => search({ shrinkage: [0.1] }).fit(views), 'INVALID_OPTION', /Did you mean 'c'/);
    expectCode(() => search({ c__2: [0.1] }).fit(views), 'INVALID_OPTION', /view 2/);
    expectCode(() => search({ c: 0.1 }), 'INVALID_OPTION', /list of values/);
    expectCode(
      () =>
        search({ c: [0.1] }, { refit: false })
          .fit(views)
          .transform(views),
      'NOT_FITTED',
    );
  });

  test("set one view's entry of an option that has no fixed default", () => {
    const found = new GridSearchCV(new KCCA({ kernel: 'rbf' }), {
      paramGrid: { gamma__0: [0.1] },
      cv: 2,
    }).fit(views);
    expectClose(
      found.bestEstimator.weights,
      new KCCA({ kernel: 'rbf', gamma: [0.1, 1 / 3] }).fit(views).weights,
    );
  });

  test.each([
    [3, 3],
    [20, 9],
  ])('draw %d candidates of nine without replacement', (nCandidates, count) => {
    const paramGrid = { c__0: [0, 0.5, 1], c__1: [0, 0.5, 1] };
    const { cvResults } = new RandomizedSearchCV(new rCCA(), { paramGrid, nCandidates, cv: 2 }).fit(
      views,
    );
    expect([
      cvResults.length,
      new Set(cvResults.map(({ params }) => JSON.stringify(params))).size,
    ]).toEqual([count, count]);
  });
});
