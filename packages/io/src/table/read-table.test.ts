import { expectCode, expectRejection } from '@dro/testing';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { readMatrix, readTable } from '../index.ts';
import { contentOf, fixture, scratch, unpack, withMemoryLimit } from '../testing/files.ts';

const { files, columns, workbook, matrices, matrix } = fixture('tables');
const path = scratch();
const read = (text, options?) => readTable(Buffer.from(text), options);

test.each(Object.keys(files).filter((name) => !name.startsWith('parquet')))(
  'what pandas writes: %s',
  async (name) => {
    const table = await readTable(unpack(files[name]));
    expect(table.columns).toEqual(Object.keys(columns));
    expect(contentOf(table)).toEqual(columns);
  },
);

test.each(Object.keys(matrices))('a matrix, to the bit: %s', async (name) => {
  expect((await readMatrix(unpack(matrices[name]))).to2DArray()).toEqual(matrix);
  expect((await readTable(unpack(matrices[name]))).matrix().to2DArray()).toEqual(matrix);
});

describe('a workbook', () => {
  test('is read past its cover sheet, title and units', async () => {
    const table = await readTable(unpack(workbook));
    expect(table.dialect).toEqual({ format: 'xlsx', sheet: 'Trial 1', header: true });
    expect(table.text('day')).toEqual(['2024-03-01', '2024-03-02T06:30:00', '2024-03-03']);
    expect([...table.numbers('mass')]).toEqual([1.5, 2.5, NaN]);
    expect(table.text('ok')).toEqual(['true', 'false', 'true']);
    expectCode(() => table.numbers('ratio'), 'INVALID_INPUT', /'#DIV\/0!' on row 6/);
    expectCode(() => table.numbers('total'), 'INVALID_INPUT', /UNCOMPUTED/);
  });

  test('gives the sheet that is asked for', async () => {
    for (const sheet of ['trial 2', 3]) {
      expect((await readMatrix(unpack(workbook), { sheet })).to2DArray()).toEqual([[7, 8]]);
    }
    await expectRejection(
      readTable(unpack(workbook), { sheet: 'Trail 1' }),
      'INVALID_OPTION',
      /mean 'Trial 1'/,
    );
  });

  test('may have a row at any distance', () => {
    const parts = unzipSync(unpack(workbook));
    const cell = (row) => `<row r="${row}"><c r="A${row}"><v>${row}</v></c></row>`;
    parts['xl/worksheets/sheet3.xml'] = strToU8(
      `<worksheet><sheetData>${cell(1)}${cell(4e9)}</sheetData></worksheet>`,
    );
    return withMemoryLimit(1e6, async () => {
      expect([...(await readMatrix(zipSync(parts), { sheet: 3 })).data]).toEqual([1, 4e9]);
    });
  });
});

describe('JSON', () => {
  test.each([
    '[{"x":1,"y":"a"},{"y":"b"}]',
    '[{"x":1,"y":"a"},{"x":NaN,"y":"b"}]',
    '{"x":1,"y":"a"}\r\n\r\n{"x":"NA","y":"b"}',
    '[["x","y"],[1,"a"],[null,"b"]]',
    '{"x":[1,null],"y":["a","b"]}',
    '{"count":2,"rows":[{"x":"1","y":"a"},{"x":"","y":"b"}]}',
  ])('%s', async (text) =>
    expect(contentOf(await read(text))).toEqual({ x: [1, null], y: ['a', 'b'] }),
  );

  test('lines are streamed, and a name may first come on the last', async () => {
    const text = `${'{"k":"€€€€€€","x":1}\r\n'.repeat(30_000)}{"y":2}`;
    const table = await withMemoryLimit(7.5e5, () => read(text, { format: 'jsonl' }));
    expect([table.columns, table.lineOf(30_000), table.numbers('y').at(-1)]).toEqual([
      ['k', 'x', 'y'],
      30_001,
      2,
    ]);
    expect(new Set(table.text('k'))).toEqual(new Set(['€€€€€€', null]));
  });

  test('keeps long integers and awkward names', async () => {
    const table = await read('[{"__proto__":12345678901234567891},{"constructor":2}]');
    expect(table.text('__proto__')).toEqual(['12345678901234567891', null]);
    expect(table.text('constructor')).toEqual([null, '2']);
  });

  test.each([
    ['[[1,2],[3]]', /ragged: row 2/],
    ['{"x":1}\n{"x":2}\n{"x":', /Line 3/],
    ['[{"x":1},\n{"x":2,}]', /line 2/],
    ['[]', /empty/],
  ])('refuses %j', (text, message) => expectRejection(read(text), 'INVALID_INPUT', message));
});

describe('a table', () => {
  const text = ',Body Mass,kind,age\nr1,1,a,5\n\nr2,,b,6\nr3,3,,7\n';

  test('finds a column however its name is spelled', async () => {
    const table = await read(text);
    expect(table.nameOf('body_mass')).toBe('Body Mass');
    expectCode(() => table.numbers('bodymas'), 'INVALID_INPUT', /Did you mean 'Body Mass'/);
    const twins = await read('Ab,aB\n1,2');
    expect(twins.numbers('aB')[0]).toBe(2);
    expectCode(() => twins.numbers('ab'), 'INVALID_INPUT', /several/);
  });

  test('refuses missing cells and text in a matrix, until they are dropped', async () => {
    const table = await read(text);
    expectCode(() => table.matrix(), 'INVALID_INPUT', /'Body Mass'.*line 4/);
    expectCode(() => table.matrix(['kind']), 'INVALID_INPUT', /'a' on line 2/);
    const kept = table.dropMissing(['body mass']);
    expect(kept.matrix().to2DArray()).toEqual([
      [1, 5],
      [3, 7],
    ]);
    expect([kept.rowLabels, kept.lineOf(1), table.dropMissing().rows]).toEqual([
      ['r1', 'r3'],
      5,
      1,
    ]);
  });

  test('is not changed through what it returns', async () => {
    const table = await read(text);
    table.numbers('age').fill(0);
    table.text('kind').fill('z');
    expect([table.numbers('age')[0], table.text('kind')[0]]).toEqual([5, 'a']);
  });
});

test('bad sources and options are refused by name', async () => {
  await expectRejection(
    readTable(path('none.csv')),
    'INVALID_INPUT',
    /none.csv: There is no such file/,
  );
  await expectRejection(readTable(path()), 'INVALID_INPUT', /folder/);
  await expectRejection(readTable(5), 'INVALID_INPUT', /path or a Uint8Array/);
  await expectRejection(read('1', { sep: ';' }), 'INVALID_OPTION', /delimiter/);
  await expectRejection(read('1', { encoding: 'runes' }), 'INVALID_OPTION', /runes/);
  await expectRejection(
    readTable(unpack(files['csv, gzipped']).subarray(0, -9)),
    'INVALID_INPUT',
    /cut short/,
  );
  await expectRejection(read('MATLAB 5.0 MAT-file\0\0'), 'INVALID_INPUT', /writetable/);
});
