// The vectors w that maximise gᵀw under ‖w‖₂ ≤ 1 and a constraint that makes them sparse.
import { argsort, maxAbs, mean, norm, scaled, sum, tabulate } from '@dro/backend/internal';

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
 * The depth d at which w = (d − gaps)₊ has ‖w‖₁ = bound·‖w‖₂. If r entries are kept, of mean gap μ and
 * sum of squares S about it, then ‖w‖₁ = r(d − μ) and ‖w‖₂² = S + r(d − μ)². Keeping too many can only
 * overstate d, so those beyond it are dropped until none are left (as in Michelot, 1986).
 */
function depthFor(gaps: Float64Array, bound: number): number {
  let kept = gaps.slice();
  while (kept.length > bound * bound) {
    const [r, centre] = [kept.length, mean(kept)];
    let [squares, count] = [0, 0];
    for (let j = 0; j < r; j++) squares += (kept[j] - centre) * (kept[j] - centre);
    const depth = centre + bound * Math.sqrt(squares / (r * (r - bound * bound)));
    for (let j = 0; j < r; j++) if (kept[j] <= depth) kept[count++] = kept[j];
    if (count === r || count <= bound * bound) return depth;
    kept = kept.subarray(0, count);
  }
  return Infinity;
}

/**
 * Under ‖w‖₁ ≤ bound, for a bound of at least 1: a soft threshold of g, normalised (Witten,
 * Tibshirani and Hastie, 2009, lemma 2.2). The level is found exactly.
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
  const ties = gaps.reduce((count, gap) => count + (gap === 0 ? 1 : 0), 0);
  const square = bound * bound;
  const withSigns = (size: (gap: number) => number): Float64Array =>
    tabulate(g.length, (j) => Math.sign(g[j]) * size(gaps[j]) + 0);
  if (ties >= square) return withSigns((gap) => (gap === 0 ? bound / ties : 0));

  const depth = depthFor(gaps, bound);
  return depth < largest ? normalized(withSigns((gap) => Math.max(depth - gap, 0))) : unit;
}
