import { describeValue, invalidInput } from '../errors.ts';
import { checkIndex, Matrix } from './matrix.ts';
import { isCount, type MatrixLike, readMatrix, readVector, typedArrayName } from './read.ts';

const marker = Symbol.for('dro.SparseMatrix');

/** Reads integers from 0 up to, but not including, `limit`. An `Int32Array` is not copied. */
function readIndices(like: ArrayLike<number>, name: string, limit: number): Int32Array {
  const values = typedArrayName(like) === 'Int32Array' ? like : readVector(like, name);
  for (let k = 0; k < values.length; k++) {
    if (values[k] >>> 0 !== values[k] || values[k] >= limit) {
      throw invalidInput(`${name}[${k}] is ${values[k]}; expected an integer in [0, ${limit}).`);
    }
  }
  return typedArrayName(values) === 'Int32Array' ? (values as Int32Array) : Int32Array.from(values);
}

function checkShape(rows: number, columns: number): void {
  if (isCount(rows) && isCount(columns) && Math.max(rows, columns) < 2 ** 31) return;
  throw invalidInput(
    `A SparseMatrix's rows and columns must be integers in [0, 2³¹); ` +
      `got ${describeValue(rows)} and ${describeValue(columns)}.`,
  );
}

/** Sorts `order` stably by `keys`, which lie below `size`. Also returns where each key starts. */
function countingSort(
  order: Int32Array,
  keys: Int32Array,
  size: number,
): { sorted: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(size + 1);
  for (const key of keys) starts[key + 1]++;
  for (let key = 0; key < size; key++) starts[key + 1] += starts[key];
  const next = starts.slice();
  const sorted = new Int32Array(order.length);
  for (const entry of order) sorted[next[keys[entry]]++] = entry;
  return { sorted, starts };
}

/**
 * A matrix in compressed sparse row form. Row i stores `values[k]` in column `columnIndices[k]`,
 * for k from `rowPointers[i]` up to `rowPointers[i + 1]`. A stored entry may be zero.
 */
