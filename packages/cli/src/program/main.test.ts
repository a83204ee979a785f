import { backendInfo } from '@dro/backend';
import { describeIf } from '@dro/testing';
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { bin, findProgram, workspace } from '../testing/program.ts';
import { commands } from './catalogue.ts';

const { dro, ok, json, write, read, path, fails } = workspace();
const text = 'Trial\n\nx;kind;y;z\n1,5;a;2;1\n2,5;b;;oops\n5;a;4;3\n';

beforeAll(() => {
  write('t.csv', text);
  symlinkSync(path('t.csv'), path('link.csv'));
});

test('help has an example of every command', () => {
  const { stdout } = ok('--help');
  for (const name of Object.keys(commands)) expect(stdout).toContain(`\n  dro ${name} `);
  expect(ok('fit --help').stdout).toMatch(/Example:\n {2}dro fit [^]*--eps[^]*--delimiter/);
  expect(dro('').status).toBe(2);
});

test('info gives the back end in use, and the state of each', () => {
  const info = json('info --backend js');
  expect(Object.keys(info)).toEqual(expect.arrayContaining(Object.keys(backendInfo())));
  expect([info.name, info.backends.map(({ name }) => name)]).toEqual([
    'js',
    ['native', 'js', 'gpu'],
  ]);
});

test('describe says how a file was read, and what is wrong with it', () => {
  const { stdout, stderr } = ok('describe t.csv --json --out summary.csv');
  expect(JSON.parse(stdout)).toMatchObject({
    rows: 3,
    dialect: { delimiter: ';', decimal: ',' },
    columns: [
      { name: 'x', type: 'number', missing: 0, mean: 3, min: 1.5, max: 5 },
      { name: 'kind', type: 'text', missing: 0, distinct: 2 },
      { name: 'y', type: 'number', missing: 1, mean: 3 },
      { name: 'z', type: 'number', missing: 0 },
    ],
  });
  expect(stderr).toMatch(/Skipped line 1[^]*'oops' on line 5.*--text-columns/);
  expect(read('summary.csv')).toContain('x,number,0,1.5,3,5,');
  const quiet = ok('describe t.csv --quiet --skip-lines 5');
  expect([quiet.stdout, quiet.stderr]).toEqual([expect.stringMatching(/2 rows, 4 columns/), '']);
});

test("a file's control characters never reach the terminal", () => {
  write('escape.csv', 'a\x1b[2Jb,c\n1,2');
  expect(ok('describe escape.csv').stdout).not.toContain('\x1b');
});

test.each([
  ['fti t.csv', /Did you mean 'fit'/],
  ['fit t.csv --traget y', /Did you mean --target/],
  ['fit t.csv --target', /needs a value/],
  ['shift t.csv', /takes A B; got 1 file/],
  ['fit t.csv --target y --eps lots', /--eps must be a number/],
  ['fit t.csv --target y --set l2', /name=value/],
  ['describe t.csv --backend tpu', /'tpu'/],
  ['describe t.csv --seed x', /--seed must be a number/],
  ['describe t.csv --out link.csv', /also an input/],
  ['fit t.csv --target y --save m.json --out ./m.json', /another output/],
  ['fit t.csv --target y --report nowhere/r.html', /no such folder/],
  ['worker', /--redis/],
])('bad usage: dro %s', (line, message) => {
  fails(line, 2, message);
  expect(read('t.csv')).toBe(text);
});

test('bad data names the flag that settles it', () => {
  write('doubt.tsv', 'x\ty\n1,234\t5');
  fails('describe doubt.tsv', 1, /doubt.tsv: '1,234' on line 2.*Set --decimal to/);
  expect(json('describe doubt.tsv --decimal .').columns[0].mean).toBe(1234);
  fails('describe absent.csv', 1, /absent.csv: There is no such file/);
});

describeIf(process.platform !== 'win32', 'a POSIX shell', 'a pipe', () => {
  test('is read like a file', () => {
    const line = `cat '${path('t.csv')}' | '${process.execPath}' '${bin}' describe /dev/stdin --json`;
    expect(JSON.parse(spawnSync('sh', ['-c', line]).stdout).rows).toBe(3);
  });
});

describeIf(
  process.platform === 'linux' && Boolean(findProgram('script')),
  "util-linux's script",
  'progress',
  () => {
    test('is drawn on a terminal, and nowhere else', () => {
      write('p.csv', 'x\n1\n2\n4\n8');
      const args = ['shift', path('p.csv'), path('p.csv'), '--permutations', '9'];
      const line = [process.execPath, bin, ...args].map((arg) => `'${arg}'`).join(' ');
      expect(spawnSync('script', ['-qec', line, '/dev/null'], { encoding: 'utf8' }).stdout).toMatch(
        /Permutations █+░+ 1\/9/,
      );
      expect(ok(args).stderr).toBe('');
    });
  },
);
