import { option, type OptionsOf, type Resolved } from '@dro/backend';
import { makeEsrmSpectrum, makeExtremileSpectrum, makeSuperquantileSpectrum } from '@dro/deshift';
import { maximize, riskOptions } from '@dro/deshift/internal';
import { average } from '../atoms/affine.ts';
import { isUniform, spectralRisk } from '../atoms/spectral.ts';
import { tailMean } from '../atoms/tails.ts';
import { BaseLinearDRO } from '../model/base.ts';
import { linearOptions } from '../model/options.ts';
import type { ModelType } from '../training/losses.ts';
import type { Problem, Sample } from '../training/problem.ts';
import { type Settings, type Solution, train } from '../training/train.ts';
import { trainOnHinges } from './spectral-hinge.ts';

const own = {
  /** How weight grows with a loss's rank: `superquantile` (default), `extremile` or `esrm`. */
  spectrum: option.choice('superquantile', 'extremile', 'esrm').default('superquantile'),
  /** For `superquantile`: the share of the highest losses to average. Default 0.5. */
  tailProb: option.number({ min: 0, max: 1 }).default(0.5),
  /** For `extremile`: the risk is the expected largest of this many losses. Default 2. */
  nDraws: option.number({ min: 1 }).default(2),
  /** For `esrm`: the rate at which the weights grow. Default 1. */
  riskParam: option.number({ min: 0 }).default(1),
  ...riskOptions,
};

function spectrumOf(n: number, params: Resolved<typeof own>): Float64Array {
  if (params.spectrum === 'superquantile') return makeSuperquantileSpectrum(n, params.tailProb);
  if (params.spectrum === 'extremile') return makeExtremileSpectrum(n, params.nDraws);
  return makeEsrmSpectrum(n, params.riskParam);
}

/** Minimises a spectral risk of `@dro/deshift`: the sorted losses, weighted by their rank. */
export class SpectralRiskDRO<Type extends ModelType = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof own>,
  Resolved<typeof own>
> {
  static override readonly type = 'SpectralRiskDRO';
  static override readonly options = { ...linearOptions, ...own };

  protected override problem({ y: { length: n } }: Sample): Problem {
    const { params } = this;
    const spectrum = spectrumOf(n, params);
    return {
      objective({ losses, scale }) {
        if (isUniform(spectrum)) return average(losses);
        const isTail = params.spectrum === 'superquantile' && params.shiftCost === 0;
        return isTail
          ? tailMean(losses, params.tailProb, scale)
          : spectralRisk(losses, spectrum, params, scale);
      },
      assess({ losses }) {
        const { value, weights } = maximize(spectrum, losses, params);
        return { risk: value, weights };
      },
    };
  }

  protected override solve(rows: Sample, problem: Problem, settings: Settings): Solution {
    const { spectrum: name, shiftCost } = this.params;
    const spectrum = spectrumOf(rows.y.length, this.params);
    const hasTies = rows.type === 'svm' && name !== 'superquantile' && shiftCost === 0;
    if (!hasTies || isUniform(spectrum)) return train(rows, problem, settings);
    return trainOnHinges(rows, spectrum, problem, settings);
  }

  /** Newton's method on the pooled blocks serves every loss, since kinks are smoothed as they go. */
  protected override suitsNewton(): boolean {
    return true;
  }
}
