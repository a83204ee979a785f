// A curved expression under a sharp kink makes a narrow, bent valley, which straight steps keep
// leaving. Lifting straightens it: the kink sees a copy of the expression that moves in a straight
// line, and each Newton step closes the defect between the two. The copy is the epigraph variable of
// an infeasible interior-point method.
import { addScaled, dot, mean } from '@dro/backend/internal';
import { Expression } from './expression.ts';
import { addJacobians, type Block, type Jacobian, scaleJacobian } from './jacobian.ts';

/** A copy of an expression, which the solver moves as it does a variable. */
export class Lifted extends Expression {
  /** The expression less its copy. */
  readonly defect: Float64Array;
  /** The Hessian's spare column, whose unknown is the share of the defects closed: always 1. */
  closing!: Block;
  readonly #start: Float64Array;
  #leastPrice = 0;

  constructor(x: Expression) {
    super(x.length, [x]);
    this.defect = new Float64Array(x.length);
    this.#start = new Float64Array(x.length);
    this.value.set(x.value);
  }

  override get isAffine(): boolean {
    return true;
  }

  evaluate(): void {
    addScaled(this.inputs[0].value, -1, this.value, this.defect);
  }

  pullBack(): void {
    const { weight } = this.inputs[0];
    addScaled(weight, 1, this.weight, weight);
  }

  pushForward(): void {
    addScaled(this.inputs[0].change, 1, this.defect, this.change);
  }

  certify(): number {
    const { multiplier } = this.inputs[0];
    addScaled(multiplier, 1, this.multiplier, multiplier);
    return -dot(this.multiplier, this.defect);
  }

  /** Notes the present value, as the start of a move. */
  remember(): void {
    this.#start.set(this.value);
  }

  /** Moves the copy a share of its change from the start. */
  moveBy(share: number): void {
    if (share === 0) this.value.set(this.#start);
    else addScaled(this.#start, share, this.change, this.value);
  }

  /**
   * Prices each entry's defect for the line search, by its multipliers before and after the step.
   * The prices take the place of the weights, whose work is done.
   */
  setPrices(): void {
    const { weight, multiplier } = this;
    for (let i = 0; i < weight.length; i++) {
      weight[i] = Math.max(Math.abs(weight[i]), Math.abs(multiplier[i]));
    }
    this.#leastPrice = 0.1 * mean(weight);
  }

  /** What the defects cost at those prices. */
  cost(): number {
    const [{ defect, weight }, least] = [this, this.#leastPrice];
    let total = 0;
    for (let i = 0; i < defect.length; i++) total += (weight[i] + least) * Math.abs(defect[i]);
    return total;
  }

  protected differentiate(): Jacobian {
    const closing = scaleJacobian([{ block: this.closing, scale: 1 }], this.defect);
    return addJacobians([this.inputs[0].jacobian, closing]);
  }
}

/** x, lifted unless it is affine already. */
export function lifted(x: Expression): Expression {
  return x.isAffine ? x : new Lifted(x);
}
