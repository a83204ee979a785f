// hyparquet is an ES module, which jest cannot load here, so these run on the built package.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fixture, unpack } from '../testing/files.ts';

const { files, columns } = fixture('tables');
const program = `
  import { buffer } from 'node:stream/consumers';
  import { readTable } from '@dro/io';
  const cells = (table, name) =>
    table.typeOf(name) === 'text' ? table.text(name) : [...table.numbers(name)];
  const result = await readTable(await buffer(process.stdin)).then(
    (table) => Object.fromEntries(table.columns.map((name) => [name, cells(table, name)])),
    (error) => error.code + ": " + error.message,
  );
  console.log(JSON.stringify(result));`;

function read(input) {
  const args = ['--input-type=module', '--eval', program];
  return JSON.parse(execFileSync(process.execPath, args, { input, cwd: join(__dirname, '../..') }));
}

test.each(['parquet with an index', 'parquet in groups', 'parquet in two codecs'])(
  'what pandas writes: %s',
  (name) => {
    expect(read(unpack(files[name]))).toEqual(columns);
  },
);

test('a file that is cut short is refused', () => {
  expect(read(unpack(files['parquet in groups']).subarray(0, -10))).toMatch(
    /^INVALID_INPUT: The Parquet file is damaged/,
  );
});

test('a Snappy page is refused if its header gives another length', () => {
  const bytes = unpack(files['parquet in two codecs']);
  // After the magic and the page's type comes twice its length.
  bytes[7] += 2;
  expect(read(bytes)).toMatch(/^INVALID_INPUT: .*two lengths/);
});
