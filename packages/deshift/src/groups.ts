import {
  describeValue,
  invalidInput,
  isArrayLike,
  numberGroups,
  resolveOptions,
  toVector,
} from '@dro/backend/internal';
import { asMeasure, type RiskOptions } from './measure.ts';
import { maximize, type OracleResult, riskOptions } from './oracle/maximize.ts';
import { resizeSpectrum, type Spectrum, spectrumSource } from './spectra.ts';

/** A number or a string for each row. */
export type GroupLabels = ArrayLike<number> | readonly string[];

/** A risk measure on the mean losses of groups. */
export interface GroupRiskMeasure {
  /** A weight for each row: its group's weight, divided by the group's size. */
  (losses: ArrayLike<number>, groupLabels: GroupLabels): Float64Array;
  /** The risk of the groups' mean losses. */
  value(losses: ArrayLike<number>, groupLabels: GroupLabels): number;
}

/** Measured from a member of each group, so equal losses have an exact mean, and ties are seen. */
function groupMeans(losses: Float64Array, groups: Int32Array, sizes: number[]): Float64Array {
  const [origins, sums] = [new Float64Array(sizes.length), new Float64Array(sizes.length)];
  groups.forEach((group, i) => (origins[group] = losses[i]));
  groups.forEach((group, i) => (sums[group] += losses[i] - origins[group]));
  const means = origins.map((origin, group) => origin + sums[group] / sizes[group]);
  return toVector(means, "The groups' mean losses");
}

/** Checks a spectrum and options once, and returns the function that answers any grouped losses. */
export function makeGroupOracle(
  spectrum: Spectrum,
  options?: RiskOptions,
): (losses: ArrayLike<number>, groupLabels: GroupLabels) => OracleResult {
  const settings = resolveOptions(riskOptions, options);
  const spectrumFor = spectrumSource(spectrum);
  return (given, groupLabels) => {
    const losses = toVector(given, 'losses');
    if (!isArrayLike(groupLabels) || groupLabels.length !== losses.length) {
      const found = describeValue(groupLabels);
      throw invalidInput(
        `groupLabels must have one label for each of the ${losses.length} losses; got ${found}.`,
      );
    }
    const { groups, sizes } = numberGroups(groupLabels, 'groupLabels');
    const means = groupMeans(losses, groups, sizes);
    const full = spectrumFor(means.length);
    if (full.length < means.length) {
      throw invalidInput(
        `groupLabels has ${means.length} groups, but the spectrum has only ${full.length} entries.`,
      );
    }
    const sigma = full.length === means.length ? full : resizeSpectrum(full, means.length);
    const { weights, value, divergence } = maximize(sigma, means, settings);
    return {
      weights: losses.map((_, i) => weights[groups[i]] / sizes[groups[i]]),
      value,
      divergence,
    };
  };
}

/**
 * The risk measure applied to the mean losses of the groups present. An array spectrum is resized
 * when a batch lacks some groups. The spectrum (0, …, 0, 1) trains for the worst group.
 */
export function makeGroupSpectralRiskMeasure(
  spectrum: Spectrum,
  options?: RiskOptions,
): GroupRiskMeasure {
  return asMeasure(makeGroupOracle(spectrum, options));
}
