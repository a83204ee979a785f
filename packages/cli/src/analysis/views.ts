// Several tables as views of the same rows.
import type { Matrix } from '@dro/backend';
import { invalidInput } from '@dro/backend/internal';
import type { Table } from '@dro/io';
import { counted } from '../format.ts';
import { completeRows, finiteMatrix, keptRows, type Note, numberColumns } from './columns.ts';

/** The rows that every table has whole. */
export interface MatchedViews {
  views: Matrix[];
  columns: string[][];
  /** Each row's identifier, or else its position in the files, counted from 1. */
  keys: string[];
}

/** Each row's key: its identifier, or its position. */
function keysOf(table: Table, label: string, id?: string): (string | null)[] {
  if (id === undefined) return Array.from({ length: table.rows }, (_, i) => String(i + 1));
  const keys = table.text(id);
  const seen = new Map<string | null, number>();
  keys.forEach((key, i) => {
    const earlier = seen.get(key);
    seen.set(key, i);
    if (key === null || earlier === undefined) return;
    throw invalidInput(
      `${label}: The identifier '${key}' is on lines ${table.lineOf(earlier)} and ${table.lineOf(i)}; each row needs its own.`,
    );
  });
  return keys;
}

/** Matches rows by the column `id`, or else by position. */
export function matchViews(
  tables: readonly Table[],
  labels: readonly string[],
  note: Note,
  id?: string,
): MatchedViews {
  const uneven = tables.findIndex(({ rows }) => rows !== tables[0].rows);
  if (id === undefined && uneven >= 0) {
    throw invalidInput(
      `${labels[0]} has ${counted(tables[0].rows, 'row')}, but ${labels[uneven]} has ${tables[uneven].rows}. ` +
        'To match rows by a column, set the id option.',
    );
  }
  const parts = tables.map((table, k) => {
    const except = id === undefined ? [] : [table.nameOf(id)];
    const columns = numberColumns(table, labels[k], note, except);
    const keys = keysOf(table, labels[k], id);
    const whole = completeRows(table, [...columns, ...except], labels[k], note);
    const rowOf = new Map(Array.from(keptRows(table, whole), (row, i) => [keys[row] as string, i]));
    return { columns, whole, rowOf };
  });

  const keys = [...parts[0].rowOf.keys()].filter((key) =>
    parts.every(({ rowOf }) => rowOf.has(key)),
  );
  if (keys.length < 4)
    throw invalidInput(
      `The files have ${counted(keys.length, 'complete row')} in common; expected at least 4.`,
    );
  if (parts.some(({ whole }) => whole.rows > keys.length))
    note(`Kept the ${counted(keys.length, 'row')} that every file has whole.`);
  const everywhere = parts[0].columns.find(
    (name) =>
      parts.every(({ columns }) => columns.includes(name)) && /(^|[\W_])(id|subject)$/i.test(name),
  );
  if (everywhere)
    note(
      `Every file has '${everywhere}', which was used as data. If it names the rows, give it as the id option.`,
    );
  return {
    views: parts.map(({ whole, columns, rowOf }, k) =>
      finiteMatrix(whole.takeRows(keys.map((key) => rowOf.get(key) as number)), columns, labels[k]),
    ),
    columns: parts.map(({ columns }) => columns),
    keys,
  };
}
