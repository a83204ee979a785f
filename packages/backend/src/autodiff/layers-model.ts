// A user's `tf.LayersModel` as plain data, and back. Unlike tfjs's own loading, this is synchronous.
import type { Json } from '../estimator/encoding.ts';
import { DroError, messageOf } from '../errors.ts';
import { arrayOf, type FloatArray, tensorOf } from './arrays.ts';
import { withVariables } from './scope.ts';
import { tf } from './tf.ts';

/** A layers model's topology and weights. */
export interface PlainLayersModel {
  className: string;
  config: Json;
  /** Layer by layer, with running statistics. */
  weights: FloatArray[];
}

/** Whether `value` is a `tf.LayersModel`, from any copy of tfjs. */
export function isLayersModel(value: unknown): value is tf.LayersModel {
  const model = value as Partial<tf.LayersModel> | null | undefined;
  return typeof model?.getConfig === 'function' && Array.isArray(model.layers);
}

/** Each layer's weights in turn. Freezing a layer reorders `model.weights`, but not these. */
function weightsOf(layer: tf.layers.Layer): tf.LayerVariable[] {
  if (isLayersModel(layer)) return layer.layers.flatMap(weightsOf);
  return layer.weights;
}

/** A copy of a model as plain data. The model is neither changed nor moved to another back end. */
export function toPlainLayersModel(model: tf.LayersModel): PlainLayersModel {
  return {
    className: model.getClassName(),
    config: JSON.parse(JSON.stringify(model.getConfig())) as Json,
    weights: weightsOf(model).map((weight) => arrayOf(weight.read())),
  };
}

/** A live model. Call it inside `withVariables` or a task's set-up, which free its weights. */
export function buildLayersModel({ className, config, weights }: PlainLayersModel): tf.LayersModel {
  try {
    const [modelClass, fromConfig] =
      tf.serialization.SerializationMap.getMap().classNameMap[className];
    // The last two arguments: no custom objects, and no time spent on drawing initial weights.
    const build = fromConfig as (...args: unknown[]) => unknown;
    const model = build(modelClass, JSON.parse(JSON.stringify(config)), {}, true) as tf.LayersModel;
    weightsOf(model).forEach((weight, i) => {
      const { shape, data } = weights[i];
      (weight.read() as tf.Variable).assign(tensorOf({ shape, data: data.slice() }));
    });
    return model;
  } catch (cause) {
    const advice = 'Register any layer of your own with tf.serialization.registerClass.';
    const message = `The layers model cannot be rebuilt: ${messageOf(cause).split('\n')[0]} ${advice}`;
    throw new DroError('INVALID_MODEL', message, { cause });
  }
}

/** The variables of a model that training may change. */
export function trainableVariables(model: tf.LayersModel): tf.Variable[] {
  return model.trainableWeights.map((weight) => weight.read() as tf.Variable);
}

/** Lends `use` a live model, and frees it afterwards. */
export function withLayersModel<T>(plain: PlainLayersModel, use: (model: tf.LayersModel) => T): T {
  const { result, release } = withVariables(() => use(buildLayersModel(plain)));
  release();
  return result;
}
