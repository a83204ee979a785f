// CSV, TSV and whitespace-separated text.
import { describeValue, invalidInput } from '@dro/backend/internal';
import { encodingOf, utf8Chunks } from '../files/encoding.ts';
import type { Input } from '../files/source.ts';
import type { RowSink, RowSource } from '../table/assemble.ts';
import type { Cells } from '../table/cells.ts';
import type { ColumnBuilder } from '../table/column.ts';
import { detectDelimiter, type SampleRow } from '../table/delimiter.ts';
import { findLayout, type Layout, mode, type Row } from '../table/layout.ts';
import { isNumberLike } from '../table/numbers.ts';
import type { TableSettings } from '../table/options.ts';
import { Splitter } from '../table/splitter.ts';

interface Sample {
  bytes: Buffer;
  lines: number;
  /** Whether the text goes on. */
  cut: boolean;
}

const sampleRows = 300;

/** The start of a text: hundreds of lines, or a few if they are very long. */
async function takeSample(chunks: AsyncIterable<Buffer>): Promise<Sample> {
  const parts = [];
  let [length, lines, previous] = [0, 0, 0];
  for await (const chunk of chunks) {
    parts.push(Buffer.from(chunk));
    for (let at = 0; at < chunk.length; at++, length++) {
      const byte = chunk[at];
      if (byte === 0)
        throw invalidInput('The file is not text, nor any format of table that can be read.');
      if (byte === 13 || (byte === 10 && previous !== 13)) lines++;
      previous = byte;
      if ((lines > 2 * sampleRows && length > 1 << 16) || (lines > 8 && length > 1 << 20)) {
        return { bytes: Buffer.concat(parts, length), lines, cut: true };
      }
    }
  }
  return { bytes: Buffer.concat(parts), lines, cut: false };
}

/** A record of empty cells. A lone `""` is how writers keep a row whose cells are all missing. */
function isBlank({ first, end, starts, ends, quoted, bytes }: Cells): boolean {
  for (let k = first; k < end; k++) {
    const onlyEndOfFileMark = ends[k] === starts[k] + 1 && bytes[starts[k]] === 0x1a;
    if (ends[k] > starts[k] && !onlyEndOfFileMark) return false;
  }
  return !quoted[first] || (end > first + 1 && quoted[first + 1] === 1);
}

