import { BaseEstimator, type Matrix, type MatrixLike, Random, type SavedModel } from '@dro/backend';
import type { tf } from '@dro/backend/autodiff';
import {
  compute,
  mapRows,
  refuseFunctions,
  tensorOf,
  toFloatArray,
} from '@dro/backend/autodiff-internal';
import {
  describeValue,
  invalidInput,
  mapValues,
  type NestedParams,
  suggest,
  toRecord,
  toVector,
} from '@dro/backend/internal';

/** A variable's raw values, before any rectifier, in row-major order. */
export interface Variable {
  shape: number[];
  data: Float32Array;
}

/** A module's variables, by name. */
export type Variables = Record<string, Variable>;

/** The same, as tensors. */
export type Tensors<T extends tf.Tensor = tf.Tensor> = Record<string, T>;

const copyOf = ({ shape, data }: Variable): Variable => ({ shape: [...shape], data: data.slice() });

/**
 * A network that always holds its variables. A subclass says how they start and what they compute.
 * Each of its options is also a read-only field.
 */
export abstract class Module<
  Options extends object,
  Params extends { dimData: number; seed: number },
> extends BaseEstimator<Options, Params, Variables> {
  /** The columns of the input. */
  declare readonly dimData: number;
  /** The seed of the first values. */
  declare readonly seed: number;

  constructor(options: Options) {
    super(options);
    for (const name of Object.keys(this.params) as (keyof Params)[]) {
      const get = (): unknown =>
        typeof this.params[name] === 'object' ? this.getParams()[name] : this.params[name];
      Object.defineProperty(this, name, { get, enumerable: true });
    }
    this.setState(this.initialize(this.params, new Random(this.params.seed)));
  }

  /** Copies of the raw variables. */
  get variables(): Record<string, Variable> {
    return mapValues(this.state, copyOf);
  }

  /** The output for each row of x. */
  apply(x: MatrixLike): Matrix {
    return this.evaluate(x, (tensors) => this.bind(tensors));
  }

  /** Whether there is a variable of this name. */
  hasVariable(name: string): boolean {
    return Object.hasOwn(this.state, name);
  }

  /** A copy of one raw variable. */
  getVariable(name: string): Variable {
    return copyOf(this.variable(name));
  }

  /** Overwrites one raw variable, from its values in row-major order. */
  putVariable(name: string, data: ArrayLike<number>): this {
    const { shape, data: old } = this.variable(name);
    const values = new Float32Array(toVector(data, name, { length: old.length }));
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) throw invalidInput(`${name}[${bad}] is ${data[bad]}, too large for float32.`);
    return this.setState({ ...this.state, [name]: { shape, data: values } });
  }

  /** An independent copy. With `overrides`, a newly initialised module with those options changed. */
  override clone(overrides?: Partial<Options>): this {
    const changes = toRecord(overrides);
    const own = this.constructor as new (options: object) => this;
    const module = new own({ ...this.params, ...changes });
    // The arrays can be shared: a variable is only ever replaced.
    return Object.keys(changes).length > 0 ? module : module.setState(this.state);
  }

  /** The same as `clone`. */
  copy(overrides?: Partial<Options>): this {
    return this.clone(overrides);
  }

  /** Changes options, and initialises the variables afresh. */
  override setParams(changes: Partial<Options> | (Partial<Options> & NestedParams)): this {
    const { state } = this.clone(changes);
    return super.setParams(changes).setState(state);
  }

  /** The module as plain data. It may compute with no function of yours. */
  override toJSON(key?: string): SavedModel {
    return refuseFunctions(this.typeName, () => super.toJSON(key));
  }

  /** The first values. It runs in the constructor, before a subclass's fields exist. */
  protected abstract initialize(params: Params, random: Random): Variables;

  /** The function that the module computes with these variables. */
  protected abstract bind(tensors: Tensors): (x: tf.Tensor2D) => tf.Tensor;

  /** Applies a function of the variables to a user's rows. */
  protected evaluate(
    x: MatrixLike,
    bind: (tensors: Tensors) => (x: tf.Tensor2D) => tf.Tensor,
  ): Matrix {
    const rows = toFloatArray(x, 'x', { columns: this.dimData });
    return compute(() => mapRows(rows, bind(mapValues(this.state, tensorOf)), this.typeName));
  }

  private variable(name: string): Variable {
    if (this.hasVariable(name)) return this.state[name];
    const names = Object.keys(this.state);
    const hint = suggest(String(name), names) || ` It has: ${names.join(', ')}.`;
    throw invalidInput(`This ${this.typeName} has no variable ${describeValue(name)}.${hint}`);
  }
}
