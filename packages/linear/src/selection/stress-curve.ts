import { type MatrixLike, option, type OptionsOf } from '@dro/backend';
import { invalidOption, resolveOptions } from '@dro/backend/internal';
import { risksUnder } from '../model/base.ts';
import type { Targets } from '../model/labels.ts';
import { chi2Ball } from '../reweighting/chi2.ts';
import { conditionalValueAtRisk } from '../reweighting/cvar.ts';
import { klBall } from '../reweighting/kl.ts';
import { totalVariationBall } from '../reweighting/tv.ts';
import type { Problem, Sample } from '../training/problem.ts';
import { costOptions, Sensitivity } from '../transport/cost.ts';
import { checkCosts, wassersteinBall } from '../transport/wasserstein.ts';
import { type LinearModel, toModel } from './any-model.ts';

const stressOptions = {
  /** The kind of shift: `chi2`, `kl`, `tv`, `wasserstein` or `cvar`, whose radius is 1 − α. */
  ambiguity: option.choice('chi2', 'kl', 'tv', 'wasserstein', 'cvar').required(),
  /** The radii to assess the model at. */
  radii: option.vector().required(),
  ...costOptions,
};

/** The options of {@link stressCurve}. `p`, `kappa` and `costMatrix` are for `wasserstein`. */
export type StressCurveOptions = OptionsOf<typeof stressOptions> &
  Required<Pick<OptionsOf<typeof stressOptions>, 'ambiguity' | 'radii'>>;

/** A model's worst expected loss at each radius. */
export interface StressCurve {
  radii: Float64Array;
  risk: Float64Array;
}

const balls = {
  chi2: chi2Ball,
  kl: klBall,
  tv: totalVariationBall,
  cvar: (radius: number) => conditionalValueAtRisk(1 - radius),
};

/** How fast a fitted model's loss can grow as the data shifts. Nothing is refitted. */
export function stressCurve(
  model: LinearModel,
  X: MatrixLike,
  y: Targets,
  options: StressCurveOptions,
): StressCurve {
  const fitted = toModel(model);
  const { ambiguity, radii, ...costs } = resolveOptions(stressOptions, options);
  const limit = ambiguity === 'tv' ? { max: 1 } : ambiguity === 'cvar' ? { below: 1 } : {};
  radii.forEach((radius, k) => option.number({ min: 0, ...limit }).parse(radius, `radii[${k}]`));
  const stray = (['p', 'kappa', 'costMatrix'] as const).find((name) => options[name] !== undefined);
  if (stray && ambiguity !== 'wasserstein') {
    throw invalidOption(`${stray} belongs to the ambiguity 'wasserstein', not '${ambiguity}'.`);
  }

  function problems({ type, X: { columns } }: Sample): Problem[] {
    if (ambiguity !== 'wasserstein') return Array.from(radii, (radius) => balls[ambiguity](radius));
    const hasKernel = fitted.supportVectors !== undefined;
    checkCosts(costs, type, hasKernel);
    const sensitivity = new Sensitivity(hasKernel ? { p: 2 } : costs, columns);
    return Array.from(radii, (radius) => wassersteinBall(radius, costs.kappa, sensitivity));
  }
  return { radii, risk: fitted[risksUnder](X, y, problems) };
}
