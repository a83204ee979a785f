import { invalidInput, isCount, messageOf, typedArrayName } from '@dro/backend/internal';
import type { ColumnData, Compressors } from 'hyparquet';
import { checkSize } from '../files/source.ts';
import type { RowSource } from '../table/assemble.ts';
import type { Cell } from '../table/column.ts';
import { toCell } from './json.ts';

function parquetCell(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (typeof value === 'bigint')
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  const date = value as Partial<Date> | null;
  if (!date?.toJSON) return toCell(value);
  return date.toJSON()?.replace(/T00:00:00.000Z|\.000(?=Z)/, '') ?? '#DATE';
}

function isNumeric(page: unknown): page is Float64Array | Float32Array | Int32Array {
  return ['Float64Array', 'Float32Array', 'Int32Array'].includes(typedArrayName(page) ?? '');
}

function damaged(reason: string): Error {
  return invalidInput(`The Parquet file is damaged, cut short or of an unknown kind (${reason}).`);
}

/** Runs the decoder, which fails on a damaged file with whatever error it runs into. */
async function decoding<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw damaged(messageOf(error));
  }
}

async function loadCodecs(): Promise<Compressors> {
  const { compressors } = await import('hyparquet-compressors');
  // This Snappy decoder does not check that a page is as long as its header says.
  function SNAPPY(page: Uint8Array, length: number): Uint8Array {
    let stated = 0;
    for (let at = 0; at === 0 || page[at - 1] > 127; at++) stated += (page[at] & 127) * 128 ** at;
    if (stated !== length) throw new Error('a page has two lengths');
    return (compressors as Required<Compressors>).SNAPPY(page, length);
  }
  return { ...compressors, SNAPPY };
}

/** A Parquet file as a source of rows, decoded one row group at a time. */
export async function parquetRows(bytes: Buffer): Promise<RowSource> {
  const { parquetMetadataAsync, parquetRead, parquetSchema } = await import('hyparquet');
  const file = {
    byteLength: bytes.length,
    slice: (start: number, end?: number) => new Uint8Array(bytes.subarray(start, end)).buffer,
  };
  const { metadata, fields, chunks } = await decoding(async () => {
    const read = await parquetMetadataAsync(file);
    return {
      metadata: read,
      fields: parquetSchema(read).children.map(({ element }) => element),
      chunks: read.row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data)),
    };
  });
  const groups = metadata.row_groups;
  const rows = groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  const size = chunks.reduce((sum, chunk) => sum + Number(chunk?.total_uncompressed_size ?? 0), 0);
  const named = fields.every(({ name }) => typeof name === 'string');
  if (!isCount(rows) || !isCount(size) || !named) throw damaged('its footer is incomplete');
  checkSize(8 * rows * fields.length, 'The table');
  checkSize(size, "The file's content");
  // The codecs take a while to load. A slower Snappy is built in, which serves a small file.
  const builtIn =
    size < 2 ** 22 &&
    chunks.every((chunk) => chunk?.codec === 'SNAPPY' || chunk?.codec === 'UNCOMPRESSED');
  const compressors = builtIn ? undefined : await loadCodecs();

  const labels = fields.findIndex(({ name }) => name === '__index_level_0__');
  return {
    names: fields.map(({ name }) => name),
    labels: labels < 0 ? undefined : labels,
    isText: fields.map(
      (field) => field.converted_type === 'UTF8' || field.logical_type?.type === 'STRING',
    ),
    sample: [],
    expectedRows: rows,
    dialect: { format: 'parquet' },
    notes: [],
    async feed(sink) {
      let rowStart = 0;
      for (const group of groups) {
        const rowEnd = rowStart + Number(group.num_rows);
        const parts = new Map(fields.map(({ name }) => [name, [] as ArrayLike<unknown>[]]));
        const onChunk = (part: ColumnData): unknown =>
          parts.get(part.columnName)?.push(part.columnData);
        await decoding(() =>
          parquetRead({ file, metadata, compressors, rowStart, rowEnd, onChunk }),
        );
        fields.forEach(({ name }, j) => {
          const pages = parts.get(name) ?? [];
          if (pages.reduce((sum, page) => sum + page.length, 0) !== rowEnd - rowStart) {
            throw damaged(`column '${name}' has a wrong number of cells`);
          }
          for (const page of pages) {
            if (isNumeric(page)) sink.columns[j].addNumbers(page);
            else for (let i = 0; i < page.length; i++) sink.columns[j].add(parquetCell(page[i]));
          }
        });
        for (let row = rowStart; row < rowEnd; row++) sink.startRow(row + 1);
        rowStart = rowEnd;
      }
    },
  };
}
