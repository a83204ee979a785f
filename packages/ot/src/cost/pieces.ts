// A large matrix as a series of pieces: blocks of rows, or one sparse matrix.
import { isSparseMatrix, Matrix, type SparseMatrix } from '@dro/backend';
import { multiply, viewRows } from '@dro/backend/internal';

/** Some consecutive rows of a matrix. */
export type Piece = Matrix | SparseMatrix;

/** Visits each piece, with the index of its first row. A piece lasts only for its visit. */
export type Pieces = (visit: (piece: Piece, start: number) => void) => void;

/** The entries that a piece stores. */
export function valuesOf(piece: Piece): Float64Array {
  return isSparseMatrix(piece) ? piece.values : piece.data;
}

/** A piece of the same shape and pattern, with other entries. */
export function withValues<P extends Piece>(piece: P, values: Float64Array): P {
  const changed = isSparseMatrix(piece)
    ? piece.withValues(values)
    : new Matrix(piece.rows, piece.columns, values);
  return changed as P;
}

/** Visits every stored entry, row by row. */
export function forEachEntry(
  pieces: Pieces,
  visit: (value: number, i: number, j: number) => void,
): void {
  pieces((piece, start) => {
    if (isSparseMatrix(piece)) return piece.forEach((value, i, j) => visit(value, start + i, j));
    const { data, rows, columns } = piece;
    for (let i = 0, k = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) visit(data[k++], start + i, j);
    }
  });
}

/** The pieces with `change` applied to every stored entry. */
export function mapEntries(
  pieces: Pieces,
  change: (value: number, i: number, j: number) => number,
): Pieces {
  return (visit) =>
    pieces((piece, start) => {
      const values = new Float64Array(valuesOf(piece).length);
      let k = 0;
      forEachEntry(
        (each) => each(piece, start),
        (value, i, j) => (values[k++] = change(value, i, j)),
      );
      visit(withValues(piece, values), start);
    });
}

/** The n × m matrix that the pieces make up. What they do not store is 0. */
export function assemble(pieces: Pieces, n: number, m: number): Matrix {
  const whole = new Matrix(n, m);
  pieces((piece, start) => {
    if (!isSparseMatrix(piece)) return whole.data.set(piece.data, start * m);
    piece.forEach((value, i, j) => (whole.data[(start + i) * m + j] = value));
  });
  return whole;
}

/** M·x, or Mᵀx if `transpose`, for the matrix M of the pieces. The product has `length` rows. */
export function applyPieces(pieces: Pieces, x: Matrix, length: number, transpose: boolean): Matrix {
  const width = x.columns;
  const out = new Matrix(length, width);
  pieces((piece, start) => {
    const end = start + piece.rows;
    const [from, to] = transpose ? [viewRows(x, start, end), out] : [x, viewRows(out, start, end)];
    if (!isSparseMatrix(piece)) {
      multiply(piece, from, { transposeA: transpose, accumulate: true, out: to });
      return;
    }
    piece.forEach((value, i, j) => {
      const [read, write] = transpose ? [i * width, j * width] : [j * width, i * width];
      for (let c = 0; c < width; c++) to.data[write + c] += value * from.data[read + c];
    });
  });
  return out;
}
