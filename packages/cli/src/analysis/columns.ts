// Choosing a table's columns and rows, and saying what was left out.
import { isDroError, type Matrix } from '@dro/backend';
import { findNonFinite, invalidInput, invalidOption } from '@dro/backend/internal';
import type { Table } from '@dro/io';
import { counted, listed } from '../format.ts';

/** Receives a sentence about what was left out. */
export type Note = (note: string) => void;

/** Throws unless a user's value is a table. */
export function checkTable(table: Table, name: string): void {
  if (typeof table?.dropMissing !== 'function')
    throw invalidInput(`${name} must be a table from readTable.`);
}

/** Whether a column has no filled cell. */
export function isEmpty(table: Table, name: string): boolean {
  try {
    return (
      table.rows > 0 && table.typeOf(name) === 'number' && table.numbers(name).every(Number.isNaN)
    );
  } catch {
    // It has stray cells, which are reported when it is used.
    return false;
  }
}

/** The table's own spelling of a column, if it has one. */
export function findColumn(table: Table, name: string): string | undefined {
  try {
    return table.nameOf(name);
  } catch (error) {
    if (isDroError(error)) return undefined;
    throw error;
  }
}

/** The table's spellings of the columns that a user named, each of which must come once. */
export function namedColumns(table: Table, wanted: readonly string[]): string[] {
  const names = wanted.map((name) => table.nameOf(name));
  const twice = names.find((name, k) => names.indexOf(name) < k);
  if (twice !== undefined) throw invalidOption(`The features option names '${twice}' twice.`);
  return names;
}

/** The columns that hold numbers, but for `except`. `label` names the table in messages. */
export function numberColumns(
  table: Table,
  label: string,
  note: Note,
  except: readonly string[] = [],
): string[] {
  const candidates = table.columns.filter((name) => !except.includes(name));
  const kept = new Set(
    candidates.filter((name) => table.typeOf(name) === 'number' && !isEmpty(table, name)),
  );
  const others = candidates.filter((name) => !kept.has(name));
  if (kept.size === 0) throw invalidInput(`${label} has no column of numbers to use.`);
  if (others.length > 0) note(`${label}: Left out, as text or empty: ${listed(others)}.`);
  return [...kept];
}

/** The rows with no missing cell in these columns. At least `least` must remain. */
export function completeRows(
  table: Table,
  names: readonly string[],
  label: string,
  note: Note,
  least = 1,
): Table {
  const kept = table.dropMissing(names);
  const gaps =
    kept.rows < table.rows
      ? names.filter((name) =>
          table.typeOf(name) === 'text'
            ? table.text(name).includes(null)
            : table.numbers(name).includes(NaN),
        )
      : [];
  const where = gaps.length > 0 ? `missing cells in ${listed(gaps)}` : '';
  if (kept.rows < least) {
    const after = where ? ` once those with ${where} are dropped` : '';
    throw invalidInput(
      `${label} has ${counted(kept.rows, 'row')}${after}; expected at least ${least}.`,
    );
  }
  if (where)
    note(
      `${label}: Dropped ${table.rows - kept.rows} of ${counted(table.rows, 'row')}, for ${where}.`,
    );
  return kept;
}

/** The index in `table` of each row of `part`, which is some of its rows in their order. */
export function keptRows(table: Table, part: Table): Int32Array {
  let row = 0;
  return new Int32Array(part.rows).map((_, k) => {
    while (table.lineOf(row) !== part.lineOf(k)) row++;
    return row++;
  });
}

/** Number columns side by side. An infinite cell is refused by its line. */
export function finiteMatrix(table: Table, names: readonly string[], label: string): Matrix {
  const matrix = table.matrix(names);
  const bad = findNonFinite(matrix.data);
  if (bad < 0) return matrix;
  const line = table.lineOf(Math.floor(bad / names.length));
  throw invalidInput(
    `${label}: Column '${names[bad % names.length]}' is ${matrix.data[bad]} on line ${line}; expected a finite number.`,
  );
}

/** The number columns that two tables share, as each spells them. */
export function sharedColumns(
  tables: readonly Table[],
  labels: readonly string[],
  note: Note,
  { features, except = [] }: { features?: readonly string[]; except?: readonly string[] },
): string[][] {
  if (features) return tables.map((table) => namedColumns(table, features));
  const [a, b] = tables.map((table, k) =>
    numberColumns(
      table,
      labels[k],
      note,
      except.flatMap((name) => findColumn(table, name) ?? []),
    ),
  );
  const inB = new Set(b);
  const pairs = a
    .map((name) => [name, findColumn(tables[1], name) ?? ''])
    .filter(([, other]) => inB.delete(other));
  if (pairs.length === 0) {
    throw invalidInput(
      `The files share no number column by name: ${labels[0]} has ${listed(a)}, and ${labels[1]} has ${listed(b)}.`,
    );
  }
  const matched = new Set(pairs.map(([name]) => name));
  const alone = [...a.filter((name) => !matched.has(name)), ...inB];
  if (alone.length > 0) note(`Left out, as numbers in only one file: ${listed(alone)}.`);
  return [0, 1].map((side) => pairs.map((pair) => pair[side]));
}
