// Numbers as binary formats store them.
import { invalidInput } from '@dro/backend/internal';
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

/** The number of entries of an array of this shape. */
export function countOf(shape: readonly number[]): number {
  return shape.includes(0) ? 0 : shape.reduce((count, size) => count * size, 1);
}

/** Turns elements between this machine's byte order and the given one, in place. */
function reorder(bytes: Buffer, size: number, littleEndian: boolean): Buffer {
  if (size === 1 || littleEndian === (endianness() === 'LE')) return bytes;
  return size === 2 ? bytes.swap16() : size === 4 ? bytes.swap32() : bytes.swap64();
}

/** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
function fromHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const sign = bits >> 15 ? -1 : 1;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

function fromInteger(value: bigint, index: number): number {
  if (value <= 2n ** 53n && value >= -(2n ** 53n)) return Number(value);
  throw invalidInput(`Entry ${index} is ${value}; integers beyond 2⁵³ cannot be held exactly.`);
}

/** The elements in `bytes`, in new storage. */
export function decodeNumbers(
  bytes: Buffer,
  type: ElementType,
  littleEndian: boolean,
): Float64Array {
  const stored = new elementTypes[type](bytes.length / sizeOf(type));
  asBuffer(stored).set(bytes);
  reorder(asBuffer(stored), sizeOf(type), littleEndian);
  if (type === 'f8') return stored as Float64Array;
  if (type === 'i8' || type === 'u8')
    return Float64Array.from(stored as BigInt64Array, fromInteger);
  const values = new Float64Array(stored as Float32Array);
  return type === 'f2' ? values.map(fromHalf) : values;
}

/** Little-endian bytes of values that the type can hold. */
export function encodeNumbers(values: Float64Array, type: ElementType): Buffer {
  const stored =
    type === 'i8' || type === 'u8'
      ? (elementTypes[type] as BigInt64ArrayConstructor).from(values, BigInt)
      : new (elementTypes[type] as Float64ArrayConstructor)(values);
  return reorder(asBuffer(stored), sizeOf(type), true);
}

/** Reorders an array whose first index runs fastest, so that its last does. */
export function toRowMajor(values: Float64Array, shape: readonly number[]): Float64Array {
  const sizes = shape.filter((size) => size !== 1);
  if (sizes.length < 2 || values.length === 0) return values;
  const ordered = new Float64Array(values.length);
  let next = 0;
  function copy(axis: number, from: number, stride: number): void {
    for (let i = 0; i < sizes[axis]; i++, from += stride) {
      if (axis === sizes.length - 1) ordered[next++] = values[from];
      else copy(axis + 1, from, stride * sizes[axis]);
    }
  }
  copy(0, 0, 1);
  return ordered;
}
