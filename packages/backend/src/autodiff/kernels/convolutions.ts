// Two-dimensional convolutions as matrix products. With a row of P for each output pixel, holding
// the patch that it reads: y = P·W, dW = Pᵀ·dy, and dx gathers dP = dy·Wᵀ back onto the image.
import { tf } from '../tf.ts';
import { floatKernels } from './float.ts';
import { produce, type Replacement } from './host-backend.ts';
import type { Runs } from './interface.ts';
import { borrow, giveBack } from './pool.ts';
import { fused } from './products.ts';

type Shape4 = [number, number, number, number];
type Floats = Float32Array;

/** The entries of P to form at a time, so that they stay in the cache. */
const patchBudget = 2 ** 17;

/** The runs for `count` images of `pixels` each, given where they start in the first. */
function repeated(first: number[], pixels: number, count: number): Int32Array {
  const starts = new Int32Array(count * first.length);
  for (let image = 0, k = 0; image < count; image++) {
    for (let i = 0; i < first.length; i++) starts[k++] = image * pixels + first[i];
  }
  return starts;
}

/**
 * The patches of a batch of images, a group of images at a time. Once the images are padded, each
 * line of a patch is one run of entries, or under a dilation a run for each pixel.
 */
class Patches {
  readonly info: tf.backend_util.Conv2DInfo;
  /** The columns of P. */
  readonly width: number;
  /** The images in a group, and the entries of one image, padded. */
  private readonly group: number;
  private readonly paddedSize: number;
  /** In a group's padded images: the lines of the images themselves, and those of the patches. */
  private readonly lines: Runs;
  private readonly taps: Runs;

  constructor(info: tf.backend_util.Conv2DInfo) {
    const { inHeight, inWidth, inChannels: stride, outHeight, outWidth, padInfo } = info;
    const { filterHeight, filterWidth, strideHeight, strideWidth } = info;
    const reach = (steps: number, step: number, span: number): number => (steps - 1) * step + span;
    const height = Math.max(
      padInfo.top + inHeight,
      reach(outHeight, strideHeight, info.effectiveFilterHeight),
    );
    const width = Math.max(
      padInfo.left + inWidth,
      reach(outWidth, strideWidth, info.effectiveFilterWidth),
    );
    this.info = info;
    this.width = filterHeight * filterWidth * stride;
    this.paddedSize = height * width * stride;
    const entries = Math.max(outHeight * outWidth * this.width, this.paddedSize);
    this.group = Math.min(info.batchSize, Math.ceil(patchBudget / entries));

    const adjacent = info.dilationWidth === 1 ? filterWidth : 1;
    const taps: number[] = [];
    for (let pixel = 0; pixel < outHeight * outWidth; pixel++) {
      const corner =
        Math.floor(pixel / outWidth) * strideHeight * width + (pixel % outWidth) * strideWidth;
      for (let i = 0; i < filterHeight; i++) {
        for (let j = 0; j < filterWidth; j += adjacent) {
          taps.push(corner + i * info.dilationHeight * width + j * info.dilationWidth);
        }
      }
    }
    const lines = Array.from(
      { length: inHeight },
      (_, i) => (padInfo.top + i) * width + padInfo.left,
    );
    const runs = (first: number[], pixels: number): Runs => ({
      starts: repeated(first, height * width, this.group),
      stride,
      length: pixels * stride,
    });
    this.lines = runs(lines, inWidth);
    this.taps = runs(taps, adjacent);
  }

  /** Visits each group, with room for its patches and its parts of the images and of the outputs. */
  forEachGroup(x: Floats, y: Floats, visit: (patches: Floats, x: Floats, y: Floats) => void): void {
    const { batchSize, outHeight, outWidth } = this.info;
    const size = outHeight * outWidth * this.width;
    const patches = borrow(this.group * size);
    for (let start = 0; start < batchSize; start += this.group) {
      const end = Math.min(start + this.group, batchSize);
      const part = (all: Floats): Floats =>
        all.subarray((start * all.length) / batchSize, (end * all.length) / batchSize);
      visit(patches.subarray(0, (end - start) * size), part(x), part(y));
    }
    giveBack(patches);
  }

  /** Reads the patches of some images. */
  gather(patches: Floats, images: Floats): void {
    this.carry(images, this.lines, patches, this.taps);
  }

  /** The transpose of `gather`: each pixel becomes the sum of the entries that would read it. */
  scatter(images: Floats, patches: Floats): void {
    this.carry(patches, this.taps, images, this.lines);
  }

  /** Adds `source` into blank padded images along some runs, and reads `target` along others. */
  private carry(source: Floats, into: Runs, target: Floats, from: Runs): void {
    const { gather, scatter } = floatKernels();
    // The last group may have fewer images.
    const enough = (runs: Runs, { length }: Floats): Runs => ({
      ...runs,
      starts: runs.starts.subarray(0, length / runs.length),
    });
    const padded = borrow(this.group * this.paddedSize).fill(0);
    scatter(padded, source, enough(into, source));
    gather(target, padded, enough(from, target));
    giveBack(padded);
  }
}

/** Every step asks for the same few, and their runs are slow to list. */
const known = new Map<string, WeakRef<Patches>>();

/** The patches of a convolution, unless it has its channels first, crops, or gives nothing. */
function patchesOf(
  input: number[],
  filter: number[],
  { strides, dilations = 1, pad, dimRoundingMode, dataFormat }: tf.Conv2DAttrs,
): Patches | undefined {
  if (dataFormat === 'NCHW') return undefined;
  const key = JSON.stringify([input, filter, strides, dilations, pad, dimRoundingMode]);
  const found = known.get(key)?.deref();
  if (found) return found;
  const shapes = [input, filter] as [Shape4, Shape4];
  const info = tf.backend_util.computeConv2DInfo(
    ...shapes,
    strides,
    dilations,
    pad,
    dimRoundingMode,
  );
  const crops = info.padInfo.top < 0 || info.padInfo.left < 0;
  if (crops || !info.outShape.every((length) => length > 0)) return undefined;
  const patches = new Patches(info);
  known.set(key, new WeakRef(patches));
  return patches;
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
