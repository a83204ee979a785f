// Products with a Gibbs kernel, in the log domain but at the speed of plain products.
import { Matrix } from '@dro/backend';
import { exp, extent, kernels, log, multiply, scaled, takeRows } from '@dro/backend/internal';
import { rowSoftmax } from '../cost/softmax.ts';
import { DenseCost } from '../cost/stored.ts';

/** Factors below e to this power are dropped, so that no product of two is subnormal, and slow. */
const leastExponent = -345;

/** A sum whose log is above this has lost nothing to the dropped terms. */
const safeExponent = leastExponent + 50;

/** The n × m kernel exp(−C/ε), stored about a reference vector so that its rows peak at 1. */
export class LogKernel {
  /** C/ε. */
  private readonly cost: Matrix;
  private readonly kernel: Matrix;
  private readonly peaks: Float64Array;
  private reference: Float64Array;

  /** `cost` may hold +∞. */
  constructor(cost: Matrix, epsilon: number) {
    const { rows, columns } = cost;
    this.cost = new Matrix(rows, columns, scaled(cost.data, 1 / epsilon));
    this.kernel = new Matrix(rows, columns);
    this.peaks = new Float64Array(rows);
    this.reference = new Float64Array(columns);
    this.build();
  }

  /** For each row φ of `logs`, the row of log Σⱼ exp(φⱼ − Cᵢⱼ/ε). An entry of φ may be −∞. */
  apply(logs: Matrix): Matrix {
    const { reference, peaks, cost } = this;
    const scalings = new Matrix(logs.rows, logs.columns);
    const tops = new Float64Array(logs.rows).map((_, k) => {
      const [from, to] = [logs.row(k), scalings.row(k)];
      for (let j = 0; j < to.length; j++) to[j] = from[j] - reference[j];
      const [, top] = extent(to);
      for (let j = 0; j < to.length; j++)
        to[j] = to[j] - top > leastExponent ? to[j] - top : -Infinity;
      return top;
    });
    exp(scalings.data, scalings.data);
    const sums = multiply(this.kernel, scalings, { transposeB: true }).transpose();
    log(sums.data, sums.data);

    for (let k = 0; k < sums.rows; k++) {
      const row = sums.row(k);
      const unsafe: number[] = [];
      for (let i = 0; i < row.length; i++) {
        if (row[i] < safeExponent && peaks[i] > -Infinity) unsafe.push(i);
        row[i] += peaks[i] + tops[k];
      }
      if (unsafe.length === 0) continue;
      const part = unsafe.length === cost.rows ? cost : takeRows(cost, unsafe);
      rowSoftmax(new DenseCost(part), logs.row(k), 1).forEach((sum, at) => (row[unsafe[at]] = sum));
      // A lone vector changes slowly, so it makes a good reference for its successors.
      if (logs.rows === 1 && 16 * unsafe.length > cost.rows) this.recenter(logs.data);
    }
    return sums;
  }

  private recenter(logs: Float64Array): void {
    const floor = extent(logs.filter(Number.isFinite))[0] + leastExponent;
    this.reference = logs.map((value) => Math.max(value, floor));
    this.build();
  }

  private build(): void {
    const { data } = this.kernel;
    kernels().gibbs(this.kernel, this.peaks, this.cost, this.reference, 1);
    const least = Math.exp(leastExponent);
    if (extent(data)[0] >= least) return;
    for (let k = 0; k < data.length; k++) if (data[k] < least) data[k] = 0;
  }
}
