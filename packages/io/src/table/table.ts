import { type DroError, Matrix } from '@dro/backend';
import { describeValue, invalidInput, range, suggest, take } from '@dro/backend/internal';
import type { Column } from './column.ts';
import type { DecimalMark } from './numbers.ts';
import type { TableFormat } from './options.ts';
import { TextColumn } from './text-column.ts';

/** How a file was read. What does not apply to its format is absent. */
export interface TableDialect {
  format: TableFormat;
  encoding?: string;
  /** A space stands for any run of spaces and tabs. */
  delimiter?: string;
  decimal?: DecimalMark;
  header?: boolean;
  sheet?: string;
}

/** Named columns of numbers or text. A column is asked for by name, in any case or spacing. */
export interface Table {
  /** The columns' names. */
  readonly columns: string[];
  /** The number of rows. */
  readonly rows: number;
  /** The index that pandas or R wrote beside the rows, if any. It is not a column. */
  readonly rowLabels?: (string | null)[];
  /** How the file was read. */
  readonly dialect: TableDialect;
  /** What the reader skipped or assumed, a sentence each. */
  readonly notes: string[];
  /** A column's name as the table spells it. */
  nameOf(column: string): string;
  /** Whether at least half of the column's filled cells are numbers. */
  typeOf(column: string): 'number' | 'text';
  /** A number column, with NaN for a missing cell. A cell that is not a number is an error. */
  numbers(column: string): Float64Array;
  /** Any column as text, with null for a missing cell. */
  text(column: string): (string | null)[];
  /** Number columns side by side: by default, all of them. A missing cell is an error. */
  matrix(columns?: readonly string[]): Matrix;
  /** The rows that have no missing cell in these columns: by default, in any. */
  dropMissing(columns?: readonly string[]): Table;
  /** The given rows, counted from 0, in the given order. */
  takeRows(rows: ArrayLike<number>): Table;
  /** The line of the file (or row of the sheet, or record) that a row came from, counted from 1. */
  lineOf(row: number): number;
}

/** What a table is made of. */
export interface TableParts {
  columns: Map<string, Column>;
  lines: Float64Array;
  rowLabels?: (string | null)[];
  dialect: TableDialect;
  notes: string[];
  /** The file's path, for messages. */
  path?: string;
}

/** What a format calls the place of a row. */
export function placeName(format: TableFormat): string {
  return format === 'csv' || format === 'jsonl' ? 'line' : 'row';
}

function loosely(name: string): string {
  return name.normalize('NFKC').toLowerCase().replace(/[\s_]/g, '');
}

function quoted(names: readonly string[]): string {
  const shown = names.slice(0, 12).map(describeValue).join(', ');
  return names.length > 12 ? `${shown} and ${names.length - 12} more` : shown;
}

function takeCells(column: Column, rows: Int32Array): Column {
  if (column.type === 'text') {
    return new TextColumn(Array.from(rows, (row) => column.values[row]));
  }
  const byRow = new Map(column.spellings.map((spelling) => [spelling.row, spelling]));
  const spellings: typeof column.spellings = [];
  for (let row = 0; byRow.size > 0 && row < rows.length; row++) {
    const spelling = byRow.get(rows[row]);
    if (spelling) spellings.push({ ...spelling, row });
  }
  return { type: 'number', values: take(column.values, rows), spellings };
}

/** A table held in memory, column by column. */
export class ColumnTable implements Table {
  readonly columns: string[];
  readonly rows: number;
  readonly rowLabels?: (string | null)[];
  readonly dialect: TableDialect;
  readonly notes: string[];
  readonly #parts: TableParts;

  constructor(parts: TableParts) {
    this.#parts = parts;
    this.columns = [...parts.columns.keys()];
    this.rows = parts.lines.length;
    this.rowLabels = parts.rowLabels;
    this.dialect = parts.dialect;
    this.notes = parts.notes;
  }

