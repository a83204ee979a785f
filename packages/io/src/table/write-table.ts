import { describeValue, invalidInput, isArrayLike, isRecord } from '@dro/backend/internal';
import { checkPath, writeChunks } from '../files/write-file.ts';
import type { Cell } from './column.ts';
import { isNumberLike } from './numbers.ts';

/** A column to write. NaN and null are missing cells. */
export type ColumnValues = ArrayLike<number> | readonly (string | number | null)[];

/** Turns the names, and then each row, into text. */
interface Style {
  start(names: string[]): string;
  row(cells: Cell[], index: number, names: string[]): string;
  end: string;
}

/** The shortest digits that read back as the same number. */
function numberText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

function delimited(delimiter: string): Style {
  function textCell(text: string, quote: boolean): string {
    // A leading apostrophe stops a spreadsheet from running the cell as a formula.
    const safe =
      /^\s*[=+\-@]|^[\t\r]/.test(text) && !/^[+-]\d+(\.\d+)?$/.test(text) ? `'${text}` : text;
    return quote || /[",;|\t\r\n]|^[\s#[{]|\s$/.test(safe)
      ? `"${safe.replaceAll('"', '""')}"`
      : safe;
  }
  return {
    // In quotes, names that look like numbers are still read as names.
    start(names) {
      const quote = names.some(
        (name) => isNumberLike(name) || (names.length === 1 && /\s/.test(name)),
      );
      return `${names.map((name) => textCell(name, quote)).join(delimiter)}\n`;
    },
    row(cells) {
      const texts = cells.map((cell) => {
        if (typeof cell === 'string') return textCell(cell, cells.length === 1 && /\s/.test(cell));
        return cell === null ? '' : numberText(cell);
      });
      // Readers skip a blank line, so a row of missing cells must show itself.
      if (!texts.some(Boolean)) texts[0] = '""';
      return `${texts.join(delimiter)}\n`;
    },
    end: '',
  };
}

function record(cells: Cell[], names: string[]): string {
  const fields = cells.map((cell, j) => {
    // JSON has no word for infinity, but every parser rounds 1e999 to it.
    const text =
      typeof cell === 'number'
        ? numberText(cell).replace('Infinity', '1e999')
        : JSON.stringify(cell);
    return `${JSON.stringify(names[j])}:${text}`;
  });
  return `{${fields.join(',')}}`;
}

function styleOf(path: string): Style {
  const extension = /\.(\w+)(\.gz)?$/i.exec(path)?.[1].toLowerCase();
  if (extension === 'csv') return delimited(',');
  if (extension === 'tsv') return delimited('\t');
  if (extension === 'json') {
    return {
      start: () => '[',
      row: (cells, i, names) => `${i ? ',' : ''}\n${record(cells, names)}`,
      end: '\n]\n',
    };
  }
  if (extension === 'jsonl')
    return { start: () => '', row: (cells, _, names) => `${record(cells, names)}\n`, end: '' };
  throw invalidInput(`${path}: A table's name must end in .csv, .tsv, .json or .jsonl.`);
}

/**
 * Writes columns of equal length as CSV, TSV, JSON records or JSON Lines, by the path's extension,
 * and gzipped if `.gz` follows it. Numbers read back to the bit. A `Map` keeps its order even where
 * names are integers, which an object does not.
 */
export async function writeTable(
  path: string,
  columns: Record<string, ColumnValues> | ReadonlyMap<string, ColumnValues>,
): Promise<void> {
  checkPath(path);
  const style = styleOf(path);
  const isMap = Object.prototype.toString.call(columns) === '[object Map]';
  const entries = isMap
    ? [...(columns as Map<string, ColumnValues>)]
    : Object.entries(isRecord(columns) ? columns : {});
  if (entries.length === 0) {
    throw invalidInput(
      `Expected an object with at least one column; got ${describeValue(columns)}.`,
    );
  }
  const names = entries.map(([name]) => name);
  const rows = entries[0][1]?.length;
  for (const [name, values] of entries) {
    if (isArrayLike(values) && values.length === rows) continue;
    throw invalidInput(
      `Column '${name}' is ${describeValue(values)}; expected an array as long as the first.`,
    );
  }

  function cellAt(i: number, [name, values]: [string, ColumnValues]): Cell {
    const cell = values[i];
    if (cell === null || Number.isNaN(cell)) return null;
    if (typeof cell === 'number' || typeof cell === 'string') return cell;
    throw invalidInput(`${name}[${i}] is ${describeValue(cell)}; expected a number, text or null.`);
  }
  function* chunks(): Generator<string> {
    let text = style.start(names);
    for (let i = 0; i < rows; i++) {
      text += style.row(
        entries.map((entry) => cellAt(i, entry)),
        i,
        names,
      );
      if (text.length < 1 << 16) continue;
      yield text;
      text = '';
    }
    yield text + style.end;
  }
  await writeChunks(path, chunks());
}
