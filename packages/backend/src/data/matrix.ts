import { AbstractMatrix } from 'ml-matrix';
import { describeValue, invalidInput } from '../errors.ts';
import { kernels } from '../kernels/select.ts';
import { allocate } from '../memory.ts';
import { transposeInto } from '../kernels/transpose.ts';
import { isCount, isFloat64Array, type MatrixLike, readMatrix, readVector } from './read.ts';

const marker = Symbol.for('dro.Matrix');

type Line = ArrayLike<number> | AbstractMatrix;

/**
 * A dense float64 matrix in one row-major array. It is an ml-matrix matrix, with all of that
 * library's methods, and its products run on the current back end.
 */
export class Matrix extends AbstractMatrix {
  declare readonly rows: number;
  declare readonly columns: number;
  /** The entries, row after row. */
  declare readonly data: Float64Array;

  /** A matrix of zeros, or one that wraps `data`. A `Float64Array` is not copied. */
  constructor(rows: number, columns: number, data?: ArrayLike<number>) {
    super();
    if (!isCount(rows) || !isCount(columns)) {
      throw invalidInput(
        `A Matrix's rows and columns must be non-negative integers; got ${describeValue(rows)} ` +
          `and ${describeValue(columns)}. To convert an array of rows, use Matrix.from.`,
      );
    }
    this.rows = rows;
    this.columns = columns;
    this.data = data === undefined ? allocate(rows, columns) : readVector(data, 'data');
    if (this.data.length !== rows * columns) {
      throw invalidInput(
        `A ${rows} × ${columns} Matrix needs ${rows * columns} numbers; got ${this.data.length}.`,
      );
    }
  }

  /** A copy of any matrix-like value. */
  static from(like: MatrixLike): Matrix {
    const { data, rows, columns } = readMatrix(like, 'matrix');
    const matrix = new Matrix(rows, columns, data);
    return data === (like as { data?: unknown }).data ? matrix.clone() : matrix;
  }

  /** A matrix of zeros. */
  static override zeros<M extends AbstractMatrix = Matrix>(rows: number, columns: number): M {
    return new Matrix(rows, columns) as AbstractMatrix as M;
  }

  /** A matrix of ones. */
  static override ones<M extends AbstractMatrix = Matrix>(rows: number, columns: number): M {
    return new Matrix(rows, columns).fill(1) as AbstractMatrix as M;
  }

  /** `value` on the diagonal, and zeros elsewhere. */
  static override eye(rows: number, columns = rows, value = 1): Matrix {
    return Matrix.diag(new Float64Array(Math.min(rows, columns)).fill(value), rows, columns);
  }

  /** The same as {@link Matrix.eye}. */
  static override identity(rows: number, columns = rows, value = 1): Matrix {
    return Matrix.eye(rows, columns, value);
  }

  /** `values` on the diagonal, and zeros elsewhere. */
  static override diag(values: ArrayLike<number>, rows = values.length, columns = rows): Matrix {
    const matrix = new Matrix(rows, columns);
    const count = Math.min(values.length, rows, columns);
    for (let i = 0; i < count; i++) matrix.data[i * columns + i] = values[i];
    return matrix;
  }

  /** The entry at `row` and `column`, counted from 0. */
  get(row: number, column: number): number {
    return this.data[this.indexOf(row, column)];
  }

  /** Sets the entry at `row` and `column`. */
  set(row: number, column: number, value: number): this {
    this.data[this.indexOf(row, column)] = value;
    return this;
  }

  /** A row as a view: writing to it changes the matrix. */
  row(index: number): Float64Array {
    checkIndex(index, this.rows, 'Row');
    return this.data.subarray(index * this.columns, (index + 1) * this.columns);
  }

  /** A copy of a column. */
  column(index: number): Float64Array {
    const { data, rows, columns } = this;
    checkIndex(index, columns, 'Column');
    const values = new Float64Array(rows);
    for (let i = 0; i < rows; i++) values[i] = data[i * columns + index];
    return values;
  }

  override fill(value: number): this {
    this.data.fill(value);
    return this;
  }

  override clone(): this {
    const copy = new Matrix(this.rows, this.columns);
    copy.data.set(this.data);
    return copy as this;
  }

  override transpose(): Matrix {
    const transposed = new Matrix(this.columns, this.rows);
    transposeInto(transposed.data, this);
    return transposed;
  }

  /** The matrix product, on the current back end. On `gpu`, a large one is rounded to float32. */
  override mmul(other: MatrixLike | ArrayLike<ArrayLike<number>>): Matrix {
    const right = readMatrix(other, 'other');
    if (right.rows !== this.columns) {
      throw invalidInput(`Cannot multiply ${describeValue(this)} by ${describeValue(right)}.`);
    }
    const product = new Matrix(this.rows, right.columns);
    kernels().multiply(product, this, right, { rounded: true });
    return product;
  }

  // The four methods below complete ml-matrix's interface. Each replaces `data`.

  /** Inserts a row at `index`, or at the end. */
  addRow(...args: [index: number, values: Line] | [values: Line]): this {
    const [index, line] = args.length === 2 ? args : [this.rows, args[0]];
    checkIndex(index, this.rows + 1, 'Row');
    const values = 'to1DArray' in line ? line.to1DArray() : Array.from(line);
    if (values.length !== this.columns) {
      throw invalidInput(`The new line has length ${values.length}; expected ${this.columns}.`);
    }
    const grown = new Matrix(this.rows + 1, this.columns);
    grown.data.set(this.data.subarray(0, index * this.columns));
    grown.row(index).set(readVector(values, 'values'));
    grown.data.set(this.data.subarray(index * this.columns), (index + 1) * this.columns);
    return Object.assign(this, grown);
  }

  /** Inserts a column at `index`, or at the end. */
  addColumn(...args: [index: number, values: Line] | [values: Line]): this {
    const transposed = this.transpose().addRow(...args);
    return Object.assign(this, transposed.transpose());
  }

  /** Removes a row. */
  removeRow(index: number): this {
    checkIndex(index, this.rows, 'Row');
    const shrunk = new Matrix(this.rows - 1, this.columns);
    shrunk.data.set(this.data.subarray(0, index * this.columns));
    shrunk.data.set(this.data.subarray((index + 1) * this.columns), index * this.columns);
    return Object.assign(this, shrunk);
  }

  /** Removes a column. */
  removeColumn(index: number): this {
    checkIndex(index, this.columns, 'Column');
    return Object.assign(this, this.transpose().removeRow(index).transpose());
  }

  protected get [marker](): true {
    return true;
  }

  private indexOf(row: number, column: number): number {
    checkIndex(row, this.rows, 'Row');
    checkIndex(column, this.columns, 'Column');
    return row * this.columns + column;
  }
}

/** Throws unless `index` is an integer from 0 up to, but not including, `size`. */
export function checkIndex(index: number, size: number, what: string): void {
  if (index >>> 0 === index && index < size) return;
  throw invalidInput(`${what} ${describeValue(index)} is out of range; there are ${size}.`);
}

/** Whether `value` is a {@link Matrix}, from this copy of the package or any other. */
export function isMatrix(value: unknown): value is Matrix {
  if (typeof value !== 'object' || value === null) return false;
  return marker in value && isFloat64Array((value as { data?: unknown }).data);
}
