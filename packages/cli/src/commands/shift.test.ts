import { Random } from '@dro/backend';
import { expectClose } from '@dro/testing';
import { workspace } from '../testing/program.ts';

const { ok, json, write, read, fails } = workspace();
const random = new Random(1);
const rows = Array.from({ length: 40 }, () => {
  const [u, v] = [100 + 30 * random.normal(), 0.01 * random.normal()];
  return [u, v, 0.5 * u + 100 * v + random.normal()];
});
const meanOf = (values) => values.reduce((a, b) => a + b) / values.length;
const centre = meanOf(rows.map(([u]) => u));
const deviation = Math.sqrt(meanOf(rows.map(([u]) => (u - centre) ** 2)));

beforeAll(() => write('a.csv', 'u,v,y', rows));

test('a move is found, in the column that made it, whatever the order of the columns', () => {
  write(
    'b.csv',
    'extra,V,y,u',
    rows.map(([u, v, y]) => [1, v, y, u + 2 * deviation]),
  );
  const { stdout, stderr } = ok('shift a.csv b.csv --permutations 19 --json --out moves.csv');
  const { divergence, pValue, radius, radii, features } = JSON.parse(stdout);
  expectClose([divergence, pValue, radius, radii.linear], [4, 0.05, 4, 2], 1e-5);
  expect(features[0]).toMatchObject({ name: 'u', distance: expect.closeTo(2, 9) });
  expect(stderr).toMatch(/only one file: 'extra'/);
  expect(read('moves.csv')).toMatch(/^name,distance,meanChange\nu,/);
});

test('a copy has not moved, sampling is announced, and threads change nothing', () => {
  const line = 'shift a.csv a.csv --permutations 19 --set testRows=20 --json';
  const { stdout, stderr } = ok(line);
  expect(JSON.parse(stdout)).toMatchObject({ pValue: 1, radius: 0 });
  expect(stderr).toMatch(/seeded sample: 20 rows/);
  expect(ok(`${line} --jobs 2`).stdout).toBe(stdout);
});

// B is built as the worst move of its size for the fitted model, by the closed forms of that move.
// So the radius of `shift` must be the radius of `fit`, and the loss on B the objective.
test.each(['ols', 'lad'])('the radius means the same in shift and in fit: %s', (loss) => {
  const eps = 0.04;
  const fit = json(`fit a.csv --target y --model wasserstein --loss ${loss} --eps ${eps}`);
  const errorOf = ([u, v, y]) =>
    fit.intercept + fit.coefficients.u * u + fit.coefficients.v * v - y;
  const rms = Math.sqrt(meanOf(rows.map((row) => errorOf(row) ** 2)));
  const moveOf = (row) =>
    loss === 'ols' ? (Math.sqrt(eps) * errorOf(row)) / rms : eps * Math.sign(errorOf(row) || 1);
  const moved = rows.map((row) => [row[0] + deviation * moveOf(row), row[1], row[2]]);
  const lossOf = (row) => (loss === 'ols' ? errorOf(row) ** 2 : Math.abs(errorOf(row)));
  expectClose(meanOf(moved.map(lossOf)), fit.objective, 1e-6);

  // With the target among the columns, no row can stand in for another.
  write('worst.csv', 'u,v,y', moved);
  const { radius } = json(`shift a.csv worst.csv --loss ${loss} --permutations 1`);
  expectClose(radius, eps, 1e-9);
});

test('the command that it offers runs, with the radius for its loss', () => {
  write(
    'near.csv',
    'u,v',
    rows.map(([u, v]) => [u + 0.1 * deviation, v]),
  );
  const offered = /dro (fit .*)/.exec(
    ok('shift a.csv near.csv --target y --permutations 1').stdout,
  )[1];
  expect(json(offered)).toMatchObject({ model: 'WassersteinDRO', loss: 'ols', eps: 0.01 });
});

test('files with nothing in common are refused', () => {
  write('other.csv', 'p,q\n1,2\n3,4');
  fails('shift a.csv other.csv', 1, /share no number column/);
  fails('shift a.csv a.csv --permutations 0', 2, /--permutations/);
});
