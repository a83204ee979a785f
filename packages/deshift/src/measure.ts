import type { OptionsOf } from '@dro/backend';
import { resolveOptions, toVector } from '@dro/backend/internal';
import { maximize, type OracleResult, riskOptions } from './oracle/maximize.ts';
import { type Spectrum, spectrumSource } from './spectra.ts';

/** What the adversary pays for moving away from uniform weights. */
export type RiskOptions = OptionsOf<typeof riskOptions>;

/** A risk measure on a vector of losses. */
export interface SpectralRiskMeasure {
  /** The adversary's weights, in the order of the losses. They are the gradient of `value`. */
  (losses: ArrayLike<number>): Float64Array;
  /** The risk, with the penalty taken off. */
  value(losses: ArrayLike<number>): number;
}

/** Checks a spectrum and options once, and returns the function that answers any losses. */
export function makeOracle(
  spectrum: Spectrum,
  options?: RiskOptions,
): (losses: ArrayLike<number>) => OracleResult {
  const settings = resolveOptions(riskOptions, options);
  const spectrumFor = spectrumSource(spectrum);
  return (given) => {
    const losses = toVector(given, 'losses');
    const { weights, value, divergence } = maximize(spectrumFor(losses.length), losses, settings);
    return { weights, value, divergence };
  };
}

/** A measure's two faces, from the one function that computes both. */
export function asMeasure<Args extends unknown[]>(
  oracle: (...args: Args) => OracleResult,
): ((...args: Args) => Float64Array) & { value(...args: Args): number } {
  return Object.assign((...args: Args) => oracle(...args).weights, {
    value: (...args: Args) => oracle(...args).value,
  });
}

/** The risk measure max q·ℓ − ν·D(q), over all mixtures q of reorderings of the spectrum. */
export function makeSpectralRiskMeasure(
  spectrum: Spectrum,
  options?: RiskOptions,
): SpectralRiskMeasure {
  return asMeasure(makeOracle(spectrum, options));
}

/** The weights, the value and the divergence for one vector of losses, in one pass. */
export function spectralRiskMeasureMaximizationOracle(
  spectrum: Spectrum,
  losses: ArrayLike<number>,
  options?: RiskOptions,
): OracleResult {
  return makeOracle(spectrum, options)(losses);
}
