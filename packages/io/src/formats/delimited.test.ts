import { Random } from '@dro/backend';
import { expectCode, expectRejection } from '@dro/testing';
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { readTable } from '../index.ts';
import { contentOf, scratch, withMemoryLimit } from '../testing/files.ts';

const path = scratch();
const read = (text, options?) => readTable(Buffer.from(text), options);
const content = async (text, options?) => contentOf(await read(text, options));

describe('a file as people save it reads like a clean one', () => {
  test.each([
    ['clean', 'x,y\n1.5,-2\n3000,0.001\n'],
    ['no last line end', 'x,y\r\n1.5,-2\r\n3000,0.001'],
    ['old Mac line ends', 'x,y\r1.5,-2\r3000,0.001\r'],
    ['a mark and quotes', '\ufeff"x","y"\n"1.5","-2"\n"3000","0.001"\n'],
    ['decimal commas', 'x;y\n1,5;-2\n3.000;0,001\n'],
    ['quoted decimal commas', 'x,y\n"1,5",-2\n3000,"0,001"\n'],
    ['thousands', 'x\ty\n1.5\t-2\n3,000\t0.001\n'],
    ['spaced thousands', 'x;y\n1,5;−2\n3\u202f000;1E-3\n'],
    ['Swiss thousands', "x|y\n1.5|-2\n3'000|1D-3\n"],
    ["Excel's hint", 'sep=;\nx;y\n1.5;-2\n3000;.001\n'],
    ['aligned', '  x      y\n  1.5   -2.  # first\n  +3e3   0.001  \n'],
    ['spaces around cells', ' x , y \n 1.5 , -2\n3000,\t0.001 \n'],
    ['a title', 'Results, spring trial, 2024\n\nx,y\n1.5,-2\n3000,0.001\n'],
    ['a padded title', 'Results;\n;\nx;y\n1,5;-2\n3000;0,001\n'],
    ['a title with a comma', 'Report, final\nx;y\n1,5;-2\n3000;0,001\n'],
    ['metadata', 'Operator:,AB\nRuns,2\n\nx,y\n1.5,-2\n3000,0.001\n'],
    ['more titles than rows', `${'A line of text\n'.repeat(9)}x;y\n1,5;-2\n3000;0,001\n`],
    ['units in words', 'x,y\nsec,Celsius\n1.5,-2\n3000,0.001\n'],
    ['comments', '# made today, by "us\n#another\nx,y\n1.5,-2\n# 7,8\n3000,0.001\n#end\n'],
    ["savetxt's header", '# x,y\n1.5,-2\n3000,0.001\n'],
    ['units', 'x,y\nkg,m/s²\n1.5,-2\n3000,0.001\n'],
    ['units in brackets', 'x,y\n[furlongs],-\n1.5,-2\n3000,0.001\n'],
    ['blank rows', '\nx,y\n\n1.5,-2\n,\n\n3000,0.001\n,\n\n\x1a'],
    ['empty columns', 'x,y,,\n1.5,-2,,\n3000,0.001,,\n'],
    ['a comma after each row', 'x,y\n1.5,-2,\n3000,0.001,\n'],
    ["pandas's index", ',x,y\n0,1.5,-2\n1,3000,0.001\n'],
    ["pandas's index, saved again", 'Unnamed: 0,x,y\n0,1.5,-2\n1,3000,0.001\n'],
    ["R's write.csv", '"","x","y"\n"a",1.5,-2\n"b",3000,0.001\n'],
    ["R's write.table", '"x" "y"\n"1" 1.5 -2\n"2" 3000 0.001\n'],
    ["R's row names, unquoted", 'x\ty\nfirst\t1.5\t-2\nsecond\t3000\t0.001\n'],
  ])('%s', async (_, text) => {
    expect(await content(text)).toEqual({ x: [1.5, 3000], y: [-2, 0.001] });
  });

  test.each([
    ['1,2\n3,4\n', { c1: [1, 3], c2: [2, 4] }],
    ['1,5;2,5\n3,5;4\n', { c1: [1.5, 3.5], c2: [2.5, 4] }],
    ['1,5 2,5\n3,5 4\n', { c1: [1.5, 3.5], c2: [2.5, 4] }],
    [',2,3\n4,5,6\n', { c1: [null, 4], c2: [2, 5], c3: [3, 6] }],
    ['NA,2\n4,5\n', { c1: [null, 4], c2: [2, 5] }],
    ['7\n', { c1: [7] }],
    ['A long title\n1,2,3\n4,5,6\n', { c1: [1, 4], c2: [2, 5], c3: [3, 6] }],
    ['5.1,iris\n4.9,iris\n', { c1: [5.1, 4.9], c2: ['iris', 'iris'] }],
    ['x\n1,5\n2,5\n', { x: [1.5, 2.5] }],
    ['city\nNew York\nLos Angeles\n', { city: ['New York', 'Los Angeles'] }],
    ['x\n1\n""\n3\n', { x: [1, null, 3] }],
    ['k,x\na,1\nb,2\nTotal,3\n', { k: ['a', 'b'], x: [1, 2] }],
    ['k,x\na,1\nb,2\nTotal,9\n', { k: ['a', 'b', 'Total'], x: [1, 2, 9] }],
    ['a,b\n', { a: [], b: [] }],
    ['a,b\nu,\nv,w\n', { a: ['u', 'v'], b: [null, 'w'] }],
    ['land,2019,2020\nNA,1,5\nPeru,3,4\n', { land: ['NA', 'Peru'], 2019: [1, 3], 2020: [5, 4] }],
    ['a,tags\n1,5;6x\n2,7;8x\n', { a: [1, 2], tags: ['5;6x', '7;8x'] }],
    ['run\tx\nrun 1\t5\nrun 2\t6\n', { run: ['run 1', 'run 2'], x: [5, 6] }],
    ['hue,x\n#ff0000,1\n#00ff00,2\n', { hue: ['#ff0000', '#00ff00'], x: [1, 2] }],
    ['x,y\n#N/A,1\n2,3\n', { x: [null, 2], y: [1, 3] }],
    ['a,x\n"one\r\ntwo ""2""",1\n5" nail,2\n', { a: ['one\ntwo "2"', '5" nail'], x: [1, 2] }],
    ['x,y\ninf,1\n-Inf,2\n', { x: [Infinity, -Infinity], y: [1, 2] }],
  ])('%j', async (text, expected) => expect(await content(text)).toEqual(expected));

  test('every spelling of a missing number', async () => {
    const cells = ['', 'NA', 'N/A', 'NaN', 'null', '#N/A', '?', '.'];
    const { x } = await content(`x,y\n${cells.map((cell) => `${cell},1\n`).join('')}5,1`);
    expect(x).toEqual([...cells.map(() => null), 5]);
  });

  test('codes keep their spelling', async () => {
    const table = await read('zip,id\n00123,12345678901234567891\n90210,7\n');
    expect(table.text('zip')).toEqual(['00123', '90210']);
    expect(table.text('id')).toEqual(['12345678901234567891', '7']);
    expect(await content('v\n1.10\n1.1\n', { textColumns: ['V'] })).toEqual({ v: ['1.10', '1.1'] });
  });

  test('what was skipped is noted', async () => {
    const { notes } = await read('Trial\n\nx,y,z\nkg,m,s\n1,2,3\n');
    expect(notes).toEqual([
      expect.stringMatching(/line 1.*Trial/),
      expect.stringMatching(/line 4.*units/),
    ]);
  });
});

