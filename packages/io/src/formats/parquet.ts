import { checkSize } from '../files/source.ts';
import type { RowSource } from '../table/assemble.ts';
import type { Cell } from '../table/column.ts';
import { toCell } from './json.ts';

function parquetCell(value: unknown): Cell {
  if (typeof value === 'bigint')
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  const date = value as Partial<Date> | null;
  return date?.toISOString
    ? date.toISOString().replace(/T00:00:00.000Z|\.000(?=Z)/, '')
    : toCell(value);
}

/** A Parquet file as a source of rows, decoded one row group at a time. */
export async function parquetRows(bytes: Buffer): Promise<RowSource> {
  const { parquetMetadataAsync, parquetRead, parquetSchema } = await import('hyparquet');
  const file = {
    byteLength: bytes.length,
    slice: (start: number, end?: number) => new Uint8Array(bytes.subarray(start, end)).buffer,
  };
  const metadata = await parquetMetadataAsync(file);
  const fields = parquetSchema(metadata).children.map(({ element }) => element);
  const groups = metadata.row_groups;
  const chunks = groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data));
  const rows = groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  checkSize(8 * rows * fields.length, 'The table');
  checkSize(
    chunks.reduce((sum, chunk) => sum + Number(chunk?.total_uncompressed_size ?? 0), 0),
    "The file's content",
  );
  // Snappy is built in. The other codecs take a while to load.
  const builtIn = chunks.every(
    (chunk) => chunk?.codec === 'SNAPPY' || chunk?.codec === 'UNCOMPRESSED',
  );
  const compressors = builtIn ? undefined : (await import('hyparquet-compressors')).compressors;

  const labels = fields.findIndex(({ name }) => name === '__index_level_0__');
  return {
    names: fields.map(({ name }) => name),
    labels: labels < 0 ? undefined : labels,
    isText: fields.map(
      (field) => field.converted_type === 'UTF8' || field.logical_type?.type === 'STRING',
    ),
    sample: [],
    dialect: { format: 'parquet' },
    notes: [],
    async feed(sink) {
      let rowStart = 0;
      for (const group of groups) {
        const rowEnd = rowStart + Number(group.num_rows);
        let cells: unknown[][] = [];
        const onComplete = (read: unknown[][]): void => void (cells = read);
        await parquetRead({ file, metadata, compressors, rowStart, rowEnd, onComplete });
        cells.forEach((row, i) => {
          sink.startRow(rowStart + i + 1);
          sink.columns.forEach((column, j) => column.add(parquetCell(row[j])));
        });
        rowStart = rowEnd;
      }
    },
  };
}
