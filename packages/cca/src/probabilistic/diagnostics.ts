// Whether chains have mixed: split R-hat and the effective sample size of one quantity
// (Gelman et al., Bayesian Data Analysis, third edition, sections 11.4 and 11.5).
import { dot, mean } from '@dro/backend/internal';

/** How well chains have explored one quantity. */
export interface Mixing {
  /** How much wider the pooled draws are than each half chain's. Near 1 once they agree. */
  rHat: number;
  /** The number of independent draws that would estimate the mean as well. */
  effectiveSampleSize: number;
}

/** The mixing of chains of one length. Fewer than four draws each show nothing. */
export function mixingOf(chains: readonly Float64Array[]): Mixing {
  const n = Math.floor(chains[0].length / 2);
  const unknown = { rHat: Infinity, effectiveSampleSize: 1 };
  if (n < 2) return unknown;
  const halves = chains.flatMap((chain) => [
    chain.subarray(0, n),
    chain.subarray(chain.length - n),
  ]);
  const means = Float64Array.from(halves, (half) => mean(half));
  const centred = halves.map((half, c) => half.map((value) => value - means[c]));
  const autocovariance = (lag: number): number =>
    mean(
      Float64Array.from(centred, (half) => dot(half.subarray(0, n - lag), half.subarray(lag)) / n),
    );

  const within = (autocovariance(0) * n) / (n - 1);
  const grand = mean(means);
  const between =
    means.reduce((total, value) => total + (value - grand) ** 2, 0) / (means.length - 1);
  const pooled = autocovariance(0) + between;
  if (!(within > 0)) return unknown;

  // Sums of neighbouring autocorrelations are positive and fall, until noise takes over (Geyer, 1992).
  const correlation = (lag: number): number =>
    lag === 0 ? 1 : 1 - (within - autocovariance(lag)) / pooled;
  let time = -1;
  for (let lag = 0, pair = Infinity; lag + 1 < n; lag += 2) {
    pair = Math.min(pair, correlation(lag) + correlation(lag + 1));
    if (pair <= 0) break;
    time += 2 * pair;
  }
  const draws = n * halves.length;
  return {
    rHat: Math.sqrt(pooled / within),
    effectiveSampleSize: draws / Math.max(time, 1 / Math.log10(draws)),
  };
}
