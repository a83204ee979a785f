import type { Matrix } from '@dro/backend';
import { mean, multiply, scaled } from '@dro/backend/internal';
import { add, product } from '../atoms/affine.ts';
import { softplus, square } from '../atoms/entrywise.ts';
import { absolute, kink, positivePart } from '../atoms/kinks.ts';
import { constant, type Expression, type Variable } from '../program/expression.ts';
import { overflow } from '../program/factorize.ts';
import {
  baselineLoss,
  errorsOf,
  isClassifier,
  lossesOf,
  type LossType,
  meanLossAt,
  shortageCost,
} from './losses.ts';

/** The unknowns of a fit, or constants in their place. */
export interface Unknowns {
  /** The predictions are f = matrix·w + intercept; or these constants. */
  predictions: { matrix: Matrix; intercept?: Variable } | Float64Array;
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
    const { predictions: f, w } = unknowns;
    const finish = isClassifier(type) ? { signs: scaled(y, -1) } : { offset: scaled(y, -1) };
    const isHeld = !('matrix' in f);
    this.errors = isHeld
      ? constant(errorsOf(type, y, f))
      : product(f.matrix, w, { intercept: f.intercept, ...finish });
    // A fit starts from f = 0.
    const start = isHeld ? mean(lossesOf(type, y, f)) : meanLossAt(type, y, 0);
    this.scale = Math.max(start, baselineLoss(type, y)) || 1;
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
