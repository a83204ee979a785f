// Reads the forms in which users hold vectors and matrices. Types are recognised by their shape,
// because `instanceof` fails across copies of a package and across realms.
import { describeValue, invalidInput } from '../errors.ts';
import type { Dense } from '../kernels/interface.ts';
import { allocate } from '../memory.ts';

/** Anything that can be read as a dense matrix. Rows are samples. */
export type MatrixLike =
  | readonly ArrayLike<number>[]
  | { readonly rows: number; readonly columns: number; get(row: number, column: number): number }
  | { readonly data: ArrayLike<number>; readonly shape: readonly number[] }
  | { readonly shape: readonly number[]; dataSync(): ArrayLike<number> };

/** A typed array's class name, such as `Float64Array`; otherwise `undefined`. */
export function typedArrayName(value: unknown): string | undefined {
  return ArrayBuffer.isView(value) && 'length' in value
    ? (value as Float64Array)[Symbol.toStringTag]
    : undefined;
}

/** Whether `value` is a `Float64Array`, from any realm. */
export function isFloat64Array(value: unknown): value is Float64Array {
  return typedArrayName(value) === 'Float64Array';
}

/** Whether `value` is an array, a typed array, or another object with a length. */
export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return typeof value === 'object' && value !== null && isCount((value as unknown[]).length);
}

/** Whether `value` is a non-negative integer. */
export function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

/** Whether `value` has one of the forms of {@link MatrixLike}. Its entries are not checked. */
export function isMatrixLike(value: unknown): value is MatrixLike {
  if (typeof value !== 'object' || value === null) return false;
  if (Array.isArray(value)) return isArrayLike(value[0]) && !isArrayLike(value[0][0]);
  const { shape, rows, columns } = value as Record<string, unknown>;
  return Array.isArray(shape) ? shape.length === 2 : isCount(rows) && isCount(columns);
}

/** Copies `source` into `target`. `place` names an entry that turns out not to be a number. */
function copyNumbers(
  source: ArrayLike<unknown>,
  target: Float64Array,
  offset: number,
  place: (index: number) => string,
): void {
  if (typedArrayName(source)?.startsWith('Big') === false) {
    target.set(source as ArrayLike<number>, offset);
    return;
  }
  for (let i = 0; i < source.length; i++) {
    const value = source[i];
    if (typeof value !== 'number') {
      throw invalidInput(`${place(i)} is ${describeValue(value)}; expected a number.`);
    }
    target[offset + i] = value;
  }
}

/** Reads a vector. A `Float64Array` is returned as it is. */
export function readVector(like: unknown, name: string): Float64Array {
  if (isFloat64Array(like)) return like;
  if (!isArrayLike(like)) {
    throw invalidInput(`${name} must be an array of numbers; got ${describeValue(like)}.`);
  }
  const vector = allocate(like.length, 1);
  copyNumbers(like, vector, 0, (i) => `${name}[${i}]`);
  return vector;
}

function readRows(source: readonly unknown[], name: string): Dense {
  const rows = source.length;
  const columns = isArrayLike(source[0]) ? source[0].length : 0;
  const data = allocate(rows, columns);
  let i = 0;
  const place = (j: number): string => `${name}[${i}][${j}]`;
  for (; i < rows; i++) {
    const row = source[i];
    if (!isArrayLike(row)) {
      const hint = typeof row === 'number' ? ' Write a single column as [[1], [2], …].' : '';
      throw invalidInput(
        `${name}[${i}] is ${describeValue(row)}; expected a row of numbers.${hint}`,
      );
    }
    if (row.length !== columns) {
      throw invalidInput(
        `${name} is ragged: ${name}[${i}] has length ${row.length}, but ${name}[0] has ${columns}.`,
      );
    }
    copyNumbers(row, data, i * columns, place);
  }
  return { data, rows, columns };
}

function readFlat(source: unknown, shape: readonly unknown[], name: string): Dense {
  const [rows, columns] = shape;
  if (shape.length !== 2 || !isCount(rows) || !isCount(columns)) {
    throw invalidInput(`${name} must have shape [rows, columns]; got ${describeValue(shape)}.`);
  }
  if (!isArrayLike(source) || source.length !== rows * columns) {
    throw invalidInput(
      `${name} is ${rows} × ${columns}, so its data must be ${rows * columns} numbers; ` +
        `got ${describeValue(source)}.`,
    );
  }
  if (isFloat64Array(source)) return { data: source, rows, columns };
  const data = allocate(rows, columns);
  copyNumbers(source, data, 0, (k) => `${name}[${Math.floor(k / columns)}][${k % columns}]`);
  return { data, rows, columns };
}

/** Whether `{ data, shape, stride, offset }`, as ndarray libraries have it, is plain row-major. */
function isRowMajor({ shape, stride, strides = stride, offset }: Record<string, unknown>): boolean {
  if (!Array.isArray(strides)) return true;
  return !offset && strides[0] === (shape as number[])[1] && strides[1] === 1;
}

/** Reads a {@link MatrixLike} or a sparse matrix. Row-major float64 storage is shared, not copied. */
export function readMatrix(like: unknown, name: string): Dense {
  if (Array.isArray(like)) return readRows(like, name);
  const source = (like ?? {}) as Record<string, unknown>;
  const { data, rows, columns, shape } = source;

  if (typeof source.toDense === 'function') return source.toDense() as Dense;
  if (Array.isArray(shape) && typeof source.dataSync === 'function') {
    if (source.isDisposed) throw invalidInput(`${name} is a tensor that has been disposed.`);
    return readFlat(source.dataSync(), shape, name);
  }
  if (Array.isArray(shape)) {
    if (isRowMajor(source)) return readFlat(data, shape, name);
    throw invalidInput(`${name} is a strided view; copy it into row-major order first.`);
  }
  if (isCount(rows) && isCount(columns)) {
    if (isFloat64Array(data)) return readFlat(data, [rows, columns], name);
    if (typeof source.get === 'function') {
      const get = source.get.bind(source) as (row: number, column: number) => unknown;
      const values = allocate(rows, columns);
      const row = new Array<unknown>(columns);
      for (let i = 0; i < rows; i++) {
        for (let j = 0; j < columns; j++) row[j] = get(i, j);
        copyNumbers(row, values, i * columns, (j) => `${name}[${i}][${j}]`);
      }
      return { data: values, rows, columns };
    }
  }
  throw invalidInput(
    `${name} must be a matrix (an array of rows, a Matrix, { data, shape } or a rank-2 tensor); ` +
      `got ${describeValue(like)}.`,
  );
}
