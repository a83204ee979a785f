// Special functions, accurate far into the tails. Equation numbers are those of the DLMF.

const logSqrtTwoPi = 0.5 * Math.log(2 * Math.PI);

/** b₀ + a₁/(b₁ + a₂/(b₂ + …)), by Lentz's method. */
function continuedFraction(
  first: number,
  a: (k: number) => number,
  b: (k: number) => number,
): number {
  const tiny = 1e-300;
  let value = first || tiny;
  for (let k = 1, c = value, d = 0; k < 1e6; k++) {
    d = 1 / (b(k) + a(k) * d || tiny);
    c = b(k) + a(k) / c || tiny;
    value *= c * d;
    if (!(Math.abs(c * d - 1) > Number.EPSILON)) break;
  }
  return value;
}

/** log(eˣ + eʸ). */
export function logAddExp(x: number, y: number): number {
  const top = Math.max(x, y);
  return top === -Infinity ? top : top + Math.log1p(Math.exp(-Math.abs(x - y)));
}

/** log Γ(x) for x > 0: Stirling's series (5.11.1), after stepping x up to where it is exact. */
export function logGamma(x: number): number {
  let product = 1;
  for (; x < 15; x++) product *= x;
  const r = 1 / (x * x);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / x;
  return (x - 0.5) * Math.log(x) - x + logSqrtTwoPi + series - Math.log(product);
}

/** log φ(x), the standard normal density. */
export function logNormalDensity(x: number): number {
  return -0.5 * x * x - logSqrtTwoPi;
}

/** Φ(−x)/φ(x) for x ≥ 0, Mills' ratio: a series near 0 (7.6.2), and a fraction beyond (7.9.1). */
export function millsRatio(x: number): number {
  if (x < 2) {
    let total = 0;
    for (let k = 3, term = x; term > 1e-17 * total; term *= (x * x) / k, k += 2) total += term;
    return 0.5 * Math.exp(-logNormalDensity(x)) - total;
  }
  // Summed from the back, from a depth that is enough for every digit.
  let tail = x;
  for (let k = Math.ceil(12 + 450 / (x * x)); k >= 1; k--) tail = x + k / tail;
  return 1 / tail;
}

/** The probability that χ² on `df` degrees of freedom exceeds `statistic`. */
export function chiSquareTail(statistic: number, df: number): number {
  if (statistic <= 0) return 1;
  if (statistic === Infinity) return 0;
  const [a, x] = [df / 2, statistic / 2];
  const front = Math.exp(a * Math.log(x) - x - logGamma(a));
  if (x > a + 1) {
    // The even part of 8.9.2.
    return (
      front /
      continuedFraction(
        x + 1 - a,
        (k) => k * (a - k),
        (k) => x + 2 * k + 1 - a,
      )
    );
  }
  let total = 0; // 8.7.1
  for (let k = 1, term = 1 / a; term > 1e-17 * total; term *= x / (a + k++)) total += term;
  return 1 - front * total;
}

/** The regularised incomplete beta function Iₓ(a, b), with y = 1 − x (8.17.22). */
function incompleteBeta(x: number, y: number, a: number, b: number): number {
  if (x * (b + 1) > y * (a + 1)) return 1 - incompleteBeta(y, x, b, a);
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  const front = Math.exp(a * Math.log(x) + b * Math.log(y) - logBeta) / a;
  const numerator = (k: number): number => {
    const m = k >> 1;
    return (x * (k % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m))) / ((a + k - 1) * (a + k));
  };
  return front / continuedFraction(1, numerator, () => 1);
}

/** The probability that F on `df1` and `df2` degrees of freedom exceeds `statistic`. */
export function fTail(statistic: number, df1: number, df2: number): number {
  if (statistic <= 0) return 1;
  if (statistic === Infinity) return 0;
  const total = df2 + df1 * statistic;
  return incompleteBeta(df2 / total, (df1 * statistic) / total, df2 / 2, df1 / 2);
}
