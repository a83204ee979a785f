// From rows of cells to typed columns. Rows are streamed under a guess at each column's type and
// at the decimal mark; if the whole file proves the guess wrong, it is streamed once more.
import { getMemoryLimit } from '@dro/backend';
import { invalidInput, invalidOption, suggest } from '@dro/backend/internal';
import { checkSize } from '../files/source.ts';
import { type Cell, type Column, ColumnBuilder, NumberList } from './column.ts';
import type { DecimalMark } from './numbers.ts';
import type { TableSettings } from './options.ts';
import { isSameName, placeName, type TableDialect, type TableParts, textOf } from './table.ts';

/** Receives a table's rows: for each, a call of `startRow` and one cell for each of `columns`. */
export interface RowSink {
  columns: ColumnBuilder[];
  decimal: DecimalMark;
  startRow(line: number): void;
}

/** A table as a format presents it. */
export interface RowSource {
  /** A name for each column; empty where the file gives none. */
  names: string[];
  /** The line of the names, for messages. */
  headerLine?: number;
  /** Which column holds row labels. */
  labels?: number;
  /** Columns that the format itself declares to be text. */
  isText?: boolean[];
  /** The first rows, to guess from. */
  sample: readonly (readonly Cell[])[];
  /** About how many rows there are, if that is known. It saves growing the columns. */
  expectedRows?: number;
  dialect: TableDialect;
  notes: string[];
  feed(sink: RowSink): void | Promise<void>;
}

interface Guess {
  isText: boolean[];
  decimal: DecimalMark;
}

/** Hands a sink one row. Cells that it lacks are missing. */
export function addRow(sink: RowSink, cells: readonly Cell[], line: number): void {
  sink.startRow(line);
  sink.columns.forEach((column, j) => column.add(cells[j] ?? null));
}

function newSink({ isText, decimal }: Guess, expectedRows = 0): RowSink & { lines: NumberList } {
  const rowBytes = 8 * Math.max(isText.length, 1);
  const mostRows = Math.floor(getMemoryLimit() / rowBytes);
  const room = Math.ceil(Math.min(expectedRows, mostRows / 2));
  const lines = new NumberList(room);
  const columns = isText.map(
    (text, j) => new ColumnBuilder(text, decimal, new NumberList(text ? 0 : room, j + 1)),
  );
  function startRow(line: number): void {
    if (lines.length >= mostRows) checkSize((lines.length + 1) * rowBytes, 'The table');
    lines.push(line);
  }
  return { columns, decimal, lines, startRow };
}

/** What the tallies say. `settled` is whether any cell shows the decimal mark. */
function judge(columns: ColumnBuilder[], forced: boolean[]): Guess & { settled: boolean } {
  const isText = columns.map(({ words, numbers }, j) => forced[j] || words > numbers);
  let [points, commas] = [0, 0];
  for (const column of columns.filter((_, j) => !isText[j])) {
    points += column.showing('.');
    commas += column.showing(',');
  }
  return { isText, decimal: commas > points ? ',' : '.', settled: points + commas > 0 };
}

/** Refuses a cell such as `1,234` in a file that never shows its decimal mark. */
function checkUnambiguous(sink: ReturnType<typeof newSink>, dialect: TableDialect): void {
  for (const { isText, ambiguous } of sink.columns) {
    // Semicolons are the sign of a locale in which a point may separate thousands.
    const cell = ambiguous[','] ?? (dialect.delimiter === ';' ? ambiguous['.'] : undefined);
    if (isText || !cell) continue;
    const [thousands, fraction] = ['', '.'].map((mark) => cell.text.replace(/[.,]/, mark));
    const [own, other] = cell.text.includes(',') ? [',', '.'] : ['.', ','];
    throw invalidInput(
      `'${cell.text}' on ${placeName(dialect.format)} ${sink.lines.values[cell.row]} is ambiguous, ` +
        `and no other cell shows the decimal mark. Set the decimal option to '${own}' if it is ` +
        `${fraction}, or to '${other}' if it is ${thousands}.`,
    );
  }
}

function nameColumns(kept: number[], source: RowSource, given?: string[]): string[] {
  if (given && given.length !== kept.length) {
    throw invalidOption(
      `The table has ${kept.length} columns; the names option has ${given.length}.`,
    );
  }
  const names = kept.map((j, k) => (given ? given[k] : source.names[j]) || `c${k + 1}`);
  const positions = new Map<string, number>();
  names.forEach((name, k) => {
    const earlier = positions.get(name);
    positions.set(name, k);
    if (earlier === undefined) return;
    const { headerLine: line, dialect } = source;
    const place = line && !given ? ` on ${placeName(dialect.format)} ${line}` : '';
    throw invalidInput(
      `Duplicate name${place}: columns ${earlier + 1} and ${k + 1} are both '${name}'. Rename ` +
        'one, or name them all with the names option; if that row is data, set the header option ' +
        'to false.',
    );
  });
  return names;
}

/** Reads a source's rows into columns. */
export async function assemble(source: RowSource, settings: TableSettings): Promise<TableParts> {
  const { labels, notes } = source;
  const forced = source.names.map((_, j) => source.isText?.[j] ?? false);
  const revise = (columns: ColumnBuilder[]): ReturnType<typeof judge> => {
    const verdict = judge(columns, forced);
    return { ...verdict, decimal: settings.decimal ?? verdict.decimal };
  };
  const read = async (guess: Guess): Promise<ReturnType<typeof newSink>> => {
    const sink = newSink(guess, source.expectedRows);
    await source.feed(sink);
    return sink;
  };

  const trial = newSink({ isText: forced, decimal: '.' });
  for (const cells of source.sample) addRow(trial, cells, 0);
  const guess = revise(trial.columns);
  let sink = await read(guess);
  if (sink.lines.length === 0 && source.names.length === 0)
    throw invalidInput('The table is empty.');

  const isEmpty = ({ numbers, words }: ColumnBuilder): boolean => numbers + words === 0;
  const last = sink.columns.findLastIndex((column) => !isEmpty(column));
  // Without a header, an empty column amid the others keeps its place.
  const isPadding = (j: number): boolean =>
    !source.names[j] && isEmpty(sink.columns[j]) && (source.dialect.header !== false || j > last);
  const kept = [...source.names.keys()].filter((j) => j !== labels && !isPadding(j));
  const names = nameColumns(kept, source, settings.names);
  for (const wanted of settings.textColumns) {
    const k = names.includes(wanted)
      ? names.indexOf(wanted)
      : names.findIndex((name) => isSameName(name, wanted));
    if (k < 0) {
      throw invalidOption(
        `The textColumns option names no column: '${wanted}'.${suggest(wanted, names)}`,
      );
    }
    forced[kept[k]] = true;
  }

  const verdict = revise(sink.columns);
  if (verdict.decimal !== guess.decimal || verdict.isText.some((is, j) => is !== guess.isText[j])) {
    sink = await read(verdict);
  }
  if (!verdict.settled && !settings.decimal) checkUnambiguous(sink, source.dialect);

  const columns = new Map<string, Column>(kept.map((j, k) => [names[k], sink.columns[j].finish()]));
  if (labels !== undefined) notes.push('The index column holds row labels, and is not a feature.');
  const decimal = source.dialect.format === 'csv' ? { decimal: verdict.decimal } : {};
  return {
    columns,
    lines: sink.lines.values,
    rowLabels: labels === undefined ? undefined : textOf(sink.columns[labels].finish()),
    dialect: { ...source.dialect, ...decimal },
    notes,
  };
}
