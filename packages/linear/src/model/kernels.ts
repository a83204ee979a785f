// Kernel models: linear models on the features k(x, Z)·K(Z, Z)^(−½) of support vectors Z.
import { eigh, Matrix, Random, type Resolved } from '@dro/backend';
import {
  checkMemory,
  columnSquares,
  dot,
  type KernelName,
  matVec,
  mean,
  multiply,
  pairwiseKernel,
  scaleColumns,
  setBlock,
  sliceColumns,
  takeRows,
  viewRows,
} from '@dro/backend/internal';
import type { kernelOptions } from './options.ts';

type KernelParams = Resolved<typeof kernelOptions>;

/** A kernel with everything resolved. It is part of the saved model. */
export interface Expansion {
  name: KernelName;
  gamma: number;
  supportVectors: Matrix;
}

function gammaFor({ kernelGamma }: KernelParams, { data, columns }: Matrix): number {
  if (kernelGamma !== 'scale') return kernelGamma === 'auto' ? 1 / columns : kernelGamma;
  if (data.every((entry) => entry === data[0])) return 1;
  const [squares] = columnSquares(new Matrix(data.length, 1, data), Float64Array.of(mean(data)));
  return data.length / (columns * squares);
}

/** The kernel on these support vectors, with γ resolved from `X`. */
export function expansionOn(params: KernelParams, supportVectors: Matrix, X: Matrix): Expansion {
  const name = params.kernel === 'polynomial' ? 'poly' : params.kernel;
  return { name, gamma: gammaFor(params, X), supportVectors };
}

/** The kernel for training on X, or `undefined` for a linear model. */
export function chooseExpansion(
  params: KernelParams & { seed: number },
  X: Matrix,
): Expansion | undefined {
  if (params.kernel === 'linear') return undefined;
  const count = Math.min(params.nComponents ?? X.rows, X.rows);
  const advice = 'Keep fewer support vectors, with nComponents';
  checkMemory(8 * X.rows * count, `A ${X.rows} × ${count} kernel matrix`, advice);
  const chosen = count < X.rows ? new Random(params.seed).sample(X.rows, count).sort() : undefined;
  return expansionOn(params, chosen ? takeRows(X, chosen) : X.clone(), X);
}

/** The χ² kernels name a negative entry by its row, so they must see all rows at once to refuse it. */
function checkDomain({ name, gamma, supportVectors }: Expansion, X: Matrix): void {
  const isRefused = name.endsWith('chi2') && X.data.some((entry) => entry < 0);
  if (isRefused) pairwiseKernel(name, X, viewRows(supportVectors, 0, 1), { gamma });
}

/** k(X, Z)·right, through blocks of rows. */
export function kernelTimes(expansion: Expansion, X: Matrix, right: Matrix): Matrix {
  const { name, gamma, supportVectors } = expansion;
  const out = new Matrix(X.rows, right.columns);
  checkDomain(expansion, X);
  const height = Math.ceil(2 ** 21 / supportVectors.rows);
  for (let top = 0; top < X.rows && right.columns > 0; top += height) {
    const block = pairwiseKernel(name, viewRows(X, top, top + height), supportVectors, { gamma });
    setBlock(out, multiply(block, right), top, 0);
  }
  return out;
}

/**
 * The features of X, and the map from their coefficients to those of the support vectors. They are
 * taken in the eigenvectors' basis, a rotation that no Euclidean penalty can tell.
 */
export function featuresOf(expansion: Expansion, X: Matrix): { features: Matrix; map: Matrix } {
  const { name, gamma, supportVectors } = expansion;
  checkDomain(expansion, X);
  const { values, vectors } = eigh(pairwiseKernel(name, supportVectors, supportVectors, { gamma }));
  const least = Math.max(1e-12 * values[values.length - 1], 0);
  const dropped = values.filter((value) => value < least || value <= 0).length;
  const inverseRoots = values.slice(dropped).map((value) => 1 / Math.sqrt(value));
  const map = scaleColumns(sliceColumns(vectors, dropped, values.length), inverseRoots);
  return { features: kernelTimes(expansion, X, map), map };
}

/** The length of the features' coefficients, from those of the support vectors: √(θᵀKθ). */
export function kernelNorm(
  { name, gamma, supportVectors }: Expansion,
  theta: Float64Array,
): number {
  const gram = pairwiseKernel(name, supportVectors, supportVectors, { gamma });
  return Math.sqrt(Math.max(dot(theta, matVec(gram, theta)), 0));
}
