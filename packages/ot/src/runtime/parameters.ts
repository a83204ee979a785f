import { DroError, option } from '@dro/backend';
import {
  describeValue,
  invalidOption,
  isArrayLike,
  type Option,
  type Range,
  toRecord,
  warn,
} from '@dro/backend/internal';

/** One number for both of two things, a list of one, or a pair. */
export type PairLike = number | ArrayLike<number>;

/** The error for a parameter that is needed, and was not given. Its code is `INVALID_OPTION`. */
export class UndefinedParameter extends DroError {
  override name = 'UndefinedParameter';

  constructor(message = 'A parameter that is needed was not given.') {
    super('INVALID_OPTION', message);
  }
}

/** [p, p] from a number or a list of one; a pair as it is. */
export function getParameterPair(p: PairLike): [number, number] {
  const values = isArrayLike(p) ? Array.from(p) : [p];
  const isNumber = (value: unknown): boolean => typeof value === 'number' && !Number.isNaN(value);
  if ((values.length === 1 || values.length === 2) && values.every(isNumber)) {
    return [values[0], values[values.length - 1]];
  }
  throw invalidOption(`Expected a number, or a list of one or two; got ${describeValue(p)}.`);
}

/** The declaration of an option that is a pair of numbers in a range. */
export function pairOption(range: Range): Option<[number, number] | undefined, PairLike> {
  const entry = option.number(range).required();
  return option.custom<[number, number], PairLike>(
    `${entry.traits.expected}, or a pair of them`,
    (p) => (isArrayLike(p) ? p.length === 1 || p.length === 2 : entry.traits.accepts(p)),
    (p, name) => {
      if (typeof p === 'number') return [p, p];
      return getParameterPair(Array.from(p, (value, k) => entry.parse(value, `${name}[${k}]`)));
    },
  );
}

/** Whether no value is `null` or `undefined`. If some are, a warning names them. */
export function checkParams(record: Record<string, unknown>): boolean {
  const missing = Object.entries(toRecord(record))
    .filter(([, value]) => value === null || value === undefined)
    .map(([name]) => name);
  if (missing.length > 0) warn('OPTION_IGNORED', `Missing parameters: ${missing.join(', ')}.`);
  return missing.length === 0;
}
