// The convolutional networks, for one-channel images that travel as rows of height × width values.
import { option, type Resolved } from '@dro/backend';
import { tf } from '@dro/backend/autodiff';
import { describeValue, entryCount, invalidOption } from '@dro/backend/internal';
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

const positiveIntegers = option.list(option.integer({ min: 1 }));

const decoderOptions = {
  ...networkOptions,
  /** The image's height and width. Default [28, 28]. */
  featureSize: positiveIntegers.default([28, 28]),
  /** The channels after each convolution, from the image on. Default [1, 1]. */
  channels: positiveIntegers.default([1, 1]),
  /** The side of each convolution's kernel. Default 5 each. */
  kernelSizes: positiveIntegers,
  /** Each convolution's step. Default 1 each. */
  strides: positiveIntegers.formerly('stride'),
  /** The zeros that each convolution adds on every side. Default 2 each. */
  paddings: option.list(option.integer({ min: 0 })).formerly('padding'),
  ...nonlinearOptions,
};
const encoderOptions = { ...decoderOptions, ...variationalOptions };

/** The options of `CNNEncoder`. */
export type CNNEncoderOptions = Given<typeof encoderOptions>;
/** The options of `CNNDecoder`. */
export type CNNDecoderOptions = Given<typeof decoderOptions>;

type Params = Resolved<typeof decoderOptions>;
type Image = [height: number, width: number, channels: number];

interface Convolution {
  input: Image;
  output: Image;
  kernel: number;
  stride: number;
  padding: number;
}

/** The convolutions from the image on. It refuses options that do not describe any. */
function convolutionsOf(params: Params): Convolution[] {
  const { featureSize, channels, kernelSizes, strides, paddings } = params;
  if (featureSize.length !== 2) {
    throw invalidOption(`featureSize must be [height, width]; got ${describeValue(featureSize)}.`);
  }
  if (channels.length === 0) throw invalidOption('channels is empty; expected at least one entry.');
  for (const [name, list = channels] of Object.entries({ kernelSizes, strides, paddings })) {
    if (list.length === channels.length) continue;
    throw invalidOption(
      `${name} has ${list.length} entries, but channels has ${channels.length}. ` +
        'Give one for each convolution.',
    );
  }

  let output: Image = [featureSize[0], featureSize[1], 1];
  return channels.map((depth, i) => {
    const [kernel, stride, padding] = [
      kernelSizes?.[i] ?? 5,
      strides?.[i] ?? 1,
      paddings?.[i] ?? 2,
    ];
    const input = output;
    const [height, width] = input;
    if (kernel > Math.min(height, width) + 2 * padding) {
      throw invalidOption(
        `kernelSizes[${i}] is ${kernel}, but that convolution reads an image of ${height} × ` +
          `${width} with padding ${padding}. Use a smaller kernel, smaller strides or more padding.`,
      );
    }
    const side = (length: number): number =>
      Math.floor((length + 2 * padding - kernel) / stride) + 1;
    output = [side(height), side(width), depth];
    return { input, output, kernel, stride, padding };
  });
}

// Both layers pad apart from the convolution, since TensorFlow's binding takes no numeric padding.

function convolutionLayer({ input, output, kernel, stride, padding }: Convolution): Layer {
  const margins = [0, padding, padding, 0].map((width): [number, number] => [width, width]);
  return {
    input,
    output,
    kernelShape: [kernel, kernel, input[2], output[2]],
    fanIn: kernel * kernel * input[2],
    multiply: (x, filter) =>
      tf.conv2d(tf.pad(x as tf.Tensor4D, margins), filter as tf.Tensor4D, stride, 'valid'),
  };
}

/** The adjoint of a convolution. It gives back the very shape that the convolution reads. */
function transposedLayer({ input, output, kernel, stride, padding }: Convolution): Layer {
  const [height, width, depth] = input;
  return {
    input: output,
    output: input,
    kernelShape: [kernel, kernel, depth, output[2]],
    fanIn: kernel * kernel * output[2],
    multiply(x, filter) {
      const [n] = x.shape;
      const padded = tf.conv2dTranspose(
        x as tf.Tensor4D,
        filter as tf.Tensor4D,
        [n, height + 2 * padding, width + 2 * padding, depth],
        stride,
        'valid',
      );
      return tf.slice(padded, [0, padding, padding, 0], [n, height, width, depth]);
    },
  };
}

/** Convolutions, and then a dense layer, from an image to k latents. */
export class CNNEncoder extends Stack<CNNEncoderOptions, Resolved<typeof encoderOptions>> {
  static override readonly type = 'CNNEncoder';
  static override readonly options = encoderOptions;

  protected override checkParams(params: Params): void {
    convolutionsOf(params);
  }

  protected layers(): Layer[] {
    const layers = convolutionsOf(this.params).map(convolutionLayer);
    const features = entryCount(layers[layers.length - 1].output);
    return [...layers, denseLayer(features, codeSize(this.params))];
  }
}

/** The mirror image of the `CNNEncoder` with the same options: from k latents to an image. */
export class CNNDecoder extends Stack<CNNDecoderOptions, Params> {
  static override readonly type = 'CNNDecoder';
  static override readonly options = decoderOptions;

  protected override checkParams(params: Params): void {
    convolutionsOf(params);
  }

  protected layers(): Layer[] {
    const layers = convolutionsOf(this.params).reverse().map(transposedLayer);
    return [denseLayer(this.params.latentDimensions, entryCount(layers[0].input)), ...layers];
  }
}
