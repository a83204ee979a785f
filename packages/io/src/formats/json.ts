// JSON: records, nested arrays, and the layouts that pandas writes.
import { describeValue, invalidInput, isRecord, messageOf } from '@dro/backend/internal';
import { checkSize } from '../files/source.ts';
import { addRow, type RowSource } from '../table/assemble.ts';
import type { Cell } from '../table/column.ts';
import type { TableSettings } from '../table/options.ts';
import { placeName } from '../table/table.ts';
import { gridRows } from './grid.ts';

type Format = 'json' | 'jsonl';

/** A row's value, and its line or position. */
export type Item = [value: unknown, line: number];

/** Strings, to pass over; Python's NaN and infinities; and integers too long for a double. */
const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?Infinity|NaN|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;

function parse(text: string): unknown {
  if (!/NaN|Infinity|(?<![\d.])\d{16}/.test(text)) return JSON.parse(text);
  return JSON.parse(
    text.replace(tokens, (token) =>
      token[0] === '"' ? token : token === 'NaN' ? 'null' : `"${token}"`,
    ),
  );
}

const reasonOf = (error: unknown): string => messageOf(error).replace(/\s+/g, ' ');

/** Any value as a cell. What is neither a number nor text becomes its JSON. */
export function toCell(value: unknown): Cell {
  if (value === undefined || value === null) return null;
  if (typeof value === 'number' || typeof value === 'string') return value;
  return JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? Number(part) : part));
}

/** A record's cells under these names. */
export function cellsOfRecord(record: Record<string, unknown>, names: readonly string[]): Cell[] {
  return names.map((name) => (Object.hasOwn(record, name) ? toCell(record[name]) : null));
}

/** Records, or rows of the names' length, with their labels if they have any. */
function namedRows(format: Format, names: string[], items: Item[], labels?: unknown[]): RowSource {
  checkSize(8 * names.length * items.length, 'The table');
  const cellsOf = ([value]: Item, i: number): Cell[] => {
    const cells = isRecord(value) ? cellsOfRecord(value, names) : (value as unknown[]).map(toCell);
    return labels ? [toCell(labels[i]), ...cells] : cells;
  };
  return {
    names: [...(labels ? [''] : []), ...names.map((name) => name.trim().normalize())],
    labels: labels && 0,
    sample: items.slice(0, 300).map(cellsOf),
    dialect: { format },
    notes: [],
    feed: (sink) => items.forEach((item, i) => addRow(sink, cellsOf(item, i), item[1])),
  };
}

function checkWidths(format: Format, items: Item[], width: number): void {
  for (const [value, line] of items) {
    if (Array.isArray(value) && value.length === width) continue;
    throw invalidInput(
      `The table is ragged: ${placeName(format)} ${line} is ${describeValue(value)}; expected ` +
        `${width} cells. Correct it, or leave it out with the skipLines option.`,
    );
  }
}

/** Throws unless an item is a record, as the first was. */
export function toRecord(format: Format, [value, line]: Item): Record<string, unknown> {
  if (isRecord(value)) return value;
  throw invalidInput(
    `Expected a record on ${placeName(format)} ${line}; got ${describeValue(value)}.`,
  );
}

/** A list of records, or of rows, as a source of rows. */
export function listRows(format: Format, all: Item[], settings: TableSettings): RowSource {
  const skipped = new Set(settings.skipLines);
  const items = all.filter(([, line]) => !skipped.has(line));
  if (!isRecord(items[0]?.[0])) {
    const rows = items.map(([value, line]): Item => [
      typeof value === 'object' && value ? value : [value],
      line,
    ]);
    checkWidths(format, rows, (rows[0]?.[0] as unknown[])?.length);
    const grid = rows.map(([value, line]) => ({ line, cells: (value as unknown[]).map(toCell) }));
    // A program wrote it, so a row with a number in it is data.
    const numbered = grid[0]?.cells.some((cell) => typeof cell === 'number');
    return gridRows(
      grid,
      { format },
      { ...settings, header: settings.header ?? (numbered ? false : undefined) },
    );
  }
  const names = new Set<string>();
  for (const item of items) for (const name of Object.keys(toRecord(format, item))) names.add(name);
  return namedRows(format, [...names], items);
}

const numbered = (values: unknown[]): Item[] => values.map((value, i) => [value, i + 1]);

/** An object of columns, or one that wraps the rows. */
function objectRows(object: Record<string, unknown>, settings: TableSettings): RowSource {
  const { columns, data, index } = object;
  if (Array.isArray(columns) && Array.isArray(data)) {
    checkWidths('json', numbered(data), columns.length);
    return namedRows(
      'json',
      columns.map(String),
      numbered(data),
      Array.isArray(index) ? index : undefined,
    );
  }
  const names = Object.keys(object);
  const values = Object.values(object);
  const lists = values.filter(
    (value) => Array.isArray(value) && typeof value[0] === 'object' && value[0],
  );
  if (lists.length === 1) return listRows('json', numbered(lists[0] as unknown[]), settings);
  if (lists.length > 1 || !values.every((value) => typeof value === 'object' && value !== null)) {
    if (values.every((value) => typeof value !== 'object' || value === null)) {
      return listRows('json', [[object, 1]], settings);
    }
    throw invalidInput(
      'The JSON is not a table. Expected a list of records, a list of rows, or an object of columns.',
    );
  }

  const parts = values as Record<string, unknown>[];
  const keys = [...new Set(parts.flatMap((part) => Object.keys(part)))];
  const short = values.findIndex((value) => Array.isArray(value) && value.length !== keys.length);
  if (short >= 0) {
    throw invalidInput(
      `The table is ragged: column '${names[short]}' has fewer than ${keys.length} cells.`,
    );
  }
  checkSize(8 * keys.length * names.length, 'The table');
  const rows = keys.map((key) =>
    parts.map((part) => (Object.hasOwn(part, key) ? part[key] : null)),
  );
  return namedRows('json', names, numbered(rows), Array.isArray(values[0]) ? undefined : keys);
}

/** The value on a line of JSON Lines. */
export function parseLine(text: string, line: number): unknown {
  try {
    return parse(text.trim());
  } catch (error) {
    throw invalidInput(`Line ${line} is not valid JSON: ${reasonOf(error)}.`);
  }
}

/** JSON as a source of rows; or nothing, if it turns out to be JSON Lines. */
export function jsonRows(text: string, settings: TableSettings): RowSource | undefined {
  let value: unknown;
  try {
    value = parse(text.trim());
  } catch (error) {
    if (/^\s*[[{].*[\]}][ \t]*[\r\n]\s*[[{]/.test(text)) return undefined;
    const position = Number(/position (\d+)/.exec(messageOf(error))?.[1]);
    const line = position ? ` near line ${text.slice(0, position).split('\n').length}` : '';
    throw invalidInput(`The JSON is not valid${line}: ${reasonOf(error)}.`);
  }
  if (Array.isArray(value)) return listRows('json', numbered(value), settings);
  if (isRecord(value)) return objectRows(value, settings);
  throw invalidInput(`The JSON is not a table: it is ${describeValue(value)}.`);
}
