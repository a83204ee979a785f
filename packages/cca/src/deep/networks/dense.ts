// The fully connected networks.
import { option, type Resolved } from '@dro/backend';
import type { Given } from '../options.ts';
import {
  codeSize,
  denseLayer,
  type Layer,
  networkOptions,
  nonlinearOptions,
  Stack,
  variationalOptions,
} from './stack.ts';

/** The columns of a view, for a network that is used without a model or a `featureSize`. */
const defaultFeatures = 784;

const linearDecoderOptions = {
  ...networkOptions,
  /** The columns of the view. By default a model takes it from the data; without a model, 784. */
  featureSize: option.integer({ min: 1 }),
};
const decoderOptions = {
  ...linearDecoderOptions,
  /** The widths of the hidden layers, from the input on. Default [128]. */
  layerSizes: option.list(option.integer({ min: 1 })).default([128]),
  ...nonlinearOptions,
};
const linearEncoderOptions = { ...linearDecoderOptions, ...variationalOptions };
const encoderOptions = { ...decoderOptions, ...variationalOptions };

/** The options of `Encoder`. */
export type EncoderOptions = Given<typeof encoderOptions>;
/** The options of `Decoder`. */
export type DecoderOptions = Given<typeof decoderOptions>;
/** The options of `LinearEncoder`. */
export type LinearEncoderOptions = Given<typeof linearEncoderOptions>;
/** The options of `LinearDecoder`. */
export type LinearDecoderOptions = Given<typeof linearDecoderOptions>;

function perceptron(...widths: number[]): Layer[] {
  return widths.slice(1).map((outputs, i) => denseLayer(widths[i], outputs));
}

/** A perceptron from a view to k latents. */
export class Encoder extends Stack<EncoderOptions, Resolved<typeof encoderOptions>> {
  static override readonly type = 'Encoder';
  static override readonly options = encoderOptions;

  protected layers(): Layer[] {
    const { featureSize = defaultFeatures, layerSizes } = this.params;
    return perceptron(featureSize, ...layerSizes, codeSize(this.params));
  }
}

/** A perceptron from k latents to a view. */
export class Decoder extends Stack<DecoderOptions, Resolved<typeof decoderOptions>> {
  static override readonly type = 'Decoder';
  static override readonly options = decoderOptions;

  protected layers(): Layer[] {
    const { latentDimensions, layerSizes, featureSize = defaultFeatures } = this.params;
    return perceptron(latentDimensions, ...layerSizes, featureSize);
  }
}

/** One affine layer from a view to k latents. */
export class LinearEncoder extends Stack<
  LinearEncoderOptions,
  Resolved<typeof linearEncoderOptions>
> {
  static override readonly type = 'LinearEncoder';
  static override readonly options = linearEncoderOptions;

  protected layers(): Layer[] {
    return perceptron(this.params.featureSize ?? defaultFeatures, codeSize(this.params));
  }
}

/** One affine layer from k latents to a view. */
export class LinearDecoder extends Stack<
  LinearDecoderOptions,
  Resolved<typeof linearDecoderOptions>
> {
  static override readonly type = 'LinearDecoder';
  static override readonly options = linearDecoderOptions;

  protected layers(): Layer[] {
    return perceptron(this.params.latentDimensions, this.params.featureSize ?? defaultFeatures);
  }
}
