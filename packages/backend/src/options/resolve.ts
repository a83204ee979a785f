import { isRecord } from '../data/records.ts';
import { describeValue, type DroError, invalidOption } from '../errors.ts';
import type { Option } from './option.ts';
import { nearestName } from './suggest.ts';

/** The options of a function or estimator, by name. */
export type OptionSpec = Record<string, Option<unknown, unknown>>;

/** What a user may pass. The comments on the declarations carry over to it. */
export type OptionsOf<Spec extends OptionSpec> = {
  [Name in keyof Spec]?: Spec[Name]['traits']['fallback'];
};

/** What the code receives: checked values, with the defaults filled in. */
export type Resolved<Spec extends OptionSpec> = {
  [Name in keyof Spec]: ReturnType<Spec[Name]['parse']>;
};

/** The error for an option that is not in `spec`, with the name that was probably meant. */
export function unknownOption(spec: OptionSpec, name: string, prefix = ''): DroError {
  const names = Object.keys(spec);
  const meanings = new Map(names.map((own) => [own, own]));
  for (const own of names) {
    for (const former of spec[own].traits.formerNames ?? []) {
      if (!meanings.has(former)) meanings.set(former, own);
    }
  }
  const nearest = nearestName(name, [...meanings.keys()]);
  const hint =
    nearest !== undefined
      ? `Did you mean '${prefix}${meanings.get(nearest)}'?`
      : `The options are: ${names.join(', ') || 'none'}.`;
  return invalidOption(`Unknown option '${prefix}${name}'. ${hint}`);
}

/** The user's options object, or an empty one if there is none. */
export function toRecord(given: unknown): Record<string, unknown> {
  if (given === undefined || isRecord(given)) return given ?? {};
  throw invalidOption(`The options must be an object; got ${describeValue(given)}.`);
}

/** Checks a user's options against their declarations, and fills in the defaults. */
export function resolveOptions<Spec extends OptionSpec>(
  spec: Spec,
  given: unknown,
  prefix = '',
): Resolved<Spec> {
  const values = toRecord(given);
  for (const name of Object.keys(values)) {
    if (!Object.hasOwn(spec, name)) throw unknownOption(spec, name, prefix);
  }
  const resolved: Record<string, unknown> = {};
  for (const name in spec) resolved[name] = spec[name].parse(values[name], prefix + name);
  return resolved as Resolved<Spec>;
}

/** Those of `values` that `spec` declares, for handing on to an inner function. */
export function pickOptions<Spec extends OptionSpec, Values extends object>(
  spec: Spec,
  values: Values,
): Pick<Values, keyof Spec & keyof Values> {
  const entries = Object.entries(values).filter(([name]) => Object.hasOwn(spec, name));
  return Object.fromEntries(entries) as Pick<Values, keyof Spec & keyof Values>;
}
