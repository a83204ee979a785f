import { isMatrix } from '../data/matrix.ts';
import { typedArrayName } from '../data/read.ts';
import { isPlainRecord, mapValues } from '../data/records.ts';
import { DroError, invalidOption, isDroError, messageOf } from '../errors.ts';
import type { BackendName } from '../kernels/interface.ts';
import { isBackendAvailable, withBackend } from '../kernels/select.ts';
import { type OptionSpec, resolveOptions, toRecord, unknownOption } from '../options/resolve.ts';
import { estimatorMarker, isEstimator } from './encoding.ts';
import { restore, type SavedModel, savedType, seal, unseal } from './saved-form.ts';

/** An estimator class, as needed to open its saved models. */
export interface EstimatorClass<Model = unknown> {
  new (options: never): Model;
  readonly name: string;
  readonly type?: string;
}

/** Options of nested estimators, named `component__parameter`. */
export type NestedParams = Record<`${string}__${string}`, unknown>;

/** The name under which a class is saved. A subclass does not inherit its parent's. */
export function typeOf(estimatorClass: EstimatorClass): string {
  return (Object.hasOwn(estimatorClass, 'type') && estimatorClass.type) || estimatorClass.name;
}

/** Copies an option's containers, so that no one else's edit reaches a model. */
function copyValue(value: unknown, copyEstimator: (model: BaseEstimator) => unknown): unknown {
  const copy = (part: unknown): unknown => copyValue(part, copyEstimator);
  if (Array.isArray(value)) return value.map(copy);
  if (typedArrayName(value)) return (value as Float64Array).slice();
  if (isMatrix(value)) return value.clone();
  if (isEstimator(value)) return copyEstimator(value);
  if (!isPlainRecord(value)) return value;
  return mapValues(value, copy);
}

/**
 * Settings apart from data. A subclass declares its `options`, and keeps all that `fit` learns in
 * one plain `State`; checking, copying and saving follow from those two.
 *
 * `Options` is what a user may pass, and `Params` the same once checked and completed.
 */
export abstract class BaseEstimator<
  Options extends object = object,
  Params extends object = Options,
  State = unknown,
