// Bennouna and Van Parys, "Holistic robust data-driven decisions", 2022.
import { option, type OptionsOf, type Resolved } from '@dro/backend';
import { invalidOption } from '@dro/backend/internal';
import { add, average, repeat } from '../atoms/affine.ts';
import { larger, nonNegative, positivePart } from '../atoms/kinks.ts';
import { pNorm } from '../atoms/norms.ts';
import { relativeEntropy } from '../atoms/perspectives.ts';
import { maximum } from '../atoms/tails.ts';
import { BaseLinearDRO } from '../model/base.ts';
import { kinkedOptions, type LinearParams } from '../model/options.ts';
import { type Expression, scalar } from '../program/expression.ts';
import { problemOf } from '../training/assess.ts';
import type { Problem } from '../training/problem.ts';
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

/** η + λ(r − 1) + αβ + E max(λ log(λ/(η − ℓ′)), λ log(λ/(η − M)) − β), over λ, β ≥ 0 and η ≥ M. */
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
  if (alpha === 0) return add([shared, average(entropy(within(epsilon)))]);

  // Likewise, charging for β₊ keeps β ≥ 0.
  const beta = scalar(scale);
  const rows = larger(entropy(within(epsilon)), add([entropy(M), [-1, beta]]), scale);
  return add([shared, [alpha, positivePart(beta, scale)], average(rows)]);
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
    const penalty = params.epsilonPrime > 0 ? 'euclidean' : 'none';
    return problemOf((terms) => objective(terms, params), penalty);
  }

  protected override checkParams(params: LinearParams & Resolved<typeof own>): void {
    super.checkParams(params);
    const { epsilon, epsilonPrime } = params;
    if (epsilonPrime >= epsilon) return;
    throw invalidOption(`epsilonPrime must be at least epsilon, ${epsilon}; got ${epsilonPrime}.`);
  }
}
