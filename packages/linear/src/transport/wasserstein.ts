// Shafieezadeh-Abadeh, Kuhn and Mohajerin Esfahani, "Regularization via mass transportation", 2019;
// for squared error, Blanchet, Kang and Murthy, 2019.
import type { OptionsOf, Resolved } from '@dro/backend';
import { invalidOption, mean } from '@dro/backend/internal';
import { add, average } from '../atoms/affine.ts';
import { square } from '../atoms/entrywise.ts';
import { larger } from '../atoms/kinks.ts';
import { rootMeanSquare } from '../atoms/norms.ts';
import { BaseLinearDRO } from '../model/base.ts';
import { linearOptions, type LinearParams, radius } from '../model/options.ts';
import { constant, type Expression, scalar } from '../program/expression.ts';
import { meanLoss } from '../reweighting/mean-loss.ts';
import type { LossType, ModelType } from '../training/losses.ts';
import type { Problem, Sample } from '../training/problem.ts';
import type { Terms } from '../training/terms.ts';
import { costOptions, type CostParams, inverseRoot, Sensitivity } from './cost.ts';
import { lossesOrFlipped } from './flips.ts';
import { flipAndSend, spend, stretchErrors } from './worst-moves.ts';

/** Refuses costs that a model of this loss and kernel cannot have. */
export function checkCosts(costs: CostParams, type: LossType, hasKernel: boolean): void {
  if (type === 'newsvendor') throw invalidOption("Wasserstein risk has no 'newsvendor' loss.");
  if (type === 'ols' && costs.kappa < Infinity) {
    throw invalidOption(`kappa must be Infinity for 'ols'; got ${costs.kappa}.`);
  }
  if (hasKernel && costs.costMatrix) {
    throw invalidOption('A kernel model takes no costMatrix: its rows move in the feature space.');
  }
}

/** (√Eℓ + √eps·N)². */
function squaredObjective(terms: Terms, eps: number, sensitivity: Sensitivity): Expression {
  const N = sensitivity.expression(terms, terms.spread / Math.sqrt(eps));
  return square(add([rootMeanSquare(terms.errors, terms.spread), [Math.sqrt(eps), N]]));
}

/** λ·eps + E max(ℓ(y), ℓ(−y) − κλ) over λ ≥ N. The mean falls as λ grows, so max(λ, N) will do. */
function lipschitzObjective(terms: Terms, eps: number, kappa: number, N: Expression): Expression {
  if (kappa === Infinity) return add([average(terms.losses), [eps, N]]);
  const lambda = terms.type === 'lad' ? constant([1 / kappa]) : scalar(1 / Math.max(eps, kappa));
  const losses =
    terms.type === 'lad' ? terms.losses : lossesOrFlipped(terms, add([[kappa, lambda]]));
  return add([average(losses), [eps, larger(lambda, N, terms.scale / eps)]]);
}

/** The worst expected loss when rows and labels may move, at a mean cost of at most `eps`. */
export function wassersteinBall(eps: number, kappa: number, sensitivity: Sensitivity): Problem {
  if (eps === 0) return meanLoss;
  return {
    penalty: sensitivity.penalty,
    objective: (terms) =>
      terms.type === 'ols'
        ? squaredObjective(terms, eps, sensitivity)
        : lipschitzObjective(terms, eps, kappa, sensitivity.expression(terms, terms.scale / eps)),
    assess(trial) {
      const [loss, slope] = [mean(trial.losses), sensitivity.at(trial.theta)];
      if (trial.type === 'ols') return { risk: (Math.sqrt(loss) + Math.sqrt(eps) * slope) ** 2 };
      return { risk: loss + spend(trial, { eps, kappa, slope }).gain };
    },
    move(trial, gamma) {
      const [u, slope] = [sensitivity.steepest(trial.theta), sensitivity.at(trial.theta)];
      if (trial.type === 'ols') return stretchErrors(trial, eps, u);
      return flipAndSend(trial, { eps, kappa, slope }, u, gamma);
    },
  };
}

const own = {
  /** The radius: the largest mean cost of moving the rows, squared for `ols`. Default 0. */
  eps: radius,
  ...costOptions,
};

/** Minimises the worst expected loss when the rows themselves may be moved, and their labels too. */
export class WassersteinDRO<Type extends ModelType = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof own>,
  Resolved<typeof own>
> {
  static override readonly type = 'WassersteinDRO';
  static override readonly options = { ...linearOptions, ...own };

  protected override problem({ X }: Sample): Problem {
    const { eps, kappa, kernel } = this.params;
    const costs = kernel === 'linear' ? this.params : { p: 2 };
    return wassersteinBall(eps, kappa, new Sensitivity(costs, X.columns));
  }

  protected override checkParams(params: LinearParams & Resolved<typeof own>): void {
    super.checkParams(params);
    checkCosts(params, params.modelType, params.kernel !== 'linear');
    if (params.costMatrix) inverseRoot(params.costMatrix, params.inputDim);
  }

  protected override suitsNewton(): boolean {
    return false;
  }
}
