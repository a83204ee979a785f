// Damped Newton steps on a smoothed objective, and the lower bound that comes with each.
import { Matrix } from '@dro/backend';
import { addScaled, dot, hadamard } from '@dro/backend/internal';
import { factorize } from './factorize.ts';
import type { Graph } from './graph.ts';
import { Hessian } from './hessian.ts';

/** The least curvature added in every direction, as a share of the natural one. */
const leastDamping = 1e-14;

/** A certificate's slope counts as zero if it moves F by less than this share over a natural unit. */
const flatEnough = 1e-10;

/** What a Newton step reveals about the point that it starts from. */
export interface Prospect {
  /** The squared Newton decrement: how far the point is from the smoothed optimum. */
  decrement: number;
  /** How far smoothing holds that optimum from the exact one. */
  bias: number;
  /** A lower bound on the exact optimum, or −∞ if this step gives none. */
  bound: number;
}

/** Newton's method. It moves the graph's variables. */
export class Newton {
  readonly #graph: Graph;
  readonly #scale: number;
  /** For each unknown, the curvature with no sharp kink in play. It defines a natural unit. */
  readonly #stiffness: Float64Array;
  /** Its last row is for the defects of lifted expressions. */
  readonly #hessian: Hessian;
  /** The rest of it, damped. */
  readonly #system: Matrix;
  #damping = leastDamping;

  /** `scale` is the size of a typical value of the objective. */
  constructor(graph: Graph, scale: number) {
    this.#graph = graph;
    this.#scale = scale;
    this.#system = new Matrix(graph.size, graph.size);
    this.#hessian = new Hessian(graph.size + 1);
    this.#stiffness = new Float64Array(graph.size);
  }

  /** Finds the Newton step from the evaluated graph, and leaves it in each expression's `change`. */
  aim(): Prospect {
    const [graph, stiffness, hessian] = [this.#graph, this.#stiffness, this.#hessian];
    const { size, level } = graph;
    hessian.clear();
    for (const node of graph.forwards) node.reset();
    graph.root.weight[0] = 1;
    let bias = 0;
    for (const node of graph.backwards) {
      node.pullBack(hessian);
      bias += node.bias();
    }

    const whole = hessian.assemble();
    const [matrix, closing] = [this.#system, whole.row(size)];
    for (let i = 0; i < size; i++) matrix.data.set(whole.row(i).subarray(0, i + 1), i * size);
    for (let j = 0, k = 0; j < size; j++, k += size + 1) {
      if (level >= 0.01 || !stiffness[j])
        stiffness[j] = Math.max(stiffness[j], level * matrix.data[k]);
      matrix.data[k] += this.#damping * stiffness[j];
    }
    const descent = graph.gather('weight').map((g, j) => -g - hessian.slope[j] - closing[j]);
    const step = size > 0 ? factorize(matrix).solve(descent) : descent;
    for (const { change, offset, length } of graph.free) {
      change.set(step.subarray(offset, offset + length));
    }
    for (const node of graph.forwards) node.pushForward();
    const { value, steepest } = this.#certify();
    for (const node of graph.lifted) node.setPrices();
    const decrement = this.#defectCost() - graph.root.change[0];
    // Once no step can gain anything, a somewhat larger slope is rounding too.
    const isFlat = steepest <= flatEnough * (Math.abs(decrement) <= 1e-16 * graph.value ? 100 : 1);
    return { decrement, bias, bound: isFlat && value < Infinity ? value : -Infinity };
  }

  /**
   * Moves along the step for as long as the objective, plus the cost of the defects, falls. A
   * `strict` step opens no defects. Returns the share of the step taken: 0 if none helps.
   */
  advance({ decrement }: Prospect, strict: boolean): number {
    const graph = this.#graph;
    const before = graph.value + this.#defectCost();
    const starts = graph.variables.map(({ value }) => value.slice());
    for (const node of graph.lifted) node.remember();
    const moveBy = (share: number): number => {
      graph.variables.forEach(({ value, change }, k) => addScaled(starts[k], share, change, value));
      for (const node of graph.lifted) node.moveBy(share);
      return graph.evaluate(strict) + this.#defectCost() - before;
    };

    // Closing the defects may cost more than the multipliers said; then a rise is expected.
    const slope = decrement * (decrement > 0 ? 0.01 : 2);
    const rounding = 1e-14 * Math.abs(before);
    let [good, bad, share] = [0, Infinity, 1];
    for (let trial = 0; ; trial++) {
      if (trial === 60) {
        moveBy((share = good));
        break;
      }
      const rise = moveBy(share);
      if (!(rise <= rounding - share * slope)) bad = share;
      // Where the objective is still falling at full speed, whatever spoilt the longer step lies
      // ahead. Stopping short of it would hide it from the next Hessian too.
      else if (share < 1 && rise < -0.8 * share * decrement - rounding && bad > 1.001 * share)
        good = share;
      else break;
      share = good > 0 ? (good + bad) / 2 : 0.35 * share;
    }
    this.#adjustDamping(share || 1e-3, decrement);
    return share;
  }

  /**
   * A step that had to be cut short ran along a direction whose curvature the Hessian had not met
   * yet. Adding some in every direction turns the next step (Levenberg, 1944).
   */
  #adjustDamping(share: number, decrement: number): void {
    const step = this.#graph.gather('change');
    const met = decrement / (share * dot(step, hadamard(this.#stiffness, step)));
    const isShort = share < 0.05 && met < Infinity && decrement > 1e-13 * this.#graph.value;
    const raised = Math.max(this.#damping, Math.min(0.02 * met, 1 / this.#graph.level));
    this.#damping = isShort
      ? raised
      : Math.max(this.#damping / (share === 1 ? 100 : 2), leastDamping);
  }

  /**
   * The atoms' affine minorants add up to one of the exact objective. Its slope is gradient +
   * Hessian·step, which is zero, unless an atom had to clip its multipliers to keep them feasible.
   * A minorant with no slope is a lower bound: the value of a feasible adversary. What rounding
   * leaves of the slope is charged against the bound.
   */
  #certify(): { value: number; steepest: number } {
    const graph = this.#graph;
    graph.root.multiplier[0] = 1;
    let slack = 0;
    for (const node of graph.backwards) slack += node.certify();

    const [point, scale] = [graph.gather('value'), Math.max(this.#scale, graph.value)];
    let [steepest, charge] = [0, 0];
    graph.gather('multiplier').forEach((slope, j) => {
      if (slope === 0) return;
      const unit = Math.sqrt(scale / this.#stiffness[j]);
      steepest = Math.max(steepest, Math.abs(slope) * unit);
      charge += Math.abs(slope) * (Math.abs(point[j]) + unit);
    });
    const value = graph.value - slack - charge - 4e-16 * Math.abs(graph.value);
    return { value, steepest: steepest / scale };
  }

  #defectCost(): number {
    return this.#graph.lifted.reduce((total, node) => total + node.cost(), 0);
  }
}
