// Limited-memory BFGS (Nocedal and Wright, Numerical Optimization, section 7.2).
import { toVector } from '../data/validate.ts';
import { describeValue, invalidInput } from '../errors.ts';
import { withBackend } from '../kernels/select.ts';
import { addScaled, dot, maxAbs, norm, scaled } from '../linalg/vectors.ts';
import { option } from '../options/builders.ts';
import { type OptionsOf, resolveOptions } from '../options/resolve.ts';
import { backendOptions, solverOptions } from '../options/shared.ts';
import { iterate, type SolverReport, type StepResult } from './driver.ts';
import { evaluate, type Objective, type Point, wolfeSearch } from './line-search.ts';

/** A step s, the gradient's change y over it, and s·y. */
interface Pair {
  s: Float64Array;
  y: Float64Array;
  sy: number;
}

/** The state of an L-BFGS run, for solvers that judge convergence in their own way. */
export class LbfgsSearch {
  /** The present iterate. Its arrays are never written to again. */
  point: Point;
  private pairs: Pair[] = [];
  private readonly objective: Objective;
  private readonly memory: number;

  constructor(objective: Objective, start: Float64Array, memory = 10) {
    this.objective = objective;
    this.memory = memory;
    this.point = evaluate(objective, start.slice());
  }

  /** Takes one step. The residual is the gradient's largest magnitude. */
  step(): StepResult {
    const from = this.point;
    const to = wolfeSearch(this.objective, from, this.direction());
    if (to === 'stalled' && this.pairs.length > 0) {
      this.pairs = [];
      return this.step();
    }
    if (typeof to === 'string') return { residual: maxAbs(from.gradient), stop: to };

    const s = addScaled(to.x, -1, from.x);
    const y = addScaled(to.gradient, -1, from.gradient);
    const sy = dot(s, y);
    if (sy > Number.EPSILON * norm(s) * norm(y)) this.pairs.push({ s, y, sy });
    if (this.pairs.length > this.memory) this.pairs.shift();
    this.point = to;
    return maxAbs(to.gradient);
  }

  /** −H·gradient, by the two-loop recursion. With no history, a step of unit length. */
  private direction(): Float64Array {
    const { pairs, point } = this;
    const q = scaled(point.gradient, -1);
    const alphas = new Float64Array(pairs.length);
    for (let i = pairs.length - 1; i >= 0; i--) {
      alphas[i] = dot(pairs[i].s, q) / pairs[i].sy;
      addScaled(q, -alphas[i], pairs[i].y, q);
    }
    const last = pairs.at(-1);
    scaled(q, last ? last.sy / dot(last.y, last.y) : 1 / norm(q), q);
    pairs.forEach(({ s, y, sy }, i) => addScaled(q, alphas[i] - dot(y, q) / sy, s, q));
    return q;
  }
}

const lbfgsOptions = {
  ...solverOptions,
  ...backendOptions,
  /** Default 1000. */
  maxIterations: solverOptions.maxIterations.default(1000),
  /** On the gradient's largest magnitude. Default 1e-8. */
  tolerance: solverOptions.tolerance.default(1e-8),
  /** How many past steps shape the next one. Default 10. */
  memory: option.integer({ min: 1 }).default(10),
};

/** The options of {@link lbfgs}. */
export type LbfgsOptions = OptionsOf<typeof lbfgsOptions>;

/** The point that {@link lbfgs} reached, and how it ended. */
export interface LbfgsResult extends Point, SolverReport {}

/** Minimises a smooth function, from `start`. */
export function lbfgs(
  objective: Objective,
  start: ArrayLike<number>,
  options?: LbfgsOptions,
): LbfgsResult {
  const { memory, backend, ...limits } = resolveOptions(lbfgsOptions, options);
  if (typeof objective !== 'function') {
    throw invalidInput(`objective must be a function; got ${describeValue(objective)}.`);
  }
  return withBackend(backend, () => {
    const search = new LbfgsSearch(objective, toVector(start, 'start'), memory);
    const { value, gradient } = search.point;
    if (!Number.isFinite(value)) {
      throw invalidInput(
        `The objective at start is ${describeValue(value)}; expected a finite number.`,
      );
    }
    const initialResidual = maxAbs(toVector(gradient, 'gradient'));
    const report = iterate({ name: 'L-BFGS', initialResidual, step: () => search.step() }, limits);
    return { ...search.point, ...report };
  });
}
