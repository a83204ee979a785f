import {
  type Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  Random,
  type Resolved,
  type SparseMatrix,
} from '@dro/backend';
import { type FitOptions, tf } from '@dro/backend/autodiff';
import {
  arrayOf,
  drawTensor,
  type FloatArray,
  gatherRows,
  mapRows,
  NeuralEstimator,
  tensorOf,
  toFloatArray,
  trainingOptions,
  variableOf,
} from '@dro/backend/autodiff-internal';
import { describeValue, invalidInput, range, resolveOptions } from '@dro/backend/internal';
import { solveSample } from '@dro/ot';
import { cycleRows, type Pair, SamplePair, type Samples } from '../samples.ts';
import {
  applyPerceptron,
  newPerceptron,
  outputsOf,
  type Perceptron,
  perceptronOptions,
} from './perceptron.ts';

const options = {
  ...trainingOptions,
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

/** A velocity field, at n points and one time. */
type Field = (x: tf.Tensor, time: number) => tf.Tensor;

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

/** The mean squared entry of v((1 − t)x + ty, t) − (y − x), with a uniform t for each pair. */
function matchingLoss(weights: readonly tf.Tensor[], pair: Pair, random: Random): tf.Scalar {
  const [x, y] = pair.map((rows) => tensorOf(rows));
  const t = drawTensor([x.shape[0], 1], () => random.uniform());
  const move = tf.sub(y, x);
  const velocity = applyPerceptron(weights, tf.concat([tf.add(x, tf.mul(t, move)), t], 1));
  return tf.mean(tf.square(tf.sub(velocity, move)));
}

/** Follows dx/dt = v(x, t) from one time to another, by the fourth-order Runge–Kutta method. */
function integrate(v: Field, start: tf.Tensor, from: number, to: number, steps: number): tf.Tensor {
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
export class FlowMatching extends NeuralEstimator<FlowMatchingOptions, Params, Perceptron> {
  static override readonly type = 'FlowMatching';
  static override readonly options = options;

  /** Learns the field. The two sides may differ in rows, and either may be a sampler. */
  fit(
    source: Samples,
    target: Samples,
    fitOptions?: FitOptions<readonly [MatrixLike, MatrixLike], FlowMatching>,
  ): Promise<this> {
    const { dimHidden, coupling } = this.params;
    const couple = ([x, y]: Pair): Pair => [x, coupling === 'exact' ? assignTo(x, y) : y];
    return this.train<Pair>([source, target], fitOptions, ({ settings, resumed, random }) => {
      const samples = new SamplePair(
        source,
        target,
        settings,
        random,
        resumed && outputsOf(resumed),
      );
      const widths = (d: number): number[] => [d + 1, ...dimHidden, d];
      const variables = (resumed ?? newPerceptron(widths(samples.dimension), random)).weights.map(
        variableOf,
      );
      const held = samples.validation;
      const rows = Math.max(...(held ?? []).map(({ shape }) => shape[0]));
      const heldPairs = held && couple([cycleRows(held[0], rows), cycleRows(held[1], rows)]);
      return {
        variables,
        stepsPerEpoch: samples.stepsPerEpoch,
        batches: () => samples.batches(random, { equal: true }),
        loss: (pair) => ({ loss: matchingLoss(variables, couple(pair), random) }),
        // The same times in every epoch, so that their objectives can be compared.
        validate: () => ({
          objective: matchingLoss(
            variables,
            heldPairs as Pair,
            new Random(settings.seed),
          ).dataSync()[0],
        }),
        snapshot: () => ({ weights: variables.map(arrayOf) }),
      };
    });
  }

  /** Carries points of the source along the field: to the target, or until an earlier `time`. */
  transport(x: MatrixLike, settings?: OptionsOf<typeof transportOptions>): Matrix {
    const { steps, time } = resolveOptions(transportOptions, settings);
    return this.evaluate(x, 'x', (v, rows) => integrate(v, rows, 0, time, steps));
  }

  /** Carries points of the target back to the source. */
  inverseTransport(y: MatrixLike, settings?: OptionsOf<typeof inverseOptions>): Matrix {
    const { steps } = resolveOptions(inverseOptions, settings);
    return this.evaluate(y, 'y', (v, rows) => integrate(v, rows, 1, 0, steps));
  }

  /** The field at each row of x, at a time from 0 to 1. */
  velocity(x: MatrixLike, time: number): Matrix {
    if (!(typeof time === 'number' && time >= 0 && time <= 1)) {
      throw invalidInput(`time must be a number from 0 to 1; got ${describeValue(time)}.`);
    }
    return this.evaluate(x, 'x', (v, rows) => v(rows, time));
  }

  protected get defaultBudget(): { maxIterations: number } {
    return { maxIterations: 2000 };
  }

  private evaluate(
    x: MatrixLike,
    name: string,
    use: (v: Field, rows: tf.Tensor) => tf.Tensor,
  ): Matrix {
    const points = toFloatArray(x, name, { columns: outputsOf(this.learned) });
    return this.compute(() => {
      const weights = this.learned.weights.map((weight) => tensorOf(weight));
      const v: Field = (rows, time) =>
        applyPerceptron(weights, tf.concat([rows, tf.fill([rows.shape[0], 1], time)], 1));
      return mapRows(points, (rows) => use(v, rows), this.typeName);
    });
  }
}
