import { option, type OptionsOf, type Resolved } from '@dro/backend';
import { addScaled, scaled } from '@dro/backend/internal';
import { add } from '../atoms/affine.ts';
import { BaseLinearDRO } from '../model/base.ts';
import { linearOptions } from '../model/options.ts';
import type { ModelType } from '../training/losses.ts';
import type { Problem, Reweighting } from '../training/problem.ts';
import { conditionalValueAtRisk } from './cvar.ts';

/** The adversary moves a mass `eps` from the lowest losses to the highest one. */
export function totalVariationBall(eps: number): Reweighting {
  const [moved, kept] = [conditionalValueAtRisk(0), conditionalValueAtRisk(1 - eps)];
  if (eps === 0 || eps === 1) return kept;
  return {
    objective: (terms) =>
      add([
        [eps, moved.objective(terms)],
        [1 - eps, kept.objective(terms)],
      ]),
    assess(trial) {
      const [top, rest] = [moved.assess(trial), kept.assess(trial)];
      return {
        risk: eps * top.risk + (1 - eps) * rest.risk,
        weights: addScaled(scaled(top.weights, eps), 1 - eps, rest.weights),
        fields: rest.fields,
      };
    },
  };
}

const own = {
  /** The radius: the most probability that may move between rows, from 0 (default) to 1. */
  eps: option.number({ min: 0, max: 1 }).default(0),
};

/** Minimises the worst expected loss over reweightings within a total variation distance. */
export class TVDRO<Type extends ModelType = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof own>,
  Resolved<typeof own>
> {
  static override readonly type = 'TVDRO';
  static override readonly options = { ...linearOptions, ...own };

  /** The least loss that keeps any weight. */
  get threshold(): number {
    return this.field('threshold');
  }

  protected override problem(): Problem {
    return totalVariationBall(this.params.eps);
  }

  protected override suitsNewton(): boolean {
    return false;
  }
}
