import type { CostOperand, RowRule, TransportKernels } from '../interface.ts';
import { addScaledAt, dotAt } from './vectors.ts';

/** A function that gives each row of a cost with m columns. A row lasts until the next call. */
function rowsOf(cost: CostOperand, m: number): (i: number) => Float64Array {
  if ('data' in cost) return (i) => cost.data.subarray(i * m, (i + 1) * m);
  const { scale, root } = cost;
  const [x, y, d] = [cost.x.data, cost.y.data, cost.x.columns];
  const row = new Float64Array(m);
  return (i) => {
    for (let j = 0; j < m; j++) {
      let total = 0;
      for (let k = 0; k < d; k++) {
        const difference = x[i * d + k] - y[j * d + k];
        total += difference * difference;
      }
      row[j] = scale * (root ? Math.sqrt(total) : total);
    }
    return row;
  };
}

/** Writes one row of the kernel, and returns its peak. */
function gibbsRow(
  out: Float64Array,
  costs: Float64Array,
  g: Float64Array,
  epsilon: number,
): number {
  let peak = -Infinity;
  for (let j = 0; j < out.length; j++) {
    const value = (out[j] = g[j] - costs[j]);
    if (value > peak) peak = value;
  }
  const [origin, inverse] = [peak === -Infinity ? 0 : peak, 1 / epsilon];
  for (let j = 0; j < out.length; j++) {
    const exponent = (out[j] - origin) * inverse;
    out[j] = exponent < -700 ? 0 : Math.exp(exponent);
  }
  return peak;
}

/** The factor that gives row i, whose entries add up to `total`, the mass that the rule asks. */
function rowFactor(rule: RowRule, i: number, softmax: number, total: number): number {
  return total === 0 ? 0 : Math.exp(rule.logMasses[i] + rule.rate * softmax) / total;
}

export const jsTransport: TransportKernels = {
  gibbs({ data, rows: n, columns: m }, peaks, cost, g, epsilon) {
    const costs = rowsOf(cost, m);
    for (let i = 0; i < n; i++) {
      peaks[i] = gibbsRow(data.subarray(i * m, (i + 1) * m), costs(i), g, epsilon);
    }
  },

  sweep({ softmax, columnSums }, { kernel, peaks, scalings }, rule) {
    const { data, rows: n, columns: m } = kernel;
    columnSums.fill(0);
    for (let i = 0; i < n; i++) {
      const total = dotAt(data, i * m, scalings, 0, m);
      softmax[i] = peaks[i] + rule.epsilon * Math.log(total);
      addScaledAt(columnSums, 0, rowFactor(rule, i, softmax[i], total), data, i * m, m);
    }
    for (let j = 0; j < m; j++) columnSums[j] *= scalings[j];
  },

  streamSweep({ softmax, columnSums }, cost, g, rule) {
    const m = g.length;
    const [costs, row] = [rowsOf(cost, m), new Float64Array(m)];
    columnSums.fill(0);
    for (let i = 0; i < softmax.length; i++) {
      const peak = gibbsRow(row, costs(i), g, rule.epsilon);
      let total = 0;
      for (let j = 0; j < m; j++) total += row[j];
      softmax[i] = peak + rule.epsilon * Math.log(total);
      addScaledAt(columnSums, 0, rowFactor(rule, i, softmax[i], total), row, 0, m);
    }
  },

  scaleToPlan({ data, rows: n, columns: m }, u, v, cost) {
    const costs = rowsOf(cost, m);
    let total = 0;
    for (let i = 0; i < n; i++) {
      const [row, factor] = [costs(i), u[i]];
      let rowTotal = 0;
      for (let j = 0, k = i * m; j < m; j++, k++) {
        const mass = (data[k] = data[k] * v[j] * factor);
        if (mass !== 0) rowTotal += mass * row[j];
      }
      total += rowTotal;
    }
    return total;
  },

  cheapest({ ofRows, ofColumns }, { data, rows: n, columns: m }, f, g, ceiling) {
    const [least, bars, groups] = [new Float64Array(8), new Float64Array(m), m >> 3];
    const scan = (i: number, holders: Int32Array, start: number, end: number): void => {
      const own = f[i];
      for (let j = start, k = i * m + start; j < end; j++, k++) {
        const reduced = data[k] - own - g[j];
        if (reduced < least[j & 7]) {
          least[j & 7] = reduced;
          ofRows[8 * i + (j & 7)] = j;
        }
        if (reduced < bars[j]) {
          bars[j] = reduced;
          holders[j] = i;
        }
      }
    };
    ofRows.fill(-1);
    for (let first = 0; first < 8; first++) {
      const holders = ofColumns.subarray(first * m, (first + 1) * m).fill(-1);
      bars.fill(ceiling);
      for (let i = first; i < n; i += 8) {
        const start = 8 * ((7919 * i) % Math.max(groups, 1));
        least.fill(ceiling);
        scan(i, holders, start, 8 * groups);
        scan(i, holders, 0, start);
        scan(i, holders, 8 * groups, m);
      }
    }
  },
};
