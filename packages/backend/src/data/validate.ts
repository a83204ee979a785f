// The boundary: users' data is checked here once, and trusted from then on.
import { invalidInput } from '../errors.ts';
import { kernels } from '../kernels/select.ts';
import { Matrix } from './matrix.ts';
import { readMatrix, readVector } from './read.ts';

interface Allowances {
  /** Accept having no entries. */
  allowEmpty?: boolean;
  /** Leave NaN and infinities for the caller to judge. */
  allowNonFinite?: boolean;
}

/** The index of the first NaN or infinity, or −1. */
export function findNonFinite(values: Float64Array): number {
  // A finite sum, which takes one vector pass, clears every entry at once.
  if (Number.isFinite(kernels().sum(values))) return -1;
  return values.findIndex((value) => !Number.isFinite(value));
}

/**
 * A user's matrix, checked to be finite and not empty, and of the given size if any.
 * It may share the user's storage: never write to it, and copy it before keeping it.
 */
export function toMatrix(
  like: unknown,
  name: string,
  expected: Allowances & { rows?: number; columns?: number } = {},
): Matrix {
  const { data, rows, columns } = readMatrix(like, name);
  if (data.length === 0 && !expected.allowEmpty) {
    throw invalidInput(`${name} is empty (${rows} × ${columns}); expected at least one entry.`);
  }
  if (expected.rows !== undefined && rows !== expected.rows) {
    throw invalidInput(`${name} has ${rows} rows; expected ${expected.rows}.`);
  }
  if (expected.columns !== undefined && columns !== expected.columns) {
    throw invalidInput(`${name} has ${columns} columns; expected ${expected.columns}.`);
  }
  const bad = expected.allowNonFinite ? -1 : findNonFinite(data);
  if (bad >= 0) {
    const place = `${name}[${Math.floor(bad / columns)}][${bad % columns}]`;
    throw invalidInput(`${place} is ${data[bad]}; expected a finite number.`);
  }
  return new Matrix(rows, columns, data);
}

/** A user's vector, checked and possibly shared as in {@link toMatrix}. */
export function toVector(
  like: unknown,
  name: string,
  expected: Allowances & { length?: number } = {},
): Float64Array {
  const vector = readVector(like, name);
  if (expected.length !== undefined && vector.length !== expected.length) {
    throw invalidInput(`${name} has length ${vector.length}; expected ${expected.length}.`);
  }
  if (vector.length === 0 && !expected.allowEmpty) {
    throw invalidInput(`${name} is empty; expected at least one number.`);
  }
  const bad = expected.allowNonFinite ? -1 : findNonFinite(vector);
  if (bad >= 0) throw invalidInput(`${name}[${bad}] is ${vector[bad]}; expected a finite number.`);
  return vector;
}

/** A user's weights: non-negative, with a positive finite sum. Possibly shared, as above. */
export function toWeights(like: unknown, name: string, length?: number): Float64Array {
  const weights = toVector(like, name, { length });
  const bad = weights.findIndex((weight) => weight < 0);
  if (bad >= 0) throw invalidInput(`${name}[${bad}] is ${weights[bad]}; expected at least 0.`);
  const total = kernels().sum(weights);
  if (total === 0 || total === Infinity) {
    throw invalidInput(`${name} sums to ${total}; expected a positive, finite sum.`);
  }
  return weights;
}