describe('what only the far end of a file shows', () => {
  const many = (line) => line.repeat(40_000);

  test('the decimal mark', async () => {
    const table = await read(`x;y\n${many('1,234;7\n')}0,5;7\n`);
    expect([table.numbers('x')[0], table.numbers('x').at(-1)]).toEqual([1.234, 0.5]);
    expect((await read(`x;y\n${many('1.234;7\n')}0,5;7\n`)).numbers('x')[9]).toBe(1234);
  });

  test('that a column is text', async () => {
    const table = await read(`x,y\n${'1.50,1\n'.repeat(1000)}${many('word,1\n')}`);
    expect([table.typeOf('x'), table.text('x')[0]]).toEqual(['text', '1.50']);
  });

  test('the encoding', async () => {
    const bytes = Buffer.from(`a,b\n${many('plain,1\n')}\x80 caf\xe9,2\n`, 'latin1');
    expect((await readTable(bytes)).text('a').at(-1)).toBe('€ café');
  });

  test('cells and characters that straddle chunks', async () => {
    const table = await read(`a,b\r\n${many('"€\r\n€€€",12345.5\r\n')}`);
    expect([...new Set(table.text('a')), ...new Set(table.numbers('b'))]).toEqual([
      '€\n€€€',
      12345.5,
    ]);
    expect(table.lineOf(39_999)).toBe(80_000);
  });
});

