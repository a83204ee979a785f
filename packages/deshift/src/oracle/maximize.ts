import { option, type Resolved } from '@dro/backend';
import {
  allocate,
  clamp,
  dot,
  exp,
  invalidInput,
  log,
  mean,
  scaled,
  sortWithOrder,
  sum,
} from '@dro/backend/internal';
import { type Blocks, type Penalty, pool } from './pooling.ts';

/** The declared options of every risk measure. */
export const riskOptions = {
  /** The divergence D from uniform weights: ½Σ(q − 1/n)² for `chi2` (default), Σq log(nq) for `kl`. */
  penalty: option.choice('chi2', 'kl').default('chi2'),
  /** ν, the price of that divergence. Default 0. As it grows, the risk falls to the mean. */
  shiftCost: option.number({ min: 0 }).default(0),
};

/** The adversary's best reply to some losses. */
export interface OracleResult {
  /** The maximising q, in the order of the losses. */
  weights: Float64Array;
  /** q·ℓ − ν·D(q). */
  value: number;
  /** D(q). */
  divergence: number;
}

/** The weights by rank at ν = 0: the spectrum itself, but that equal losses share their entries. */
function sharedWeights(losses: Float64Array, spectrum: Float64Array): Float64Array {
  let q = spectrum;
  for (let start = 0, end = 1; start < losses.length; start = end++) {
    let mass = spectrum[start];
    while (end < losses.length && losses[end] === losses[start]) mass += spectrum[end++];
    if (spectrum[start] === spectrum[end - 1]) continue;
    if (q === spectrum) (q = allocate(q.length, 1)).set(spectrum);
    q.fill(clamp(mass / (end - start), spectrum[start], spectrum[end - 1]), start, end);
  }
  return q;
}

/** The weights by rank at ν > 0: s/|B| + (ℓ − its mean over B)/ν, or s·softmax(ℓ/ν) over B. */
function blockWeights(
  losses: Float64Array,
  blocks: Blocks,
  penalty: Penalty,
  nu: number,
): Float64Array {
  const { count, starts, masses, spreads } = blocks;
  const q = allocate(losses.length, 1);
  const chi2 = penalty === 'chi2';
  for (let b = 0; b < count; b++) {
    const top = losses[starts[b + 1] - 1];
    const center = chi2 ? spreads[b] : 0;
    for (let i = starts[b]; i < starts[b + 1]; i++) q[i] = (losses[i] - top - center) / nu;
  }
  if (!chi2) exp(q, q);

  // `floor` keeps rounding from making a weight negative, or smaller than a smaller loss's.
  for (let b = 0, floor = 0; b < count; b++) {
    const share = masses[b] / (chi2 ? starts[b + 1] - starts[b] : spreads[b]);
    for (let i = starts[b]; i < starts[b + 1]; i++) {
      q[i] = floor = Math.max(floor, chi2 ? share + q[i] : share * q[i]);
    }
  }
  return q;
}

/**
 * D(q) as a sum of non-negative terms. Near uniform weights the terms of Σ q log(nq) cancel, and a
 * large ν would magnify what rounding leaves; so there each is expanded in d = nq − 1.
 */
export function divergenceOf(q: Float64Array, penalty: Penalty): number {
  const n = q.length;
  let total = 0;
  if (penalty === 'chi2') {
    for (let i = 0; i < n; i++) total += (q[i] - 1 / n) * (q[i] - 1 / n);
    return total / 2;
  }
  const logs = allocate(n, 1);
  for (let i = 0; i < n; i++) logs[i] = n * q[i] || 1;
  log(logs, logs);
  for (let i = 0; i < n; i++) {
    const d = n * q[i] - 1;
    const small = Math.abs(d) < 1e-3;
    total += small ? d * d * (1 / 2 - d * (1 / 6 - d * (1 / 12 - d / 20))) : (1 + d) * logs[i] - d;
  }
  return total / n;
}

/** The mean, even where the sum overflows. */
function safeMean(values: Float64Array): number {
  const plain = mean(values);
  return Number.isFinite(plain) ? plain : sum(scaled(values, 1 / values.length));
}

/**
 * Maximises q·ℓ − ν·D(q) over the convex hull of a spectrum's reorderings, for finite losses and
 * a checked, ascending spectrum. `order[k]` is the index of the loss of rank k. There are
 * `blocks` only if ν > 0.
 */
export function maximize(
  spectrum: Float64Array,
  losses: Float64Array,
  { penalty, shiftCost }: Resolved<typeof riskOptions>,
): OracleResult & { order: Int32Array; blocks?: Blocks } {
  const n = losses.length;
  if (spectrum.length !== n) {
    throw invalidInput(
      `losses has length ${n}, but the spectrum has length ${spectrum.length}. For batches of any ` +
        'size, pass the spectrum as a function, such as (n) => makeEsrmSpectrum(n, 2).',
    );
  }
  const { sorted, order } = sortWithOrder(losses);
  const blocks = shiftCost > 0 ? pool(sorted, spectrum, penalty, shiftCost) : undefined;
  const q = blocks
    ? blockWeights(sorted, blocks, penalty, shiftCost)
    : sharedWeights(sorted, spectrum);
  const divergence = divergenceOf(q, penalty);
  // Uniform weights attain the mean for free: a huge ν times the rounding in D must not undercut it.
  const value = clamp(dot(q, sorted) - shiftCost * divergence, safeMean(sorted), sorted[n - 1]);

  // The sorted losses have served, so their storage takes the weights.
  const weights = sorted;
  for (let rank = 0; rank < n; rank++) weights[order[rank]] = q[rank];
  return { weights, value, divergence, order, blocks };
}
