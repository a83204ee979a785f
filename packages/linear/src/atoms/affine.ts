// Affine expressions. They have no curvature and no slack: weights and multipliers pass through.
import type { Matrix } from '@dro/backend';
import { asColumn, dot, filled, matVec, multiply, sum, viewRows } from '@dro/backend/internal';
import { Expression, started, type Variable } from '../program/expression.ts';
import {
  addJacobians,
  type Factors,
  fromGradient,
  gradientOf,
  isShared,
  type Jacobian,
  scaleJacobian,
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

/** out += factors∘x, where an x of one entry stands for every row. */
function accumulate(out: Float64Array, factors: Factors, x: Float64Array): void {
  const n = out.length;
  if (x.length < n) {
    const shared = x[0];
    if (typeof factors === 'number') for (let i = 0; i < n; i++) out[i] += factors * shared;
    else for (let i = 0; i < n; i++) out[i] += factors[i] * shared;
  } else if (typeof factors === 'number') for (let i = 0; i < n; i++) out[i] += factors * x[i];
  else for (let i = 0; i < n; i++) out[i] += factors[i] * x[i];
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
      else input[field][0] += typeof factors === 'number' ? factors * sum(own) : dot(factors, own);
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

class Product extends Affine {
  readonly #matrix: Matrix;
  readonly #x: Variable;

  constructor(matrix: Matrix, x: Variable) {
    super(matrix.rows, [x]);
    this.#matrix = matrix;
    this.#x = x;
  }

  protected apply(field: Forward): void {
    if (this.#x.length > 0) matVec(this.#matrix, this.#x[field], { out: this[field] });
  }

  protected applyTransposed(field: Backward): void {
    const form = { transposeA: true, accumulate: true, out: asColumn(this.#x[field]) };
    if (this.#x.length > 0) multiply(this.#matrix, asColumn(this[field]), form);
  }

  protected differentiate(): Jacobian {
    const { role, length, offset } = this.#x;
    if (role !== 'free' || length === 0) return [];
    return [{ block: { matrix: this.#matrix, offset }, scale: 1 }];
  }
}

/** matrix·x. */
export function product(matrix: Matrix, x: Variable): Expression {
  return started(new Product(matrix, x));
}

class Total extends Affine {
  readonly #factors: Factors;

  constructor(x: Expression, factors: Factors) {
    super(1, [x]);
    this.#factors = factors;
  }

  protected apply(field: Forward): void {
    const [factors, x] = [this.#factors, this.inputs[0][field]];
    this[field][0] = typeof factors === 'number' ? factors * sum(x) : dot(factors, x);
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
