/** The gradient of `f` at the vector x, by central differences. */
export function numericalGradient(
  f: (x: Float64Array) => number,
  x: ArrayLike<number>,
  step = 1e-6,
) {
  return Float64Array.from(x, (_, i) => {
    const [above, below] = [Float64Array.from(x), Float64Array.from(x)];
    above[i] += step;
    below[i] -= step;
    return (f(above) - f(below)) / (2 * step);
  });
}
