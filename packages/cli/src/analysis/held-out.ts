// Judging a multi-view model that is too slow to refit: one fit, and rows that it never saw.
import { type Matrix, Random } from '@dro/backend';
import {
  addToRows,
  columnSpreads,
  range,
  reciprocals,
  scaleColumns,
  unitColumns,
} from '@dro/backend/internal';

/** Columns of mean 0 and variance 1, by the statistics of `reference`. */
export function standardised(x: Matrix, reference: Matrix): Matrix {
  const { means, spreads } = columnSpreads(reference);
  return scaleColumns(addToRows(x, -1, means), reciprocals(spreads));
}

/** The correlation of each column of x with each of z. */
export function loadingsOf(x: Matrix, z: Matrix): Matrix {
  return unitColumns(x).transpose().mmul(unitColumns(z));
}

/** Each component's mean correlation over pairs of views, with each view's rows in its own order. */
function pairMeans(units: Matrix[], orders: ArrayLike<number>[]): Float64Array {
  const { rows, columns: k } = units[0];
  const totals = new Float64Array(k);
  for (let a = 0; a < units.length; a++) {
    for (let b = 0; b < a; b++) {
      for (let i = 0; i < rows; i++) {
        const [u, v] = [orders[a][i] * k, orders[b][i] * k];
        for (let j = 0; j < k; j++) totals[j] += units[a].data[u + j] * units[b].data[v + j];
      }
    }
  }
  return totals.map((total) => total / ((units.length * (units.length - 1)) / 2));
}

/** Each component's mean correlation over pairs of views. */
export function correlationsOf(variates: Matrix[]): Float64Array {
  const inOrder = range(0, variates[0].rows);
  return pairMeans(
    variates.map(unitColumns),
    variates.map(() => inOrder),
  );
}

/** The p-value of each component's correlation on held-out variates. The model never saw them, so nothing is refitted. */
export function heldOutPValues(
  variates: Matrix[],
  permutations: number,
  seed: number,
): Float64Array {
  const random = new Random(seed);
  const observed = correlationsOf(variates);
  const units = variates.map(unitColumns);
  const counts = observed.map(() => 1);
  for (let left = permutations; left > 0; left--) {
    const shuffled = pairMeans(
      units,
      units.map(({ rows }) => random.permutation(rows)),
    );
    shuffled.forEach((value, j) => (counts[j] += value >= observed[j] - 1e-12 ? 1 : 0));
  }
  return counts.map((count) => count / (1 + permutations));
}
