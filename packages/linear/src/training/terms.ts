import type { Matrix } from '@dro/backend';
import { mean, multiply, scaled } from '@dro/backend/internal';
import { add, product } from '../atoms/affine.ts';
import { softplus, square } from '../atoms/entrywise.ts';
import { absolute, kink, positivePart } from '../atoms/kinks.ts';
import type { Expression, Variable } from '../program/expression.ts';
import { overflow } from '../program/factorize.ts';
import { baselineLoss, isClassifier, lossesOf, type LossType, shortageCost } from './losses.ts';

/** The unknowns of a fit, or constants in their place. */
export interface Unknowns {
  /** Expressions that add up to the predictions f. */
  parts: Expression[];
  /** θ = basis·w, or w itself. */
  w: Variable;
  basis?: Matrix;
}

/** What a model states its objective in: the losses and the coefficients, as expressions. */
export class Terms {
  readonly type: LossType;
  /** The targets, or the labels as ±1. */
  readonly y: Float64Array;
  /** −y·f for a classifier, and f − y otherwise. Each loss is a function of this alone. */
  readonly errors: Expression;
  /** A typical loss: the mean at the start, or with no coefficients if that is more. */
  readonly scale: number;
  /** A typical error. */
  readonly spread: number;
  readonly #unknowns: Unknowns;
  #losses: Expression | undefined;

  constructor(type: LossType, y: Float64Array, unknowns: Unknowns) {
    this.type = type;
    this.y = y;
    this.#unknowns = unknowns;
    const negated = scaled(y, -1);
    const signed = unknowns.parts.map((part) => [negated, part] as const);
    this.errors = isClassifier(type) ? add(signed) : add(unknowns.parts, negated);

    const f = this.errors.value.map((u, i) => (isClassifier(type) ? -u * y[i] : u + y[i]));
    this.scale = Math.max(mean(lossesOf(type, y, f)), baselineLoss(type, y)) || 1;
    if (!Number.isFinite(this.scale)) throw overflow();
    this.spread = type === 'ols' ? Math.sqrt(this.scale) : this.scale;
  }

  /** The loss of each row. */
  get losses(): Expression {
    return (this.#losses ??= this.lossAt(this.errors));
  }

  /** A vector as long as θ in the Euclidean norm. */
  get isometric(): Expression {
    return this.#unknowns.w;
  }

  /** θ, or map·θ. */
  theta(map?: Matrix): Expression {
    const { w, basis } = this.#unknowns;
    const matrix = map && basis ? multiply(map, basis) : (map ?? basis);
    return matrix ? product(matrix, w) : w;
  }

  /** For `svm` and `lad`: the loss with each margin lowered, or each absolute error raised. */
  lossesShiftedBy(shift: Expression): Expression {
    if (this.type === 'lad') return add([this.losses, shift]);
    return this.lossAt(add([this.errors, shift]));
  }

  private lossAt(errors: Expression): Expression {
    switch (this.type) {
      case 'svm':
        return positivePart(add([errors], 1), this.scale);
      case 'logistic':
        return softplus(errors);
      case 'ols':
        return square(errors);
      case 'lad':
        return absolute(errors, this.scale);
      case 'newsvendor':
        return kink(errors, -shortageCost, 1, this.scale);
    }
  }
}
