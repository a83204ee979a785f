import { option } from '@dro/backend';
import { invalidInput, range } from '@dro/backend/internal';
import type { Table } from '@dro/io';
import type { Note } from '../analysis/columns.ts';
import { counted, listed } from '../format.ts';

/** A loss of `@dro/linear`. */
export type Loss = 'ols' | 'lad' | 'logistic' | 'svm';

/** The declaration of a `loss` option. */
export const lossOption = option.choice<Loss>('ols', 'lad', 'logistic', 'svm');

/** `logistic` for a target with two values, and `ols` for other numbers. */
export function defaultLoss(table: Table, target: string): Loss {
  const isText = table.typeOf(target) === 'text';
  const values = [...new Set<unknown>(isText ? table.text(target) : table.numbers(target))].map(
    String,
  );
  if (values.length === 2) return 'logistic';
  if (values.length > 2 && !isText) return 'ols';
  throw invalidInput(
    values.length < 2
      ? `The target '${target}' is ${listed(values)} in every row, so there is nothing to predict.`
      : `The target '${target}' is text with ${values.length} values (${listed(values, 5)}); expected numbers, or two classes.`,
  );
}

/**
 * The rows whose class is known. In text only an empty cell is missing; but beside exactly two
 * classes, R's `NA` and its like can mean nothing else.
 */
export function withKnownClass(table: Table, target: string, note: Note): Table {
  if (table.typeOf(target) === 'number') return table;
  const cells = table.text(target);
  const values = [...new Set(cells)].filter((cell) => cell !== null);
  const unknown = values.filter((value) => /^(NA|N\/A|#N\/A|NaN|null|\?|\.)$/i.test(value));
  if (unknown.length === 0 || values.length !== unknown.length + 2) return table;
  const rows = range(0, table.rows).filter((i) => !unknown.includes(cells[i] ?? ''));
  note(
    `Dropped ${counted(table.rows - rows.length, 'row')} whose '${target}' is ${listed(unknown)}.`,
  );
  return table.takeRows(rows);
}

/** What a mean loss is called. For `ols` its root is given, which has the target's units. */
export function errorName(loss: string): string {
  const names: Record<string, string> = {
    ols: 'root mean squared error',
    lad: 'mean absolute error',
    logistic: 'mean log loss',
    svm: 'mean hinge loss',
  };
  return names[loss] ?? 'mean loss';
}

/** The figure that {@link errorName} names, from a mean loss. */
export function errorOf(loss: string, meanLoss: number): number {
  return loss === 'ols' ? Math.sqrt(meanLoss) : meanLoss;
}
