import { option } from '@dro/backend';
import { invalidInput } from '@dro/backend/internal';
import type { Table } from '@dro/io';
import { listed } from '../format.ts';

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