> {
  /** The name in saved models and messages. Stating it guards it from a minifier. */
  static readonly type?: string;
  /** The declared options. A class that declares none keeps whatever it is given. */
  static readonly options?: OptionSpec;

  #params: Params;
  #state: State | undefined;

  constructor(options?: Options) {
    this.#params = this.resolve(toRecord(options));
  }

  /** The classes of the estimators that this one may hold, for opening its saved form. */
  protected static nestedClasses(): readonly EstimatorClass[] {
    return [];
  }

  /** Opens a saved model. `classes` are your own estimator classes, if it holds any. */
  static fromJSON<Model>(
    this: EstimatorClass<Model>,
    saved: unknown,
    { classes = [] }: { classes?: readonly EstimatorClass[] } = {},
  ): Model {
    const type = typeOf(this);
    const known = [...classes, ...(this as unknown as typeof BaseEstimator).nestedClasses()];
    function open(inner: unknown): unknown {
      const found = known.find((candidate) => typeOf(candidate) === savedType(inner));
      const owner = found as typeof BaseEstimator | undefined;
      if (found) return owner?.fromJSON.call(found, inner, { classes: known });
      throw new DroError(
        'INVALID_MODEL',
        `The saved ${type} holds a ${savedType(inner)}. Pass its class: fromJSON(saved, { classes }).`,
      );
    }

    try {
      const { params, fitted } = unseal(saved, type);
      const options = restore(params, open) as { backend?: BackendName };
      // A model opens anywhere, even where the back end that it was fitted on is missing.
      if (options.backend && !isBackendAvailable(options.backend)) delete options.backend;
      const model = new this(options as never);
      if (fitted !== null) (model as BaseEstimator).setState(restore(fitted, open));
      return model;
    } catch (cause) {
      if (isDroError(cause) && ['INVALID_MODEL', 'TOO_LARGE'].includes(cause.code)) throw cause;
      const message = `The saved ${type} cannot be opened: ${messageOf(cause)}`;
      throw new DroError('INVALID_MODEL', message, { cause });
    }
  }

  /** Whether the model has been fitted. */
  get isFitted(): boolean {
    return this.#state !== undefined;
  }

  /** A copy of the options. Unless `deep` is false, nested estimators' are included. */
  getParams({ deep = true }: { deep?: boolean } = {}): Params & NestedParams {
    const params: Record<string, unknown> = {};
    for (const [name, value] of Object.entries(this.#params)) {
      if (value !== undefined) params[name] = copyValue(value, (model) => model);
      if (!deep || !isEstimator(value)) continue;
      for (const [inner, setting] of Object.entries(value.getParams())) {
        params[`${name}__${inner}`] = setting;
      }
    }
    return params as Params & NestedParams;
  }

  /** Changes options for the next `fit`: all of them, or none if any is refused. */
  setParams(changes: Partial<Options> | (Partial<Options> & NestedParams)): this {
    const values: Record<string, unknown> = { ...(this.#params as object) };
    const nested = new Map<string, Record<string, unknown>>();
    for (const [key, value] of Object.entries(toRecord(changes))) {
      const [name, ...rest] = key.split('__');
      if (rest.length === 0) values[name] = value;
      else nested.set(name, { ...nested.get(name), [rest.join('__')]: value });
    }
    for (const [name, inner] of nested) {
      const component = values[name];
      if (!isEstimator(component)) throw this.notNested(name, `${name}__${Object.keys(inner)[0]}`);
      values[name] = component.clone().setParams(inner);
    }
    this.#params = this.resolve(values);
    return this;
  }

  /** An unfitted model with the same options. */
  clone(): this {
    const options = copyValue(this.getParams({ deep: false }), (model) => model.clone());
    return new this.ownClass(options as never) as this;
  }

  /**
   * The model as plain data, exact to the bit. `signal`, `onProgress` and the like are left out.
   * `key` is for `JSON.stringify` alone, which then needs less memory. An override should pass it on.
   */
  toJSON(key?: string): SavedModel {
    return seal(this.typeName, this.lastingParams(), this.#state, key !== undefined);
  }

  /** The checked options. They may have changed since `fit`: what a fitted model needs is state. */
  protected get params(): Params {
    return this.#params;
  }

  /** What `fit` learned. Reading it too early throws `NOT_FITTED`. */
  protected get state(): State {
    if (this.#state !== undefined) return this.#state;
    throw new DroError('NOT_FITTED', `This ${this.typeName} is not fitted yet. Call fit first.`);
  }

  /** The class's name, for messages. */
  protected get typeName(): string {
    return typeOf(this.ownClass);
  }

  protected get [estimatorMarker](): true {
    return true;
  }

  /** Replaces the state in one step, so a failed `fit` changes nothing. `undefined` unfits. */
  protected setState(state: State | undefined): this {
    this.#state = state;
    return this;
  }

  /** Runs `work` on the back end named by the `backend` option, if there is one. */
  protected onBackend<T>(work: () => T): T {
    return withBackend((this.#params as { backend?: BackendName }).backend, work);
  }

  /** Refuses options that clash. It runs in the constructor too, before a subclass's fields exist. */
  protected checkParams?(params: Params): void;

  private get ownClass(): EstimatorClass & { options?: OptionSpec } {
    return this.constructor as unknown as EstimatorClass;
  }

  /** The options without those that belong to one run. */
  private lastingParams(): object {
    const spec = this.ownClass.options;
    const kept = Object.entries(this.#params).filter(([name]) => !spec?.[name].traits.transient);
    return Object.fromEntries(kept);
  }

  private resolve(values: Record<string, unknown>): Params {
    const spec = this.ownClass.options;
    // A deep `getParams` can be handed back to a constructor: its nested entries repeat the rest.
    const own = Object.entries(values).filter(([key, value]) => !repeatsNested(values, key, value));
    const given = Object.fromEntries(own);
    const params = (spec ? resolveOptions(spec, given) : given) as Params;
    this.checkParams?.(params);
    return params;
  }

  private notNested(name: string, key: string): DroError {
    const spec = this.ownClass.options;
    if (spec && !Object.hasOwn(spec, name)) return unknownOption(spec, name);
    return invalidOption(`Cannot set '${key}': ${name} is not an estimator.`);
  }
}

/** Whether `key` is a `component__parameter` that says only what its component already does. */
function repeatsNested(values: Record<string, unknown>, key: string, value: unknown): boolean {
  const [name, ...rest] = key.split('__');
  const component = values[name];
  if (rest.length === 0 || !isEstimator(component)) return false;
  const current = component.getParams()[rest.join('__') as keyof NestedParams];
  return current === value || JSON.stringify(current) === JSON.stringify(value);
}