export class SparseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly rowPointers: Int32Array;
  /** Strictly ascending within each row. */
  readonly columnIndices: Int32Array;
  readonly values: Float64Array;

  /** Wraps the three arrays (SciPy's `indptr`, `indices` and `data`), after checking them. */
  constructor(
    rows: number,
    columns: number,
    rowPointers: ArrayLike<number>,
    columnIndices: ArrayLike<number>,
    values: ArrayLike<number>,
  ) {
    checkShape(rows, columns);
    this.rows = rows;
    this.columns = columns;
    this.values = readVector(values, 'values');
    this.rowPointers = readIndices(rowPointers, 'rowPointers', this.values.length + 1);
    this.columnIndices = readIndices(columnIndices, 'columnIndices', columns);
    this.checkLayout();
  }

  /** The non-zero entries of a dense matrix. */
  static from(like: MatrixLike): SparseMatrix {
    const { data, rows, columns } = readMatrix(like, 'matrix');
    const values = data.filter((value) => value !== 0);
    const pointers = new Int32Array(rows + 1);
    const indices = new Int32Array(values.length);
    for (let i = 0, k = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) if (data[i * columns + j] !== 0) indices[k++] = j;
      pointers[i + 1] = k;
    }
    return new SparseMatrix(rows, columns, pointers, indices, values);
  }

  /** From entries in any order. Values at the same place are added. */
  static fromTriplets(
    rows: number,
    columns: number,
    rowIndices: ArrayLike<number>,
    columnIndices: ArrayLike<number>,
    values: ArrayLike<number>,
  ): SparseMatrix {
    checkShape(rows, columns);
    const is = readIndices(rowIndices, 'rowIndices', rows);
    const js = readIndices(columnIndices, 'columnIndices', columns);
    const given = readVector(values, 'values');
    if (is.length !== given.length || js.length !== given.length) {
      throw invalidInput(
        'rowIndices, columnIndices and values must have one length; ' +
          `got ${is.length}, ${js.length} and ${given.length}.`,
      );
    }
    const entries = is.map((_, k) => k);
    const { sorted, starts } = countingSort(countingSort(entries, js, columns).sorted, is, rows);

    const pointers = new Int32Array(rows + 1);
    const indices = new Int32Array(given.length);
    const sums = new Float64Array(given.length);
    let count = 0;
    for (let i = 0; i < rows; i++) {
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const j = js[sorted[k]];
        if (k === starts[i] || indices[count - 1] !== j) indices[count++] = j;
        sums[count - 1] += given[sorted[k]];
      }
      pointers[i + 1] = count;
    }
    return new SparseMatrix(rows, columns, pointers, indices.slice(0, count), sums.slice(0, count));
  }

  /** The number of stored entries. */
  get nnz(): number {
    return this.values.length;
  }

  /** The entry at `row` and `column`; 0 if none is stored. */
  get(row: number, column: number): number {
    checkIndex(row, this.rows, 'Row');
    checkIndex(column, this.columns, 'Column');
    let [low, high] = [this.rowPointers[row], this.rowPointers[row + 1]];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.columnIndices[middle] === column) return this.values[middle];
      if (this.columnIndices[middle] < column) low = middle + 1;
      else high = middle;
    }
    return 0;
  }

  /** Calls `visit` on each stored entry, row by row. `index` is its place in `values`. */
  forEach(visit: (value: number, row: number, column: number, index: number) => void): void {
    const { rows, rowPointers, columnIndices, values } = this;
    for (let i = 0; i < rows; i++) {
      for (let k = rowPointers[i]; k < rowPointers[i + 1]; k++) {
        visit(values[k], i, columnIndices[k], k);
      }
    }
  }

  /** The same pattern of stored entries, with other values. */
  withValues(values: ArrayLike<number>): SparseMatrix {
    return new SparseMatrix(this.rows, this.columns, this.rowPointers, this.columnIndices, values);
  }

  /** The transpose, with the same stored entries. */
  transpose(): SparseMatrix {
    const rowIndices = new Int32Array(this.nnz);
    this.forEach((_value, row, _column, index) => (rowIndices[index] = row));
    const { rows, columns, columnIndices, values } = this;
    return SparseMatrix.fromTriplets(columns, rows, columnIndices, rowIndices, values);
  }

  /** The product with a dense matrix, in time proportional to the stored entries. */
  mmul(other: MatrixLike): Matrix {
    const right = readMatrix(other, 'other');
    if (right.rows !== this.columns) {
      throw invalidInput(`Cannot multiply ${describeValue(this)} by ${describeValue(right)}.`);
    }
    const { data, columns: width } = right;
    const product = new Matrix(this.rows, width);
    const out = product.data;
    this.forEach((value, i, j) => {
      for (let c = 0; c < width; c++) out[i * width + c] += value * data[j * width + c];
    });
    return product;
  }

  /** The dense form, within the memory limit. */
  toDense(): Matrix {
    const dense = new Matrix(this.rows, this.columns);
    this.forEach((value, i, j) => (dense.data[i * this.columns + j] = value));
    return dense;
  }

  protected get [marker](): true {
    return true;
  }

  private checkLayout(): void {
    const { rows, rowPointers: pointers, columnIndices: indices, nnz } = this;
    if (indices.length !== nnz) {
      throw invalidInput(`columnIndices has length ${indices.length}, but values has ${nnz}.`);
    }
    if (pointers.length !== rows + 1 || pointers[0] !== 0 || pointers[rows] !== nnz) {
      throw invalidInput(`rowPointers must be ${rows + 1} integers that run from 0 to ${nnz}.`);
    }
    for (let i = 0; i < rows; i++) {
      if (pointers[i + 1] < pointers[i]) throw invalidInput(`rowPointers falls after row ${i}.`);
      for (let k = pointers[i] + 1; k < pointers[i + 1]; k++) {
        if (indices[k] > indices[k - 1]) continue;
        throw invalidInput(
          `columnIndices must ascend within a row, but row ${i} has ${indices[k]} after ` +
            `${indices[k - 1]}. SparseMatrix.fromTriplets takes entries in any order.`,
        );
      }
    }
  }
}

/** The matrix without its stored zeros; itself, if it has none. */
export function withoutZeros(matrix: SparseMatrix): SparseMatrix {
  const { rows, columns, columnIndices, values } = matrix;
  if (!values.includes(0)) return matrix;
  const pointers = new Int32Array(rows + 1);
  matrix.forEach((value, i) => (pointers[i + 1] += value === 0 ? 0 : 1));
  for (let i = 0; i < rows; i++) pointers[i + 1] += pointers[i];
  const kept = (_: number, k: number): boolean => values[k] !== 0;
  return new SparseMatrix(rows, columns, pointers, columnIndices.filter(kept), values.filter(kept));
}

/** Whether `value` is a {@link SparseMatrix}, from this copy of the package or any other. */
export function isSparseMatrix(value: unknown): value is SparseMatrix {
  return typeof value === 'object' && value !== null && marker in value;
}
