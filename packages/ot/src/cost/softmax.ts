// The log-domain pass over a cost of any form.
import type { SparseMatrix } from '@dro/backend';
import { addScaled, filled, kernels, type RowRule, type SweepSums } from '@dro/backend/internal';
import type { Cost } from './cost.ts';

/** As the `gibbs` kernel, on the stored pairs of a sparse cost. */
export function sparseGibbs(
  kernel: Float64Array,
  peaks: Float64Array,
  { rows, rowPointers, columnIndices, values }: SparseMatrix,
  g: Float64Array,
  epsilon: number,
): void {
  for (let i = 0; i < rows; i++) {
    const start = rowPointers[i];
    const end = rowPointers[i + 1];
    let peak = -Infinity;
    for (let k = start; k < end; k++) {
      kernel[k] = g[columnIndices[k]] - values[k];
      if (kernel[k] > peak) peak = kernel[k];
    }
    peaks[i] = peak;
    for (let k = start; k < end; k++) {
      const exponent = (kernel[k] - peak) / epsilon;
      kernel[k] = exponent >= -700 ? exponent : -Infinity;
    }
  }
  kernels().exp(kernel, kernel);
}

/** Sweeps the weights Wᵢⱼ = exp((gⱼ − Cᵢⱼ)/ε) of a cost that is not sparse, without storing them. */
export function streamSweep(out: SweepSums, cost: Cost, g: Float64Array, rule: RowRule): void {
  const columnSums = new Float64Array(cost.columns);
  out.columnSums.fill(0);
  cost.forEachOperand((operand, start, end) => {
    const softmax = out.softmax.subarray(start, end);
    const logMasses = rule.logMasses.subarray(start, end);
    kernels().streamSweep({ softmax, columnSums }, operand, g, { ...rule, logMasses });
    addScaled(out.columnSums, 1, columnSums, out.columnSums);
  });
}

/** ε log Σⱼ exp((gⱼ − Cᵢⱼ)/ε) for each row i, without overflow or underflow. */
export function rowSoftmax(cost: Cost, g: Float64Array, epsilon: number): Float64Array {
  const { pairs, rows, columns } = cost;
  const softmax = new Float64Array(rows);
  if (!pairs) {
    const out = { softmax, columnSums: new Float64Array(columns) };
    streamSweep(out, cost, g, { epsilon, logMasses: filled(rows, 0), rate: 0 });
    return softmax;
  }
  const kernel = new Float64Array(pairs.nnz);
  sparseGibbs(kernel, softmax, pairs, g, epsilon);
  for (let i = 0; i < rows; i++) {
    let total = 0;
    for (let k = pairs.rowPointers[i]; k < pairs.rowPointers[i + 1]; k++) total += kernel[k];
    softmax[i] += epsilon * Math.log(total);
  }
  return softmax;
}

/** ε log Σᵢ exp((fᵢ − Cᵢⱼ)/ε) for each column j. */
export function columnSoftmax(cost: Cost, f: Float64Array, epsilon: number): Float64Array {
  return rowSoftmax(cost.transpose(), f, epsilon);
}
