import {
  type Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  Random,
  type Resolved,
  type SparseMatrix,
} from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import {
  differentiate,
  type FloatArray,
  gatherRows,
  replayable,
  type RunStart,
  tensorOf,
  type TrainingTask,
} from '@dro/backend/autodiff-internal';
import { describeValue, invalidInput, range, resolveOptions } from '@dro/backend/internal';
import { solveSample } from '@dro/ot';
import { cycleRows, type Pair, type SamplePair } from '../samples.ts';
import {
  type Network,
  type Perceptron,
  PerceptronEstimator,
  perceptronOptions,
} from './perceptron.ts';

const options = {
  ...perceptronOptions,
  /** Pair each batch by optimal assignment, for straighter paths; or as drawn. Default `'exact'`. */
  coupling: option.choice('exact', 'independent').default('exact'),
};

const inverseOptions = {
  /** The Runge–Kutta steps. Default 20. */
  steps: option.integer({ min: 1 }).default(20),
};

const transportOptions = {
  ...inverseOptions,
  /** Where to stop, from 0 at the source to 1 at the target. Default 1. */
  time: option.number({ min: 0, max: 1 }).default(1),
};

/** The options of {@link FlowMatching}. */
export type FlowMatchingOptions = OptionsOf<typeof options>;

type Params = Resolved<typeof options>;

/** The velocity at n points and one time. */
function velocityOf(net: Network, x: tf.Tensor, time: number): tf.Tensor {
  return net(tf.concat([x, tf.fill([x.shape[0], 1], time)], 1));
}

/** The rows of y, reordered so that row i is the one that optimal assignment gives to row i of x. */
function assignTo(x: FloatArray, y: FloatArray): FloatArray {
  const { rowPointers, columnIndices, values } = solveSample(x, y).sparsePlan as SparseMatrix;
  // The plan is a permutation, but for entries of the size of rounding.
  const partners = range(0, x.shape[0]).map((row) => {
    let largest = rowPointers[row];
    for (let k = largest; k < rowPointers[row + 1]; k++)
      if (values[k] > values[largest]) largest = k;
    return columnIndices[largest];
  });
  return gatherRows(y, partners);
}

/** A uniform time for each pair, n × 1. */
function drawTimes([{ shape }]: Pair, random: Random): FloatArray {
  return { shape: [shape[0], 1], data: new Float32Array(random.uniformVector(shape[0])) };
}

/** The mean squared entry of v((1 − t)x + ty, t) − (y − x). */
function matchingLoss(net: Network, [x, y, t]: tf.Tensor[]): tf.Scalar {
  const move = tf.sub(y, x);
  const velocity = net(tf.concat([tf.add(x, tf.mul(t, move)), t], 1));
  return tf.mean(tf.square(tf.sub(velocity, move)));
}

/** Follows dx/dt = v(x, t) from one time to another, by the fourth-order Runge–Kutta method. */
function integrate(
  net: Network,
  start: tf.Tensor,
  from: number,
  to: number,
  steps: number,
): tf.Tensor {
  const v = (x: tf.Tensor, time: number): tf.Tensor => velocityOf(net, x, time);
  const h = (to - from) / steps;
  let x = start;
  for (let step = 0; step < steps; step++) {
    const [here, t] = [x, from + step * h];
    x = tf.tidy(() => {
      const along = (k: tf.Tensor, length: number): tf.Tensor => tf.add(here, tf.mul(k, length));
      const k1 = v(here, t);
      const k2 = v(along(k1, h / 2), t + h / 2);
      const k3 = v(along(k2, h / 2), t + h / 2);
      const k4 = v(along(k3, h), t + h);
      return along(tf.add(tf.add(k1, k4), tf.mul(tf.add(k2, k3), 2)), h / 6);
    });
    here.dispose();
  }
  return x;
}

/**
 * A velocity field that carries the source to the target in unit time, learned by regression on
 * straight paths between pairs (Tong et al. 2024). The default budget is 2000 steps.
 */
export class FlowMatching extends PerceptronEstimator<FlowMatchingOptions, Params> {
  static override readonly type = 'FlowMatching';
  static override readonly options = options;

  /** Carries points of the source along the field: to the target, or until an earlier `time`. */
  transport(x: MatrixLike, settings?: OptionsOf<typeof transportOptions>): Matrix {
    const { steps, time } = resolveOptions(transportOptions, settings);
    return this.evaluate(x, 'x', (net, rows) => integrate(net, rows, 0, time, steps));
  }

  /** Carries points of the target back to the source. */
  inverseTransport(y: MatrixLike, settings?: OptionsOf<typeof inverseOptions>): Matrix {
    const { steps } = resolveOptions(inverseOptions, settings);
    return this.evaluate(y, 'y', (net, rows) => integrate(net, rows, 1, 0, steps));
  }

  /** The field at each row of x, at a time from 0 to 1. */
  velocity(x: MatrixLike, time: number): Matrix {
    if (!(typeof time === 'number' && time >= 0 && time <= 1)) {
      throw invalidInput(`time must be a number from 0 to 1; got ${describeValue(time)}.`);
    }
    return this.evaluate(x, 'x', (net, rows) => velocityOf(net, rows, time));
  }

  protected task(samples: SamplePair, start: RunStart<Perceptron>): TrainingTask<Perceptron, Pair> {
    const { net, ...parts } = this.startNetwork(samples, start, 1);
    const isExact = this.params.coupling === 'exact';
    const couple = ([x, y]: Pair): Pair => [x, isExact ? assignTo(x, y) : y];
    const lossOf = replayable((...batch) => {
      const { value, gradients } = differentiate(() => matchingLoss(net, batch), parts.variables);
      return [value, ...gradients];
    });

    function heldOut(pair: Pair): FloatArray[] {
      const rows = Math.max(...pair.map(({ shape }) => shape[0]));
      const coupled = couple([cycleRows(pair[0], rows), cycleRows(pair[1], rows)]);
      return [...coupled, drawTimes(coupled, new Random(start.settings.seed))];
    }
    // The same pairs and times in every epoch, so that their objectives can be compared.
    const held = samples.validation ? heldOut(samples.validation) : [];

    return {
      ...parts,
      batches: (random) => samples.batches(random, { equal: true }),
      differentiate(pair, random) {
        const [loss, ...gradients] = lossOf(...couple(pair), drawTimes(pair, random));
        const [value] = (loss as tf.Tensor).dataSync();
        return { value, gradients, metrics: { objective: value } };
      },
      validate() {
        const batch = held.map((rows) => tensorOf(rows));
        return { objective: matchingLoss(net, batch).dataSync()[0] };
      },
    };
  }
}
