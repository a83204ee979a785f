import { readTable } from '@dro/io';
import * as linear from '@dro/linear';
import { expectClose, expectCode, expectRejection } from '@dro/testing';
import { familyNamed, linearClasses } from './families.ts';
import { fitTable } from './fit-table.ts';
import { TableModel } from './table-model.ts';

const read = (text) => readTable(Buffer.from(text));
const text = 'x,k,same,y\n1,a,5,3\n2,b,5,15\n3,a,5,7\n4,b,5,19\n5,a,5,11\n';
const modelOf = (options, features) =>
  new TableModel({
    model: new linear.ERM({ modelType: 'ols', ...options }),
    target: 'y',
    features,
  });

test('every class of @dro/linear can be named', () => {
  const classes = Object.values(linear).filter((value) => value.options);
  expect(new Set(linearClasses())).toEqual(new Set(classes));
  for (const Model of classes) expect(familyNamed(Model.name).Model).toBe(Model);
});

test('a constant column counts for nothing, and a saved model predicts to the bit', async () => {
  const table = await read(text);
  const model = modelOf({}, ['x', 'k', 'same']).fit(table);
  expectClose([model.intercept, ...model.coefficients.values()], [1, 2, 10, 0], 1e-9);
  expect(TableModel.fromJSON(JSON.parse(JSON.stringify(model))).predict(table)).toEqual(
    model.predict(table),
  );
});

test('without an intercept nothing is centred, and every text value has a coefficient', async () => {
  const model = modelOf({ fitIntercept: false }, ['x', 'k']).fit(await read(text));
  expectClose([model.intercept, ...model.coefficients.values()], [0, 2, 1, 11], 1e-9);
});

test("R's NA beside two classes is a missing target", async () => {
  const notes = [];
  const table = await read('x,y\n1,no\n2,yes\n3,NA\n4,no\n5,yes');
  const fit = await fitTable(table, { target: 'y', eps: 0, onNote: (note) => notes.push(note) });
  expect([fit.table.rows, fit.robust.model.classes]).toEqual([4, ['no', 'yes']]);
  expect(notes).toEqual(["Dropped 1 row whose 'y' is 'NA'."]);
});

test('missing and infinite cells are refused', async () => {
  const [gappy, infinite] = await Promise.all([`${text}6,,5,1`, `${text}inf,a,5,1`].map(read));
  expectCode(() => modelOf({}, ['x', 'k']).fit(gappy), 'INVALID_INPUT', /'k' has missing/);
  expectCode(() => modelOf({}, ['x']).fit(infinite), 'INVALID_INPUT', /Infinity on line 7/);
});

test.each([
  [{ features: ['x', 'y'] }, 'INVALID_OPTION', /target/],
  [{ features: ['x', 'X'] }, 'INVALID_OPTION', /twice/],
  [{ model: 'erm', eps: 1 }, 'INVALID_OPTION', /no radius/],
  [{ model: 'cvar', eps: 1 }, 'INVALID_OPTION', /below 1/],
  [{ eps: 1, params: { eps: 2 } }, 'INVALID_OPTION', /twice/],
  [{ loss: 'svm' }, 'INVALID_INPUT', /two values/],
  [{ target: 'same' }, 'INVALID_INPUT', /nothing to predict/],
])('fitTable refuses %j', async (options, code, message) =>
  expectRejection(fitTable(await read(text), { target: 'y', ...options }), code, message),
);
