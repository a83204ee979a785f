import { Matrix, Random } from '@dro/backend';
import { Chi2DRO } from '@dro/linear';
import { expectClose } from '@dro/testing';
import { workspace } from '../testing/program.ts';

const { ok, json, write, read, fails } = workspace();
const random = new Random(1);
const offsets = { red: 0, green: 4, blue: -2 };

/** y is exactly 7 + 0.002·income − 3·age + the colour's offset; noisy and passed are not. */
const rows = Array.from({ length: 60 }, (_, i) => {
  const [income, age] = [5e4 + 1e4 * random.normal(), random.normal()];
  const colour = ['red', 'red', 'green', 'blue'][i % 4];
  const y = 7 + 0.002 * income - 3 * age + offsets[colour];
  const passed = age + random.normal() > 0 ? 'yes' : 'no';
  return [
    `person ${i}`,
    income,
    age,
    colour,
    y,
    y + (i < 15 ? 9 : 0) + random.normal(),
    passed,
    i < 15 ? 'north' : 'south',
  ];
});

beforeAll(() => {
  const gappy = ['late', 'NA', 1, 'red', 1, 1, 'no', 'south'];
  write('all.csv', 'name,income,age,colour,y,noisy,passed,site', [...rows, gappy]);
  write(
    'exact.csv',
    'name,income,age,colour,y',
    [...rows, gappy].map((row) => row.slice(0, 5)),
  );
});

test("coefficients are in the file's units, and predictions match columns by name", () => {
  const { stdout, stderr } = ok(
    'fit exact.csv --target Y --eps 0 --save m.json.gz --out c.csv --json',
  );
  const fit = JSON.parse(stdout);
  expect(fit).toMatchObject({ rows: 60, status: 'converged', model: 'Chi2DRO', loss: 'ols' });
  expect(Object.keys(fit.coefficients)).toEqual(['income', 'age', 'colour=blue', 'colour=green']);
  expectClose([fit.intercept, ...Object.values(fit.coefficients)], [7, 0.002, -3, -2, 4], 1e-8);
  expect(stderr).toMatch(/identifiers: 'name'[^]*Dropped 1 of 61 rows.*'income'/);
  expect(read('c.csv')).toMatch(/^feature,robust,plain\n\(intercept\),/);

  write(
    'new.csv',
    'Colour;extra;AGE;income\ngreen;1;1,5;1000\nred;1;;1000\nmauve;1;0;0\nblue;1;0;0',
  );
  const predicted = ok('predict m.json.gz new.csv --json --out p.csv');
  const { predictions } = JSON.parse(predicted.stdout);
  expect(predictions).toEqual([expect.closeTo(8.5, 7), null, null, expect.closeTo(5, 7)]);
  expect(predicted.stderr).toMatch(/colour=mauve[^]*2 of 4/);
  expect(read('p.csv').split('\n')).toEqual([
    'prediction',
    `${predictions[0]}`,
    '""',
    '""',
    `${predictions[3]}`,
    '',
  ]);

  write('short.csv', 'age,colour\n1,red');
  fails('predict m.json.gz short.csv', 1, /no column 'income'/);
  fails('predict all.csv new.csv', 1, /not a saved model/);
});

test("the model is the library's, on standardised columns", () => {
  const X = Matrix.from(rows.map((row) => row.slice(1, 3)));
  X.subRowVector(X.mean('column')).divRowVector(X.standardDeviation('column', { unbiased: false }));
  const model = new Chi2DRO({ modelType: 'lad', eps: 0.5, l2: 0.1 }).fit(
    X,
    rows.map((row) => row[5]),
  );
  const fit = json(
    'fit all.csv --target noisy --features income,age --loss lad --eps 0.5 --set l2=0.1',
  );
  expectClose(fit.objective, model.objective, 1e-6);
});

test('a target with two values is classified, and keeps its labels', () => {
  const fit = json('fit all.csv --target passed --features age --save class.json');
  expect(fit).toMatchObject({ loss: 'logistic', classes: ['no', 'yes'], eps: expect.any(Number) });
  write('ages.csv', 'age\n3\n-3');
  const { predictions, probabilities } = json('predict class.json ages.csv');
  expect(predictions).toEqual(['yes', 'no']);
  expectClose(probabilities[0], 1 / (1 + Math.exp(-fit.intercept - 3 * fit.coefficients.age)));
});

test('groups are scored on training and test rows, and GroupDRO helps the worst', () => {
  const fit = json(
    'fit all.csv --target noisy --features income,age,colour --group site --model GroupDRO --test all.csv',
  );
  const [north, south] = fit.test.groups;
  expect([north.name, north.rows, south.name, south.rows]).toEqual(['north', 15, 'south', 45]);
  expectClose(Math.max(north.robust, south.robust) ** 2, fit.objective, 1e-6);
  expect(north.robust).toBeLessThan(north.plain);
  expect(fit.test).toEqual(fit.training);
});

test('threads choose the same radius', () => {
  const line = 'fit all.csv --target noisy --features income,age --group site --model cvar';
  expect(json(`${line} --jobs 2`)).toEqual(json(line));
});

test.each([
  ['fit all.csv', 2, /--target/],
  ['fit all.csv --target y --model chi3', 2, /Did you mean 'chi2'/],
  ['fit all.csv --target y --model group', 2, /needs --group/],
  ['fit all.csv --target y --set max_iter=1', 2, /Did you mean 'maxIterations'/],
  ['fit all.csv --target incom', 1, /Did you mean 'income'/],
  ['fit all.csv --target colour', 1, /text with 3 values/],
])('dro %s', (line, status, message) => fails(line, status, message));

test('a stray cell stops the fit, and never becomes a category', () => {
  write('stray.csv', 'x,y\n1,2\n2,3\nabout 3,5\n4,4');
  fails('fit stray.csv --target y', 1, /'about 3' on line 4/);
});
