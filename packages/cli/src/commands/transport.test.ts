import { readMatrix } from '@dro/io';
import { expectClose } from '@dro/testing';
import { workspace } from '../testing/program.ts';

const { json, write, read, path, fails } = workspace();

beforeAll(() => {
  write('a.csv', 'x,y\n0,0\nNA,1\n10,0');
  write('b.csv', 'y,x\n4,13\n4,3');
  write('two.csv', 'x\n0\n1');
});

test("the exact plan, by the rows' places in their files", () => {
  const result = json('transport a.csv b.csv --metric euclidean --out plan.csv');
  expect(result).toMatchObject({ value: 5, valueLinear: 5, status: 'converged' });
  expect(read('plan.csv')).toBe('source,target,mass\n1,2,0.5\n3,1,0.5\n');
});

test('the entropic plan has its closed form', async () => {
  const crossing = 1 / (1 + Math.E);
  expectClose(json('transport two.csv two.csv --reg 1 --out plan.npy').valueLinear, crossing, 1e-8);
  expectClose(
    (await readMatrix(path('plan.npy'))).data,
    [1 - crossing, crossing, crossing, 1 - crossing].map((p) => p / 2),
    1e-8,
  );
});

test('unbalanced transport loses mass', () => {
  write('zero.csv', 'x\n0');
  write('one.csv', 'x\n1');
  expectClose(
    json('transport zero.csv one.csv --reg 1 --unbalanced 1').mass,
    Math.exp(-1 / 3),
    1e-7,
  );
});

test('Gromov-Wasserstein matches a line with its copy in the plane', () => {
  write('line.csv', 't\n0\n5\n15\n35');
  write('plane.csv', 'p,q\n21,28\n0,0\n9,12\n3,4');
  expectClose(json('transport line.csv plane.csv --gromov --out match.csv').value, 0, 1e-8);
  expect(read('match.csv')).toBe('source,target,mass\n1,2,0.25\n2,4,0.25\n3,3,0.25\n4,1,0.25\n');
  fails('transport line.csv plane.csv', 1, /share no number column/);
});

test('an unknown metric is bad usage', () =>
  fails('transport a.csv b.csv --metric euclidian', 2, /euclidean/));
