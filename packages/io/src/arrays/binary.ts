// Numbers as binary formats store them.
import { allocate, invalidInput } from '@dro/backend/internal';
import { endianness } from 'node:os';
import { asBuffer } from '../files/source.ts';

/** A dense array of any rank, with the last index running fastest. */
export interface NdArray {
  data: Float64Array;
  shape: number[];
}

/** Element types by NumPy's codes: a kind, then a size in bytes. */
export const elementTypes = {
  b1: Uint8Array,
  u1: Uint8Array,
  u2: Uint16Array,
  u4: Uint32Array,
  u8: BigUint64Array,
  i1: Int8Array,
  i2: Int16Array,
  i4: Int32Array,
  i8: BigInt64Array,
  f2: Uint16Array,
  f4: Float32Array,
  f8: Float64Array,
};

/** The code of an element type. */
export type ElementType = keyof typeof elementTypes;

/** Bytes per element. */
export function sizeOf(type: ElementType): number {
  return elementTypes[type].BYTES_PER_ELEMENT;
}

/** Whether elements of this size and byte order are as this machine holds them. */
export const isNative = (size: number, littleEndian: boolean): boolean =>
  size === 1 || littleEndian === (endianness() === 'LE');

/** Turns elements between this machine's byte order and the given one, in place. */
function reorder(bytes: Buffer, size: number, littleEndian: boolean): Buffer {
  if (isNative(size, littleEndian)) return bytes;
  return size === 2 ? bytes.swap16() : size === 4 ? bytes.swap32() : bytes.swap64();
}

/** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const sign = bits >> 15 ? -1 : 1;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

/** 64-bit integers from their two halves, which is far quicker than by way of `bigint`. */
function fromLongs(bytes: Buffer, signed: boolean, littleEndian: boolean): Float64Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = allocate(bytes.length / 8, 1);
  const [lowAt, highAt] = littleEndian ? [0, 4] : [4, 0];
  for (let k = 0; k < values.length; k++) {
    const high = view.getInt32(8 * k + highAt, littleEndian);
    const low = view.getUint32(8 * k + lowAt, littleEndian);
    values[k] = 2 ** 32 * (signed ? high : high >>> 0) + low;
    if (Math.abs(values[k]) < 2 ** 53) continue;
    const exact = view[signed ? 'getBigInt64' : 'getBigUint64'](8 * k, littleEndian);
    if (exact === 2n ** 53n || exact === -(2n ** 53n)) continue;
    throw invalidInput(`Entry ${k} is ${exact}; integers beyond 2⁵³ cannot be held exactly.`);
  }
  return values;
}

/** The elements in `bytes`, over the same storage where their type, order and alignment allow. */
export function viewNumbers(
  bytes: Buffer,
  type: ElementType,
  littleEndian: boolean,
): ArrayLike<number> {
  if (type === 'i8' || type === 'u8') return fromLongs(bytes, type === 'i8', littleEndian);
  const size = sizeOf(type);
  const usable = bytes.byteOffset % size === 0 && isNative(size, littleEndian);
  const { buffer, byteOffset } = usable
    ? bytes
    : reorder(asBuffer(new Uint8Array(bytes)), size, littleEndian);
  const Stored = elementTypes[type] as Float64ArrayConstructor;
  const stored = new Stored(buffer as ArrayBuffer, byteOffset, bytes.length / size);
  return type === 'f2' ? new Float64Array(stored).map(fromHalf) : stored;
}

/** The elements in `bytes` in new storage, and in row-major order if the file's shape is given. */
export function decodeNumbers(
  bytes: Buffer,
  type: ElementType,
  littleEndian: boolean,
  columnMajorShape: readonly number[] = [],
): Float64Array {
  return toRowMajor(viewNumbers(bytes, type, littleEndian), columnMajorShape);
}

/** Little-endian bytes of values that the type can hold. */
export function encodeNumbers(values: Float64Array, type: ElementType): Buffer {
  const stored =
    type === 'i8' || type === 'u8'
      ? (elementTypes[type] as BigInt64ArrayConstructor).from(values, BigInt)
      : new (elementTypes[type] as Float64ArrayConstructor)(values);
  return reorder(asBuffer(stored), sizeOf(type), true);
}

/** A copy of an array whose first index runs fastest, in which its last does. */
export function toRowMajor(values: ArrayLike<number>, shape: readonly number[]): Float64Array {
  const ordered = allocate(values.length, 1);
  const sizes = shape.filter((size) => size !== 1);
  if (sizes.length < 2 || values.length === 0) {
    ordered.set(values);
    return ordered;
  }
  // For each index of the middle axes, the first and last axes are transposed, a strip at a time.
  const [first, last] = [sizes[0], sizes[sizes.length - 1]];
  const [fromStride, toStride] = [values.length / last, values.length / first];
  function transpose(from: number, to: number): void {
    for (let strip = 0; strip < last; strip += 16) {
      const end = Math.min(strip + 16, last);
      for (let i = 0; i < first; i++) {
        for (let t = strip; t < end; t++) {
          ordered[to + i * toStride + t] = values[from + i + t * fromStride];
        }
      }
    }
  }
  let to = 0;
  function visit(axis: number, from: number, stride: number): void {
    if (axis === sizes.length - 1) return transpose(from, last * to++);
    for (let i = 0; i < sizes[axis]; i++) visit(axis + 1, from + i * stride, stride * sizes[axis]);
  }
  visit(1, 0, first);
  return ordered;
}
