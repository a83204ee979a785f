// Blanchet, Kuhn, Li and Taşkesen, "Unifying distributionally robust optimization via optimal
// transport theory", 2023.
import { option, type OptionsOf, type Resolved } from '@dro/backend';
import { add } from '../atoms/affine.ts';
import { larger, nonNegative } from '../atoms/kinks.ts';
import { softMaximum, squareOver } from '../atoms/perspectives.ts';
import { BaseLinearDRO } from '../model/base.ts';
import { kinkedOptions, radius } from '../model/options.ts';
import { type Expression, scalar } from '../program/expression.ts';
import { meanLoss } from '../reweighting/mean-loss.ts';
import { problemOf } from '../training/assess.ts';
import { type Problem, type Sample, withoutWeights } from '../training/problem.ts';
import type { Terms } from '../training/terms.ts';
import { costOptions, Sensitivity } from './cost.ts';

const own = {
  /** The radius: the most that moving and reweighting may cost together. Default 0. */
  eps: radius,
  /** The price of moving rows. Default 2. */
  theta1: option.number({ above: 0 }).default(2),
  /** The price of reweighting them, per unit of KL divergence. Default 2. */
  theta2: option.number({ above: 0 }).default(2),
  /** The norm that measures a move, from 1 to `Infinity`. Default 2. */
  p: costOptions.p.default(2),
  /** The power of that norm in the cost: 1 or 2 (default). */
  square: option.choice(1, 2).default(2),
};

/** λ·eps + λθ₂·log E exp(ℓ̃/(λθ₂)), over λ > 0. */
function objective(
  terms: Terms,
  params: Resolved<typeof own>,
  sensitivity: Sensitivity,
): Expression {
  const { eps, theta1, theta2, square } = params;
  const { scale } = terms;
  const lambda = scalar(scale / eps);
  const N = sensitivity.expression(terms, scale * (theta1 / eps) ** (1 / square));
  // A squared cost shifts each loss by N²/(4λθ₁). A plain one leaves it, provided that λθ₁ ≥ N.
  const losses =
    square === 2 ? terms.lossesShiftedBy(squareOver(N, add([[4 * theta1, lambda]]))) : terms.losses;
  const paid = square === 2 ? lambda : larger(lambda, add([[1 / theta1, N]]), scale / eps);
  const reweighted = softMaximum(losses, add([[theta2, lambda]]));
  return add([[eps, paid], reweighted, nonNegative(lambda, scale)]);
}

/** Guards against moved and reweighted rows at once, out of one budget. For `svm` and `lad`. */
export class MOTDRO<Type extends 'svm' | 'lad' = 'svm'> extends BaseLinearDRO<
  Type,
  OptionsOf<typeof own>,
  Resolved<typeof own>
> {
  static override readonly type = 'MOTDRO';
  static override readonly options = { ...kinkedOptions, ...own };

  protected override problem({ X }: Sample): Problem {
    const { params } = this;
    if (params.eps === 0) return withoutWeights(meanLoss);
    const sensitivity = new Sensitivity(params, X.columns);
    return problemOf((terms) => objective(terms, params, sensitivity), sensitivity.penalty);
  }
}
