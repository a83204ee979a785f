import { Matrix, type MatrixLike, option } from '@dro/backend';
import { extent, invalidInput } from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import { costExtent, medianCost } from '../cost/statistics.ts';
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
  const cost = toCost(C, 'C');
  const entries = cost.matrix();
  if (!how) return entries.clone();
  const data = how === 'median' || how === 'max' ? divide(cost, how) : logOf(entries.data, how);
  return new Matrix(cost.rows, cost.columns, data);
}

function divide(cost: Cost, norm: 'median' | 'max'): Float64Array {
  const scale = norm === 'max' ? costExtent(cost)[1] : medianCost(cost);
  if (!(scale > 0)) throw invalidInput(`The cost's ${norm} is ${scale}; expected a positive one.`);
  const { data } = cost.matrix().clone();
  for (let k = 0; k < data.length; k++) data[k] /= scale;
  return data;
}

function logOf(costs: Float64Array, norm: 'log' | 'loglog'): Float64Array {
  const change = norm === 'log' ? Math.log1p : (value: number) => Math.log1p(Math.log1p(value));
  const [least] = extent(costs);
  if (change(least) > -Infinity) return costs.map((value) => change(value));
  throw invalidInput(`The cost has an entry of ${least}, where '${norm}' is undefined.`);
}
