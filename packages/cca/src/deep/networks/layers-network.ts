import { type Matrix, option, type OptionsOf, type Resolved } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import {
  buildLayersModel,
  type FloatArray,
  mapRows,
  type PlainLayersModel,
  toPlainLayersModel,
  trainableVariables,
  withLayersModel,
} from '@dro/backend/autodiff-internal';
import { entryCount, invalidOption, type Json, messageOf } from '@dro/backend/internal';
import { BaseNetwork, chunkRows, enliven, evaluate, type LiveNetwork, prepare } from './base.ts';

const options = {
  className: option.string().required(),
  config: option.data<Json>().required(),
  /** The shape of one sample. */
  inputShape: option.list(option.integer({ min: 1 })).required(),
  outputSize: option.integer({ min: 1 }).required(),
};

/** The shape of one sample at a model's only input or output. */
function sampleShape(ends: tf.SymbolicTensor[] = [], kind: string, name: string): number[] {
  if (ends.length !== 1) {
    throw invalidOption(`${name} has ${ends.length} ${kind}s; expected exactly one.`);
  }
  const shape = ends[0].shape.slice(1);
  if (shape.every((length) => length !== null)) return shape;
  throw invalidOption(
    `${name} has the ${kind} shape ${JSON.stringify(ends[0].shape)}; only the first axis may vary.`,
  );
}

/** What a model makes of a `tf.LayersModel`: a copy of its topology and weights, with no tensors. */
export class LayersNetwork extends BaseNetwork<
  OptionsOf<typeof options>,
  Resolved<typeof options>
> {
  static override readonly type = 'LayersNetwork';
  static override readonly options = options;

  /** A copy of a model with one input and one output. `name` is what errors call it. */
  static from(model: tf.LayersModel, name = 'The layers model'): LayersNetwork {
    const inputShape = sampleShape(model.inputs, 'input', name);
    const outputSize = entryCount(sampleShape(model.outputs, 'output', name));
    try {
      const { weights, ...topology } = toPlainLayersModel(model);
      return new LayersNetwork({ ...topology, inputShape, outputSize }).setState({ weights });
    } catch (error) {
      throw invalidOption(`${name} cannot be copied: ${messageOf(error)}`);
    }
  }

  get inputSize(): number {
    return entryCount(this.params.inputShape);
  }

  get outputSize(): number {
    return this.params.outputSize;
  }

  /** A new tfjs model with these weights, on your own tfjs back end. Dispose of it when done. */
  toLayersModel(): tf.LayersModel {
    let model!: tf.LayersModel;
    tf.tidy(() => void (model = buildLayersModel(this.plain)));
    return model;
  }

  [prepare](): this {
    return this.clone();
  }

  [evaluate](x: FloatArray): Matrix {
    return withLayersModel(this.plain, (model) =>
      mapRows(x, (rows) => this.run(model, rows, false), 'The layers model', chunkRows),
    );
  }

  [enliven](): LiveNetwork {
    const model = buildLayersModel(this.plain);
    return {
      variables: trainableVariables(model),
      apply: (x) => this.run(model, x, true),
      snapshot: () => this.clone().setState({ weights: toPlainLayersModel(model).weights }),
    };
  }

  private get plain(): PlainLayersModel {
    const { className, config } = this.params;
    return { className, config, weights: this.state.weights };
  }

  private run(model: tf.LayersModel, x: tf.Tensor2D, training: boolean): tf.Tensor2D {
    const [rows] = x.shape;
    const output = model.apply(tf.reshape(x, [rows, ...this.params.inputShape]), { training });
    return tf.reshape(output as tf.Tensor, [rows, this.outputSize]);
  }
}
