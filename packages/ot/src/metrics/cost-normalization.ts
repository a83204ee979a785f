import { Matrix, type MatrixLike, option } from '@dro/backend';
import { extent, invalidInput } from '@dro/backend/internal';
import { toCost } from '../cost/stored.ts';

/** How to normalise a cost. */
export type CostNorm = 'median' | 'max' | 'log' | 'loglog';

/** The declaration of a `norm` option. */
export const normOption = option.choice<CostNorm | null>('median', 'max', 'log', 'loglog', null);

/**
 * A copy of the cost: over its median or maximum, or as log(1 + C), once or twice. A forbidden
 * pair (`Infinity`) stays so, and does not count in the statistic.
 */
export function costNormalization(C: MatrixLike, norm?: CostNorm | null): Matrix {
  const how = normOption.parse(norm, 'norm');
  const cost = toCost(C, 'C').matrix();
  if (!how) return cost.clone();
  const data = how === 'median' || how === 'max' ? divide(cost.data, how) : logOf(cost.data, how);
  return new Matrix(cost.rows, cost.columns, data);
}

function divide(costs: Float64Array, norm: 'median' | 'max'): Float64Array {
  const finite = extent(costs)[1] < Infinity ? costs : costs.filter(Number.isFinite);
  const scale = norm === 'max' ? extent(finite)[1] : median(finite);
  if (!(scale > 0)) throw invalidInput(`The cost's ${norm} is ${scale}; expected a positive one.`);
  return costs.map((value) => value / scale);
}

function median(values: Float64Array): number {
  const sorted = values.slice().sort();
  return sorted[(sorted.length - 1) >> 1] / 2 + sorted[sorted.length >> 1] / 2;
}

function logOf(costs: Float64Array, norm: 'log' | 'loglog'): Float64Array {
  const change = norm === 'log' ? Math.log1p : (value: number) => Math.log1p(Math.log1p(value));
  const [least] = extent(costs);
  if (change(least) > -Infinity) return costs.map((value) => change(value));
  throw invalidInput(`The cost has an entry of ${least}, where '${norm}' is undefined.`);
}
