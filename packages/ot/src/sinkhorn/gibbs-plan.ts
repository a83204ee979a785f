// An entropic plan that is never stored: any of its rows can be made again from the cost.
import { Matrix } from '@dro/backend';
import { type CostOperand, filled, kernels, matVec, viewRows } from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import type { Pieces } from '../cost/pieces.ts';
import { sparseGibbs } from '../cost/softmax.ts';
import { LazyTensor } from '../lazy/lazy-tensor.ts';

/** The factors u that give diag(u)·kernel·diag(v) the row sums `masses`. */
export function rowFactors(kernel: Matrix, v: Float64Array, masses: Float64Array): Float64Array {
  return matVec(kernel, v).map((total, i) => total && masses[i] / total);
}

/** The plan whose row i is exp((g − Cᵢ)/ε), scaled to the mass `masses[i]`. */
export class GibbsPlan {
  private readonly cost: Cost;
  private readonly g: Float64Array;
  private readonly epsilon: number;
  private readonly masses: Float64Array;

  constructor(cost: Cost, g: Float64Array, epsilon: number, masses: Float64Array) {
    this.cost = cost;
    this.g = g;
    this.epsilon = epsilon;
    this.masses = masses;
  }

  /** The plan, piece by piece. */
  readonly pieces: Pieces = (visit) => {
    const { pairs } = this.cost;
    if (!pairs) return this.forEachBlock(visit);
    const values = new Float64Array(pairs.nnz);
    sparseGibbs(values, new Float64Array(pairs.rows), pairs, this.g, this.epsilon);
    scaleSparseRows(values, pairs.rowPointers, this.masses);
    visit(pairs.withValues(values), 0);
  };

  /** ⟨P,C⟩, for a cost that is not sparse. */
  linearCost(): number {
    let total = 0;
    this.forEachBlock((_block, _start, cost) => (total += cost));
    return total;
  }

  /** The plan as a tensor, for a cost that is not sparse. */
  toLazy(): LazyTensor {
    const { rows: n, columns: m } = this.cost;
    return new LazyTensor([n, m], ([rows, columns]) => {
      const [block, row] = [new Float64Array(rows.length * columns.length), new Matrix(1, m)];
      let k = 0;
      for (const i of rows) {
        this.fill(row, this.cost.part(i, i + 1), i);
        for (let j = 0; j < columns.length; j++) block[k++] = row.data[columns[j]];
      }
      return block;
    });
  }

  private forEachBlock(visit: (block: Matrix, start: number, cost: number) => void): void {
    let storage: Matrix | undefined;
    this.cost.forEachBatch((start, end, buffer) => {
      const block = viewRows((storage ??= new Matrix(end - start, this.g.length)), 0, end - start);
      visit(block, start, this.fill(block, this.cost.part(start, end, buffer), start));
    });
  }

  /** Writes the rows from `start`, whose costs are given, and returns their part of ⟨P,C⟩. */
  private fill(out: Matrix, costs: CostOperand, start: number): number {
    const ones = filled(out.columns, 1);
    kernels().gibbs(out, new Float64Array(out.rows), costs, this.g, this.epsilon);
    const factors = rowFactors(out, ones, this.masses.subarray(start, start + out.rows));
    return kernels().scaleToPlan(out, factors, ones, costs);
  }
}

/** Scales each row of a sparse matrix's values, in place, to the sum `masses[i]`. */
export function scaleSparseRows(
  values: Float64Array,
  pointers: Int32Array,
  masses: Float64Array,
): void {
  for (let i = 0; i < masses.length; i++) {
    let total = 0;
    for (let k = pointers[i]; k < pointers[i + 1]; k++) total += values[k];
    const factor = total && masses[i] / total;
    for (let k = pointers[i]; k < pointers[i + 1]; k++) values[k] *= factor;
  }
}
