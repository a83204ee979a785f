// Checks on the arguments of a geometry's methods.
import { type Matrix, type MatrixLike, option, type OptionsOf } from '@dro/backend';
import { asColumn, invalidInput, isMatrixLike, toMatrix, toVector } from '@dro/backend/internal';

/** The option that says which way a method sums. */
export const axisOptions = {
  /** 0, the default, sums over the rows and gives length m. 1 sums over the columns. */
  axis: option.choice(0, 1).default(0),
};

/** The options of the methods that apply the kernel. */
export const kernelOptions = {
  ...axisOptions,
  /** The ε to use in place of the geometry's. */
  epsilon: option.number({ above: 0 }).formerly('eps'),
};

/** The options of `applyCost`. */
export const costOptions = {
  ...axisOptions,
  /** Applied to each allowed entry of the cost. */
  fn: option.func<(cost: number) => number>(),
};

/** The options of `applyLseKernel`. */
export const lseOptions = {
  ...kernelOptions,
  /** A factor, of either sign, on each term of the sum. Default ones. */
  vec: option.data<ArrayLike<number>>(),
};

/** Says which way a geometry's method sums. */
export type AxisOptions = OptionsOf<typeof axisOptions>;

/** A vector, or a matrix of column vectors. */
export type Columns = ArrayLike<number> | MatrixLike;

/** A vector for a vector, and a matrix for a matrix. */
export type Applied<Given> = Given extends ArrayLike<number> ? Float64Array : Matrix;

/** Applies `map` to a user's vector or matrix of `length` rows, and answers in the same form. */
export function mapColumns<Given extends Columns>(
  arr: Given,
  length: number,
  map: (columns: Matrix) => Matrix,
): Applied<Given> {
  const result = isMatrixLike(arr)
    ? map(toMatrix(arr, 'arr', { rows: length }))
    : map(asColumn(toVector(arr, 'arr', { length }))).data;
  return result as Applied<Given>;
}

/** A user's potential: finite, or −∞ where there is no mass. It may share the user's storage. */
export function toPotential(like: unknown, name: string, length?: number): Float64Array {
  const values = toVector(like, name, { length, allowNonFinite: true });
  const bad = values.findIndex((value) => !(value < Infinity));
  if (bad < 0) return values;
  throw invalidInput(`${name}[${bad}] is ${values[bad]}; expected a finite number or -Infinity.`);
}

/** A user's scaling or marginal: finite and not negative. It may share the user's storage. */
export function toScaling(like: unknown, name: string, length?: number): Float64Array {
  const values = toVector(like, name, { length });
  const bad = values.findIndex((value) => value < 0);
  if (bad < 0) return values;
  throw invalidInput(`${name}[${bad}] is ${values[bad]}; expected at least 0.`);
}
