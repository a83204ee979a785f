import { Matrix } from '@dro/backend';
import {
  checkMemory,
  describeValue,
  entryCount,
  invalidInput,
  isArrayLike,
  isCount,
  range,
  readVector,
} from '@dro/backend/internal';

const marker = Symbol.for('dro.LazyTensor');

/** Given a list of indices for each axis, computes that block, flat and in row-major order. */
export type GetItem<Data> = (indices: Int32Array[], data: Data) => ArrayLike<number>;

/** The indices from `start` up to, but not including, `end`; or the whole axis. */
export type AxisRange = readonly [start: number, end: number] | null | undefined;

/** A tensor of any rank whose entries are computed when they are asked for, and never stored. */
export class LazyTensor<Data = unknown> {
  readonly shape: readonly number[];
  /** What the entries are computed from. */
  readonly data: Data;
  readonly #getItem: GetItem<never>;

  constructor(shape: ArrayLike<number>, getItem: GetItem<Data>, data?: Data) {
    if (
      !isArrayLike(shape) ||
      !Array.from(shape).every((size) => isCount(size) && size < 2 ** 31)
    ) {
      throw invalidInput(`shape must be a list of sizes; got ${describeValue(shape)}.`);
    }
    if (typeof getItem !== 'function') {
      throw invalidInput(`getItem must be a function; got ${describeValue(getItem)}.`);
    }
    this.shape = Object.freeze(Array.from(shape));
    this.data = data as Data;
    this.#getItem = getItem;
  }

  /** One entry, with an index for each axis. */
  get(...index: number[]): number {
    const { shape } = this;
    if (index.length !== shape.length || !index.every((i, axis) => isCount(i) && i < shape[axis])) {
      throw invalidInput(
        `Index ${describeValue(index)} is outside the shape [${shape.join(', ')}].`,
      );
    }
    return this.slice(...index.map((i) => [i, i + 1] as const)).data[0];
  }

  /** A block, with a range for each leading axis. As in Python, a range may run past the end. */
  slice(...ranges: AxisRange[]): { data: Float64Array; shape: number[] } {
    if (ranges.length > this.shape.length) {
      throw invalidInput(`Got ${ranges.length} ranges for a tensor of rank ${this.shape.length}.`);
    }
    const indices = this.shape.map((size, axis) => indicesOf(ranges[axis], size, axis));
    const shape = indices.map(({ length }) => length);
    const count = entryCount(shape);
    if (count === 0) return { data: new Float64Array(0), shape };

    const what = `A ${shape.join(' × ')} block`;
    checkMemory(8 * count, what, 'Take smaller slices, or use reduceLazyTensor');
    const data = readVector(this.#getItem(indices, this.data as never), "getItem's result");
    if (data.length !== count) {
      throw invalidInput(`${what} has ${count} entries, but getItem returned ${data.length}.`);
    }
    return { data, shape };
  }

  /** All the entries of a tensor of rank 2, within the memory limit. */
  toDense(): Matrix {
    if (this.shape.length !== 2) {
      throw invalidInput(
        `toDense needs rank 2, not ${this.shape.length}. Use slice() for any rank.`,
      );
    }
    return new Matrix(this.shape[0], this.shape[1], this.slice().data);
  }

  protected get [marker](): true {
    return true;
  }
}

function indicesOf(bounds: AxisRange, size: number, axis: number): Int32Array {
  if (bounds === null || bounds === undefined) return range(0, size);
  const isRange = isArrayLike(bounds) && bounds.length === 2 && Array.from(bounds).every(isCount);
  if (isRange && bounds[0] <= Math.min(bounds[1], size)) {
    return range(bounds[0], Math.min(bounds[1], size));
  }
  throw invalidInput(
    `The range of axis ${axis} must be null or [start, end], with 0 ≤ start ≤ end and ` +
      `start ≤ ${size}; got ${describeValue(bounds)}.`,
  );
}

/** Whether `value` is a {@link LazyTensor}, from this copy of the package or any other. */
export function isLazyTensor(value: unknown): value is LazyTensor {
  return typeof value === 'object' && value !== null && marker in value;
}
