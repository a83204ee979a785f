// The entry to every format of table.
import { Matrix } from '@dro/backend';
import { describeValue, invalidInput, resolveOptions } from '@dro/backend/internal';
import { TextDecoder } from 'node:util';
import type { NdArray } from '../arrays/binary.ts';
import { arraysOf, isNpy, loadNpy } from '../arrays/npy.ts';
import { markedEncoding, namedEncoding, readText } from '../files/encoding.ts';
import {
  checkSize,
  type Input,
  readAll,
  readStart,
  type Source,
  withInput,
} from '../files/source.ts';
import { isZip, openZip } from '../files/zip.ts';
import { choosePart } from '../formats/choose-part.ts';
import { delimitedRows } from '../formats/delimited.ts';
import { jsonLinesRows } from '../formats/json-lines.ts';
import { jsonRows } from '../formats/json.ts';
import { parquetRows } from '../formats/parquet.ts';
import { isWorkbook, xlsxRows } from '../formats/xlsx.ts';
import { assemble, type RowSource } from './assemble.ts';
import { type TableOptions, tableOptions, type TableSettings } from './options.ts';
import { ColumnTable, type Table, type TableDialect } from './table.ts';
import { withoutTotals } from './totals.ts';

/** An array of NumPy's, which needs no parsing. */
interface Stored {
  matrix: Matrix;
  dialect: TableDialect;
}

/** Files that users may well try, by their first bytes. */
const unreadable: [start: string, what: string][] = [
  ['\xd0\xcf\x11\xe0', 'an old or encrypted Excel workbook. Save it as xlsx or CSV'],
  ['MATLAB ', 'a MAT-file. Export it with writetable or writematrix'],
  ['\x89HDF', 'an HDF5 file. Export it as NPY, Parquet or CSV'],
  ['\x80\x04\x95', 'a Python pickle, which is never opened. Export it as NPY, Parquet or CSV'],
  ['\x80\x05\x95', 'a Python pickle, which is never opened. Export it as NPY, Parquet or CSV'],
  ['ARROW1', 'an Arrow file. Export it as Parquet or CSV'],
  ['RDX', 'an R data file. Export it with write.csv'],
  ['%PDF-', 'a PDF document, not a table'],
];

function stored({ data, shape }: NdArray, dialect: TableDialect): Stored {
  if (shape.length > 2) {
    throw invalidInput(`The array has shape (${shape.join(', ')}); a table has two axes at most.`);
  }
  const [rows = 1, columns = 1] = shape;
  if (data.length === 0) throw invalidInput('The table is empty.');
  return { matrix: new Matrix(rows, columns, data), dialect };
}

function storedRows({ matrix, dialect }: Stored): RowSource {
  const { data, rows, columns } = matrix;
  checkSize(500 * columns, 'The table');
  return {
    names: new Array<string>(columns).fill(''),
    sample: [],
    expectedRows: rows,
    dialect: { ...dialect, header: false },
    notes: [],
    feed(sink) {
      for (let i = 0; i < rows; i++) {
        sink.startRow(i + 1);
        for (let j = 0; j < columns; j++) sink.columns[j].add(data[i * columns + j]);
      }
    },
  };
}

function openArchive(bytes: Buffer, settings: TableSettings): RowSource | Stored {
  const archive = openZip(bytes);
  if (settings.format === 'xlsx' || isWorkbook(archive)) return xlsxRows(archive, settings);
  const arrays = arraysOf(archive);
  const names = [...arrays.keys()];
  if (names.length !== 1 && settings.sheet === undefined) {
    throw invalidInput(
      `The file holds ${names.length} arrays. Set the sheet option to one of ${names.map(describeValue).join(', ')}.`,
    );
  }
  const sheet = choosePart(names, settings.sheet ?? 1, 'array');
  return stored((arrays.get(sheet) as () => NdArray)(), { format: 'npz', sheet });
}

async function openText(input: Input, start: Buffer, settings: TableSettings): Promise<RowSource> {
  const marked = markedEncoding(start);
  const named = settings.encoding === undefined ? undefined : namedEncoding(settings.encoding);
  const encoding = named && (marked ?? named);
  const text = new TextDecoder(marked).decode(start);
  const { format } = settings;
  const looksLikeJson = /^\s*(\{\s*["}]|\[\s*([[{"\]]|-?\d[\d.e+-]*\s*(,|\]\s*$)))/.test(text);
  const isJson = format
    ? format.startsWith('json')
    : looksLikeJson || /\.(jsonl?|ndjson)$/.test(input.name);
  if (!isJson) return delimitedRows(input, settings, encoding);
  const lines = format
    ? format === 'jsonl'
    : /\.(jsonl|ndjson)$/.test(input.name) && !/^\s*\[\s*[[{]/.test(text);
  const whole = lines ? undefined : jsonRows(await readText(input, encoding), settings);
  return whole ?? jsonLinesRows(input, settings, encoding);
}

async function open(input: Input, settings: TableSettings): Promise<RowSource | Stored> {
  const start = await readStart(input, 1024);
  const begins = (magic: string): boolean => start.toString('latin1', 0, magic.length) === magic;
  const { format } = settings;
  if (format === 'npy' || (!format && isNpy(start))) {
    return stored(await loadNpy(input), { format: 'npy' });
  }
  if (format === 'npz' || format === 'xlsx' || (!format && isZip(start))) {
    return openArchive(await readAll(input), settings);
  }
  // Text, too, may begin with PAR1, but not with a control character after it.
  const isParquet = begins('PAR1') && start[4] < 32 && ![9, 10, 13].includes(start[4]);
  if (format === 'parquet' || (!format && isParquet)) return parquetRows(await readAll(input));
  const known = !format && unreadable.find(([magic]) => begins(magic) && start.includes(0));
  if (known) throw invalidInput(`This is ${known[1]}.`);
  return openText(input, start, settings);
}

/** Opens a source and builds its table, unless `shortcut` makes something of a stored array. */
async function read<T>(
  source: Source,
  options: TableOptions | undefined,
  shortcut: (matrix: Matrix) => T | undefined,
): Promise<Table | T> {
  const settings = resolveOptions(tableOptions, options);
  return withInput(source, async (input) => {
    const opened = await open(input, settings);
    const direct = 'matrix' in opened ? shortcut(opened.matrix) : undefined;
    if (direct) return direct;
    const parts = await assemble('matrix' in opened ? storedRows(opened) : opened, settings);
    const path = typeof source === 'string' ? source : undefined;
    return withoutTotals(new ColumnTable({ ...parts, path }), parts);
  });
}

/**
 * Reads a table from delimited text, JSON, JSON Lines, NPY, NPZ, Parquet or xlsx. The format,
 * encoding, delimiter, decimal mark and header are worked out from the content. Where the content
 * leaves one open, the error names the option that settles it.
 */
export function readTable(source: Source, options?: TableOptions): Promise<Table> {
  return read<never>(source, options, () => undefined);
}

/** The number columns of any file that {@link readTable} reads. A missing cell is an error. */
export async function readMatrix(source: Source, options?: TableOptions): Promise<Matrix> {
  const result = await read(source, options, (matrix) =>
    matrix.data.includes(NaN) ? undefined : matrix,
  );
  return 'dialect' in result ? result.matrix() : result;
}
