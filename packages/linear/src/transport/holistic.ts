// Bennouna and Van Parys, "Holistic robust data-driven decisions", 2022.
import { option, type OptionsOf, type Resolved } from '@dro/backend';
import { extent, invalidOption, norm, scaled } from '@dro/backend/internal';
import { add, repeat } from '../atoms/affine.ts';
import { larger, nonNegative } from '../atoms/kinks.ts';
import { pNorm } from '../atoms/norms.ts';
import { relativeEntropy } from '../atoms/perspectives.ts';
import { maximum, tailMean } from '../atoms/tails.ts';
import { BaseLinearDRO } from '../model/base.ts';
import { kinkedOptions, type LinearParams } from '../model/options.ts';
import { type Expression, scalar } from '../program/expression.ts';
import { conditionalValueAtRisk } from '../reweighting/cvar.ts';
import { errorsOf } from '../training/losses.ts';
import type { Problem, Trial } from '../training/problem.ts';
import type { Terms } from '../training/terms.ts';

const own = {
  /** The KL radius, against sampling error. Default 1. */
  r: option.number({ above: 0 }).default(1),
  /** The share of the rows that may be corrupt, below 1. Default 0. */
  alpha: option.number({ min: 0, below: 1 }).default(0),
  /** The length of the noise in every row. Default 0.5. */
  epsilon: option.number({ min: 0 }).default(0.5),
  /** How far from the data the worst point may lie: at least `epsilon`. Default 1. */
  epsilonPrime: option.number({ min: 0 }).default(1),
};

/**
 * With ℓ′ the losses under noise, M the loss of the worst point and g(ℓ) = λ log(λ/(η − ℓ)), the risk
 * is the least over λ ≥ 0 and η ≥ M of η + λ(r − 1) + α·g(M) + (1 − α)·CVaR of g(ℓ′): the share α of
 * the rows that lose least is moved to the worst point, and the result is reweighted.
 */
function objective(terms: Terms, params: Resolved<typeof own>): Expression {
  const { r, alpha, epsilon, epsilonPrime } = params;
  const { scale } = terms;
  const length = epsilonPrime > 0 ? pNorm(terms.isometric, 2, scale / epsilonPrime) : undefined;
  const within = (distance: number): Expression =>
    length ? terms.lossesShiftedBy(add([[distance, length]])) : terms.losses;
  const M = maximum(within(epsilonPrime), scale);

  const start = scale / Math.max(r, Math.sqrt(r));
  const [lambda, eta] = [scalar(start), scalar(M.value[0] + scale + start)];
  // λ/(η − ℓ) is the ratio of a point's worst probability to its own, so it is at most 1/α, or n.
  const most = 2 * (alpha > 0 ? 1 / alpha : terms.y.length);
  const entropy = (losses: Expression): Expression =>
    relativeEntropy(repeat(lambda, losses.length), add([eta, [-1, losses]]), most);
  // The entropies fall as η grows, so charging for max(η, M) keeps η ≥ M.
  const shared = add([larger(eta, M, scale), [r - 1, lambda], nonNegative(lambda, scale)]);
  const kept = tailMean(entropy(within(epsilon)), 1 - alpha, scale);
  return add(alpha === 0 ? [shared, kept] : [shared, [1 - alpha, kept], [alpha, entropy(M)]]);
}

/**
 * The same at given coefficients. With the best λ and s = η − M, it is M − s·(e^(G − r) − 1), where
 * G = Σ p·log(1 + gap/s) over the gaps M − ℓ′ and their shares p. That is convex in s.
 */
function riskAt(trial: Trial, { r, alpha, epsilon, epsilonPrime }: Resolved<typeof own>): number {
  const [errors, length] = [errorsOf(trial.type, trial.y, trial.predictions), norm(trial.theta)];
  const within = (distance: number): Float64Array =>
    errors.map((u) =>
      Math.max((trial.type === 'svm' ? 1 + u : Math.abs(u)) + distance * length, 0),
    );
  const [losses, [, M]] = [within(epsilon), extent(within(epsilonPrime))];
  const gaps = losses.map((loss) => M - loss);
  const [, widest] = extent(gaps);
  if (widest === 0) return M;
  const p = scaled(conditionalValueAtRisk(1 - alpha).assess({ losses }).weights, 1 - alpha);

  function excess(s: number): { G: number; slope: number } {
    let G = 0;
    let far = 0;
    let near = alpha;
    for (let i = 0; i < p.length; i++) {
      G += p[i] * Math.log1p(gaps[i] / s);
      far += (p[i] * gaps[i]) / (s + gaps[i]);
      near += (p[i] * s) / (s + gaps[i]);
    }
    // `slope` has the sign of the derivative. Of near = 1 − far, the smaller has more digits.
    return { G, slope: r - G - (far < near ? Math.log1p(-far) : Math.log(near)) };
  }
  let [low, high] = [1e-40, 1 + 1 / Math.sqrt(r)];
  while (high > (1 + 1e-8) * low) {
    const middle = Math.sqrt(low * high);
    if (excess(middle * widest).slope < 0) low = middle;
    else high = middle;
  }
  return M - high * widest * Math.expm1(excess(high * widest).G - r);
}

/** Guards against sampling error, noise and corrupt rows together. For `svm` and `lad`. */
export class HR_DRO_LR<Type extends 'svm' | 'lad' = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof own>,
  Resolved<typeof own>
> {
  static override readonly type = 'HR_DRO_LR';
  static override readonly options = { ...kinkedOptions, ...own };

  protected override problem(): Problem {
    const { params } = this;
    return {
      penalty: params.epsilonPrime > 0 ? 'euclidean' : 'none',
      objective: (terms) => objective(terms, params),
      assess: (trial) => ({ risk: riskAt(trial, params) }),
    };
  }

  protected override checkParams(params: LinearParams & Resolved<typeof own>): void {
    super.checkParams(params);
    const { epsilon, epsilonPrime } = params;
    if (epsilonPrime >= epsilon) return;
    throw invalidOption(`epsilonPrime must be at least epsilon, ${epsilon}; got ${epsilonPrime}.`);
  }
}
