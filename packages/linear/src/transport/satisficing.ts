// Long, Sim and Zhou, "Robust satisficing", 2023.
import { option, type OptionsOf, type Resolved } from '@dro/backend';
import { addScaled, invalidOption, mean, stopwatch } from '@dro/backend/internal';
import { add, average } from '../atoms/affine.ts';
import { larger, positivePart } from '../atoms/kinks.ts';
import { rootMeanSquare } from '../atoms/norms.ts';
import { BaseLinearDRO } from '../model/base.ts';
import { type LinearParams, plainOptions } from '../model/options.ts';
import { constant, type Expression, scalar } from '../program/expression.ts';
import { meanLoss } from '../reweighting/mean-loss.ts';
import { baselineLoss, isClassifier, type ModelType } from '../training/losses.ts';
import type { Problem, Sample, Trial } from '../training/problem.ts';
import type { Terms } from '../training/terms.ts';
import {
  type Coefficients,
  type Settings,
  type Solution,
  train,
  trialOf,
} from '../training/train.ts';
import { costOptions, inverseRoot, Sensitivity } from './cost.ts';
import { flipGains, lossesOrFlipped } from './flips.ts';

/** What a fit must achieve. */
interface Goal {
  /** ERM's solution, which meets the target. */
  best: Trial;
  /** T. */
  target: number;
  /** How far rounding may carry a mean loss past T. */
  allowance: number;
  kappa: number;
  sensitivity: Sensitivity;
}

/** The least λ that labels or targets allow, given how far the mean loss is below the target. */
function labelFloor(trial: Trial, room: number, kappa: number): number {
  if (trial.type === 'ols' || kappa === Infinity) return 0;
  if (trial.type === 'lad') return 1 / kappa;
  // E(gain − κλ)₊ ≤ room holds if it holds for the k largest gains, for every k.
  let [total, price] = [0, 0];
  flipGains(trial)
    .sort()
    .reverse()
    .forEach((gain, k, { length }) => {
      total += gain;
      price = Math.max(price, (total - length * room) / (k + 1));
    });
  return price / kappa;
}

/** The least λ at given coefficients: infinite if they miss the target. */
function fragility(trial: Trial, { target, allowance, kappa, sensitivity }: Goal): number {
  const room = target + allowance - mean(trial.losses);
  if (room < 0) return Infinity;
  return Math.max(sensitivity.at(trial.theta), labelFloor(trial, room, kappa));
}

/** λ + price·(how far the target is missed): the constrained problem, once the price is high enough. */
function penalised(terms: Terms, goal: Goal, price: number): Expression {
  const { best, target, kappa, sensitivity } = goal;
  const { type, spread } = terms;
  const room = target - mean(best.losses);
  const N = sensitivity.expression(terms, price * spread);
  const atLeast = (floor: Expression): Expression => larger(floor, N, price * spread);
  const charged = (lambda: Expression, miss: Expression): Expression =>
    add([lambda, [price, positivePart(miss, spread)]]);

  // A mean loss is flat at a smooth minimum, so no finite price holds it there. The distance from
  // ERM's errors says the same, by Pythagoras for `ols`, and is not flat.
  if (type === 'ols' || (type === 'logistic' && room === 0)) {
    const offsets = best.y.map((y, i) =>
      type === 'ols' ? y - best.predictions[i] : y * best.predictions[i],
    );
    const distance = rootMeanSquare(add([terms.errors], offsets), spread);
    const floor = constant([labelFloor(best, 0, kappa)]);
    return charged(atLeast(floor), add([distance], -Math.sqrt(room)));
  }
  const canFlip = isClassifier(type) && kappa < Infinity;
  const lambda = canFlip ? scalar(1 / kappa) : constant([1 / kappa]);
  const losses = canFlip ? lossesOrFlipped(terms, add([[kappa, lambda]])) : terms.losses;
  return charged(atLeast(lambda), add([average(losses)], -target));
}

