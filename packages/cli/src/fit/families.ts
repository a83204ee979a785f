// The models of `@dro/linear` by short name, and what a radius means to each.
import type { EstimatorClass } from '@dro/backend';
import { typeOf } from '@dro/backend/internal';
import * as linear from '@dro/linear';
import { lookUp, unknownName } from '../analysis/run-options.ts';

/** A kind of shift that `stressCurve` can apply. */
export type Ambiguity = 'chi2' | 'kl' | 'tv' | 'wasserstein' | 'cvar';

/** A class of model. */
export interface Family {
  Model: EstimatorClass;
  /** The option that sets its radius, and the radii worth trying. A tail's radius is 1 − `alpha`. */
  radius?: { param: string; tries: number[] };
  /** The shift that it guards against, if `stressCurve` knows it. */
  ambiguity?: Ambiguity;
  /** Whether it takes only the `svm` and `lad` losses. */
  kinked?: boolean;
}

// Zero is never tried: the plain model is fitted in any case.
const divergence = { param: 'eps', tries: [0.01, 0.03, 0.1, 0.3, 1, 3] };
const distance = { param: 'eps', tries: [0.001, 0.003, 0.01, 0.03, 0.1, 0.3] };
const tail = { param: 'alpha', tries: [0.05, 0.1, 0.25, 0.5, 0.75, 0.9] };

const families: Record<string, Family> = {
  chi2: { Model: linear.Chi2DRO, radius: divergence, ambiguity: 'chi2' },
  kl: { Model: linear.KLDRO, radius: divergence, ambiguity: 'kl' },
  cvar: { Model: linear.CVaRDRO, radius: tail, ambiguity: 'cvar' },
  tv: { Model: linear.TVDRO, radius: distance, ambiguity: 'tv' },
  wasserstein: { Model: linear.WassersteinDRO, radius: distance, ambiguity: 'wasserstein' },
  group: { Model: linear.GroupDRO },
  erm: { Model: linear.ERM },
  spectral: { Model: linear.SpectralRiskDRO },
  sinkhorn: { Model: linear.SinkhornLinearDRO, ambiguity: 'wasserstein' },
  satisficing: { Model: linear.WassersteinDROsatisficing, ambiguity: 'wasserstein' },
  'marginal-cvar': { Model: linear.MarginalCVaRDRO, radius: tail },
  'conditional-cvar': { Model: linear.ConditionalCVaRDRO, radius: tail },
  mmd: { Model: linear.MMD_DRO, radius: { ...distance, param: 'eta' } },
  hr: { Model: linear.HR_DRO_LR, radius: { ...divergence, param: 'r' }, kinked: true },
  orwdro: { Model: linear.ORWDRO, radius: distance, kinked: true },
  mot: { Model: linear.MOTDRO, radius: distance, kinked: true },
  bayesian: { Model: linear.BayesianDRO, radius: divergence },
  base: { Model: linear.BaseLinearDRO },
};

/** Every class of `@dro/linear`. */
export function linearClasses(): EstimatorClass[] {
  return Object.values(families).map(({ Model }) => Model);
}

/** The family with this short name, or class name. */
export function familyNamed(name: string): Family {
  const byClass = Object.fromEntries(
    Object.values(families).map((family) => [typeOf(family.Model), family]),
  );
  const family = lookUp({ ...families, ...byClass }, name) ?? lookUp(byClass, `${name}DRO`);
  if (family) return family;
  throw unknownName('model', name, Object.keys(families));
}

/** Turns a radius into the value of the option that sets it, and back. */
export function convertRadius(param: string, value: number): number {
  return param === 'alpha' ? Number((1 - value).toPrecision(15)) : value;
}
