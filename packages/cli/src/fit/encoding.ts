// From a table's columns to a model's features. Number columns are standardised, and each value of
// a text column becomes a column of 0 and 1.
import { Matrix } from '@dro/backend';
import { columnSpreads, invalidInput } from '@dro/backend/internal';
import type { Table } from '@dro/io';

/** How one column becomes features. It is part of the saved form of a `TableModel`. */
export type ColumnEncoding =
  | { type: 'number'; name: string; mean: number; deviation: number }
  | {
      type: 'text';
      name: string;
      /** The values that have a feature. */
      levels: string[];
      /** The commonest value, for which the intercept stands; null if there is no intercept. */
      reference: string | null;
    };

/** Learns a column's encoding from complete rows. Without an intercept, nothing is centred. */
export function learnEncoding(table: Table, name: string, intercept: boolean): ColumnEncoding {
  if (table.typeOf(name) === 'number') {
    const { means, spreads } = columnSpreads(table.matrix([name]));
    return { type: 'number', name, mean: intercept ? means[0] : 0, deviation: spreads[0] || 1 };
  }
  const counts = new Map<string, number>();
  for (const cell of table.text(name) as string[]) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const values = [...counts.keys()].sort();
  const countOf = (value: string): number => counts.get(value) ?? 0;
  const reference = intercept ? values.reduce((a, b) => (countOf(b) > countOf(a) ? b : a)) : null;
  return { type: 'text', name, levels: values.filter((value) => value !== reference), reference };
}

/** The name of each feature: its column's, or `column=value`. */
export function featureNames(columns: readonly ColumnEncoding[]): string[] {
  return columns.flatMap((column) =>
    column.type === 'number'
      ? [column.name]
      : column.levels.map((level) => `${column.name}=${level}`),
  );
}

/** A table's features, and which rows have none. */
export interface Encoded {
  X: Matrix;
  /** 1 for a row with a missing cell or an unknown value. Its features are not to be used. */
  unusable: Uint8Array;
  /** The text values, as `column=value`, that the encoding does not know. */
  unknown: string[];
}

/** Encodes every row of a table, whose columns are found by name. */
export function encodeTable(columns: readonly ColumnEncoding[], table: Table): Encoded {
  const X = new Matrix(table.rows, featureNames(columns).length);
  const unusable = new Uint8Array(table.rows);
  const unknown = new Set<string>();
  let first = 0;
  for (const column of columns) {
    if (column.type === 'number') {
      table.numbers(column.name).forEach((value, i) => {
        if (Number.isNaN(value)) unusable[i] = 1;
        else if (Number.isFinite(value))
          X.data[i * X.columns + first] = (value - column.mean) / column.deviation;
        else
          throw invalidInput(
            `Column '${column.name}' is ${value} on line ${table.lineOf(i)}; expected a finite number.`,
          );
      });
      first++;
      continue;
    }
    const positions = new Map(column.levels.map((level, k) => [level, first + k]));
    table.text(column.name).forEach((cell, i) => {
      const position = cell === null ? undefined : positions.get(cell);
      if (position !== undefined) X.data[i * X.columns + position] = 1;
      else if (cell === null || cell !== column.reference) {
        unusable[i] = 1;
        if (cell !== null) unknown.add(`${column.name}=${cell}`);
      }
    });
    first += column.levels.length;
  }
  return { X, unusable, unknown: [...unknown] };
}
