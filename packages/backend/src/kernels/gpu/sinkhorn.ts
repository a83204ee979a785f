// Whole runs of over-relaxed Sinkhorn sweeps (Thibault, Chizat, Dossal and Papadakis, 2021).
//
// A sweep uses only products and entrywise operations on tensors that are already on the device.
// tfjs uploads the axes of every reduction and the shape of every reshape, so there are none here:
// a sum is a product with ones.
import type { Tensor2D } from '@tensorflow/tfjs';
import type { CostOperand, DeviceSinkhorn, SinkhornSide } from '../interface.ts';
import { type Band, uploadCost } from './cost.ts';
import { readInto, tensorOf } from './resident.ts';
import type { TensorFlow } from './tensorflow.ts';

/** The sweeps after which the scalings are absorbed into a stored kernel. */
const absorbEvery = 16;

const longestRun = 2048;

/** The relaxation is rounded down to 2 less a power of this, which takes no upload to make. */
const rungRatio = 0.95;

/** A share below e^−80 is near the end of float32's range, and counts as that much. */
const leastLog = -80;

/** Bounds on one step of a log-scaling, and on the log-scaling itself, which keep sums in range. */
const [mostStep, mostLogScaling] = [10, 40];

/** Some rows, or the columns, as column vectors: the plan is exp((base + logScaling)⊕… − C/ε). */
type Lines = { base: Tensor2D; logScaling: Tensor2D; logTarget: Tensor2D; ones: Tensor2D };

/** ε/ρ and ρ/(ρ + ε), if a side is relaxed. */
type Softness = { give: Tensor2D; reach: Tensor2D } | undefined;

type Constants = Record<'one' | 'floor' | 'inverse' | 'rung' | 'places', Tensor2D> & {
  steps: Tensor2D[];
  logScalings: Tensor2D[];
  rows: Softness;
  columns: Softness;
};

/** All that a run reads and changes. A kernel is stored only if the cost is one band. */
type State = { rows: Lines[]; columns: Lines; kernel?: Tensor2D; constants: Constants };

/** A cost on the device, and an iteration on it. */
export class GpuSinkhorn implements DeviceSinkhorn {
  private readonly tensorflow: TensorFlow;
  private readonly bands: Band[];
  private readonly scale: number;
  private readonly operands: Tensor2D[];
  private state?: State;
  private epsilon = 1;

  constructor(tensorflow: TensorFlow, cost: CostOperand, bandHeight: number) {
    this.tensorflow = tensorflow;
    ({
      bands: this.bands,
      scale: this.scale,
      tensors: this.operands,
    } = uploadCost(tensorflow, cost, bandHeight));
  }

  start(epsilon: number, rows: SinkhornSide, columns: SinkhornSide): void {
    const { tensorflow } = this;
    const vector = (data: Float64Array): Tensor2D =>
      tensorOf(tensorflow, { data, rows: data.length, columns: 1 });
    const scalar = (value: number): Tensor2D => vector(Float64Array.of(value));
    const linesOf = (
      { potential, logTargets }: SinkhornSide,
      start = 0,
      end = potential.length,
    ): Lines => ({
      base: vector(potential.slice(start, end).map((value) => value / epsilon)),
      logScaling: vector(new Float64Array(end - start)),
      logTarget: vector(logTargets.slice(start, end).map((value) => Math.max(value, -1e30))),
      ones: vector(new Float64Array(end - start).fill(1)),
    });
    const softness = ({ rho }: SinkhornSide): Softness =>
      rho < Infinity
        ? { give: scalar(epsilon / rho), reach: scalar(rho / (rho + epsilon)) }
        : undefined;
    this.epsilon = epsilon;
    this.become(() => ({
      rows: this.bands.map(({ start, end }) => linesOf(rows, start, end)),
      columns: linesOf(columns),
      constants: {
        one: scalar(1),
        rung: scalar(rungRatio),
        places: vector(new Float64Array(longestRun).map((_, k) => k)),
        floor: scalar(leastLog),
        inverse: scalar(this.scale / epsilon),
        steps: [-mostStep, mostStep].map(scalar),
        logScalings: [-mostLogScaling, mostLogScaling].map(scalar),
        rows: softness(rows),
        columns: softness(columns),
      },
    }));
  }

  run(sweeps: number, relaxation: number, isOver: () => boolean): Float64Array {
    const { tf, run } = this.tensorflow;
    const { one, rung, places } = (this.state as State).constants;
    const residuals = new Float64Array(longestRun);
    let done = 0;
    run(() => {
      let room = one;
      for (let left = rungRatio; left >= 2 - relaxation; left *= rungRatio)
        room = tf.mul(room, rung);
      const excess: Tensor2D = tf.sub(one, room);
      // The residuals gather in one vector: each is placed by comparing a counter with `places`.
      let [counter, history] = [tf.zerosLike(one), tf.zerosLike(places)];
      for (; done < Math.min(sweeps, longestRun) && (done === 0 || !isOver()); done++) {
        if (done % absorbEvery === 0) this.become(() => this.absorbed());
        const before = [counter, history];
        [counter, history] = tf.tidy(() => {
          const isHere = tf.relu(tf.sub(one, tf.abs(tf.sub(places, before[0]))));
          const entry = tf.mul(isHere, this.sweep(excess));
          return [tf.add<Tensor2D>(before[0], one), tf.add<Tensor2D>(before[1], entry)];
        });
        tf.dispose(before);
      }
      readInto(residuals, history, 1);
    });
    return residuals.subarray(0, done);
  }