  nameOf(column: string): string {
    if (this.#parts.columns.has(column)) return column;
    if (typeof column !== 'string') {
      throw invalidInput(`A column is asked for by its name; got ${describeValue(column)}.`);
    }
    const names = [...this.#parts.columns.keys()];
    const fitting = names.filter((name) => loosely(name) === loosely(column));
    if (fitting.length === 1) return fitting[0];
    throw this.#error(
      fitting.length > 1
        ? `The name '${column}' fits several columns: ${quoted(fitting)}. Spell it as one of them.`
        : `There is no column '${column}'.${suggest(column, names)} The columns are ${quoted(names)}.`,
    );
  }

  typeOf(column: string): 'number' | 'text' {
    return this.#column(column).type;
  }

  numbers(column: string): Float64Array {
    return this.#values(column).slice();
  }

  text(name: string): (string | null)[] {
    return textOf(this.#column(name));
  }

  matrix(columns?: readonly string[]): Matrix {
    const names = this.#names(columns).filter((name) => columns || this.typeOf(name) === 'number');
    if (!columns && names.length === 0) {
      throw this.#error(`No column holds numbers. The columns are ${quoted(this.columns)}.`);
    }
    const sources = names.map((name) => this.#values(name));
    const matrix = new Matrix(this.rows, names.length);
    const { data, rows, columns: width } = matrix;
    for (let i = 0, k = 0; i < rows; i++) {
      for (let j = 0; j < width; j++) {
        if (!Number.isNaN((data[k++] = sources[j][i]))) continue;
        throw this.#error(
          `Column '${names[j]}' has a missing cell on ${this.#place(i)}. Fill it in, or leave ` +
            'out such rows with dropMissing.',
        );
      }
    }
    return matrix;
  }

  dropMissing(columns?: readonly string[]): Table {
    const absent = new Uint8Array(this.rows);
    for (const name of this.#names(columns)) {
      const column = this.#column(name);
      // A stray cell is not a missing one: its row stays, and using the column is still an error.
      const strays = new Set(column.type === 'text' ? [] : column.spellings.map(({ row }) => row));
      for (let i = 0; i < this.rows; i++) {
        const value = column.values[i];
        if (value === null || (Number.isNaN(value) && !strays.has(i))) absent[i] = 1;
      }
    }
    return this.takeRows(range(0, this.rows).filter((i) => !absent[i]));
  }

  takeRows(rows: ArrayLike<number>): Table {
    const indices = Int32Array.from(rows, (row) => this.#checkRow(row));
    const { columns, lines, rowLabels } = this.#parts;
    return new ColumnTable({
      ...this.#parts,
      columns: new Map([...columns].map(([name, column]) => [name, takeCells(column, indices)])),
      lines: take(lines, indices),
      rowLabels: rowLabels && Array.from(indices, (row) => rowLabels[row]),
    });
  }

  lineOf(row: number): number {
    return this.#parts.lines[this.#checkRow(row)];
  }

  #checkRow(row: number): number {
    if (row >>> 0 === row && row < this.rows) return row;
    throw invalidInput(`Row ${describeValue(row)} is out of range; there are ${this.rows}.`);
  }

  #names(columns?: readonly string[]): string[] {
    if (columns === undefined) return [...this.#parts.columns.keys()];
    if (Array.isArray(columns)) return columns.map((name) => this.nameOf(name));
    throw invalidInput(`columns must be a list of names; got ${describeValue(columns)}.`);
  }

  #column(name: string): Column {
    return this.#parts.columns.get(this.nameOf(name)) as Column;
  }

  #values(name: string): Float64Array {
    const column = this.#column(name);
    if (column.type === 'text') {
      const row = column.values.findIndex((text) => text !== null && Number.isNaN(Number(text)));
      const such =
        row < 0 ? '' : `, such as ${describeValue(column.values[row])} on ${this.#place(row)}`;
      throw this.#error(`Column '${this.nameOf(name)}' holds text${such}; expected numbers.`);
    }
    const strays = column.spellings.filter(({ stray }) => stray);
    if (strays.length === 0) return column.values;
    const [{ row, text }] = strays;
    const more = strays.length > 1 ? ` (the first of ${strays.length} such cells)` : '';
    throw this.#error(
      `Column '${this.nameOf(name)}' holds numbers, but ${describeValue(text)} on ` +
        `${this.#place(row)} is not a plain number${more}. Correct it, or read the column as ` +
        'text with the textColumns option.',
    );
  }

  #place(row: number): string {
    return `${placeName(this.dialect.format)} ${this.lineOf(row)}`;
  }

  #error(message: string): DroError {
    return invalidInput(this.#parts.path ? `${this.#parts.path}: ${message}` : message);
  }
}

/** A column's cells as text. */
export function textOf(column: Column): (string | null)[] {
  if (column.type === 'text') return column.values.slice();
  const texts = Array.from(column.values, (value) => (Number.isNaN(value) ? null : String(value)));
  for (const { row, text } of column.spellings) texts[row] = text;
  return texts;
}

/** Whether two spellings name the same column. */
export function isSameName(a: string, b: string): boolean {
  return loosely(a) === loosely(b);
}
