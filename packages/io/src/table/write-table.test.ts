import { checkProperty, expectRejection } from '@dro/testing';
import fc from 'fast-check';
import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { readTable, writeTable } from '../index.ts';
import { contentOf, scratch } from '../testing/files.ts';

const path = scratch();

test.each(['csv', 'tsv', 'json', 'jsonl', 'csv.gz'])(
  'numbers in %s read back to the bit',
  (extension) => {
    const file = path(`numbers.${extension}`);
    const rows = fc.array(fc.tuple(fc.double(), fc.double()), { minLength: 1 });
    const property = fc.asyncProperty(rows, async (pairs) => {
      const columns = { a: pairs.map(([a]) => a), b: pairs.map(([, b]) => b) };
      await writeTable(file, columns);
      const table = await readTable(file);
      expect({ a: [...table.numbers('a')], b: [...table.numbers('b')] }).toEqual(columns);
    });
    return checkProperty(property, 25);
  },
);

test.each([
  {
    a: ['x, y', 'say "hi"', 'two\nlines', '# not a comment', ' padded ', null],
    b: [1, 2, 3, 4, 5, null],
  },
  { 2020: [1, 2], 2021: [3, 4] },
  { 'only one': ['a 1', null, 'b 2'] },
  { a: [1, null, 3], b: [1, null, 3] },
])('%j reads back', async (columns) => {
  await writeTable(path('text.csv'), columns);
  expect(contentOf(await readTable(path('text.csv')))).toEqual(columns);
});

test('text that a spreadsheet would run stays text', async () => {
  await writeTable(path('safe.csv'), {
    '=name': ['=1+1', '@cmd', '-2+3', '+1'],
    x: [-1, -2, -3, -4],
  });
  expect(readFileSync(path('safe.csv'), 'utf8')).toBe(
    "'=name,x\n'=1+1,-1\n'@cmd,-2\n'-2+3,-3\n+1,-4\n",
  );
});

test('a write that fails part way leaves the old file, and nothing else', async () => {
  mkdirSync(path('kept'));
  writeFileSync(path('kept/old.csv'), 'old');
  const x = [...new Array(1e5).fill(1), {}];
  await expectRejection(writeTable(path('kept/old.csv'), { x }), 'INVALID_INPUT', /x\[100000\]/);
  expect([readdirSync(path('kept')), readFileSync(path('kept/old.csv'), 'utf8')]).toEqual([
    ['old.csv'],
    'old',
  ]);
});

test('a file keeps its permissions, and a link its target', async () => {
  writeFileSync(path('private.csv'), '');
  chmodSync(path('private.csv'), 0o640);
  symlinkSync(path('private.csv'), path('link.csv'));
  await writeTable(path('link.csv'), { x: [1] });
  expect(readFileSync(path('private.csv'), 'utf8')).toBe('x\n1\n');
  expect(statSync(path('private.csv')).mode & 0o777).toBe(0o640);
});

test('bad columns and paths are refused', async () => {
  await expectRejection(writeTable(path('a.csv'), { x: [1], y: [1, 2] }), 'INVALID_INPUT', /'y'/);
  await expectRejection(writeTable(path('a.xls'), { x: [1] }), 'INVALID_INPUT', /\.csv/);
  await expectRejection(writeTable(path('no/a.csv'), { x: [1] }), 'INVALID_INPUT', /no such/);
});