  potential(): Float64Array {
    const { tf, run } = this.tensorflow;
    const { base, logScaling } = (this.state as State).columns;
    const g = new Float64Array(base.size);
    run(() => readInto(g, tf.add(base, logScaling), this.epsilon));
    return g;
  }

  release(): void {
    this.tensorflow.tf.dispose([this.state, this.operands]);
    this.state = undefined;
  }

  /** Keeps the tensors of the next state, and frees those of the last that it does not hold. */
  private become(next: () => State): void {
    const { tf, run } = this.tensorflow;
    const { getTensorsInContainer } = tf.tensor_util;
    const state = run(next);
    const held = new Set(getTensorsInContainer(state));
    held.forEach((tensor) => tf.keep(tensor));
    tf.dispose(getTensorsInContainer(this.state).filter((tensor) => !held.has(tensor)));
    this.state = state;
  }

  private absorbed(): State {
    const { tf } = this.tensorflow;
    const old = this.state as State;
    const absorb = (lines: Lines): Lines => ({
      ...lines,
      base: tf.add(lines.base, lines.logScaling),
      logScaling: tf.zerosLike(lines.logScaling),
    });
    const state = {
      rows: old.rows.map(absorb),
      columns: absorb(old.columns),
      constants: old.constants,
    };
    return this.bands.length > 1 ? state : { ...state, kernel: this.kernelOf(state, 0) };
  }

  private kernelOf({ rows, columns, constants }: State, band: number): Tensor2D {
    const { tf } = this.tensorflow;
    const across = tf.matMul(constants.one, columns.base, false, true);
    const costs = tf.tidy(() => tf.mul(this.bands[band].costs(), constants.inverse));
    return tf.exp(tf.sub<Tensor2D>(tf.add(rows[band].base, across), costs));
  }

  /** Both half-steps. Returns the columns' L1 distance from their targets, before the second. */
  private sweep(excess: Tensor2D): Tensor2D {
    const { tf } = this.tensorflow;
    const state = this.state as State;
    const { columns, constants } = state;
    const v = tf.exp(columns.logScaling);
    let sums = tf.zerosLike(v);
    const rows = state.rows.map((lines, band) => {
      const next = tf.tidy(() => {
        const kernel = state.kernel ?? this.kernelOf(state, band);
        const moved = this.rescaled(lines, tf.matMul(kernel, v), constants.rows, excess);
        return {
          moved,
          sums: tf.add<Tensor2D>(sums, tf.matMul(kernel, tf.exp(moved.logScaling), true)),
        };
      });
      sums.dispose();
      sums = next.sums;
      return next.moved;
    });
    const misses = tf.abs(tf.sub(tf.mul(v, sums), tf.exp(columns.logTarget)));
    this.become(() => {
      const moved = [this.rescaled(columns, sums, constants.columns, excess)];
      return {
        ...state,
        rows: constants.rows ? this.normalized(rows) : rows,
        columns: (constants.columns ? this.normalized(moved) : moved)[0],
      };
    });
    return tf.matMul(columns.ones, misses, true);
  }

  /**
   * Sinkhorn's step on lines whose kernel sums are given, and `excess` of it more. Dividing the
   * excess by 1 + |miss| keeps the dual from falling, whatever the excess below 1.
   */
  private rescaled(lines: Lines, sums: Tensor2D, softness: Softness, excess: Tensor2D): Lines {
    const { tf } = this.tensorflow;
    const { one, floor, steps, logScalings } = (this.state as State).constants;
    const clamp = (x: Tensor2D, [low, high]: Tensor2D[]): Tensor2D =>
      tf.minimum(tf.maximum(x, low), high);
    const logMass = tf.maximum(tf.add(lines.logScaling, tf.log(sums)), floor);
    const miss = clamp(tf.sub(tf.maximum(lines.logTarget, floor), logMass), steps);
    const relaxed: Tensor2D = tf.mul(miss, tf.add(one, tf.div(excess, tf.add(one, tf.abs(miss)))));
    const step = softness ? tf.mul(relaxed, softness.reach) : relaxed;
    const logScaling = clamp(tf.add(lines.logScaling, step), logScalings);
    if (!softness) return { ...lines, logScaling };
    const fall = tf.mul(tf.sub(logScaling, lines.logScaling), softness.give);
    return { ...lines, logScaling, logTarget: tf.sub(lines.logTarget, fall) };
  }

  /** Targets that sum to 1 again. This is the best shift of the potentials by constants. */
  private normalized(side: Lines[]): Lines[] {
    const { tf } = this.tensorflow;
    const totals = side.map(({ ones, logTarget }) => tf.matMul(ones, tf.exp(logTarget), true));
    const logTotal = tf.log(totals.reduce((all, total) => tf.add(all, total)));
    return side.map((lines) => ({ ...lines, logTarget: tf.sub(lines.logTarget, logTotal) }));
  }
}
