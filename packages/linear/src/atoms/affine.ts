// Affine expressions. They have no curvature and no slack: weights and multipliers pass through.
import type { Matrix } from '@dro/backend';
import { asColumn, filled, hadamard, matVec, multiply, sum, viewRows } from '@dro/backend/internal';
import { Expression, started, type Variable } from '../program/expression.ts';
import {
  accumulate,
  addJacobians,
  type Factors,
  fromGradient,
  gradientOf,
  isShared,
  type Jacobian,
  scaleJacobian,
  weigh,
} from '../program/jacobian.ts';

/** The fields that are computed from an expression's inputs. */
export type Forward = 'value' | 'change';

/** The fields that are handed back to its inputs. */
export type Backward = 'weight' | 'multiplier';

/** An affine map, given by its action and its transpose's. */
export abstract class Affine extends Expression {
  constructor(length: number, inputs: readonly Expression[]) {
    super(length, inputs, true);
  }

  override get isAffine(): boolean {
    return this.inputs.every((input) => input.isAffine);
  }

  evaluate(): void {
    this.apply('value');
  }

  pushForward(): void {
    this.apply('change');
  }

  pullBack(): void {
    this.applyTransposed('weight');
    this.weight.fill(0);
  }

  certify(): number {
    this.applyTransposed('multiplier');
    return 0;
  }

  /** Sets this field from the inputs'. */
  protected abstract apply(field: Forward): void;

  /** Adds to this field of the inputs. */
  protected abstract applyTransposed(field: Backward): void;
}

/** An expression, or one with its factors. */
export type Summand = Expression | readonly [factors: Factors, expression: Expression];

class Sum extends Affine {
  readonly #factors: Factors[];
  readonly #offset: Factors;

  constructor(summands: readonly Summand[], offset: Factors) {
    const pairs = summands.map((s) => (s instanceof Expression ? ([1, s] as const) : s));
    const lengths = [...pairs.flat(), offset].map((p) => (typeof p === 'number' ? 1 : p.length));
    super(
      Math.max(...lengths),
      pairs.map(([, expression]) => expression),
    );
    this.#factors = pairs.map(([factors]) => factors);
    this.#offset = offset;
  }

  protected apply(field: Forward): void {
    const offset = field === 'value' ? this.#offset : 0;
    if (typeof offset === 'number') this[field].fill(offset);
    else this[field].set(offset);
    this.inputs.forEach((input, k) => accumulate(this[field], this.#factors[k], input[field]));
  }

  protected applyTransposed(field: Backward): void {
    const own = this[field];
    this.inputs.forEach((input, k) => {
      const factors = this.#factors[k];
      if (input.length === this.length) accumulate(input[field], factors, own);
      else input[field][0] += weigh(factors, own);
    });
  }

  protected differentiate(): Jacobian {
    return addJacobians(this.inputs.map((x, k) => scaleJacobian(x.jacobian, this.#factors[k])));
  }
}

/** The summands plus `offset`, row by row. A single number is added to every row. */
export function add(summands: readonly Summand[], offset: Factors = 0): Expression {
  return started(new Sum(summands, offset));
}

/** One number, repeated. */
export function repeat(x: Expression, length: number): Expression {
  return add([x], new Float64Array(length));
}

/** What follows a product, in the same storage: signs∘(matrix·x + intercept) + offset. */
interface Finish {
  intercept?: Variable;
  signs?: Float64Array;
  offset?: Float64Array;
}

class Product extends Affine {
  readonly #matrix: Matrix;
  readonly #x: Variable;
  readonly #finish: Finish;

  constructor(matrix: Matrix, x: Variable, finish: Finish) {
    super(matrix.rows, finish.intercept ? [x, finish.intercept] : [x]);
    this.#matrix = matrix;
    this.#x = x;
    this.#finish = finish;
  }

  protected apply(field: Forward): void {
    const [out, { intercept, signs, offset }] = [this[field], this.#finish];
    if (this.#x.length > 0) matVec(this.#matrix, this.#x[field], { out });
    else out.fill(0);
    if (intercept) accumulate(out, 1, intercept[field]);
    if (signs) hadamard(out, signs, out);
    if (offset && field === 'value') accumulate(out, 1, offset);
  }

  protected applyTransposed(field: Backward): void {
    const [own, { intercept, signs }] = [this[field], this.#finish];
    if (signs) hadamard(own, signs, own);
    const form = { transposeA: true, accumulate: true, out: asColumn(this.#x[field]) };
    if (this.#x.length > 0) multiply(this.#matrix, asColumn(own), form);
    if (intercept) intercept[field][0] += sum(own);
    // The multipliers are read afterwards.
    if (signs && field === 'multiplier') hadamard(own, signs, own);
  }

  protected differentiate(): Jacobian {
    const [{ role, length, offset }, { intercept, signs = 1 }] = [this.#x, this.#finish];
    const rows =
      role === 'free' && length > 0 ? [{ block: { matrix: this.#matrix, offset }, scale: 1 }] : [];
    return scaleJacobian([...rows, ...(intercept?.jacobian ?? [])], signs);
  }
}

/** matrix·x, with an intercept, signs of ±1 and an offset where they are given. */
export function product(matrix: Matrix, x: Variable, finish: Finish = {}): Expression {
  return started(new Product(matrix, x, finish));
}

class Total extends Affine {
  readonly #factors: Factors;

  constructor(x: Expression, factors: Factors) {
    super(1, [x]);
    this.#factors = factors;
  }

  protected apply(field: Forward): void {
    this[field][0] = weigh(this.#factors, this.inputs[0][field]);
  }

  protected applyTransposed(field: Backward): void {
    accumulate(this.inputs[0][field], this.#factors, this[field]);
  }

  protected differentiate(): Jacobian {
    const [factors, x] = [this.#factors, this.inputs[0]];
    const each = typeof factors === 'number' ? filled(x.length, factors) : factors;
    return fromGradient(gradientOf(x.jacobian, each));
  }
}

/** Σ factorsᵢ·xᵢ. */
export function total(x: Expression, factors: Factors = 1): Expression {
  return started(new Total(x, factors));
}

/** The mean of x. */
export function average(x: Expression): Expression {
  return total(x, 1 / x.length);
}

class Slice extends Affine {
  readonly #start: number;
  readonly #end: number;

  constructor(x: Expression, start: number, end: number) {
    super(end - start, [x]);
    this.#start = start;
    this.#end = end;
  }

  protected apply(field: Forward): void {
    this[field].set(this.inputs[0][field].subarray(this.#start, this.#end));
  }

  protected applyTransposed(field: Backward): void {
    accumulate(this.inputs[0][field].subarray(this.#start, this.#end), 1, this[field]);
  }

  protected differentiate(): Jacobian {
    const [start, end] = [this.#start, this.#end];
    return this.inputs[0].jacobian.map(({ block, scale }) => ({
      block: isShared(block)
        ? block
        : { matrix: viewRows(block.matrix, start, end), offset: block.offset },
      scale: typeof scale === 'number' ? scale : scale.subarray(start, end),
    }));
  }
}

/** The entries of x from `start` up to `end`. */
export function slice(x: Expression, start: number, end: number): Expression {
  return started(new Slice(x, start, end));
}
