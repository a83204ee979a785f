// How solvers read a cost. A geometry wraps one of these; nothing here checks its operands.
import { getMemoryLimit, Matrix, type SparseMatrix } from '@dro/backend';
import { type CostOperand, viewRows } from '@dro/backend/internal';
import type { Pieces } from './pieces.ts';

/** The most entries in a block of rows, so that a wide cost streams in little memory. */
const blockEntries = 2 ** 21;

/** How many rows of length `columns` to take at once. */
export function blockHeight(columns: number, batchSize: number): number {
  const entries = Math.min(blockEntries, getMemoryLimit() / 8);
  return Math.max(1, Math.min(batchSize, Math.floor(entries / columns)));
}

/** An n × m cost C, whose entries are finite or +∞. An infinite entry forbids its pair. */
export abstract class Cost {
  readonly rows: number;
  readonly columns: number;
  /** Whether solvers must do without any n × m array. */
  readonly online: boolean;
  readonly batchSize: number;
  /** For a sparse cost, the allowed pairs. Their values are finite. */
  readonly pairs?: SparseMatrix;

  constructor(rows: number, columns: number, online = false, batchSize = 1024) {
    this.rows = rows;
    this.columns = columns;
    this.online = online;
    this.batchSize = batchSize;
  }

  /** False only if every pair is known to be allowed. */
  abstract get mayForbid(): boolean;
  abstract at(i: number, j: number): number;
  /** The rows from `start` up to `end`, to be read only. They may be written into `buffer()`. */
  abstract block(start: number, end: number, buffer?: () => Matrix): Matrix;
  abstract transpose(): Cost;
  /** The cost times a positive factor. */
  abstract scaled(factor: number): Cost;

  /** A and B with C = ABᵀ, if there are such. */
  factors(): [Matrix, Matrix] | undefined {
    return undefined;
  }

  /** Every entry, to be read only. */
  matrix(): Matrix {
    return this.block(0, this.rows);
  }

  /** The whole cost in a form that the kernels read, if that takes no new n × m array. */
  operand(): CostOperand<Matrix> | undefined {
    return undefined;
  }

  /** Some rows, in a form that the kernels read. */
  part(start: number, end: number, buffer?: () => Matrix): CostOperand<Matrix> {
    const whole = this.operand();
    if (!whole) return this.block(start, end, buffer);
    if ('data' in whole) return viewRows(whole, start, end);
    return { ...whole, x: viewRows(whole.x, start, end) };
  }

  /** Visits the batches of rows. Each call of `buffer` gives the same storage, cut to the batch. */
  forEachBatch(visit: (start: number, end: number, buffer: () => Matrix) => void): void {
    const height = Math.min(blockHeight(this.columns, this.batchSize), this.rows);
    let storage: Matrix | undefined;
    for (let start = 0; start < this.rows; start += height) {
      const end = Math.min(start + height, this.rows);
      visit(start, end, () =>
        viewRows((storage ??= new Matrix(height, this.columns)), 0, end - start),
      );
    }
  }

  /** Visits the cost in as few operands as its memory allows. */
  forEachOperand(visit: (operand: CostOperand<Matrix>, start: number, end: number) => void): void {
    const whole = this.operand();
    if (whole) return visit(whole, 0, this.rows);
    this.forEachBatch((start, end, buffer) => visit(this.block(start, end, buffer), start, end));
  }

  /** The entries, piece by piece. */
  readonly pieces: Pieces = (visit) => {
    if (this.pairs) return visit(this.pairs, 0);
    this.forEachBatch((start, end, buffer) => visit(this.block(start, end, buffer), start));
  };
}
