// Spectra: the weights, by rank, that define a risk measure. Each has a cumulative curve S on
// [0, 1], and its entries are σᵢ = S(i/n) − S((i − 1)/n).
import { option } from '@dro/backend';
import { allocate, invalidInput, isAscending, scaled, sum, toWeights } from '@dro/backend/internal';

/** Non-negative weights that sum to 1, in any order; or a function that makes them for n losses. */
export type Spectrum = ArrayLike<number> | ((n: number) => ArrayLike<number>);

const batchSize = option.integer({ min: 1 }).required();

/** The spectrum with these entries, which are exact but for rounding. */
function tabulateSpectrum(n: number, entry: (i: number) => number): Float64Array {
  const spectrum = allocate(batchSize.parse(n, 'n'), 1);
  // Rounding must not make a spectrum descend.
  for (let i = 1, floor = 0; i <= n; i++) spectrum[i - 1] = floor = Math.max(floor, entry(i));
  return spectrum;
}

/**
 * The superquantile (CVaR): the mean of the worst share `tailProb` of the losses.
 * 1 gives the mean, and anything up to 1/n the maximum.
 */
export function makeSuperquantileSpectrum(n: number, tailProb: number): Float64Array {
  option.number({ min: 0, max: 1 }).required().parse(tailProb, 'tailProb');
  // The tail's length in losses. A product such as 0.07 × 100 must not spill into another loss.
  const exact = Math.max(n * tailProb, 1);
  const whole = Math.round(exact);
  const tail = Math.abs(exact - whole) <= 2 * Number.EPSILON * exact ? whole : exact;
  return tabulateSpectrum(n, (i) => Math.min(tail - (n - i), 1) / tail);
}

/** The extremile: the expected maximum of `nDraws` losses drawn at random. 1 gives the mean. */
export function makeExtremileSpectrum(n: number, nDraws: number): Float64Array {
  option.number({ min: 1 }).required().parse(nDraws, 'nDraws');
  if (nDraws === 1) return tabulateSpectrum(n, () => 1 / n);
  // S(t) = tʳ, and the difference is factored so that nothing cancels.
  return tabulateSpectrum(n, (i) => (i / n) ** nDraws * -Math.expm1(nDraws * Math.log1p(-1 / i)));
}

/** The exponential spectral risk: weights that grow as exp(`riskParam`·rank/n). 0 gives the mean. */
export function makeEsrmSpectrum(n: number, riskParam: number): Float64Array {
  option.number({ min: 0 }).required().parse(riskParam, 'riskParam');
  // S(t) = (e^(ρt) − 1)/(e^ρ − 1), written with no positive exponent.
  const largest =
    riskParam < Number.EPSILON ? 1 / n : Math.expm1(-riskParam / n) / Math.expm1(-riskParam);
  return tabulateSpectrum(n, (i) => largest * Math.exp(riskParam * ((i - n) / n)));
}

/** A checked copy of a user's spectrum: ascending, and rescaled to sum to 1. */
export function readSpectrum(spectrum: unknown, name = 'spectrum'): Float64Array {
  const entries = toWeights(spectrum, name);
  const total = sum(entries);
  if (Math.abs(total - 1) > 1e-6) throw invalidInput(`${name} sums to ${total}; expected 1.`);
  const copy = scaled(entries, 1 / total);
  return isAscending(copy) ? copy : copy.sort();
}

/** The spectrum for n losses whose cumulative curve interpolates that of `spectrum` linearly. */
export function resizeSpectrum(spectrum: ArrayLike<number>, n: number): Float64Array {
  const source = readSpectrum(spectrum);
  const m = source.length;
  // In units of 1/(nm), old entry k covers [kn, (k + 1)n] and new entry i covers [(i − 1)m, im].
  return tabulateSpectrum(n, (i) => {
    let mass = 0;
    for (let k = Math.floor(((i - 1) * m) / n); k * n < i * m; k++) {
      mass += source[k] * (Math.min((k + 1) * n, i * m) - Math.max(k * n, (i - 1) * m));
    }
    return mass / n;
  });
}

/** Gives the checked, ascending spectrum for a number of losses. */
export type SpectrumSource = (n: number) => Float64Array;

/** Checks a user's spectrum: an array now, and a function's result on each call. */
export function spectrumSource(spectrum: Spectrum): SpectrumSource {
  if (typeof spectrum !== 'function') {
    const fixed = readSpectrum(spectrum);
    return () => fixed;
  }
  return (n) => {
    const made = readSpectrum(spectrum(n), `spectrum(${n})`);
    if (made.length === n) return made;
    throw invalidInput(`spectrum(${n}) has length ${made.length}; expected ${n}.`);
  };
}
