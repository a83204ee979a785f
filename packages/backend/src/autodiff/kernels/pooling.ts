// Pooling over the windows of images. A window's padding is ignored, and does not count as zeros.
import { tf } from '../tf.ts';
import { produce, type Replacement } from './host-backend.ts';

type Floats = Float32Array;
type Attributes = tf.MaxPoolAttrs & tf.AvgPoolAttrs;

function windowsOf(
  images: tf.TensorInfo,
  { filterSize, strides, pad, dimRoundingMode }: Attributes,
): tf.backend_util.Conv2DInfo {
  const shape = images.shape as [number, number, number, number];
  return tf.backend_util.computePool2DInfo(shape, filterSize, strides, 1, pad, dimRoundingMode);
}

/**
 * Visits each entry k of the output. Its window is the entries `origin + offset` of the images, and
 * may be empty.
 */
function forEachWindow(
  info: tf.backend_util.Conv2DInfo,
  visit: (k: number, origin: number, offsets: number[]) => void,
): void {
  const { batchSize, inHeight, inWidth, inChannels: depth, outHeight, outWidth, padInfo } = info;
  const windows = Array.from({ length: outHeight * outWidth }, (_, pixel) => {
    const top = Math.floor(pixel / outWidth) * info.strideHeight - padInfo.top;
    const left = (pixel % outWidth) * info.strideWidth - padInfo.left;
    const offsets: number[] = [];
    for (let i = Math.max(top, 0); i < Math.min(top + info.filterHeight, inHeight); i++) {
      for (let j = Math.max(left, 0); j < Math.min(left + info.filterWidth, inWidth); j++) {
        offsets.push((i * inWidth + j) * depth);
      }
    }
    return offsets;
  });
  for (let image = 0, k = 0; image < batchSize; image++) {
    const start = image * inHeight * inWidth * depth;
    for (const offsets of windows) for (let c = 0; c < depth; c++) visit(k++, start + c, offsets);
  }
}

/** The place of a window's first largest entry, or of a NaN; −1 if it is empty. */
function largest(x: Floats, origin: number, offsets: number[]): number {
  let best = offsets.length > 0 ? origin + offsets[0] : -1;
  for (let i = 1; i < offsets.length; i++) {
    const place = origin + offsets[i];
    if (x[place] > x[best] || Number.isNaN(x[place])) best = place;
  }
  return best;
}

/** These kernels, by tfjs's names. */
export const poolingKernels: Record<string, Replacement<Attributes>> = {
  MaxPool({ x }, attributes) {
    const info = windowsOf(x, attributes);
    return produce(info.outShape, [x], (out, [values]) =>
      forEachWindow(info, (k, origin, offsets) => {
        out[k] = values[largest(values, origin, offsets)] ?? -Infinity;
      }),
    );
  },

  MaxPoolGrad: ({ dy, input }, attributes) =>
    produce(input.shape, [dy, input], (out, [changes, values]) => {
      out.fill(0);
      forEachWindow(windowsOf(input, attributes), (k, origin, offsets) => {
        if (offsets.length > 0) out[largest(values, origin, offsets)] += changes[k];
      });
    }),

  AvgPool({ x }, attributes) {
    const info = windowsOf(x, attributes);
    return produce(info.outShape, [x], (out, [values]) =>
      forEachWindow(info, (k, origin, offsets) => {
        let total = 0;
        for (let i = 0; i < offsets.length; i++) total += values[origin + offsets[i]];
        out[k] = total / offsets.length;
      }),
    );
  },

  // The stock kernel divides by the whole window even at an edge, where the mean does not.
  AvgPoolGrad: ({ dy, input }, attributes) =>
    produce(input.shape, [dy], (out, [changes]) => {
      out.fill(0);
      forEachWindow(windowsOf(input, attributes), (k, origin, offsets) => {
        const share = changes[k] / offsets.length;
        for (let i = 0; i < offsets.length; i++) out[origin + offsets[i]] += share;
      });
    }),
};