/** The coefficients nearest `from`, on the way to `to`, that pass a convex test which `to` passes. */
function retreat(
  from: Coefficients,
  to: Coefficients,
  passes: (c: Coefficients) => boolean,
): Coefficients {
  for (let share = 2 ** -40; share < 1; share *= 2) {
    const theta = addScaled(from.theta, share, addScaled(to.theta, -1, from.theta));
    const mixed = { theta, intercept: from.intercept + share * (to.intercept - from.intercept) };
    if (passes(mixed)) return mixed;
  }
  return to;
}

const own = {
  /** The target loss T, as a multiple of the least mean loss. At least 1; default 1.25. */
  targetRatio: option.number({ min: 1 }).default(1.25),
  ...costOptions,
  /** The cost of flipping a label, or of moving a target by 1. Default 1. `ols` ignores it. */
  kappa: costOptions.kappa.default(1),
};

/**
 * Meets a target loss as robustly as possible. `objective` is the fragility: the least λ such that
 * the expected loss at any Wasserstein distance r from the data is at most T + λ·r.
 */
export class WassersteinDROsatisficing<Type extends ModelType = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof own>,
  Resolved<typeof own>
> {
  static override readonly type = 'WassersteinDROsatisficing';
  static override readonly options = { ...plainOptions, ...own };

  protected override problem(): Problem {
    return {
      ...meanLoss,
      assess: () => {
        throw invalidOption(
          `${this.typeName} has no radius, so no robustRisk or worstDistribution. See stressCurve.`,
        );
      },
    };
  }

  protected override solve(sample: Sample, erm: Problem, settings: Settings): Solution {
    const { targetRatio, kappa } = this.params;
    const sensitivity = new Sensitivity(this.params, sample.X.columns);
    const elapsed = stopwatch();
    // The target defines the problem, so the user's limits do not cut ERM short.
    const { name, fitIntercept, signal } = settings;
    const exactly = { name, fitIntercept, signal, l2: 0, tolerance: 1e-12, maxIterations: 500 };
    const first = train(sample, erm, exactly);
    const best = trialOf(sample, first);
    const least = mean(best.losses);
    const typical = Math.max(baselineLoss(sample.type, sample.y), least) || 1;
    const allowance =
      1e-11 * (sample.type === 'ols' ? Math.sqrt(typical * least) + 1e-9 * typical : typical);
    const goal = { best, target: targetRatio * least, allowance, kappa, sensitivity };
    const lambdaAt = (found: Coefficients): number => fragility(trialOf(sample, found), goal);
    const scale = lambdaAt(first);
    if (first.status === 'unbounded' || scale === 0) {
      return { ...first, bound: 0, assessment: { risk: scale } };
    }

    // ERM's λ over its room below the target bounds the constraint's multiplier (Slater).
    const room = Math.max(goal.target - least, 1e-2 * typical);
    let price = (3 * scale) / (sample.type === 'ols' ? Math.sqrt(room) : room);
    for (let iterations = 0, round = 0; ; round++, price *= 30) {
      const objective = (terms: Terms): Expression => penalised(terms, goal, price);
      const found = train(
        sample,
        { objective, penalty: sensitivity.penalty, scale },
        {
          ...settings,
          maxIterations: settings.maxIterations - iterations,
          timeLimit: Math.max((settings.timeLimit ?? Infinity) - elapsed(), 0),
        },
      );
      iterations += found.iterations;
      const kept =
        lambdaAt(found) < Infinity ? found : retreat(found, first, (c) => lambdaAt(c) < Infinity);
      const risk = lambdaAt(kept);
      const isMet = risk - found.bound <= settings.tolerance * Math.max(risk, Math.min(1, scale));
      if (isMet || found.status !== 'converged' || round === 5) {
        const { theta, intercept } = kept;
        return { ...found, theta, intercept, iterations, assessment: { risk } };
      }
    }
  }

  protected override checkParams(params: LinearParams & Resolved<typeof own>): void {
    super.checkParams(params);
    if (params.l2 > 0) throw invalidOption(`${this.typeName} takes no l2; got ${params.l2}.`);
    if (params.costMatrix) inverseRoot(params.costMatrix, params.inputDim);
  }

  protected override suitsNewton(): boolean {
    return false;
  }
}
