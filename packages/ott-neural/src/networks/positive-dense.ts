import { option, type OptionsOf, type Random, type Resolved } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { seedOptions } from '@dro/backend/internal';
import { type Rectifier, rectifierOption, rectify } from './functions.ts';
import { initialize, type Initializer, initializerOption } from './initializers.ts';
import { Module, type Tensors, type Variables } from './module.ts';

const options = {
  /** The columns of the input. */
  dimData: option.integer({ min: 1 }).required(),
  /** The columns of the output. */
  dimHidden: option.integer({ min: 1 }).required(),
  /** Makes the kernel non-negative. Default `'relu'`. */
  rectifierFn: rectifierOption,
  /** Default true. */
  useBias: option.boolean().default(true),
  /** The raw kernel's start. Default `'lecunNormal'`. */
  kernelInit: initializerOption.default('lecunNormal'),
  /** Default 0. */
  biasInit: initializerOption.default(0),
  ...seedOptions,
};

/** The options of {@link PositiveDense}. */
export type PositiveDenseOptions = OptionsOf<typeof options> & {
  dimData: number;
  dimHidden: number;
};

type Params = Resolved<typeof options>;

/**
 * A dense layer with non-negative weights: x·ρ(kernel) + bias. Its variables are `kernel`
 * [dimData, dimHidden] and, under `useBias`, `bias` [dimHidden].
 */
export class PositiveDense extends Module<PositiveDenseOptions, Params> {
  static override readonly type = 'PositiveDense';
  static override readonly options = options;

  declare readonly dimHidden: number;
  declare readonly rectifierFn: Rectifier;
  declare readonly useBias: boolean;
  declare readonly kernelInit: Initializer;
  declare readonly biasInit: Initializer;

  protected initialize(params: Params, random: Random): Variables {
    const { dimData, dimHidden, useBias, kernelInit, biasInit } = params;
    return {
      kernel: initialize(kernelInit, [dimData, dimHidden], random, 'kernelInit'),
      ...(useBias && { bias: initialize(biasInit, [dimHidden], random, 'biasInit') }),
    };
  }

  protected bind({ kernel, bias }: Tensors): (x: tf.Tensor2D) => tf.Tensor {
    const weights = rectify(this.rectifierFn, kernel);
    return (x) => tf.add(tf.matMul(x, weights), bias ?? 0);
  }
}
