// A saved model: its envelope and checksum, and its arrays as base64.
import { isRecord } from '../data/records.ts';
import { describeValue, DroError } from '../errors.ts';
import { fromBase64, toBase64 } from './base64.ts';
import { bytesOf, decode, encode, type Json, type Writer } from './encoding.ts';

const version = 1;

/** A model as plain data, exact to the bit. */
export interface SavedModel {
  format: 'dro';
  version: number;
  /** The estimator's name. */
  type: string;
  params: Json;
  /** `fitted` is null for a model that was not. The checksum covers it, the type and the params. */
  state: { fitted: Json; checksum: string };
}

/**
 * 32-bit FNV-1a over a walk of the data. Keys are taken in sorted order, so a store that reorders
 * them does no harm. It detects damage, not forgery.
 */
function checksumOf(data: unknown): string {
  let hash = 0x811c9dc5;
  function add(text: string): void {
    let h = hash;
    for (let i = 0; i < text.length; i++) h = Math.imul(h ^ text.charCodeAt(i), 0x01000193);
    hash = h;
  }
  function walk(value: unknown): void {
    if (Array.isArray(value)) {
      add(`[${value.length}:`);
      value.forEach(walk);
    } else if (isRecord(value) && typeof value.toJSON === 'function') {
      walk(value.toJSON());
    } else if (isRecord(value)) {
      add('{');
      walk(
        Object.keys(value)
          .sort()
          .flatMap((key) => [key, value[key]]),
      );
    } else {
      add(typeof value === 'string' ? `"${value.length}:` : ';');
      add(String(value));
    }
  }
  walk(data);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** How a saved model holds arrays and estimators. For `deferred`, see {@link toBase64}. */
function savedWriter(deferred: boolean): Writer {
  return {
    purpose: 'saved',
    keepsUndefined: false,
    array: (array) => toBase64(bytesOf(array), deferred),
    estimator: (model) => model.toJSON(deferred ? 'value' : undefined),
  };
}

/** The saved form of a model's parts. `state` is `undefined` if it is not fitted. */
export function seal(type: string, options: object, state: unknown, deferred: boolean): SavedModel {
  const writer = savedWriter(deferred);
  const fitted = state === undefined ? null : encode(state, 'state', writer);
  const params = encode(options, '', writer);
  const checksum = checksumOf([type, params, fitted]);
  return { format: 'dro', version, type, params, state: { fitted, checksum } };
}

/** Decodes a part of a saved model. `open` restores an estimator that is held inside it. */
export function restore(part: unknown, open: (saved: unknown) => unknown): unknown {
  return decode(part, { bytes: fromBase64, estimator: open });
}

function refuse(message: string): never {
  throw new DroError('INVALID_MODEL', message);
}

/** The type of a saved model, after checking that this version can read its format. */
export function savedType(saved: unknown): string {
  if (!isRecord(saved)) {
    const hint = typeof saved === 'string' ? ' Pass text through JSON.parse first.' : '';
    refuse(`A saved model must be an object; got ${describeValue(saved)}.${hint}`);
  }
  if (saved.format !== 'dro') {
    refuse(`This is not a saved model: its format is ${describeValue(saved.format)}, not 'dro'.`);
  }
  if (saved.version !== version) {
    const newer = typeof saved.version === 'number' && saved.version > version;
    refuse(
      `The saved model has format version ${describeValue(saved.version)}, but this release reads ` +
        `version ${version}.${newer ? ' Upgrade the DRO packages to open it.' : ''}`,
    );
  }
  if (typeof saved.type !== 'string') refuse('The saved model is damaged: it has no type.');
  return saved.type;
}

/** The encoded parts of a saved model, after checking that it is a whole one of this type. */
export function unseal(saved: unknown, type: string): { params: unknown; fitted: unknown } {
  const found = savedType(saved);
  if (found !== type) {
    refuse(`The saved model has type ${describeValue(found)}; expected '${type}'.`);
  }
  const { params, state } = saved as Record<string, unknown>;
  if (!isRecord(params)) refuse(`The saved ${type} is damaged: it has no params.`);
  if (!isRecord(state)) refuse(`The saved ${type} is damaged: it has no state.`);
  if (state.checksum !== checksumOf([type, params, state.fitted])) {
    refuse(`The saved ${type} is damaged: its params or state do not match its checksum.`);
  }
  return { params, fitted: state.fitted };
}
