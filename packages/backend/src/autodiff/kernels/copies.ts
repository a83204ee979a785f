// Kernels that only move entries. The stock ones build an array of coordinates for each entry.
import { entryCount } from '../../scalars.ts';
import { tf } from '../tf.ts';
import { produce, type Replacement } from './host-backend.ts';

/** A block of an array: where it starts, and the step along each axis. */
interface Block {
  start: number;
  strides: number[];
}

/** The block of a row-major array whose first entry is at `corner`. */
function blockOf(shape: number[], corner: number[] = []): Block {
  const strides = shape.map((_, k) => entryCount(shape.slice(k + 1)));
  return { strides, start: corner.reduce((total, at, k) => total + at * strides[k], 0) };
}

type Copy = (target: Float32Array, source: Float32Array) => void;

/** What copies a block of this shape from one array to another. */
function copier(to: Block, from: Block, shape: number[]): Copy {
  const axes = shape
    .map((length, k) => ({ length, di: to.strides[k], dj: from.strides[k] }))
    .filter(({ length }) => length !== 1);
  // The innermost loop runs along the last axis, unless that is too short to be worth a loop.
  if ((axes.at(-1)?.length ?? 0) < 8) axes.sort((a, b) => a.length - b.length);
  const inner = axes.pop() ?? { length: 1, di: 1, dj: 1 };

  function copyFrom(
    axis: number,
    target: Float32Array,
    i: number,
    source: Float32Array,
    j: number,
  ): void {
    const { length, di, dj } = axes[axis] ?? inner;
    if (axis < axes.length) {
      for (let k = 0; k < length; k++) copyFrom(axis + 1, target, i + k * di, source, j + k * dj);
    } else if (di === 1 && dj === 1 && length > 48) {
      target.set(source.subarray(j, j + length), i);
    } else {
      for (let k = 0; k < length; k++, i += di, j += dj) target[i] = source[j];
    }
  }
  return (target, source) => copyFrom(0, target, to.start, source, from.start);
}

/** A block of x, as a tensor of its own. */
function extract(x: tf.TensorInfo, from: Block, shape: number[]): tf.TensorInfo {
  const copy = copier(blockOf(shape), from, shape);
  return produce(shape, [x], (out, [values]) => copy(out, values));
}

/** The corners of blocks of these lengths, laid end to end along an axis. */
function cornersAlong(axis: number, lengths: number[]): number[][] {
  let end = 0;
  return lengths.map((length) => [...new Array<number>(axis).fill(0), (end += length) - length]);
}

/** These kernels, by tfjs's names. */
export const copyKernels: Record<string, Replacement> = {
  Slice({ x }, { begin, size }: tf.SliceAttrs) {
    const [corner, shape] = tf.slice_util.parseSliceParams(x, begin, size);
    tf.slice_util.assertParamsValid(x, corner, shape);
    return extract(x, blockOf(x.shape, corner), shape);
  },

  SplitV({ x }, { numOrSizeSplits, axis: given }: tf.SplitVAttrs) {
    const [axis] = tf.util.parseAxisParam(given, x.shape);
    const lengths = tf.backend_util.prepareSplitSize(x, numOrSizeSplits, axis);
    return cornersAlong(axis, lengths).map((corner, i) =>
      extract(x, blockOf(x.shape, corner), x.shape.with(axis, lengths[i])),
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
    const copies = shapes.map((own, i) => copier(blockOf(shape, corners[i]), blockOf(own), own));
    return produce(shape, parts, (out, arrays) =>
      copies.forEach((copy, i) => copy(out, arrays[i])),
    );
  },

  PadV2({ x }, { paddings, constantValue }: tf.PadV2Attrs) {
    if (paddings.length !== x.shape.length || paddings.flat().some((width) => width < 0))
      return undefined;
    const shape = paddings.map(([before, after], k) => before + x.shape[k] + after);
    const corner = paddings.map(([before]) => before);
    const copy = copier(blockOf(shape, corner), blockOf(x.shape), x.shape);
    return produce(shape, [x], (out, [values]) => copy(out.fill(constantValue), values));
  },

  Transpose({ x }, { perm }: tf.TransposeAttrs) {
    const [shape, strides] = [x.shape, blockOf(x.shape).strides].map((own) =>
      perm.map((k) => own[k]),
    );
    return extract(x, { start: 0, strides }, shape);
  },
};
