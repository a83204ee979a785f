import type { Matrix, MatrixLike } from '@dro/backend';
import {
  allocate,
  describeValue,
  invalidInput,
  isCount,
  range,
  scaled,
  sum,
  take,
  takeColumns,
  takeRows,
  toWeights,
} from '@dro/backend/internal';
import { toCost } from '../cost/stored.ts';

/** n equal weights that sum to 1. */
export function unif(n: number): Float64Array {
  if (!isCount(n) || n === 0) {
    throw invalidInput(`n must be a positive integer; got ${describeValue(n)}.`);
  }
  return allocate(n, 1).fill(1 / n);
}

/** The problem without its zero weights, and without their rows and columns of the cost `M`. */
export function cleanZeros(
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  M: MatrixLike,
): { a: Float64Array; b: Float64Array; M: Matrix } {
  const cost = toCost(M, 'M').matrix();
  const [source, target] = [toWeights(a, 'a', cost.rows), toWeights(b, 'b', cost.columns)];
  const [rows, columns] = [positiveIndices(source), positiveIndices(target)];
  return {
    a: take(source, rows),
    b: take(target, columns),
    M: takeColumns(takeRows(cost, rows), columns),
  };
}

/** Where the weights are above 0. */
function positiveIndices(weights: Float64Array): Int32Array {
  return range(0, weights.length).filter((k) => weights[k] > 0);
}

/** A user's weights, or uniform ones if none are given. They may share the user's storage. */
export function weightsOrUniform(given: unknown, name: string, length: number): Float64Array {
  return given === undefined || given === null ? unif(length) : toWeights(given, name, length);
}

/** b at the mass of a. The two masses must already agree to a relative 1e-6. */
export function matchMass(
  a: Float64Array,
  b: Float64Array,
  names = ['a', 'b'],
  advice = 'Rescale one.',
): Float64Array {
  const [first, second] = [sum(a), sum(b)];
  if (Math.abs(first - second) > 1e-6 * Math.max(first, second)) {
    throw invalidInput(
      `${names[0]} sums to ${first} and ${names[1]} to ${second}; expected equal masses. ${advice}`,
    );
  }
  return first === second ? b : scaled(b, first / second);
}

/** A user's two sets of weights, uniform where not given, and of exactly one mass. */
export function balancedWeights(
  given: { a?: unknown; b?: unknown },
  n: number,
  m: number,
): [Float64Array, Float64Array] {
  const a = weightsOrUniform(given.a, 'a', n);
  return [a, matchMass(a, weightsOrUniform(given.b, 'b', m))];
}
