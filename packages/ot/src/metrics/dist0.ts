import { Matrix, option, type OptionsOf } from '@dro/backend';
import { describeValue, invalidInput, isCount, resolveOptions } from '@dro/backend/internal';

const dist0Options = {
  /** `'lin_square'`, the default and only method. */
  method: option.choice('lin_square').default('lin_square'),
};

/** The cost (i − j)² between n evenly spaced bins. */
export function dist0(n: number, options?: OptionsOf<typeof dist0Options>): Matrix {
  resolveOptions(dist0Options, options);
  if (!isCount(n) || n === 0) {
    throw invalidInput(`n must be a positive integer; got ${describeValue(n)}.`);
  }
  const cost = new Matrix(n, n);
  for (let i = 0, k = 0; i < n; i++) for (let j = 0; j < n; j++) cost.data[k++] = (i - j) * (i - j);
  return cost;
}
