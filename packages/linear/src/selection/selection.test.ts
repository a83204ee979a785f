import { expectClose, expectCode, expectRejection } from '@dro/testing';
import { Chi2DRO, CVaRDRO, ERM, selectRadius, selectRadiusAsync, stressCurve } from '../index.ts';
import { create, sample } from '../testing/data.ts';

const { X, y, groups } = sample('ols');

test('each group is left out once, and the winner is refitted on all rows', () => {
  const [model, values] = [new Chi2DRO({ modelType: 'ols' }), [5, 0, 0]];
  const heldOut = (eps) =>
    [0, 1, 2].map((g) => {
      const part = (isHeld) =>
        [X, y].map((all) => all.filter((_, i) => (groups[i] === g) === isHeld));
      return new Chi2DRO({ modelType: 'ols', eps }).fit(...part(false)).score(...part(true));
    });
  const found = selectRadius(model, X, y, { values, groups, criterion: 'worst' });
  const scores = values.map((eps) => Math.max(...heldOut(eps)));
  expectClose(found.scores, scores);
  expect(found.best).toBe(values[scores.indexOf(Math.min(...scores))]);
  expect(model.isFitted).toBe(false);
  expectClose(found.model.theta, model.update({ eps: found.best }).fit(X, y).theta);
});

test('the asynchronous twin agrees, reports progress and can be cancelled', async () => {
  const data = sample('svm');
  const [model, options, seen] = [new CVaRDRO(), { values: [1, 0.8], folds: 3 }, []];
  const found = await selectRadiusAsync(model, data.X, data.y, {
    ...options,
    onProgress: (p) => seen.push(p),
  });
  expect(found.scores).toEqual(selectRadius(model, data.X, data.y, options).scores);
  expect([found.model.getParams().alpha, seen.length]).toEqual([found.best, 6]);
  await expectRejection(
    selectRadiusAsync(model, data.X, data.y, { ...options, signal: AbortSignal.abort() }),
    'CANCELLED',
  );
});

test('a search that cannot work is refused', () => {
  const model = new ERM({ modelType: 'ols' });
  expectCode(() => selectRadius(model, X, y, { values: [0] }), 'INVALID_OPTION', /param/);
  expectCode(() => selectRadius(model, X, y, { values: [0, -1], param: 'l2' }), 'INVALID_OPTION');
  expectCode(
    () => selectRadius(model, X, y, { values: [0], param: 'l2', folds: 25 }),
    'INVALID_OPTION',
  );
});

test.each([
  ['chi2', 'Chi2DRO', { eps: 0.25 }],
  ['kl', 'KLDRO', { eps: 0.25 }],
  ['tv', 'TVDRO', { eps: 0.25 }],
  ['cvar', 'CVaRDRO', { alpha: 0.75 }],
  ['wasserstein', 'WassersteinDRO', { eps: 0.25 }],
])('a %s stress curve is the risk of %s', (ambiguity, name, options) => {
  const model = new ERM({ modelType: 'ols' }).fit(X, y);
  const robust = create(name, { ...options, modelType: 'ols' }).load({
    theta: model.theta,
    intercept: model.intercept,
  });
  const { risk } = stressCurve(model, X, y, { ambiguity, radii: [0, 0.25] });
  expectClose(risk, [model.objective, robust.robustRisk(X, y)]);
  expectCode(
    () => stressCurve(model, X, y, { ambiguity, radii: [-1] }),
    'INVALID_OPTION',
    /radii\[0\]/,
  );
});
