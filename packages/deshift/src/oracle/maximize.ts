import { option, type Resolved } from '@dro/backend';
import { argsort, dot, exp, filled, invalidInput, log, take } from '@dro/backend/internal';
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

/** The weights by rank: s/|B| + (ℓ − its mean over B)/ν, or s·softmax(ℓ/ν) over B. */
function blockWeights(
  losses: Float64Array,
  blocks: Blocks,
  penalty: Penalty,
  nu: number,
): Float64Array {
  const { count, starts, masses, spreads } = blocks;
  const q = new Float64Array(losses.length);
  const chi2 = penalty === 'chi2';
  for (let b = 0; b < count && nu > 0; b++) {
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
function divergenceOf(q: Float64Array, penalty: Penalty): number {
  const n = q.length;
  let total = 0;
  if (penalty === 'chi2') {
    for (let i = 0; i < n; i++) total += (q[i] - 1 / n) * (q[i] - 1 / n);
    return total / 2;
  }
  const logs = q.map((weight) => n * weight || 1);
  log(logs, logs);
  for (let i = 0; i < n; i++) {
    const d = n * q[i] - 1;
    const small = Math.abs(d) < 1e-3;
    total += small ? d * d * (1 / 2 - d * (1 / 6 - d * (1 / 12 - d / 20))) : (1 + d) * logs[i] - d;
  }
  return total / n;
}

/**
 * Maximises q·ℓ − ν·D(q) over the convex hull of a spectrum's reorderings, for finite losses and
 * a checked, ascending spectrum. `order[k]` is the index of the loss of rank k.
 */
export function maximize(
  spectrum: Float64Array,
  losses: Float64Array,
  { penalty, shiftCost }: Resolved<typeof riskOptions>,
): OracleResult & { order: Int32Array; blocks: Blocks } {
  const n = losses.length;
  if (spectrum.length !== n) {
    throw invalidInput(
      `losses has length ${n}, but the spectrum has length ${spectrum.length}. For batches of any ` +
        'size, pass the spectrum as a function, such as (n) => makeEsrmSpectrum(n, 2).',
    );
  }
  const order = argsort(losses);
  const sorted = take(losses, order);
  const blocks = pool(sorted, spectrum, penalty, shiftCost);
  const q = blockWeights(sorted, blocks, penalty, shiftCost);

  const weights = new Float64Array(n);
  for (let rank = 0; rank < n; rank++) weights[order[rank]] = q[rank];
  const divergence = divergenceOf(q, penalty);
  // Uniform weights attain the mean for free: a huge ν times the rounding in D must not undercut it.
  const average = dot(filled(n, 1 / n), sorted);
  const value = Math.min(Math.max(dot(q, sorted) - shiftCost * divergence, average), sorted[n - 1]);
  return { weights, value, divergence, order, blocks };
}
