/** The number nearest to `value` from `low` to `high`. */
export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** The number of entries in an array of this shape. */
export function entryCount(shape: readonly number[]): number {
  let count = 1;
  for (const length of shape) count = length && count && count * length;
  return count;
}
