// Values as plain JSON data, exact to the bit. What JSON lacks becomes `{ $: kind, value }`.
// Saved models and the executors' tasks differ only in how they hold arrays and estimators.
// This is part of the saved format: a kind may be added, but never changed.
import { isMatrix, Matrix } from '../data/matrix.ts';
import { typedArrayName } from '../data/read.ts';
import { isPlainRecord, isRecord, mapValues } from '../data/records.ts';
import { isSparseMatrix, SparseMatrix } from '../data/sparse-matrix.ts';
import { describeValue, DroError, invalidOption } from '../errors.ts';
import type { BaseEstimator } from './base.ts';

/** Data that survives `JSON.stringify` and `JSON.parse` unchanged. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** How one use of the encoding writes what it is free to choose. */
export interface Writer {
  /** Completes "which cannot be …". */
  purpose: string;
  /** Whether a record's fields that are `undefined` are written. */
  keepsUndefined: boolean;
  array(array: ArrayBufferView): unknown;
  estimator(model: BaseEstimator, path: string): unknown;
}

/** The inverse of a {@link Writer}. */
export interface Reader {
  bytes(written: unknown): Uint8Array;
  estimator(written: unknown): unknown;
}

/** What every estimator carries, from whichever copy of the package. */
export const estimatorMarker = Symbol.for('dro.Estimator');

/** Whether `value` is an estimator, from this copy of the package or any other. */
export function isEstimator(value: unknown): value is BaseEstimator {
  return typeof value === 'object' && value !== null && estimatorMarker in value;
}

const arrayTypes = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};

/** An array's bytes, in the platform's order, which is little-endian wherever this package runs. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Encodes a value. `path` names it, should it hold something that is not data. */
export function encode(value: unknown, path: string, writer: Writer): Json {
  if (value === undefined) return { $: 'undefined' };
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return { $: 'number', value: '-0' };
    return Number.isFinite(value) ? value : { $: 'number', value: String(value) };
  }
  if (Array.isArray(value)) {
    return Array.from(value, (item, i) => encode(item, `${path}[${i}]`, writer));
  }

  const kind = typedArrayName(value);
  if (kind && kind in arrayTypes) {
    return { $: kind, value: writer.array(value as ArrayBufferView) as Json };
  }
  if (isMatrix(value)) {
    return { $: 'Matrix', value: encode([value.rows, value.columns, value.data], path, writer) };
  }
  if (isSparseMatrix(value)) {
    const { rows, columns, rowPointers, columnIndices, values } = value;
    const parts = [rows, columns, rowPointers, columnIndices, values];
    return { $: 'SparseMatrix', value: encode(parts, path, writer) };
  }
  if (isEstimator(value)) return { $: 'estimator', value: writer.estimator(value, path) as Json };
  if (Object.prototype.toString.call(value) === '[object Map]') {
    return { $: 'Map', value: encode([...(value as Map<unknown, unknown>)], path, writer) };
  }
  if (isPlainRecord(value)) {
    const fields = mapValues(value, (field, key) =>
      encode(field, path ? `${path}.${key}` : key, writer),
    );
    for (const key of writer.keepsUndefined ? [] : Object.keys(value)) {
      if (value[key] === undefined) Reflect.deleteProperty(fields, key);
    }
    return '$' in fields ? { $: 'record', value: fields } : fields;
  }
  throw invalidOption(`${path} is ${describeValue(value)}, which cannot be ${writer.purpose}.`);
}

/** The inverse of {@link encode}. Arrays share the storage of the reader's bytes, if it is aligned. */
export function decode(json: unknown, reader: Reader): unknown {
  if (typeof json !== 'object' || json === null) return json;
  const inner = (part: unknown): unknown => decode(part, reader);
  if (!isRecord(json)) return Array.isArray(json) ? json.map(inner) : json;
  const { $: kind, value } = json;
  switch (kind) {
    case undefined:
      return mapValues(json, inner);
    case 'record':
      return mapValues(value as Record<string, unknown>, inner);
    case 'undefined':
      return undefined;
    case 'number':
      return Number(value);
    case 'Matrix':
      return new Matrix(...(inner(value) as ConstructorParameters<typeof Matrix>));
    case 'SparseMatrix':
      return new SparseMatrix(...(inner(value) as ConstructorParameters<typeof SparseMatrix>));
    case 'Map':
      return new Map(inner(value) as [unknown, unknown][]);
    case 'estimator':
      return reader.estimator(value);
  }
  if (typeof kind === 'string' && Object.hasOwn(arrayTypes, kind)) {
    const type = arrayTypes[kind as 'Float64Array'];
    const bytes = reader.bytes(value);
    const { buffer, byteOffset, length } = bytes.byteOffset % 8 ? new Uint8Array(bytes) : bytes;
    if (length % type.BYTES_PER_ELEMENT === 0) {
      return new type(buffer, byteOffset, length / type.BYTES_PER_ELEMENT);
    }
    throw new DroError('INVALID_MODEL', `It holds a ${kind} of ${length} bytes.`);
  }
  throw new DroError('INVALID_MODEL', `It holds a value of unknown kind ${describeValue(kind)}.`);
}
