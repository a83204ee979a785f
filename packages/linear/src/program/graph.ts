// An objective's expressions in order, and the point at which they stand.
import { Matrix } from '@dro/backend';
import { type Expression, inOrder, Variable } from './expression.ts';
import { Lifted } from './lifted.ts';

/** The graph under one objective. */
export class Graph {
  readonly root: Expression;
  readonly forwards: Expression[];
  readonly backwards: Expression[];
  /** The variables that make up the unknowns of the Newton system. */
  readonly free: Variable[];
  /** Those, and the eliminated ones. */
  readonly variables: Variable[];
  readonly lifted: Lifted[];
  /** The number of unknowns. */
  readonly size: number;
  /** The lifted expressions, and all that depends on them. */
  readonly #aboveLifts: Expression[];
  /** The share of their full widths over which kinks are smoothed. */
  level = 1;

  constructor(root: Expression) {
    this.root = root;
    this.forwards = inOrder(root);
    this.backwards = this.forwards.toReversed();
    const leaves = this.forwards.filter((node) => node instanceof Variable);
    this.variables = leaves.filter(({ role }) => role !== 'fixed');
    this.free = leaves.filter(({ role }) => role === 'free');
    this.lifted = this.forwards.filter((node) => node instanceof Lifted);
    const above = new Set<Expression>();
    for (const node of this.forwards) {
      if (node instanceof Lifted || node.inputs.some((input) => above.has(input))) above.add(node);
    }
    this.#aboveLifts = [...above];
    this.size = 0;
    for (const variable of this.free) {
      variable.offset = this.size;
      this.size += variable.length;
    }
    const closing = { matrix: Matrix.eye(1), offset: this.size };
    for (const node of this.lifted) node.closing = closing;
  }

  /** The smoothed objective, as last evaluated. */
  get value(): number {
    return this.root.value[0];
  }

  /** Evaluates the objective. With its defects `closed`, it is an upper bound on the exact one. */
  evaluate(closed = false, nodes = this.forwards): number {
    for (const node of nodes) {
      if (closed && node instanceof Lifted) node.value.set(node.inputs[0].value);
      node.evaluate(this.level);
    }
    return Number.isNaN(this.value) ? Infinity : this.value;
  }

  /** The value of the evaluated graph with its defects closed. Evaluate or `reopen` it next. */
  upperBound(): number {
    for (const node of this.lifted) node.remember();
    const value = this.evaluate(true, this.#aboveLifts);
    for (const node of this.lifted) node.moveBy(0);
    return value;
  }

  /** Undoes what `upperBound` did to the values. */
  reopen(): void {
    this.evaluate(false, this.#aboveLifts);
  }

  /** One vector from a part of each free variable. */
  gather(field: 'value' | 'weight' | 'change' | 'multiplier'): Float64Array {
    const all = new Float64Array(this.size);
    for (const variable of this.free) all.set(variable[field], variable.offset);
    return all;
  }

  /** A function that returns the variables to where they are now. */
  bookmark(): () => void {
    const values = this.variables.map(({ value }) => value.slice());
    return () => this.variables.forEach(({ value }, k) => value.set(values[k]));
  }
}
