// Sinkhorn's algorithm (Cuturi, 2013; Chizat, Peyré, Schmitzer and Vialard, 2018), for balanced and
// KL-relaxed marginals, on a cost of any form.
import { clamp, extent } from '@dro/backend/internal';
import type { Cost } from '../cost/cost.ts';
import { sampleSizes } from '../cost/statistics.ts';
import {
  absorb,
  foldedCost,
  type Method,
  type Problem,
  type Solution,
  type Start,
} from '../solve/problem.ts';
import { Ascent } from './ascent.ts';
import { DeviceRuns } from './device.ts';
import { kernelFor } from './kernel.ts';
import { SemiDual } from './semi-dual.ts';
import { dualValue, entropicGap } from './value.ts';

/** ε-scaling divides ε by this from one stage to the next. */
const stageRatio = 4;

/** More stages would start from potentials whose rounding error is felt at the last. */
const mostStages = 8;

/** The residual at which a stage gives way to the next. */
const stageTolerance = 1e-2;

/** How many stages of ε-scaling bring ε up to `share` of the cost's spread. */
function stagesFor(cost: Cost, epsilon: number, share: number): number {
  const stages = Math.ceil(
    Math.log((share * sampleSizes(cost).spread) / epsilon) / Math.log(stageRatio),
  );
  return clamp(stages, 0, mostStages);
}

/** A warm start's g̃ with its largest entry of positive weight at 0, and 0 in place of −∞. */
function usable(g: Float64Array, weights: Float64Array): Float64Array {
  const [, max] = extent(g.map((value, j) => (weights[j] > 0 ? value : -Infinity)));
  return g.map((value, j) => (weights[j] > 0 && value > -Infinity ? value - max : 0));
}

/** The first iteration is the sweep at the start, and each other is one move of the {@link Ascent}. */
export class Sinkhorn implements Method {
  readonly name = 'Sinkhorn';
  readonly advice: string;
  private readonly problem: Problem;
  private readonly dual: SemiDual;
  private readonly ascent: Ascent;
  private readonly device?: DeviceRuns;
  private readonly tolerance: number;
  private readonly isLazy: boolean;
  /** The stages of ε-scaling that are left. */
  private stage: number;

  constructor(problem: Problem, start: Start, alwaysScale = false) {
    const { epsilon } = problem;
    const cost = foldedCost(problem);
    this.problem = problem;
    this.tolerance = start.tolerance;
    this.isLazy = start.lazily === true && cost === problem.cost && !cost.pairs;
    this.dual = new SemiDual(problem, kernelFor(cost, start.out));
    this.ascent = new Ascent(this.dual, start.symmetric ?? false);
    this.device = DeviceRuns.for(this.dual, this.ascent, start);
    this.advice =
      'Raise reg, maxIterations or tolerance' +
      (cost.mayForbid ? ', and check that the allowed pairs can carry the weights.' : '.');

    this.stage = start.symmetric ? 0 : stagesFor(cost, epsilon, alwaysScale ? 1 / 16 : 1 / 1000);
    const warm = start.potentials && absorb(problem, start.potentials, -1)[1];
    if (warm) this.ascent.restart(usable(warm, this.dual.weights[1]), epsilon);
    // The residual is at most 2. A start that leaves most of that is worth less than a cold one.
    if (warm && this.ascent.point.residual < (this.stage > 0 ? 0.5 : 1.5)) this.stage = 0;
    else this.ascent.restart(new Float64Array(cost.columns), epsilon * stageRatio ** this.stage);
  }

  step(iteration: number): number {
    if (iteration > 1) {
      const estimate = this.device?.step(iteration, this.stage > 0 ? this.enough : this.tolerance);
      // An earlier stage is another problem, so however well it is solved the driver must go on.
      if (estimate !== undefined)
        return this.stage > 0 ? Math.max(estimate, 2 * this.tolerance) : estimate;
      this.ascent.advance();
    }
    return this.descend();
  }

  confirm(): number {
    this.device?.leave();
    if (this.stage > 0) this.enter(0);
    this.dual.settleNegligible(this.ascent.point);
    return this.ascent.point.residual;
  }

  finish(): Solution {
    const { problem, dual } = this;
    const { reduced, marginals } = dual.read(this.ascent.point);
    const plan = this.isLazy
      ? dual.kernel.toLazyPlan(marginals[0])
      : dual.kernel.toPlan(marginals[0], problem.cost);
    const found = { ...plan, reduced, marginals, value: dualValue(problem, reduced, marginals[0]) };
    return { ...found, gap: entropicGap(problem, dual.kernel.cost, found) };
  }

  release(): void {
    this.device?.release();
  }

  private get enough(): number {
    return Math.max(stageTolerance, this.tolerance);
  }

  /** Leaves each stage that is solved well enough. Returns the residual. */
  private descend(): number {
    while (this.stage > 0 && this.ascent.point.residual <= this.enough) this.enter(this.stage - 1);
    return this.ascent.point.residual;
  }

  private enter(stage: number): void {
    this.stage = stage;
    this.ascent.restart(this.dual.reducedG(), this.problem.epsilon * stageRatio ** stage);
  }
}
