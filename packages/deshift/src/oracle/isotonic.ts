// The duals of the adversary's problem, at ν = 1: isotonic regressions of the losses.
import { invalidInput, isAscending, toVector } from '@dro/backend/internal';
import { readSpectrum } from '../spectra.ts';
import { type Penalty, pool } from './pooling.ts';

function regress(
  given: ArrayLike<number>,
  spectrum: ArrayLike<number>,
  penalty: Penalty,
): Float64Array {
  const sigma = readSpectrum(spectrum);
  const n = sigma.length;
  const losses = toVector(given, 'losses', { length: n });
  if (!isAscending(losses)) {
    const i = losses.findIndex((loss, k) => loss < losses[k - 1]);
    throw invalidInput(
      `losses must ascend, but losses[${i}] is ${losses[i]} after ${losses[i - 1]}.`,
    );
  }
  const { count, starts, masses, spreads } = pool(losses, sigma, penalty, 1);
  const c = new Float64Array(n);
  for (let b = 0; b < count; b++) {
    const [start, end] = [starts[b], starts[b + 1]];
    const offset =
      penalty === 'chi2'
        ? spreads[b] - masses[b] / (end - start) + 1 / n
        : Math.log(spreads[b]) - Math.log(n * masses[b]);
    c.fill(losses[end - 1] + offset, start, end);
  }
  return c;
}

/**
 * The non-decreasing c from which the `chi2` weights are ℓ − c + 1/n.
 * The losses must ascend, and be divided by the shift cost already.
 */
export function l2CenteredIsotonicRegression(
  losses: ArrayLike<number>,
  spectrum: ArrayLike<number>,
): Float64Array {
  return regress(losses, spectrum, 'chi2');
}

/**
 * The non-decreasing c from which the `kl` weights are e^(ℓ − c)/n.
 * The losses must ascend, and be divided by the shift cost already.
 */
export function negEntropyCenteredIsotonicRegression(
  losses: ArrayLike<number>,
  spectrum: ArrayLike<number>,
): Float64Array {
  return regress(losses, spectrum, 'kl');
}
