// The bulk of Sinkhorn's sweeps on a GPU, in float32. What comes back is only ever a warm start:
// the residual that counts is measured, and brought to the tolerance, in float64 on the CPU.
import {
  accelerator,
  clamp,
  type CostOperand,
  type DeviceSinkhorn,
  type Kernels,
  messageOf,
  stopwatch,
  warn,
} from '@dro/backend/internal';
import { absorb, type Start } from '../solve/problem.ts';
import type { Ascent } from './ascent.ts';
import type { SemiDual } from './semi-dual.ts';

/** The entries from which `auto` looks for a GPU. */
const largeEntries = 2 ** 24;

/** The most entries in a band of a streamed cost. */
const bandEntries = 2 ** 24;

/** The residual, in units of the device's roundoff, below which its sweeps are mostly noise. */
const noiseFloor = 100;

const firstRun = 12;

/** The best relaxation, given the rate at which the residual fell under another (Young, 1954). */
function bestRelaxation(rate: number, relaxation: number): number {
  if (!(rate < 1) || rate < relaxation - 1) return relaxation;
  const plainRate = (rate + relaxation - 1) ** 2 / (rate * relaxation ** 2);
  return Math.min(2 / (1 + Math.sqrt(1 - plainRate)), 1.9);
}

/** Runs of sweeps, whose residuals are handed to the driver one at a time. */
export class DeviceRuns {
  private readonly dual: SemiDual;
  private readonly ascent: Ascent;
  private readonly limits: Start;
  private readonly prepare: () => DeviceSinkhorn;
  private readonly floor: number;
  private readonly elapsed = stopwatch();
  private session?: DeviceSinkhorn;
  /** The ε at which the device last started; it gets one turn at each. */
  private epsilon = NaN;
  private isActive = false;
  private hasFailed = false;
  private pending: number[] = [];
  private sweeps = 0;
  private relaxation = 1;
  private rate = 1;
  private residual = Infinity;
  private isStalled = false;

  /** The runs for a problem, if there is a device for it and its cost has a form that can go there. */
  static for(dual: SemiDual, ascent: Ascent, limits: Start): DeviceRuns | undefined {
    const { cost } = dual.kernel;
    const gpu = accelerator(cost.rows * cost.columns >= largeEntries && !cost.pairs);
    const operand = gpu && cost.operand();
    return operand && new DeviceRuns(gpu, operand, dual, ascent, limits);
  }

  private constructor(
    gpu: Kernels,
    operand: CostOperand,
    dual: SemiDual,
    ascent: Ascent,
    limits: Start,
  ) {
    const { rows, columns, online, batchSize } = dual.kernel.cost;
    const height = online ? Math.min(batchSize, Math.ceil(bandEntries / columns)) : rows;
    this.dual = dual;
    this.ascent = ascent;
    this.limits = limits;
    this.prepare = () => gpu.prepareSinkhorn?.(operand, height) as DeviceSinkhorn;
    this.floor = noiseFloor * gpu.roundoff;
  }

  /** The residual of one more sweep towards `goal`, or `undefined` if the step is the CPU's. */
  step(iteration: number, goal: number): number | undefined {
    const target = Math.max(goal, this.floor);
    this.guarded(() => {
      if (this.epsilon !== this.dual.kernel.epsilon) this.enter(target);
      if (!this.isActive || this.pending.length > 0) return;
      if (this.residual <= target || this.isStalled) this.leave();
      else this.run(target, this.limits.maxIterations - iteration + 1);
    });
    return this.pending.pop();
  }

  /** Moves the ascent to the device's potential, unless that has come to nothing. */
  leave(): void {
    if (!this.isActive) return;
    const { dual, ascent } = this;
    const [before, { residual }] = [dual.reducedG(), ascent.point];
    this.isActive = false;
    this.pending = [];
    this.guarded(() => {
      const g = (this.session as DeviceSinkhorn).potential();
      const { a, b } = dual.problem;
      const [, reduced] = absorb({ ...dual.problem, epsilon: this.epsilon }, [a, g], -1);
      if (b.some((_, j) => before[j] > -Infinity && !Number.isFinite(reduced[j]))) return;
      ascent.restart(reduced, this.epsilon);
      if (!(ascent.point.residual <= residual)) ascent.restart(before, this.epsilon);
    });
  }

  /** Frees the device's memory. */
  release(): void {
    this.session?.release();
  }

  private enter(target: number): void {
    const { dual } = this;
    const { point } = this.ascent;
    this.epsilon = dual.kernel.epsilon;
    if (point.residual <= target) return;
    const columns = {
      potential: dual.kernel.potential(),
      logTargets: point.logTargets,
      rho: dual.problem.rho[1],
    };
    (this.session ??= this.prepare()).start(this.epsilon, dual.rowSide(point), columns);
    [this.sweeps, this.relaxation, this.rate, this.residual] = [0, 1, 1, point.residual];
    [this.isActive, this.isStalled] = [true, false];
  }

  /** Runs grow geometrically, so that a handful of them, and of transfers, covers any iteration. */
  private run(target: number, remaining: number): void {
    const { timeLimit = Infinity } = this.limits;
    const needed =
      this.rate < 1 ? Math.log(target / this.residual) / Math.log(this.rate) : Infinity;
    const grown = clamp(needed, this.sweeps / 2, 2 * this.sweeps);
    const length = Math.min(Math.max(Math.ceil(grown), firstRun), remaining);
    const session = this.session as DeviceSinkhorn;
    const residuals = session.run(length, this.relaxation, () => this.elapsed() >= timeLimit);
    if (!residuals.every(Number.isFinite)) return this.leave();

    const [last, middle] = [residuals.length - 1, (residuals.length - 1) >> 1];
    this.rate = (residuals[last] / residuals[middle]) ** (1 / (last - middle));
    this.relaxation = bestRelaxation(this.rate, this.relaxation);
    this.isStalled = residuals.length >= 64 && residuals[last] > this.residual / 2;
    this.residual = residuals[last];
    this.sweeps += residuals.length;
    this.pending = Array.from(residuals).reverse();
  }

  /** A device that fails, as when its memory runs out, costs time and not the answer. */
  private guarded(work: () => void): void {
    if (this.hasFailed) return;
    try {
      work();
    } catch (error) {
      [this.hasFailed, this.isActive, this.pending] = [true, false, []];
      this.release();
      warn(
        'BACKEND_FALLBACK',
        `Sinkhorn continues on the CPU, because the GPU failed: ${messageOf(error)}`,
      );
    }
  }
}
