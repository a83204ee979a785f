// Values as plain JSON data, exact to the bit. What JSON lacks becomes `{ $: kind, … }`.
// This is part of the saved format: a kind may be added, but never changed.
import { isMatrix, Matrix } from '../data/matrix.ts';
import { typedArrayName } from '../data/read.ts';
import { isSparseMatrix, SparseMatrix } from '../data/sparse-matrix.ts';
import { describeValue, DroError, invalidOption } from '../errors.ts';
import { isRecord } from '../data/records.ts';
import { fromBase64, toBase64 } from './base64.ts';

/** Data that survives `JSON.stringify` and `JSON.parse` unchanged. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** What every estimator carries, from whichever copy of the package. */
export const estimatorMarker = Symbol.for('dro.Estimator');

/** The typed arrays that can be saved or sent, by name. */
export const arrayTypes = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};

function mapValues<From, To>(
  record: Record<string, From>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  const entries = Object.entries(record).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.map(([key, value]) => [key, change(value, key)]));
}

/** Whether `value` is an object literal, from any realm, and not an instance of a class. */
export function isPlainRecord(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) === null;
}

/** Encodes a value. `path` names it, should it hold something that is not data. */
export function encode(value: unknown, path: string): Json {
  if (value === undefined) return { $: 'undefined' };
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return { $: 'number', value: '-0' };
    return Number.isFinite(value) ? value : { $: 'number', value: String(value) };
  }
  if (Array.isArray(value)) return Array.from(value, (item, i) => encode(item, `${path}[${i}]`));

  const kind = typedArrayName(value);
  if (kind && kind in arrayTypes) {
    // Bytes are in the platform's order, which is little-endian wherever this package runs.
    const { buffer, byteOffset, byteLength } = value as Float64Array;
    return { $: kind, value: toBase64(new Uint8Array(buffer, byteOffset, byteLength)) };
  }
  if (isMatrix(value)) {
    return { $: 'Matrix', value: encode([value.rows, value.columns, value.data], path) };
  }
  if (isSparseMatrix(value)) {
    const { rows, columns, rowPointers, columnIndices, values } = value;
    return {
      $: 'SparseMatrix',
      value: encode([rows, columns, rowPointers, columnIndices, values], path),
    };
  }
  if (Object.prototype.toString.call(value) === '[object Map]') {
    return { $: 'Map', value: encode([...(value as Map<unknown, unknown>)], path) };
  }
  if (isRecord(value) && estimatorMarker in value) {
    return { $: 'estimator', value: (value as unknown as { toJSON(): Json }).toJSON() };
  }
  if (isPlainRecord(value)) {
    const fields = mapValues(value, (field, key) => encode(field, path ? `${path}.${key}` : key));
    return '$' in fields ? { $: 'record', value: fields } : fields;
  }
  throw invalidOption(
    `${path} is ${describeValue(value)}, which cannot be saved or sent to a worker.`,
  );
}

/** The inverse of {@link encode}. `open` restores an estimator that is held inside the value. */
export function decode(json: unknown, open: (saved: unknown) => unknown): unknown {
  const inner = (part: unknown): unknown => decode(part, open);
  if (Array.isArray(json)) return json.map(inner);
  if (!isRecord(json)) return json;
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
      return open(value);
  }
  if (typeof kind === 'string' && Object.hasOwn(arrayTypes, kind) && typeof value === 'string') {
    return new arrayTypes[kind as 'Float64Array'](fromBase64(value).buffer);
  }
  throw new DroError('INVALID_MODEL', `It holds a value of unknown kind ${describeValue(kind)}.`);
}
