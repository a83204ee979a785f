// The no-U-turn sampler (Hoffman and Gelman, 2014), drawing from each trajectory in proportion to
// its points' densities (Betancourt, 2017, appendix A). Momenta are kept in units of `scales`, the
// root of the inverse mass, so that they are standard normal.
import type { Random } from '@dro/backend';
import { logAddExp } from '@dro/backend/internal';
import type { LogDensity } from './posterior.ts';

/** An error in the energy beyond which the integrator has left the trajectory. */
const divergence = 1000;

/** A point in phase space. */
interface Point {
  x: Float64Array;
  momentum: Float64Array;
  gradient: Float64Array;
  logDensity: number;
}

/** A stretch of trajectory: its end momenta in the order of travel, their sum, and a draw from it. */
interface Stretch {
  first: Float64Array;
  last: Float64Array;
  total: Float64Array;
  draw: Float64Array;
  logWeight: number;
}

/** Extends a by b, and says whether it still moves on at both ends: as a whole, and across the joint. */
function join(a: Stretch, b: Stretch): boolean {
  let [wholeA, wholeB, leftA, leftB, rightA, rightB] = [0, 0, 0, 0, 0, 0];
  for (let j = 0; j < a.total.length; j++) {
    const whole = a.total[j] + b.total[j];
    const left = a.total[j] + b.first[j];
    const right = a.last[j] + b.total[j];
    wholeA += whole * a.first[j];
    wholeB += whole * b.last[j];
    leftA += left * a.first[j];
    leftB += left * b.first[j];
    rightA += right * a.last[j];
    rightB += right * b.last[j];
    a.total[j] = whole;
    a.last[j] = b.last[j];
  }
  return Math.min(wholeA, wholeB, leftA, leftB, rightA, rightB) > 0;
}

/** One Markov chain. */
export class Nuts {
  readonly position: Float64Array;
  readonly scales: Float64Array;
  stepSize = 1;
  private readonly density: LogDensity;
  private readonly random: Random;
  /** The backward and forward ends of the trajectory. */
  private readonly ends: Point[];
  /** Storage for one stretch of each depth, then for the newest half, then for the whole. */
  private readonly stretches: Stretch[];
  private startEnergy = 0;
  private steps = 0;
  private accepted = 0;
  private diverged = false;

  constructor(density: LogDensity, start: Float64Array, random: Random, maxDepth: number) {
    const vector = (): Float64Array => new Float64Array(start.length);
    this.position = start.slice();
    this.scales = vector().fill(1);
    this.density = density;
    this.random = random;
    this.ends = [0, 1].map(() => ({
      x: vector(),
      momentum: vector(),
      gradient: vector(),
      logDensity: 0,
    }));
    this.stretches = Array.from({ length: maxDepth + 2 }, () => ({
      first: vector(),
      last: vector(),
      total: vector(),
      draw: vector(),
      logWeight: 0,
    }));
  }

  /** Moves `position` to the next draw. */
  transition(): { acceptance: number; diverged: boolean } {
    const maxDepth = this.stretches.length - 2;
    const [half, whole] = this.stretches.slice(maxDepth);
    this.launch();
    this.begin(whole, this.ends[0], 0);
    for (let depth = 0, heading = 1; depth < maxDepth; depth++) {
      const side = this.random.uniform() < 0.5 ? 0 : 1;
      if (side !== heading) [whole.first, whole.last, heading] = [whole.last, whole.first, side];
      if (!this.grow(half, depth, this.ends[side], side ? this.stepSize : -this.stepSize)) break;
      // The newer half is favoured, which carries the chain further.
      if (this.random.uniform() < Math.exp(half.logWeight - whole.logWeight))
        whole.draw.set(half.draw);
      whole.logWeight = logAddExp(whole.logWeight, half.logWeight);
      if (!join(whole, half)) break;
    }
    this.position.set(whole.draw);
    return { acceptance: this.accepted / this.steps, diverged: this.diverged };
  }

  /** Doubles or halves the step size until one step is accepted about half of the time. */
  findStepSize(): void {
    const isSafe = (): boolean => {
      this.launch();
      return this.leapfrog(this.ends[1], this.stepSize) > Math.log(0.5);
    };
    const growing = isSafe();
    for (let trial = 0; trial < 60; trial++) {
      this.stepSize *= growing ? 2 : 0.5;
      if (isSafe() !== growing) break;
    }
    if (growing) this.stepSize /= 2;
  }

  /** Puts both ends at the position, with one fresh momentum. */
  private launch(): void {
    const [back, front] = this.ends;
    back.x.set(this.position);
    back.logDensity = front.logDensity = this.density(back.x, back.gradient);
    this.startEnergy = -back.logDensity;
    for (let j = 0; j < back.x.length; j++) {
      back.momentum[j] = this.random.normal();
      this.startEnergy += back.momentum[j] ** 2 / 2;
    }
    for (const part of ['x', 'momentum', 'gradient'] as const) front[part].set(back[part]);
    [this.steps, this.accepted, this.diverged] = [0, 0, false];
  }

  /** Steps a point in place, and gives its log-weight: the energy lost since the launch. */
  private leapfrog(point: Point, step: number): number {
    const { x, momentum, gradient } = point;
    const { scales } = this;
    for (let j = 0; j < x.length; j++) {
      momentum[j] += (step / 2) * scales[j] * gradient[j];
      x[j] += step * scales[j] * momentum[j];
    }
    point.logDensity = this.density(x, gradient);
    let energy = -point.logDensity;
    for (let j = 0; j < x.length; j++) {
      momentum[j] += (step / 2) * scales[j] * gradient[j];
      energy += (momentum[j] * momentum[j]) / 2;
    }
    return Number.isNaN(energy) ? -Infinity : this.startEnergy - energy;
  }

  private begin(stretch: Stretch, { x, momentum }: Point, logWeight: number): void {
    stretch.first.set(momentum);
    stretch.last.set(momentum);
    stretch.total.set(momentum);
    stretch.draw.set(x);
    stretch.logWeight = logWeight;
  }

  /** Fills `stretch` with the next 2^depth points past `end`. False if it turns or diverges. */
  private grow(stretch: Stretch, depth: number, end: Point, step: number): boolean {
    if (depth === 0) {
      const logWeight = this.leapfrog(end, step);
      this.steps++;
      this.accepted += Math.min(1, Math.exp(logWeight));
      this.diverged = logWeight < -divergence;
      this.begin(stretch, end, logWeight);
      return !this.diverged;
    }
    const second = this.stretches[depth];
    if (!this.grow(stretch, depth - 1, end, step) || !this.grow(second, depth - 1, end, step))
      return false;
    stretch.logWeight = logAddExp(stretch.logWeight, second.logWeight);
    if (this.random.uniform() < Math.exp(second.logWeight - stretch.logWeight))
      stretch.draw.set(second.draw);
    return join(stretch, second);
  }
}
