// A network that is a stack of affine layers, with an activation between each and the next.
import { type Matrix, option, Random } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import {
  activations,
  arrayOf,
  dropout,
  type Elementwise,
  type FloatArray,
  mapRows,
  tensorOf,
  variableOf,
} from '@dro/backend/autodiff-internal';
import { checkMemory, describeValue, entryCount, invalidOption } from '@dro/backend/internal';
import { latentOptions } from '../options.ts';
import { BaseNetwork, chunkRows, enliven, evaluate, type LiveNetwork, prepare } from './base.ts';

/** An activation: its name, or a function on tensors. A function cannot be saved. */
export type Activation = keyof typeof activations | Elementwise;

export const networkOptions = {
  ...latentOptions,
  /** Fixes the initial weights. Without it, a model draws them from its own seed. */
  seed: option.integer().formerly('random_state'),
};

export const variationalOptions = {
  /** Give 2k columns: k means, then k log-variances. Default false. */
  variational: option.boolean().default(false),
};

export const nonlinearOptions = {
  /** Follows every layer but the last. Default `'leakyRelu'`, with slope 0.01. */
  activation: option
    .either(
      option.choice(...(Object.keys(activations) as (keyof typeof activations)[])),
      option.func<Elementwise>(),
    )
    .default('leakyRelu'),
  /** The share of each dense layer's inputs that training zeroes. Default 0. */
  dropout: option.number({ min: 0, below: 1 }).default(0),
};

/** An affine map. Its weights are a kernel, and a bias along the output's last axis. */
export interface Layer {
  /** The shapes of one sample, before and after. */
  input: number[];
  output: number[];
  kernelShape: number[];
  /** How many inputs each output reads. */
  fanIn: number;
  /** The linear part. */
  multiply(x: tf.Tensor, kernel: tf.Tensor): tf.Tensor;
}

/** A fully connected layer. */
export function denseLayer(inputs: number, outputs: number): Layer {
  return {
    input: [inputs],
    output: [outputs],
    kernelShape: [inputs, outputs],
    fanIn: inputs,
    multiply: (x, kernel) => tf.matMul(x, kernel),
  };
}

/** The width of an encoder's last layer. */
export function codeSize(params: { latentDimensions: number; variational: boolean }): number {
  return params.latentDimensions * (params.variational ? 2 : 1);
}

/** A layer's kernel and bias, uniform on ±1/√fan-in. */
function drawWeights({ kernelShape, output, fanIn }: Layer, random: Random): FloatArray[] {
  const bound = 1 / Math.sqrt(fanIn);
  return [kernelShape, output.slice(-1)].map((shape) => {
    const data = new Float32Array(entryCount(shape));
    for (let k = 0; k < data.length; k++) data[k] = bound * (2 * random.uniform() - 1);
    return { shape, data };
  });
}

/** x with samples of the given shape. Nothing is recorded if they have it already. */
function shaped(x: tf.Tensor, shape: readonly number[]): tf.Tensor {
  return x.rank === shape.length + 1 ? x : tf.reshape(x, [x.shape[0], ...shape]);
}

/** A user's activation, which must give a tensor of the shape that it is given. */
function checked(activation: Elementwise): Elementwise {
  return (x) => {
    const y: unknown = activation(x);
    if (y instanceof tf.Tensor && tf.util.arraysEqual(y.shape, x.shape)) return y;
    const found = y instanceof tf.Tensor ? `shape [${y.shape}]` : describeValue(y);
    throw invalidOption(`activation must return a tensor of shape [${x.shape}]; got ${found}.`);
  };
}

interface StackParams {
  seed: number | undefined;
  featureSize: unknown;
  activation?: Activation;
  dropout?: number;
}

/** What the six networks share. Each has only to list its layers. */
export abstract class Stack<Options extends object, Params extends StackParams> extends BaseNetwork<
  Options,
  Params
> {
  get inputSize(): number {
    return entryCount(this.layers()[0].input);
  }

  get outputSize(): number {
    const layers = this.layers();
    return entryCount(layers[layers.length - 1].output);
  }

  /** Changes options. Trained weights are dropped if the layers' shapes change. */
  override setParams(changes: Partial<Options>): this {
    const shapes = (): string => JSON.stringify(this.layers());
    const before = shapes();
    super.setParams(changes);
    return shapes() === before ? this : this.setState(undefined);
  }

  [prepare](width: number, seed: number): this {
    const copy = this.clone();
    if (this.params.featureSize === undefined) copy.setParams({ featureSize: width } as never);
    return copy.setState({ weights: copy.weights(seed) });
  }

  [evaluate](x: FloatArray): Matrix {
    const weights = this.weights();
    const network = (rows: tf.Tensor2D): tf.Tensor => this.run(rows, weights.map(tensorOf));
    return mapRows(x, network, this.typeName, chunkRows);
  }

  [enliven](): LiveNetwork {
    const variables = this.weights().map(variableOf);
    return {
      variables,
      apply: (x, random) => this.run(x, variables, random),
      snapshot: () => this.clone().setState({ weights: variables.map(arrayOf) }),
    };
  }

  /** The layers, from the input on. */
  protected abstract layers(): Layer[];

  /** Each layer's kernel and bias in turn: the trained ones, or else the initial ones. */
  private weights(fallbackSeed = 0): FloatArray[] {
    if (this.isFitted) return this.state.weights;
    const random = new Random(this.params.seed ?? fallbackSeed);
    return this.layers().flatMap((layer) => {
      checkMemory(
        4 * entryCount(layer.kernelShape),
        `A layer of ${this.typeName}`,
        'Make it narrower',
      );
      return drawWeights(layer, random);
    });
  }

  /** The output for the rows x. Dropout acts only if there is a `random` to draw it from. */
  private run(x: tf.Tensor2D, weights: readonly tf.Tensor[], random?: Random): tf.Tensor2D {
    const { activation = 'leakyRelu', dropout: rate = 0 } = this.params;
    const activate = typeof activation === 'string' ? activations[activation] : checked(activation);
    const output = this.layers().reduce<tf.Tensor>((previous, layer, i) => {
      let h = shaped(i === 0 ? previous : activate(previous), layer.input);
      if (random && layer.input.length === 1) h = dropout(h, rate, random);
      return tf.add(layer.multiply(h, weights[2 * i]), weights[2 * i + 1]);
    }, x);
    return shaped(output, [-1]) as tf.Tensor2D;
  }
}
