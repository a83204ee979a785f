import { describeValue, invalidOption } from '../errors.ts';
import { suggest } from './suggest.ts';

/** What a declaration says about an option. */
export interface OptionTraits<Value, Input> {
  /** Finishes the sentence "… must be". */
  expected: string;
  accepts(value: unknown): boolean;
  /** Turns an accepted value into the one that is kept. It may throw a more exact error. */
  convert?(value: Input, name: string): Value;
  /** The strings that it takes, for suggesting the nearest. */
  choices?: readonly string[];
  fallback?: Input;
  required?: boolean;
  /** Belongs to one run, and is left out of a saved model. */
  transient?: boolean;
  /** What the Python peers call it. These are suggested from, never accepted. */
  formerNames?: readonly string[];
}

/**
 * The declaration of one option: its type, range and default. Checking, error messages, `getParams`
 * and saving all follow from it. A user gives an `Input`, and the code receives a `Value`.
 */
export class Option<Value, Input = Exclude<Value, undefined>> {
  readonly traits: OptionTraits<Value, Input>;

  constructor(traits: OptionTraits<Value, Input>) {
    this.traits = traits;
  }

  /** The same option, with a value for when it is not given. */
  default(fallback: Input): Option<Exclude<Value, undefined>, Input> {
    return this.with({ fallback });
  }

  /** The same option, which must be given. */
  required(): Option<Exclude<Value, undefined>, Input> {
    return this.with({ required: true });
  }

  /** The same option, left out of saved models. */
  transient(): Option<Value, Input> {
    return this.with({ transient: true });
  }

  /** The same option, which an unknown-option error suggests for any of these names. */
  formerly(...formerNames: string[]): Option<Value, Input> {
    return this.with({ formerNames: [...(this.traits.formerNames ?? []), ...formerNames] });
  }

  /** Checks a value. `undefined` means that none was given. */
  parse(given: unknown, name: string): Value {
    const { expected, accepts, convert, choices = [], fallback, required } = this.traits;
    const value = given === undefined ? fallback : given;
    if (value === undefined && !required) return undefined as Value;
    if (value === undefined) throw invalidOption(`${name} is required, and must be ${expected}.`);
    if (!accepts(value)) {
      const hint = typeof value === 'string' ? suggest(value, choices) : '';
      throw invalidOption(`${name} must be ${expected}; got ${describeValue(value)}.${hint}`);
    }
    return convert ? convert(value as Input, name) : (value as Value);
  }

  private with<Changed>(changes: Partial<OptionTraits<never, Input>>): Option<Changed, Input> {
    return new Option({ ...this.traits, ...changes } as OptionTraits<Changed, Input>);
  }
}
