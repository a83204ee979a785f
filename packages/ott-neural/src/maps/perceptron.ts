// The network of the Monge gap estimator and of flow matching: dense layers with elu between them.
import { type Matrix, type MatrixLike, option, type Random, type Resolved } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import {
  arrayOf,
  type FloatArray,
  mapRows,
  type RunStart,
  tensorOf,
  toFloatArray,
  trainingOptions,
  variableOf,
} from '@dro/backend/autodiff-internal';
import { initialize } from '../networks/initializers.ts';
import type { SamplePair } from '../samples.ts';
import { TransportEstimator } from '../transport-estimator.ts';

/** Each layer's kernel [inputs, outputs] and then its bias [outputs]. It is part of the saved format. */
export interface Perceptron {
  weights: FloatArray[];
}

/** A network, as a function of n rows. */
export type Network = (x: tf.Tensor) => tf.Tensor;

/** The options that size and train the network, to spread. */
export const perceptronOptions = {
  ...trainingOptions,
  /** The widths of the hidden layers. Default [64, 64]. */
  dimHidden: option.list(option.integer({ min: 1 })).default([64, 64]),
};

/** The weights for these widths, input and output included, that make the zero function. */
function startingWeights(widths: readonly number[], random: Random): FloatArray[] {
  return widths
    .slice(1)
    .flatMap((outputs, i) => [
      initialize(i < widths.length - 2 ? 'lecunNormal' : 0, [widths[i], outputs], random, 'kernel'),
      initialize(0, [outputs], random, 'bias'),
    ]);
}

function bindPerceptron(weights: readonly tf.Tensor[]): Network {
  return (x) => {
    let layer = x;
    for (let i = 0; i < weights.length; i += 2) {
      layer = tf.add(tf.matMul(i === 0 ? layer : tf.elu(layer), weights[i]), weights[i + 1]);
    }
    return layer;
  };
}

/** An estimator whose one network gives a vector at each point. */
export abstract class PerceptronEstimator<
  Options extends object,
  Params extends Resolved<typeof perceptronOptions>,
> extends TransportEstimator<Options, Params, Perceptron> {
  protected dimensionOf(perceptron: Perceptron | undefined): number | undefined {
    return perceptron?.weights.at(-1)?.shape[0];
  }

  /** A network to train, with its parts of the task. It reads a point and `extraInputs` numbers. */
  protected startNetwork(
    samples: SamplePair,
    { resumed, random }: RunStart<Perceptron>,
    extraInputs = 0,
  ): { net: Network; variables: tf.Variable[]; stepsPerEpoch: number; snapshot(): Perceptron } {
    const fresh = (d: number): FloatArray[] =>
      startingWeights([d + extraInputs, ...this.params.dimHidden, d], random);
    const variables = (resumed?.weights ?? fresh(samples.dimension)).map(variableOf);
    return {
      net: bindPerceptron(variables),
      variables,
      stepsPerEpoch: samples.stepsPerEpoch,
      snapshot: () => ({ weights: variables.map(arrayOf) }),
    };
  }

  /** Applies a function of the trained network to a user's points. */
  protected evaluate(
    x: MatrixLike,
    name: string,
    use: (net: Network, rows: tf.Tensor) => tf.Tensor,
  ): Matrix {
    const points = toFloatArray(x, name, { columns: this.dimensionOf(this.learned) });
    return this.compute(() => {
      const net = bindPerceptron(this.learned.weights.map((weight) => tensorOf(weight)));
      return mapRows(points, (rows) => use(net, rows), this.typeName);
    });
  }
}