test("numbers are rounded exactly as the language's own parser rounds them", async () => {
  const random = new Random(1);
  const texts = [
    '9007199254740.993',
    '0.500000000000000055511151231257',
    '-0',
    '4.9e-324',
    '1e23',
    '1125899906842.6241220703125',
    '9.007199254740993e15',
    '1.7976931348623157e308',
    '0.0e-150',
    '-.5',
    '5e+22',
  ];
  for (let i = 0; i < 30_000; i++) {
    const value =
      random.normal() * 10 ** (i % 4 ? random.integer(24) - 12 : random.integer(500) - 250);
    texts.push(
      String(value),
      value.toExponential(random.integer(22)),
      value.toFixed(random.integer(23)),
    );
  }
  const values = (await read(texts.join('\n'))).numbers('c1');
  expect(texts.filter((text, i) => !Object.is(values[i], Number(text)))).toEqual([]);
});

test('a wide file on disk, of several buffers, with numbers bare and in quotes', async () => {
  const random = new Random(2);
  const rows = Array.from({ length: 1200 }, () => Array.from(random.normalVector(200)));
  const cell = (value, j) => (j % 7 ? `${value}` : `"${value}"`);
  writeFileSync(path('wide.csv'), rows.map((row) => row.map(cell).join()).join('\n'));
  const { data } = (await readTable(path('wide.csv'))).matrix();
  expect(rows.flat().findIndex((value, k) => value !== data[k])).toBe(-1);
});

test('many short texts of one length stay apart', async () => {
  const words = Array.from({ length: 9000 }, (_, i) => `${['w', 'é', 'Ã©'][i % 3]}${i % 4001}`);
  expect((await read(`word,x\n${words.join(',1\n')},1`)).text('word')).toEqual(words);
});

