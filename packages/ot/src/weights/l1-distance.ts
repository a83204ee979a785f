/** Σ |x − y|. */
export function l1Distance(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let k = 0; k < x.length; k++) total += Math.abs(x[k] - y[k]);
  return total;
}
