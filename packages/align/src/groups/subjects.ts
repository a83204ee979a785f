// Reading a set of subjects. Every error names the subject at fault.
import type { Matrix, MatrixLike } from '@dro/backend';
import {
  describeValue,
  invalidInput,
  isMatrixLike,
  isRecord,
  toMatrix,
} from '@dro/backend/internal';

/** Data by subject's name. */
export type Subjects<M = MatrixLike> = Record<string, M> | Map<string, M>;

/** Whether `value` is a `Map`, from any realm. */
export function isMap(value: unknown): value is Map<unknown, unknown> {
  return Object.prototype.toString.call(value) === '[object Map]';
}

/** Such as `X['sub-01']`. */
export function nameOf(argument: string, subject: string): string {
  return `${argument}['${subject}']`;
}

/** A user's subjects, each checked. The matrices may share the user's storage. */
export function readSubjects(given: unknown, name: string, atLeast = 1): Map<string, Matrix> {
  if (!isMap(given) && (!isRecord(given) || isMatrixLike(given))) {
    throw invalidInput(
      `${name} must be a record or a Map of matrices by subject, such as { 'sub-01': X1, ` +
        `'sub-02': X2 }; got ${describeValue(given)}.`,
    );
  }
  const subjects = new Map<string, Matrix>();
  for (const [subject, data] of isMap(given) ? given : Object.entries(given)) {
    if (typeof subject !== 'string') {
      throw invalidInput(`The keys of ${name} must be strings; got ${describeValue(subject)}.`);
    }
    subjects.set(subject, toMatrix(data, nameOf(name, subject)));
  }
  if (subjects.size < atLeast) {
    throw invalidInput(`${name} has ${subjects.size} subjects; expected at least ${atLeast}.`);
  }
  return subjects;
}

/** Throws unless every subject has as many rows, or columns, as the first. */
export function checkEqual(
  subjects: Map<string, Matrix>,
  axis: 'rows' | 'columns',
  name: string,
  advice = '',
): void {
  const [[first, reference]] = subjects;
  for (const [subject, data] of subjects) {
    if (data[axis] === reference[axis]) continue;
    throw invalidInput(
      `${nameOf(name, subject)} has ${data[axis]} ${axis}, but ${nameOf(name, first)} has ` +
        `${reference[axis]}. ${advice}`.trimEnd(),
    );
  }
}

/** Two or more subjects of one shape. */
export function readComparable(given: unknown, name: string): Matrix[] {
  const subjects = readSubjects(given, name, 2);
  checkEqual(subjects, 'rows', name);
  checkEqual(subjects, 'columns', name);
  return [...subjects.values()];
}