/** A record that begins with a hash, unless it is a row whose first cell does, as `#N/A` does. */
function isRemark(record: Cells, width = record.count): boolean {
  if (!record.startsWithHash()) return false;
  const first = record.text(record.first);
  return record.count !== width || (/^#[\s#]./.test(first) && !first.startsWith('# of '));
}

function cellsOf(record: Cells): string[] {
  return Array.from({ length: record.count }, (_, j) => record.text(record.first + j).trim());
}

/** The sample's rows, and the remark, if any, on the line just above the first. */
function splitSample(
  { bytes, cut }: Sample,
  delimiter: string,
  skipped: ReadonlySet<number>,
): { rows: SampleRow[]; remark?: Row } {
  let rows: (SampleRow & { hashed: boolean })[] = [];
  let remark: Row | undefined;
  let afterGap = false;
  const splitter = new Splitter(delimiter, (record) => {
    if (skipped.has(record.line) || rows.length >= sampleRows) return;
    if (isBlank(record)) return void (afterGap = true);
    const cells = cellsOf(record);
    const bare = cells.filter((cell, j) => cell !== '' && !record.quoted[record.first + j]);
    const row = { line: record.line, cells, bare, quoted: bare.length === 0, afterGap };
    const hashed = record.startsWithHash();
    if (!isRemark(record) && !(hashed && delimiter === ' ' && cells[0] !== '#N/A'))
      rows.push({ ...row, hashed });
    else if (rows.length === 0) remark = row;
    afterGap = false;
  });
  splitter.push(bytes);
  splitter.end(cut);
  const width = mode(rows.filter((row) => !row.hashed).map((row) => row.cells.length));
  if (width > 0) rows = rows.filter((row) => !row.hashed || row.cells.length === width);
  return { rows, remark: remark && remark.line + 1 === rows[0]?.line ? remark : undefined };
}

/** The names in a remark, where `numpy.savetxt` puts its header, if there is one for each column. */
function namesInRemark(
  remark: Row | undefined,
  first: Row,
  delimiter: string,
): string[] | undefined {
  if (!remark) return undefined;
  const text = remark.cells.join(delimiter).replace(/^#+\s*/, '');
  const names = text.split(delimiter === ' ' ? /\s+/ : delimiter).map((name) => name.trim());
  const fits =
    names.length === first.cells.length && names.every((name) => name && !isNumberLike(name));
  return fits ? names : undefined;
}

function layOut(
  sample: ReturnType<typeof splitSample>,
  delimiter: string,
  header?: boolean,
): Layout {
  const { rows, remark } = sample;
  const names = rows.length > 0 ? namesInRemark(remark, rows[0], delimiter) : undefined;
  if (!names || header === false || !rows[0].cells.every((cell) => !cell || isNumberLike(cell))) {
    return findLayout(rows, 'line', header);
  }
  // Words between spaces may as well be a sentence.
  if (
    header ||
    (delimiter !== ' ' && names.length > 1 && !names.some((name) => name.includes(' ')))
  ) {
    return { names, headerLine: remark?.line, first: 0, notes: [] };
  }
  const layout = findLayout(rows, 'line');
  layout.notes.push(
    `If the comment on line ${remark?.line} names the columns, set the header option to true.`,
  );
  return layout;
}

function raggedRow(record: Cells, width: number, topLine: number): Error {
  const cells = record.count === 1 ? '1 cell' : `${record.count} cells`;
  return invalidInput(
    `The table is ragged: line ${record.line} has ${cells}, but line ${topLine} has ${width}: ` +
      `${describeValue(cellsOf(record).join(', '))}. Correct the line, leave it out with the ` +
      'skipLines option, or if the cells are split wrongly, set the delimiter option.',
  );
}

/** Hands the kept rows over a column at a time, which is far quicker than a cell at a time. */
function handOver(cells: Cells, columns: readonly ColumnBuilder[]): void {
  if (cells.first > 0) columns.forEach((column, j) => column.addKept(cells, j, columns.length));
  cells.first = 0;
}

/** A text file as a source of rows. */
export async function delimitedRows(
  input: Input,
  settings: TableSettings,
  givenEncoding?: string,
): Promise<RowSource> {
  const encoding = givenEncoding ?? (await encodingOf(input));
  const chunks = (): AsyncIterable<Buffer> => utf8Chunks(input, encoding, !givenEncoding);
  const sample = await takeSample(chunks());
  const skipped = new Set(settings.skipLines);
  const declared = /^\ufeff?"?sep=([\t -~])"?[,;\t]*[\r\n]/i.exec(
    sample.bytes.toString('utf8', 0, 200),
  );
  if (declared) skipped.add(1);

  const attempt = (delimiter: string): SampleRow[] => {
    try {
      return splitSample(sample, delimiter, skipped).rows;
    } catch {
      // Its quotes make no sense under this delimiter. If that is so for all, the error comes below.
      return [];
    }
  };
  const delimiter =
    settings.delimiter ??
    declared?.[1] ??
    (settings.format === 'tsv' ? '\t' : detectDelimiter(attempt, settings.decimal));
  const split = splitSample(sample, delimiter, skipped);
  const { names, headerLine, labels, first, notes } = layOut(split, delimiter, settings.header);
  if (encoding === 'windows-1252' && !givenEncoding) {
    notes.push(
      'The text is not UTF-8, and was read as Windows-1252. If names look wrong, set the encoding option.',
    );
  }

  const data = split.rows.slice(first);
  const topLine = headerLine ?? data[0].line;
  const lastSkipped = first > 0 ? split.rows[first - 1].line : (headerLine ?? 0);
  const width = names.length;
  const least = headerLine
    ? names.findLastIndex((name) => name !== '') + 1
    : data[0].cells.findLastIndex((cell) => cell !== '') + 1;
  const usual = mode(data.map((row) => row.cells.length));

  async function feed(sink: RowSink): Promise<void> {
    const { columns } = sink;
    // Few enough cells to stay in the processor's cache.
    const batch = Math.min(96 * width, 1 << 15);
    const splitter = new Splitter(
      delimiter,
      (record) => {
        const { line, count } = record;
        if (line <= lastSkipped || (skipped.size > 0 && skipped.has(line)) || isBlank(record))
          return;
        if (record.startsWithHash()) {
          if (
            isRemark(record, usual) ||
            (delimiter === ' ' && record.text(record.first) !== '#N/A')
          )
            return;
        }
        let extent = count;
        while (extent > width && record.isEmpty(record.first + extent - 1)) extent--;
        if (extent > width || count < least) throw raggedRow(record, width, topLine);
        sink.startRow(line);
        record.keep(width);
        if (record.first >= batch) handOver(record, columns);
      },
      sink.decimal,
    );
    for await (const chunk of chunks()) {
      splitter.push(chunk);
      handOver(splitter.cells, columns);
    }
    splitter.end();
    handOver(splitter.cells, columns);
  }

  const dialect = { format: 'csv' as const, encoding, delimiter, header: headerLine !== undefined };
  // A quarter more than the sample suggests, since room that is never used costs nothing.
  const linesPerByte = Math.min(sample.lines / sample.bytes.length, 1 / width);
  const expectedRows = input.compressed ? undefined : 1.25 * linesPerByte * input.sizeBound;
  const sampled = data.map((row) => row.cells);
  return { names, headerLine, labels, sample: sampled, expectedRows, dialect, notes, feed };
}
