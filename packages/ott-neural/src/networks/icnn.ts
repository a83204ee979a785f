import {
  type Matrix,
  type MatrixLike,
  option,
  type OptionsOf,
  type Random,
  type Resolved,
} from '@dro/backend';
import type { tf } from '@dro/backend/autodiff';
import { invalidInput, invalidOption, seedOptions, toMatrix } from '@dro/backend/internal';
import { type Activation, activationOption, type Rectifier, rectifierOption } from './functions.ts';
import { startingVariables } from './icnn-start.ts';
import { type Initializer, initializerOption } from './initializers.ts';
import { Module, type Tensors, type Variables } from './module.ts';
import { bindPotential } from './potential.ts';
import { createTrainState, type TrainState, type TrainStateOptions } from './train-state.ts';

const options = {
  /** The columns of the input. */
  dimData: option.integer({ min: 1 }).required(),
  /** The widths of the hidden layers: at least one. */
  dimHidden: option.list(option.integer({ min: 1 })).required(),
  /** The rank of every quadratic; or of each hidden layer's, the output's and the final one. Default 1. */
  ranks: option
    .either(option.integer({ min: 0 }), option.list(option.integer({ min: 0 })))
    .default(1),
  /** Draws the hidden layers. Default `'lecunNormal'`. */
  initFn: initializerOption.default('lecunNormal'),
  /** Default `'relu'`. A transport map is smoother, and trains faster, with `'elu'`. */
  actFn: activationOption,
  /** Rectify the weights between layers. Without that, the network need not be convex. Default true. */
  posWeights: option.boolean().default(true),
  /** Makes those weights non-negative. Default `'relu'`. */
  rectifierFn: rectifierOption,
  /** Start at the Gaussian map from one sample to another, and not at the identity. */
  gaussianMapSamples: option
    .custom<[Matrix, Matrix], readonly [source: MatrixLike, target: MatrixLike]>(
      'a pair of samples, [source, target]',
      (value) => Array.isArray(value) && value.length === 2,
      ([source, target], name) => [
        toMatrix(source, `${name}[0]`).clone(),
        toMatrix(target, `${name}[1]`).clone(),
      ],
    )
    .transient(),
  ...seedOptions,
};

/** The options of {@link ICNN}. */
export type ICNNOptions = OptionsOf<typeof options> & {
  dimData: number;
  dimHidden: ArrayLike<number>;
};

type Params = Resolved<typeof options>;

/**
 * An input-convex neural network (Amos et al. 2017): a function that is convex in x whatever its
 * variables hold. A new one is ½‖x‖², or the potential of a Gaussian map.
 *
 * With L hidden layers, z₀ = σ(q₀(x)), zᵢ = σ(zᵢ₋₁·ρ(Wᵢ₋₁) + qᵢ(x)) and f(x) = z_L + p(x). The
 * variables of qᵢ and p are those of `PosDefPotentials` under `wxi/` and `potential/`, and Wᵢ is
 * `wzi/kernel`.
 */
export class ICNN extends Module<ICNNOptions, Params> {
  static override readonly type = 'ICNN';
  static override readonly options = options;

  declare readonly dimHidden: number[];
  declare readonly ranks: number | number[];
  declare readonly initFn: Initializer;
  declare readonly actFn: Activation;
  declare readonly posWeights: boolean;
  declare readonly rectifierFn: Rectifier;
  declare readonly gaussianMapSamples: [Matrix, Matrix] | undefined;

  /** The network gives a potential's value, and not its gradient. */
  get isPotential(): true {
    return true;
  }

  /** f at each row of x. */
  value(x: MatrixLike): Float64Array {
    return this.apply(x).data;
  }

  /** ∇f at each row of x. */
  gradient(x: MatrixLike): Matrix {
    return this.evaluate(x, (tensors) => {
      const f = bindPotential(this.params, tensors);
      return (rows) => f(rows).gradient();
    });
  }

  /** `value`, frozen at the present weights. */
  potentialValueFn(): (x: MatrixLike) => Float64Array {
    const frozen = this.clone();
    return (x) => frozen.value(x);
  }

  /** `gradient`, frozen at the present weights. */
  potentialGradientFn(): (x: MatrixLike) => Matrix {
    const frozen = this.clone();
    return (x) => frozen.gradient(x);
  }

  /** A copy to train on a loss of your own. It holds tensors until `unbind` is called. */
  createTrainState(settings?: TrainStateOptions): TrainState {
    return createTrainState(this.clone(), settings);
  }

  protected override checkParams({ dimData, dimHidden, ranks, gaussianMapSamples }: Params): void {
    if (dimHidden.length === 0) throw invalidOption('dimHidden must hold at least one width.');
    if (typeof ranks !== 'number' && ranks.length !== dimHidden.length + 2) {
      throw invalidOption(
        `ranks must be one number, or ${dimHidden.length + 2}: one for each hidden layer, the ` +
          `output and the final quadratic; got ${ranks.length}.`,
      );
    }
    gaussianMapSamples?.forEach(({ columns }, i) => {
      if (columns === dimData) return;
      throw invalidInput(`gaussianMapSamples[${i}] has ${columns} columns; expected ${dimData}.`);
    });
  }

  protected initialize(params: Params, random: Random): Variables {
    return startingVariables(params, random);
  }

  protected bind(tensors: Tensors): (x: tf.Tensor2D) => tf.Tensor {
    const f = bindPotential(this.params, tensors);
    return (x) => f(x).values;
  }
}