describe('a doubtful file is refused, with the way out', () => {
  test.each([
    [
      'x\ty\n1\t2\n1,234\t5\n',
      /'1,234' on line 3.*decimal option/,
      { decimal: '.' },
      { x: [1, 1234], y: [2, 5] },
    ],
    [
      'x;y\n1.234;5\n',
      /'1.234' on line 2.*decimal option/,
      { decimal: ',' },
      { x: [1234], y: [5] },
    ],
    ['x,x\n1,2\n', /line 1.*both 'x'.*names option/, { names: ['a', 'b'] }, { a: [1], b: [2] }],
    [
      'x,y\n1,2\n3\n5,6\n',
      /line 3 has 1 cell.*skipLines/,
      { skipLines: [3] },
      { x: [1, 5], y: [2, 6] },
    ],
    ['x,y\n1,2,3\n4,5\n6,7\n', /line 2 has 3 cells/, { skipLines: [2] }, { x: [4, 6], y: [5, 7] }],
    [
      'ann,1.5\nbo,2\n',
      /line 1.*header option/,
      { header: false },
      { c1: ['ann', 'bo'], c2: [1.5, 2] },
    ],
  ])('%j', async (text, message, options, expected) => {
    await expectRejection(read(text), 'INVALID_INPUT', message);
    expect(await content(text, options)).toEqual(expected);
  });

  test.each([
    ['', /empty/],
    ['x,y\n1,2\n3\n', /ragged/],
    ['x,y\n1,5,2,5\n3,5,4,5\n', /ragged/],
    ['x,y\n1,5,2\n1,7,4\n', /ragged/],
    ['x,y\n1,2\n"3,4\n5,6\n', /quote on line 3/],
    ['\x01\x02\0\0\x03\x04\0\0', /not text/],
  ])('%j', (text, message) => expectRejection(read(text), 'INVALID_INPUT', message));

  test('another code page', async () => {
    const bytes = Buffer.from('\xe2\xe5\xf1,x\n1,2\n', 'latin1');
    await expectRejection(readTable(bytes), 'INVALID_INPUT', /encoding option/);
    expect((await readTable(bytes, { encoding: 'windows-1251' })).columns).toEqual(['вес', 'x']);
  });

  test.each(['oops', '12%', '7 kg', '$5', '<0.1', '"2,5"', '1e999', '0x1F'])(
    'the stray cell %s',
    async (cell) => {
      for (const line of [2, 4]) {
        const rows = ['1.5,1', '2.5,1', '3.5,1'].toSpliced(line - 2, 0, `${cell},1`);
        const table = await read(`x,y\n${rows.join('\n')}`);
        const message = `'${cell.replaceAll('"', '')}' on line ${line}`;
        expect(table.typeOf('x')).toBe('number');
        expectCode(() => table.numbers('x'), 'INVALID_INPUT', message);
        expectCode(() => table.dropMissing().matrix(), 'INVALID_INPUT', message);
        expect(table.matrix(['y']).rows).toBe(4);
      }
    },
  );

  test('a table, or an expansion, past the memory limit', () =>
    withMemoryLimit(1e6, async () => {
      await expectRejection(read('1,2\n'.repeat(1e5)), 'TOO_LARGE');
      await expectRejection(readTable(gzipSync('\n'.repeat(1e7))), 'TOO_LARGE');
    }));
});

describe('after thousands of different words', () => {
  const words = Array.from({ length: 3000 }, (_, k) => `name ${k}`);
  const file = (cells) => `label,x\n${cells.map((cell) => `${cell},1\n`).join('')}`;

  test('each cell keeps its text and its place', async () => {
    const cases = [
      ['Zürich Süd', 'Zürich Süd'],
      ['ends in é', 'ends in é'],
      ['padded \u00a0', 'padded'],
      ['"say ""so"""', 'say "so"'],
      ['"two\r\nlines"', 'two\nlines'],
      ['"kept, spaced "', 'kept, spaced '],
      ['', null],
      ['2024-05-06', '2024-05-06'],
      ['123456', '123456'],
      ['x'.repeat(9000), 'x'.repeat(9000)],
    ];
    const table = await read(file([...words, ...cases.map(([cell]) => cell), ...words]));
    const expected = [...words, ...cases.map(([, text]) => text), ...words];
    expect(table.takeRows([3001, 6009]).text('label')).toEqual(['ends in é', 'name 2999']);
    expect(table.text('label')).toEqual(expected);
  });

  test.each(['Infinity', '12345', '1.5e-3'])('%s still counts as a number', async (number) => {
    const table = await read(file([...words, ...Array(3001).fill(number)]));
    expect(table.typeOf('label')).toBe('number');
  });

  test('a row of totals is still noticed', async () => {
    expect((await read(`${file(words)}Total,3000\n`)).rows).toBe(3000);
  });
});
