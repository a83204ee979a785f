// Similarity kernels between the rows of two trusted matrices, as scikit-learn defines them.
import type { Matrix } from '../data/matrix.ts';
import { DroError, invalidInput } from '../errors.ts';
import { scaleRows } from './axes.ts';
import { compare, squaredDistances } from './distances.ts';
import { multiply } from './products.ts';
import { exp, maxAbs, norm, scaled, tabulate } from './vectors.ts';

/** A kernel's constants. Each kernel reads those in its formula. */
export interface KernelConstants {
  gamma: number;
  /** Default 3. */
  degree?: number;
  /** Default 1. */
  coef0?: number;
}

type Formula = (x: Matrix, y: Matrix, constants: Required<KernelConstants>) => Matrix;

function innerProducts(x: Matrix, y: Matrix): Matrix {
  return multiply(x, y, { transposeB: true });
}

function mapEntries(matrix: Matrix, change: (value: number) => number): Matrix {
  const { data } = matrix;
  for (let k = 0; k < data.length; k++) data[k] = change(data[k]);
  return matrix;
}

/** exp(−γ·distances), in place. */
function decay(distances: Matrix, gamma: number): Matrix {
  const { data } = distances;
  exp(scaled(data, -gamma, data), data);
  return distances;
}

function chi2Distances(x: Matrix, y: Matrix): Matrix {
  for (const { data, columns } of [x, y]) {
    const k = data.findIndex((value) => value < 0);
    if (k < 0) continue;
    const place = `X[${Math.floor(k / columns)}][${k % columns}]`;
    throw invalidInput(`${place} is ${data[k]}; a chi2 kernel needs non-negative data.`);
  }
  return compare('chiSquare', x, y);
}

/** Rows of unit length. A row of zeros stays as it is. */
function directions(x: Matrix): Matrix {
  const inverseLengths = tabulate(x.rows, (i) => 1 / (norm(x.row(i)) || 1));
  return scaleRows(x, inverseLengths);
}

const formulas = {
  linear: innerProducts,
  rbf: (x, y, { gamma }) => decay(squaredDistances(x, y), gamma),
  laplacian: (x, y, { gamma }) => decay(compare('absolute', x, y), gamma),
  poly: (x, y, { gamma, degree, coef0 }) =>
    mapEntries(innerProducts(x, y), (product) => (gamma * product + coef0) ** degree),
  sigmoid: (x, y, { gamma, coef0 }) =>
    mapEntries(innerProducts(x, y), (product) => Math.tanh(gamma * product + coef0)),
  cosine: (x, y) => innerProducts(directions(x), directions(y)),
  chi2: (x, y, { gamma }) => decay(chi2Distances(x, y), gamma),
  additive_chi2: (x, y) => mapEntries(chi2Distances(x, y), (distance) => -distance),
} satisfies Record<string, Formula>;

/** The kernels that {@link pairwiseKernel} has. */
export type KernelName = keyof typeof formulas;

/** The matrix of k(xᵢ, yⱼ). */
export function pairwiseKernel(
  name: KernelName,
  x: Matrix,
  y: Matrix,
  { gamma, degree = 3, coef0 = 1 }: KernelConstants,
): Matrix {
  if (x.columns !== y.columns) {
    throw invalidInput(`A kernel needs rows of one length; got ${x.columns} and ${y.columns}.`);
  }
  const kernel = formulas[name](x, y, { gamma, degree, coef0 });
  if (Number.isFinite(maxAbs(kernel.data))) return kernel;
  throw new DroError(
    'NUMERICAL_FAILURE',
    `The ${name} kernel is not finite on this data. Scale the data, or change the kernel's constants.`,
  );
}
