import { Random } from '@dro/backend';
import { CCA } from '@dro/cca';
import { loadModel, readTable } from '@dro/io';
import { expectClose } from '@dro/testing';
import { workspace } from '../testing/program.ts';

const { json, write, path, fails } = workspace();
const random = new Random(1);
const factor = random.normalVector(80);
const viewOf = () => Array.from(factor, (z) => [z + 0.3 * random.normal(), random.normal()]);
const [x, y] = [viewOf(), viewOf()];

beforeAll(() => {
  write(
    'x.csv',
    'key,a,b',
    x.map((row, i) => [i, ...row]),
  );
  write('y.csv', 'c,d,key', [...y.map((row, i) => [...row, i]).reverse(), [0, 0, 999]]);
  write(
    'z.csv',
    'key,z',
    Array.from(factor, (z, i) => [i, z]),
  );
});

test('rows are matched by their identifier, and only the shared component holds', async () => {
  const found = json('cca x.csv y.csv --id key --permutations 39 --out variates.csv --save m.json');
  expectClose(
    found.correlations,
    new CCA({ latentDimensions: 2 }).fit([x, y]).correlations([x, y]),
    1e-9,
  );
  expect(found.testCorrelations[0]).toBeGreaterThan(0.8);
  expect(Math.abs(found.testCorrelations[1])).toBeLessThan(0.3);
  expect(found.pValues.map((p) => p <= 0.025)).toEqual([true, false]);
  const [variates] = (await loadModel(path('m.json'), CCA)).transform([x, y]);
  expectClose(
    (await readTable(path('variates.csv'))).numbers('view1_component1'),
    variates.column(0),
  );
});

test('three views, and confounds', () => {
  expect(json('cca x.csv y.csv z.csv --id key --permutations 1')).toMatchObject({
    method: 'MCCA',
    correlations: [expect.any(Number)],
  });
  expect(
    json('cca x.csv y.csv --id key --partials z.csv --permutations 1').correlations[0],
  ).toBeLessThan(0.4);
});

test('a deep model is judged on rows that it never saw', () => {
  const found = json(
    'cca x.csv y.csv --id key --method dcca --dimensions 1 --set epochs=20 --permutations 39',
  );
  expect(found).toMatchObject({ method: 'DCCA', pValues: [0.025] });
  expect(found.testCorrelations[0]).toBeGreaterThan(0.7);
});

test('views that do not match are refused', () => {
  fails('cca x.csv y.csv', 1, /80 rows, but y.csv has 81.*--id/);
  write('twice.csv', 'key,e\n1,2\n1,3');
  fails('cca x.csv twice.csv --id key', 1, /'1' is on lines 2 and 3/);
  fails('cca x.csv y.csv --id key --dimensions 3', 2, /latentDimensions/);
});
