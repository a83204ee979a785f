// Pooling of adjacent violators (Best, Chakravarti and Ubhaya, 2000; for risk measures, Mehta and
// others, 2024). The adversary's weights follow the spectrum block by block, and within a block
// they lean towards the larger losses as far as the penalty allows.
//
// ℓ/ν is never formed. A block keeps sums relative to its largest loss, and blocks are compared
// through differences of losses, so nothing overflows or cancels however small ν is.
import { allocate } from '@dro/backend/internal';

/** Runs of the sorted losses that share one dual value c. */
export interface Blocks {
  count: number;
  /** Block b holds the ranks from `starts[b]` up to `starts[b + 1]`. */
  starts: Int32Array;
  /** The block's share s of the spectrum. */
  masses: Float64Array;
  /** With ℓ* the block's largest loss: the mean of ℓ − ℓ* for chi2, and Σ e^((ℓ − ℓ*)/ν) for kl. */
  spreads: Float64Array;
}

/** How the adversary pays for moving away from uniform weights. */
export type Penalty = 'chi2' | 'kl';

/** Pools ascending losses against an ascending spectrum, for ν > 0. */
export function pool(
  losses: Float64Array,
  spectrum: Float64Array,
  penalty: Penalty,
  nu: number,
): Blocks {
  const n = losses.length;
  const starts = new Int32Array(n + 1);
  const masses = allocate(n, 1);
  const spreads = allocate(n, 1);
  const chi2 = penalty === 'chi2';
  let count = 0;

  for (let start = 0, end = 0; end < n; start = end) {
    const top = losses[start];
    let mass = 0;
    while (end < n && losses[end] === top) mass += spectrum[end++];
    let spread = chi2 ? 0 : end - start;

    // Absorb the block on the left for as long as its c is at least this one's.
    while (count > 0) {
      const left = count - 1;
      const leftSize = start - starts[left];
      const size = end - start;
      const drop = losses[start - 1] - top;
      if (chi2) {
        const leftSpread = spreads[left] + drop;
        if (!(spread - leftSpread <= nu * (mass / size - masses[left] / leftSize))) break;
        spread += (leftSpread - spread) * (leftSize / (leftSize + size));
      } else {
        const leftSpread = spreads[left] * Math.exp(drop / nu);
        if (leftSpread * mass < spread * masses[left]) break;
        spread += leftSpread;
      }
      mass += masses[left];
      start = starts[left];
      count--;
    }
    starts[count] = start;
    masses[count] = mass;
    spreads[count++] = spread;
  }
  starts[count] = n;
  return { count, starts, masses, spreads };
}
