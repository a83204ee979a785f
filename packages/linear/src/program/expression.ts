// Convex objectives as graphs of vector expressions. A model builds one from the atoms, and the
// solvers walk it: forwards for values, backwards for derivatives and for the certificate.
import { Matrix } from '@dro/backend';
import type { Hessian } from './hessian.ts';
import type { Jacobian } from './jacobian.ts';

/**
 * A vector that depends on the variables x. An atom φ(u) is convex, and wherever it is used, the
 * objective F must not fall as it rises; so F is convex too.
 */
export abstract class Expression {
  readonly inputs: readonly Expression[];
  readonly value: Float64Array;
  /** ∂F/∂value. */
  readonly weight: Float64Array;
  /** What a whole Newton step adds to `value`, to first order. */
  readonly change: Float64Array;
  /** `weight` after that step: this expression's part of the dual solution. */
  readonly multiplier: Float64Array;
  #jacobian: Jacobian | undefined;

  /** An expression that `forgets` its weights once it has passed them on keeps multipliers there. */
  constructor(length: number, inputs: readonly Expression[], forgets = false) {
    this.inputs = inputs;
    this.value = new Float64Array(length);
    this.weight = new Float64Array(length);
    this.change = new Float64Array(length);
    this.multiplier = forgets ? this.weight : new Float64Array(length);
  }

  get length(): number {
    return this.value.length;
  }

  /** Whether it is affine in whatever the solver moves. */
  get isAffine(): boolean {
    return false;
  }

  /** False while it is smoothed in a way that allows no certificate. */
  get isCertifiable(): boolean {
    return true;
  }

  /** ∂value/∂x, formed only if some atom's curvature needs it. */
  get jacobian(): Jacobian {
    return (this.#jacobian ??= this.differentiate());
  }

  /** Forgets the derivatives of the previous point. */
  reset(): void {
    this.#jacobian = undefined;
    this.weight.fill(0);
    this.multiplier.fill(0);
  }

  /**
   * Sets `value` from the inputs': infinite outside the domain. Kinks are rounded off from above,
   * over `level` times their width, so the value is never below the exact one.
   */
  abstract evaluate(level: number): void;

  /** Adds weight·∇φ to the inputs' weights, and weight·∇²φ to the Hessian. */
  abstract pullBack(hessian: Hessian): void;

  /** After `pullBack`: what smoothing this atom adds to the duality gap. */
  bias(): number {
    return 0;
  }

  /** Sets `change` from the inputs'. */
  abstract pushForward(): void;

  /**
   * Picks an affine function that lies below multiplier·φ everywhere, with slopes as near as
   * possible to multiplier·∇φ + weight·∇²φ·Δu. Adds those slopes to the inputs' multipliers, and
   * returns the slack: how far the function is below multiplier·value at this point.
   */
  abstract certify(): number;

  protected abstract differentiate(): Jacobian;
}

/** Evaluates a new expression, so that later ones can take their starting points from it. */
export function started<E extends Expression>(expression: E): E {
  expression.evaluate(1);
  return expression;
}

/**
 * A `free` variable is an unknown of the Newton system. An `eliminated` one is solved for by the
 * one atom that uses it. A `fixed` one is a constant.
 */
type Role = 'free' | 'eliminated' | 'fixed';

/** A leaf of the graph. The solver moves its value. */
export class Variable extends Expression {
  readonly role: Role;
  /** A free variable's first place among the unknowns. */
  offset = 0;
  #identity: Matrix | undefined;

  constructor(start: ArrayLike<number>, role: Role = 'free') {
    super(start.length, []);
    this.role = role;
    this.value.set(start);
  }

  override get isAffine(): boolean {
    return true;
  }

  evaluate(): void {}

  pullBack(): void {}

  pushForward(): void {}

  certify(): number {
    return 0;
  }

  protected differentiate(): Jacobian {
    if (this.role !== 'free' || this.length === 0) return [];
    const matrix = (this.#identity ??= Matrix.eye(this.length));
    return [{ block: { matrix, offset: this.offset, isIdentity: true }, scale: 1 }];
  }
}

/** One unknown number. */
export function scalar(start: number): Variable {
  return new Variable([start]);
}

/** Numbers that the solver leaves alone. */
export function constant(values: ArrayLike<number>): Variable {
  return new Variable(values, 'fixed');
}

/** Every expression under `root`, each after its inputs. */
export function inOrder(root: Expression): Expression[] {
  const seen = new Set<Expression>();
  function visit(expression: Expression): void {
    if (seen.has(expression)) return;
    expression.inputs.forEach(visit);
    seen.add(expression);
  }
  visit(root);
  return [...seen];
}
