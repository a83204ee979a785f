import {
  BaseEstimator,
  type Matrix,
  type MatrixLike,
  type Random,
  type SavedModel,
} from '@dro/backend';
import type { tf } from '@dro/backend/autodiff';
import { type FloatArray, refuseFunctions, toFloatArray } from '@dro/backend/autodiff-internal';

/** A network in training, with variables in place of its weights. */
export interface LiveNetwork {
  variables: tf.Variable[];
  /** Runs on the tape, with dropout drawn from `random`. */
  apply(x: tf.Tensor2D, random: Random): tf.Tensor2D;
  /** The network with the weights that it has now. */
  snapshot(): BaseNetwork;
}

// What models need of a network is keyed by symbols, to keep it out of the public interface.
export const prepare = Symbol.for('dro.Network.prepare');
export const evaluate = Symbol.for('dro.Network.evaluate');
export const enliven = Symbol.for('dro.Network.enliven');

/** The rows to pass through a network at a time, outside training. */
export const chunkRows = 512;

/** A map from rows to rows. Its state is its weights, which are never changed in place. */
export abstract class BaseNetwork<
  Options extends object = object,
  Params extends object = object,
> extends BaseEstimator<Options, Params, { weights: FloatArray[] }> {
  /** The columns that it reads. */
  abstract get inputSize(): number;

  /** The columns that it gives. */
  abstract get outputSize(): number;

  /** The output for each row of x, without dropout. */
  forward(x: MatrixLike): Matrix {
    return this[evaluate](toFloatArray(x, 'x', { columns: this.inputSize }));
  }

  /** A copy. It keeps any trained weights, since they are part of the setting of a model. */
  override clone(): this {
    return super.clone().setState(this.isFitted ? this.state : undefined);
  }

  /** The network as plain data. It may hold no function of yours. */
  override toJSON(key?: string): SavedModel {
    return refuseFunctions(this.typeName, () => super.toJSON(key));
  }

  /** A copy that is ready to train on a view of `width` columns. `seed` serves if it has none. */
  abstract [prepare](width: number, seed: number): BaseNetwork;

  /** `forward`, on trusted rows. */
  abstract [evaluate](x: FloatArray): Matrix;

  /** Makes its variables. Call it while a training task is being built. */
  abstract [enliven](): LiveNetwork;
}

/** Whether `value` is one of our networks, from this copy of the package or any other. */
export function isNetwork(value: unknown): value is BaseNetwork {
  return typeof value === 'object' && value !== null && enliven in value;
}
