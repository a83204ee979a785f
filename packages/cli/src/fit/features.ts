import { invalidInput } from '@dro/backend/internal';
import type { Table } from '@dro/io';
import { isEmpty, type Note } from '../analysis/columns.ts';
import { listed } from '../format.ts';

/** Whether text has so many values that they name rows, and not kinds of row. */
function isIdentifier(table: Table, name: string): boolean {
  const cells = table.text(name).filter((cell) => cell !== null);
  const distinct = new Set(cells).size;
  if (distinct === cells.length) return distinct > 2;
  return distinct > 200 || (distinct > 10 && distinct > cells.length / 2);
}

/** Every column but `except`, empty ones, and text that looks like identifiers. */
export function defaultFeatures(table: Table, except: readonly string[], note: Note): string[] {
  const candidates = table.columns.filter((name) => !except.includes(name));
  const identifiers = candidates.filter(
    (name) => table.typeOf(name) === 'text' && isIdentifier(table, name),
  );
  const empty = candidates.filter((name) => isEmpty(table, name));
  const features = candidates.filter(
    (name) => !identifiers.includes(name) && !empty.includes(name),
  );
  if (identifiers.length > 0) {
    note(
      `Left out, as identifiers: ${listed(identifiers, 50)}. To use one, name it in the features option.`,
    );
  }
  if (empty.length > 0) note(`Left out, as empty: ${listed(empty, 50)}.`);
  if (features.length === 0) throw invalidInput('No column is left to predict from.');

  const suspects = features.filter(
    (name) =>
      /(^|[\W_])(id|index)$/i.test(name) &&
      table.typeOf(name) === 'number' &&
      isIdentifier(table, name),
  );
  if (suspects.length > 0) {
    note(
      `Used as numbers, though named like identifiers: ${listed(suspects)}. The features option can leave them out.`,
    );
  }
  return features;
}
