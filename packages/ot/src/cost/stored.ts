// Costs whose entries are given.
import { isSparseMatrix, Matrix, type MatrixLike, SparseMatrix } from '@dro/backend';
import { extent, invalidInput, scaled, times, toMatrix, viewRows } from '@dro/backend/internal';
import { transposeOf } from './computed.ts';
import { Cost } from './cost.ts';
import { forEachEntry, type Pieces, valuesOf } from './pieces.ts';

/** A matrix as a cost. It is not copied, so it must not change while the cost is in use. */
export class DenseCost extends Cost {
  private readonly entries: Matrix;
  private greatest?: number;

  constructor(entries: Matrix, greatest?: number) {
    super(entries.rows, entries.columns);
    this.entries = entries;
    this.greatest = greatest;
  }

  /** The greatest entry, as it was when first asked for. */
  get max(): number {
    return (this.greatest ??= extent(this.entries.data)[1]);
  }

  get mayForbid(): boolean {
    return this.max === Infinity;
  }

  at(i: number, j: number): number {
    return this.entries.data[i * this.columns + j];
  }

  block(start: number, end: number): Matrix {
    return viewRows(this.entries, start, end);
  }

  override operand(): Matrix {
    return this.entries;
  }

  transpose(): Cost {
    return transposeOf(this.entries);
  }

  scaled(factor: number): Cost {
    return new DenseCost(times(factor, this.entries));
  }
}

/** A cost that allows only the stored entries of a sparse matrix, which must be finite. */
export class SparseCost extends Cost {
  override readonly pairs: SparseMatrix;
  readonly mayForbid = true;

  constructor(pairs: SparseMatrix) {
    super(pairs.rows, pairs.columns);
    this.pairs = pairs;
  }

  at(i: number, j: number): number {
    const { rowPointers, columnIndices, values } = this.pairs;
    let [low, high] = [rowPointers[i], rowPointers[i + 1]];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (columnIndices[middle] === j) return values[middle];
      if (columnIndices[middle] < j) low = middle + 1;
      else high = middle;
    }
    return Infinity;
  }

  block(start: number, end: number): Matrix {
    const { rowPointers, columnIndices, values } = this.pairs;
    const out = new Matrix(end - start, this.columns).fill(Infinity);
    for (let i = start; i < end; i++) {
      const row = out.row(i - start);
      for (let k = rowPointers[i]; k < rowPointers[i + 1]; k++) row[columnIndices[k]] = values[k];
    }
    return out;
  }

  transpose(): Cost {
    return new SparseCost(this.pairs.transpose());
  }

  scaled(factor: number): Cost {
    return new SparseCost(this.pairs.withValues(scaled(this.pairs.values, factor)));
  }
}

/** A new n × m sparse matrix of the entries that pass a test. */
export function selectEntries(
  pieces: Pieces,
  [n, m]: readonly [number, number],
  keep: (value: number, i: number, j: number) => boolean,
): SparseMatrix {
  const pointers = new Int32Array(n + 1);
  let [indices, values, count] = [new Int32Array(n + m), new Float64Array(n + m), 0];
  forEachEntry(pieces, (value, i, j) => {
    if (!keep(value, i, j)) return;
    if (count === values.length) {
      const [oldIndices, oldValues] = [indices, values];
      (values = new Matrix(2 * count, 1).data as typeof values).set(oldValues);
      (indices = new Int32Array(2 * count)).set(oldIndices);
    }
    indices[count] = j;
    values[count++] = value;
    pointers[i + 1]++;
  });
  for (let i = 0; i < n; i++) pointers[i + 1] += pointers[i];
  return new SparseMatrix(n, m, pointers, indices.slice(0, count), values.slice(0, count));
}

/** The cost that allows the finite entries of a sparse matrix. It shares no storage with it. */
export function finitePairs(pairs: SparseMatrix): SparseCost {
  const { rows, columns, rowPointers, columnIndices, values } = pairs;
  return new SparseCost(
    values.includes(Infinity)
      ? selectEntries((visit) => visit(pairs, 0), [rows, columns], Number.isFinite)
      : new SparseMatrix(rows, columns, rowPointers.slice(), columnIndices.slice(), values.slice()),
  );
}

/** A user's cost, checked. Unless `copy` is set, a dense one may share the user's storage. */
export function toCost(like: MatrixLike | SparseMatrix, name: string, copy = false): Cost {
  const given = isSparseMatrix(like) ? like : toMatrix(like, name, { allowNonFinite: true });
  if (given.rows === 0 || given.columns === 0) {
    throw invalidInput(`${name} is empty (${given.rows} × ${given.columns}).`);
  }
  const [min, max] = extent(valuesOf(given));
  if (!(min > -Infinity)) {
    forEachEntry(
      (visit) => visit(given, 0),
      (value, i, j) => {
        if (value > -Infinity) return;
        throw invalidInput(
          `${name}[${i}][${j}] is ${value}; expected a finite number, or Infinity to forbid the pair.`,
        );
      },
    );
  }
  if (isSparseMatrix(given)) return finitePairs(given);
  return new DenseCost(copy ? given.clone() : given, max);
}
