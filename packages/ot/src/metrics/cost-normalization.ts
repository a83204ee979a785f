import { Matrix, type MatrixLike, option } from '@dro/backend';
import { extent, invalidInput, toMatrix } from '@dro/backend/internal';

/** How to normalise a cost. */
export type CostNorm = 'median' | 'max' | 'log' | 'loglog';

/** The declaration of a `norm` option. */
export const normOption = option.choice<CostNorm | null>('median', 'max', 'log', 'loglog', null);

/** A user's dense cost, where +∞ forbids a pair. It may share the user's storage. */
export function toCostMatrix(
  like: unknown,
  name: string,
  shape: { rows?: number; columns?: number } = {},
): Matrix {
  const cost = toMatrix(like, name, { ...shape, allowNonFinite: true });
  if (extent(cost.data)[0] > -Infinity) return cost;
  const bad = cost.data.findIndex((value) => !(value > -Infinity));
  throw invalidInput(
    `${name}[${Math.floor(bad / cost.columns)}][${bad % cost.columns}] is ${cost.data[bad]}; ` +
      'expected a number, or Infinity to forbid the pair.',
  );
}

/**
 * A copy of the cost: over its median or maximum, or as log(1 + C), once or twice. A forbidden
 * pair (`Infinity`) stays so, and does not count in the statistic.
 */
export function costNormalization(C: MatrixLike, norm?: CostNorm | null): Matrix {
  const how = normOption.parse(norm, 'norm');
  const cost = toCostMatrix(C, 'C');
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
