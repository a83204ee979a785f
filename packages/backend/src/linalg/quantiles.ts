/** The value `share` of the way through `sorted`, by linear interpolation, as in NumPy. */
export function quantile(sorted: Float64Array, share: number): number {
  const place = share * (sorted.length - 1);
  // A place that is whole but for rounding gives that entry exactly.
  const below = Math.floor(place + 1e-9);
  const part = place - below;
  if (part < 1e-9 || sorted[below] === sorted[below + 1]) return sorted[below];
  return (1 - part) * sorted[below] + part * sorted[below + 1];
}

/** The middle value, or the mean of the middle two. */
export function median(values: Float64Array): number {
  return quantile(values.toSorted(), 0.5);
}
