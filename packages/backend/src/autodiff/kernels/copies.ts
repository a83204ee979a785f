// Kernels that only move entries. The stock ones build an array of coordinates for each entry.
import { tf } from '../tf.ts';
import { produce, type Replacement, sizeOf, valuesOf } from './host-backend.ts';

/** A block of an array: where it starts, and the step along each axis. */
interface Block {
  data: Float32Array;
  start: number;
  strides: number[];
}

/** The block of a row-major array whose first entry is at `corner`. */
function blockOf(data: Float32Array, shape: number[], corner: number[] = []): Block {
  const strides = shape.map((_, k) => sizeOf(shape.slice(k + 1)));
  return { data, strides, start: corner.reduce((total, at, k) => total + at * strides[k], 0) };
}

/** Copies a block of this shape. The target's last axis is contiguous. */
function copyBlock(to: Block, from: Block, shape: number[]): void {
  const [target, source, last] = [to.data, from.data, shape.length - 1];
  const [length = 1, step] = [shape[last], from.strides[last]];
  function copyFrom(axis: number, i: number, j: number): void {
    if (axis < last) {
      for (let k = 0; k < shape[axis]; k++) {
        copyFrom(axis + 1, i + k * to.strides[axis], j + k * from.strides[axis]);
      }
    } else if (step === 1 && length > 48) {
      target.set(source.subarray(j, j + length), i);
    } else {
      for (const end = i + length; i < end; i++, j += step) target[i] = source[j];
    }
  }
  copyFrom(0, to.start, from.start);
}

function slice(x: tf.TensorInfo, corner: number[], shape: number[]): tf.TensorInfo {
  const from = blockOf(valuesOf(x), x.shape, corner);
  return produce(shape, (out) => copyBlock(blockOf(out, shape), from, shape));
}

/** The corners of blocks of these lengths, laid end to end along an axis. */
function cornersAlong(axis: number, lengths: number[]): number[][] {
  let end = 0;
  return lengths.map((length) => [...new Array<number>(axis).fill(0), (end += length) - length]);
}

export const copyKernels: Record<string, Replacement> = {
  Slice({ x }, { begin, size }: tf.SliceAttrs) {
    const [corner, shape] = tf.slice_util.parseSliceParams(x, begin, size);
    tf.slice_util.assertParamsValid(x, corner, shape);
    return slice(x, corner, shape);
  },

  SplitV({ x }, { numOrSizeSplits, axis: given }: tf.SplitVAttrs) {
    const [axis] = tf.util.parseAxisParam(given, x.shape);
    const lengths = tf.backend_util.prepareSplitSize(x, numOrSizeSplits, axis);
    return cornersAlong(axis, lengths).map((corner, i) =>
      slice(x, corner, x.shape.with(axis, lengths[i])),
    );
  },

  Concat(inputs, { axis: given }: tf.ConcatAttrs) {
    const parts = Object.values(inputs);
    const shapes = parts.map(({ shape }) => shape);
    const [axis] = tf.util.parseAxisParam(given, shapes[0]);
    tf.backend_util.assertParamsConsistent(shapes, axis);
    const shape = tf.backend_util.computeOutShape(shapes, axis);
    const corners = cornersAlong(
      axis,
      shapes.map((own) => own[axis]),
    );
    return produce(shape, (out) =>
      parts.forEach((part, i) =>
        copyBlock(blockOf(out, shape, corners[i]), blockOf(valuesOf(part), part.shape), part.shape),
      ),
    );
  },

  PadV2({ x }, { paddings, constantValue }: tf.PadV2Attrs) {
    if (paddings.length !== x.shape.length || paddings.flat().some((width) => width < 0))
      return undefined;
    const shape = paddings.map(([before, after], k) => before + x.shape[k] + after);
    const corner = paddings.map(([before]) => before);
    return produce(shape, (out) =>
      copyBlock(
        blockOf(out.fill(constantValue), shape, corner),
        blockOf(valuesOf(x), x.shape),
        x.shape,
      ),
    );
  },

  Transpose({ x }, { perm }: tf.TransposeAttrs) {
    const from = blockOf(valuesOf(x), x.shape);
    const [shape, strides] = [x.shape, from.strides].map((own) => perm.map((k) => own[k]));
    return produce(shape, (out) => copyBlock(blockOf(out, shape), { ...from, strides }, shape));
  },
};
