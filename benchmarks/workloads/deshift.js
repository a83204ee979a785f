import { makeExtremileSpectrum, makeSpectralRiskMeasure } from '@dro/deshift';
import { sized } from '../generators.js';

/** Weights against a bare sort. Unpenalised, both give the risk: the sort by a dot product. */
function againstSort(name, title, draw) {
  return {
    name,
    title,
    peer: 'Float64Array.sort',
    yardstick: true,
    target: 0.4,
    data: (random, size) => ({ losses: random.normalVector(sized(1e6, size)).map(draw) }),
    prepare({ losses }) {
      const spectrum = makeExtremileSpectrum(losses.length, 2);
      return { losses, spectrum, risk: makeSpectralRiskMeasure(spectrum) };
    },
    run: ({ risk, losses }) => ({ weights: risk(losses) }),
    baseline: ({ losses }) => ({ sorted: losses.slice().sort() }),
    answer({ weights, sorted }, { losses, spectrum }) {
      const [x, y] = weights ? [weights, losses] : [spectrum, sorted];
      return [x.reduce((total, weight, i) => total + weight * y[i], 0)];
    },
  };
}

export default [
  againstSort('spectral-weights', 'Spectral weights of a million losses', (z) => z * z),
  againstSort('spectral-weights-tied', '`spectral-weights`, heavy-tailed and tied', (z) =>
    Math.round(Math.exp(3 * z)),
  ),
  {
    name: 'spectral-weights-kl',
    title: 'Spectral weights of a million losses, with a KL penalty',
    data: (random, size) => ({ losses: random.normalVector(sized(1e6, size)).map((z) => z * z) }),
    prepare({ losses }) {
      const spectrum = makeExtremileSpectrum(losses.length, 2);
      return { losses, risk: makeSpectralRiskMeasure(spectrum, { penalty: 'kl', shiftCost: 1 }) };
    },
    run: ({ risk, losses }) => risk.value(losses),
    answer: (value) => [value],
  },
];
