import type { Matrix } from '../data/matrix.ts';
import { isArrayLike, isMatrixLike, type MatrixLike } from '../data/read.ts';
import { isRecord } from '../data/records.ts';
import { toMatrix, toVector } from '../data/validate.ts';
import { describeValue, invalidOption, isDroError } from '../errors.ts';
import { Option } from './option.ts';
import { type OptionsOf, type OptionSpec, type Resolved, resolveOptions } from './resolve.ts';

/** Bounds on a number: `min` and `max` are included, `above` and `below` are not. */
export interface Range {
  min?: number;
  above?: number;
  max?: number;
  below?: number;
  /** Accept `Infinity` too. */
  infinite?: boolean;
}

/** An option that is `undefined` until it is given a default. */
type Optional<Value, Input = Value> = Option<Value | undefined, Input>;

function bounded(
  noun: string,
  isKind: (value: unknown) => boolean,
  range: Range,
): Optional<number> {
  const { min = -Infinity, above = -Infinity, max = Infinity, below = Infinity, infinite } = range;
  const bounds = Object.entries({ '≥': min, '>': above, '≤': max, '<': below })
    .filter(([, bound]) => Number.isFinite(bound))
    .map(([sign, bound]) => ` ${sign} ${bound}`);
  const within = (x: number): boolean => x >= min && x > above && x <= max && x < below;
  return new Option({
    expected: `${noun}${bounds.join(' and')}${infinite ? ', or Infinity' : ''}`,
    accepts: (value) =>
      (infinite === true && value === Infinity) || (isKind(value) && within(value as number)),
  });
}

/** Reads an array or matrix, and reports what is wrong with it as a fault of the option. */
function asOption<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw isDroError(error) && error.code === 'INVALID_INPUT'
      ? invalidOption(error.message)
      : error;
  }
}

/** Builders of option declarations, such as `option.number({ min: 0 }).default(1)`. */
export const option = {
  /** A finite number. */
  number: (range: Range = {}): Optional<number> =>
    bounded('a finite number', Number.isFinite, range),

  /** An integer. */
  integer: (range: Range = {}): Optional<number> =>
    bounded('an integer', Number.isSafeInteger, range),

  /** `true` or `false`. */
  boolean: (): Optional<boolean> => option.custom('true or false', (v) => typeof v === 'boolean'),

  /** Any string. */
  string: (): Optional<string> => option.custom('a string', (v) => typeof v === 'string'),

  /** A function. A model that holds one cannot be saved, unless the option is transient. */
  func: <Signature>(): Optional<Signature> =>
    option.custom('a function', (v) => typeof v === 'function'),

  /** One of a few values. */
  choice: <const Value extends string | number | boolean | null>(
    ...values: readonly Value[]
  ): Optional<Value> =>
    new Option({
      expected: `${values.length > 1 ? 'one of ' : ''}${values.map(describeValue).join(', ')}`,
      accepts: (value) => values.includes(value as Value),
      choices: values.filter((value): value is Value & string => typeof value === 'string'),
    }),

  /** Finite numbers, copied into a `Float64Array`. */
  vector: (): Optional<Float64Array, ArrayLike<number>> =>
    new Option<Float64Array | undefined, ArrayLike<number>>({
      expected: 'an array of numbers',
      accepts: isArrayLike,
      convert: (value, name) => asOption(() => toVector(value, name).slice()),
    }),

  /** A finite matrix, copied into a `Matrix`. */
  matrix: (): Optional<Matrix, MatrixLike> =>
    new Option<Matrix | undefined, MatrixLike>({
      expected: 'a matrix',
      accepts: isMatrixLike,
      convert: (value, name) => asOption(() => toMatrix(value, name).clone()),
    }),

  /** An array or typed array of `item`s, copied into an array. */
  list: <Value, Input>(
    item: Option<Value, Input>,
  ): Optional<Exclude<Value, undefined>[], ArrayLike<Input>> => {
    const each = item.required();
    return new Option<Exclude<Value, undefined>[] | undefined, ArrayLike<Input>>({
      expected: `a list, each entry ${item.traits.expected}`,
      accepts: isArrayLike,
      convert: (values, name) => Array.from(values, (v, i) => each.parse(v, `${name}[${i}]`)),
    });
  },

  /** An object with options of its own. */
  record: <Spec extends OptionSpec>(spec: Spec): Optional<Resolved<Spec>, OptionsOf<Spec>> =>
    new Option<Resolved<Spec> | undefined, OptionsOf<Spec>>({
      expected: `an object with any of ${Object.keys(spec).join(', ')}`,
      accepts: isRecord,
      convert: (value, name) => resolveOptions(spec, value, `${name}.`),
    }),

  /** The first of two kinds that accepts the value. */
  either: <A, AInput, B, BInput>(
    a: Option<A, AInput>,
    b: Option<B, BInput>,
  ): Optional<A | B, AInput | BInput> =>
    new Option<A | B | undefined, AInput | BInput>({
      expected: `${a.traits.expected}, or ${b.traits.expected}`,
      accepts: (value) => a.traits.accepts(value) || b.traits.accepts(value),
      convert: (value, name) => (a.traits.accepts(value) ? a : b).parse(value, name),
      choices: [...(a.traits.choices ?? []), ...(b.traits.choices ?? [])],
    }),

  /** Anything that passes a test. `expected` finishes the sentence "… must be". */
  custom: <Value, Input = Value>(
    expected: string,
    accepts: (value: unknown) => boolean,
    convert?: (value: Input, name: string) => Value,
  ): Optional<Value, Input> => new Option<Value | undefined, Input>({ expected, accepts, convert }),

  /** Data passed among the options, such as weights. Its reader checks it, as `INVALID_INPUT`. */
  data: <Value>(): Optional<Value> => option.custom('given', () => true),
};
