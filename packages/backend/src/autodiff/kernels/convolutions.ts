// Two-dimensional convolutions as matrix products. With a row of P for each output pixel, holding
// the patch that it reads: y = P·W, dW = Pᵀ·dy, and dx gathers dP = dy·Wᵀ back onto the image.
import { tf } from '../tf.ts';
import { floatKernels } from './float.ts';
import { produce, type Replacement } from './host-backend.ts';
import { fused } from './products.ts';

type Shape4 = [number, number, number, number];
type Floats = Float32Array;

/** The entries of P to form at a time, so that they stay in the cache. */
const patchBudget = 2 ** 17;

/** The patches of a batch of images, a group of images at a time. */
class Patches {
  readonly info: tf.backend_util.Conv2DInfo;
  /** The columns of P. */
  readonly width: number;
  /** For each entry of an image's patches, its place in `image`. */
  private readonly sources: Int32Array;
  /** One image, and then a last entry that stands for all its padding. */
  private readonly image: Floats;

  constructor(inputShape: number[], filterShape: number[], attributes: tf.Conv2DAttrs) {
    const { strides, dilations = 1, pad, dimRoundingMode } = attributes;
    const shapes = [inputShape, filterShape] as [Shape4, Shape4];
    const info = tf.backend_util.computeConv2DInfo(
      ...shapes,
      strides,
      dilations,
      pad,
      dimRoundingMode,
    );
    const { inHeight, inWidth, inChannels, outHeight, outWidth, filterHeight, filterWidth } = info;
    const padding = inHeight * inWidth * inChannels;
    this.info = info;
    this.width = filterHeight * filterWidth * inChannels;
    this.image = new Float32Array(padding + 1);
    this.sources = new Int32Array(outHeight * outWidth * this.width);
    for (let pixel = 0, k = 0; pixel < outHeight * outWidth; pixel++) {
      const top = Math.floor(pixel / outWidth) * info.strideHeight - info.padInfo.top;
      const left = (pixel % outWidth) * info.strideWidth - info.padInfo.left;
      for (let tap = 0; tap < filterHeight * filterWidth; tap++) {
        const row = top + Math.floor(tap / filterWidth) * info.dilationHeight;
        const column = left + (tap % filterWidth) * info.dilationWidth;
        const inside = row >= 0 && row < inHeight && column >= 0 && column < inWidth;
        const start = (row * inWidth + column) * inChannels;
        for (let c = 0; c < inChannels; c++) this.sources[k++] = inside ? start + c : padding;
      }
    }
  }

  /** Visits each group, with room for its patches and its parts of the images and of the outputs. */
  forEachGroup(x: Floats, y: Floats, visit: (patches: Floats, x: Floats, y: Floats) => void): void {
    const { batchSize } = this.info;
    const group = Math.min(batchSize, Math.ceil(patchBudget / this.sources.length));
    const patches = new Float32Array(group * this.sources.length);
    for (let start = 0; start < batchSize; start += group) {
      const end = Math.min(start + group, batchSize);
      const part = (all: Floats): Floats =>
        all.subarray((start * all.length) / batchSize, (end * all.length) / batchSize);
      visit(patches.subarray(0, (end - start) * this.sources.length), part(x), part(y));
    }
  }

  /** Reads the patches of some images. */
  gather(patches: Floats, images: Floats): void {
    const { sources, image } = this;
    const size = image.length - 1;
    for (let start = 0, to = 0; start < images.length; start += size, to += sources.length) {
      image.set(images.subarray(start, start + size));
      for (let k = 0; k < sources.length; k++) patches[to + k] = image[sources[k]];
    }
  }

  /** The transpose of `gather`: each pixel becomes the sum of the entries that would read it. */
  scatter(images: Floats, patches: Floats): void {
    const { sources, image } = this;
    const size = image.length - 1;
    for (let start = 0, from = 0; start < images.length; start += size, from += sources.length) {
      image.fill(0);
      for (let k = 0; k < sources.length; k++) image[sources[k]] += patches[from + k];
      images.set(image.subarray(0, size), start);
    }
  }
}

/** The patches of a convolution, unless its images have their channels first. */
function patchesOf(
  input: number[],
  filter: number[],
  attributes: tf.Conv2DAttrs,
): Patches | undefined {
  if (attributes.dataFormat === 'NCHW') return undefined;
  const patches = new Patches(input, filter, attributes);
  return patches.info.outShape.every((length) => length > 0) ? patches : undefined;
}

function convolve(
  { x, filter }: Record<string, tf.TensorInfo>,
  attributes: tf.Conv2DAttrs,
): tf.TensorInfo | undefined {
  const patches = patchesOf(x.shape, filter.shape, attributes);
  if (!patches) return undefined;
  const [inner, columns] = [patches.width, patches.info.outChannels];
  return produce(patches.info.outShape, [x, filter], (out, [input, W]) =>
    patches.forEachGroup(input, out, (P, images, y) => {
      patches.gather(P, images);
      floatKernels().multiply(y, P, W, { rows: P.length / inner, inner, columns });
    }),
  );
}

/** The patches of a backward pass, if the gradient has the shape of the convolution's output. */
function patchesFor(
  dy: tf.TensorInfo,
  ...convolution: Parameters<typeof patchesOf>
): Patches | undefined {
  const patches = patchesOf(...convolution);
  return patches && tf.util.arraysEqual(patches.info.outShape, dy.shape) ? patches : undefined;
}

/** These kernels, by tfjs's names. */
export const convolutionKernels: Record<string, Replacement> = {
  Conv2D: convolve,
  FusedConv2D: fused(convolve),

  Conv2DBackpropFilter({ x, dy }, attributes: tf.Conv2DBackpropFilterAttrs & tf.Conv2DAttrs) {
    const patches = patchesFor(dy, x.shape, attributes.filterShape, attributes);
    if (!patches) return undefined;
    const [rows, columns] = [patches.width, patches.info.outChannels];
    return produce(attributes.filterShape, [x, dy], (out, [input, changes]) => {
      out.fill(0);
      patches.forEachGroup(input, changes, (P, images, change) => {
        patches.gather(P, images);
        const shape = { rows, inner: P.length / rows, columns, transposeA: true, accumulate: true };
        floatKernels().multiply(out, P, change, shape);
      });
    });
  },

  Conv2DBackpropInput({ dy, filter }, attributes: tf.Conv2DBackpropInputAttrs & tf.Conv2DAttrs) {
    const patches = patchesFor(dy, attributes.inputShape, filter.shape, attributes);
    if (!patches) return undefined;
    const [inner, columns] = [patches.info.outChannels, patches.width];
    return produce(attributes.inputShape, [dy, filter], (out, [changes, W]) =>
      patches.forEachGroup(out, changes, (P, images, change) => {
        const shape = { rows: P.length / columns, inner, columns, transposeB: true };
        floatKernels().multiply(P, change, W, shape);
        patches.scatter(images, P);
      }),
    );
  },
};
