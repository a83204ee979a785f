// The vectors w that maximise gᵀw under ‖w‖₂ ≤ 1 and a constraint that makes them sparse.
import { argsort, maxAbs, norm, scaled, sum, tabulate } from '@dro/backend/internal';

/** g / ‖g‖, or zeros if g is. */
export function normalized(g: Float64Array): Float64Array {
  return scaled(g, 1 / (norm(g) || 1));
}

/** Each entry moved towards zero by `level`, and no further. */
export function softThreshold(g: Float64Array, level: number): Float64Array {
  return tabulate(g.length, (j) => (Math.abs(g[j]) > level ? g[j] - Math.sign(g[j]) * level : 0));
}

/** Under ‖w‖₀ ≤ count: the largest magnitudes; the first, on ties. */
export function underL0Bound(g: Float64Array, count: number): Float64Array {
  if (count >= g.length) return normalized(g);
  const w = new Float64Array(g.length);
  const order = argsort(tabulate(g.length, (j) => -Math.abs(g[j])));
  for (const j of order.subarray(0, Math.floor(count))) w[j] = g[j];
  return normalized(w);
}

/**
 * Under ‖w‖₁ ≤ bound, for a bound of at least 1: a soft threshold of g, normalised (Witten,
 * Tibshirani and Hastie, 2009, lemma 2.2). Sorting finds the level exactly.
 */
export function underL1Bound(g: Float64Array, bound: number): Float64Array {
  const unit = normalized(g);
  if (sum(tabulate(g.length, (j) => Math.abs(unit[j]))) <= bound) return unit;

  // Each magnitude's gap below the largest. Entries equal but for rounding count as tied.
  const largest = maxAbs(unit);
  const gaps = tabulate(g.length, (j) => {
    const gap = largest - Math.abs(unit[j]);
    return gap > 1e-12 * largest ? gap : 0;
  });
  const sorted = gaps.slice().sort();
  const ties = sorted.findLastIndex((gap) => gap === 0) + 1;
  const square = bound * bound;
  const withSigns = (size: (gap: number) => number): Float64Array =>
    tabulate(g.length, (j) => Math.sign(g[j]) * size(gaps[j]) + 0);
  if (ties >= square) return withSigns((gap) => (gap === 0 ? bound / ties : 0));

  // With r entries kept, of mean gap μ and sum of squares S about it, thresholding at a depth d
  // below the largest gives ‖w‖₁ = r(d − μ) and ‖w‖₂² = S + r(d − μ)². Their ratio rises with d.
  let [kept, mean, squares] = [ties, 0, 0];
  for (; kept < sorted.length; kept++) {
    const reach = sorted[kept] - mean;
    if (kept * (kept - square) * reach * reach >= square * squares && kept > square) break;
    mean += reach / (kept + 1);
    squares += reach * (sorted[kept] - mean);
  }
  if (kept <= square) return unit;
  const depth = mean + bound * Math.sqrt(squares / (kept * (kept - square)));
  return normalized(withSigns((gap) => Math.max(depth - gap, 0)));
}
