// A view's kernel, and the features that stand in for it.
import { Matrix, type MatrixLike } from '@dro/backend';
import {
  addToRows,
  checkMemory,
  columnMeans,
  maxAbs,
  mean,
  multiply,
  pairwiseKernel,
  reciprocals,
  scaleColumns,
  scaleRows,
  sliceColumns,
  viewRows,
} from '@dro/backend/internal';
import { leadingEigen } from '../direct/leading.ts';
import { type Components, explicitComponents } from '../direct/principal.ts';
import { readReturned } from '../model/options.ts';

/** The kernels that can be asked for by name. */
export const kernelNames = ['linear', 'poly', 'rbf', 'laplacian', 'cosine'] as const;

/** A kernel's name, or a function that gives the matrix of k(aᵢ, bⱼ) for the rows of A and B. */
export type Kernel = (typeof kernelNames)[number] | ((A: Matrix, B: Matrix) => MatrixLike);

/** A kernel with its constants. */
export interface KernelSettings {
  kernel: Kernel;
  gamma: number;
  degree: number;
  coef0: number;
}

/** All that is needed to place new rows in a view's centred feature space. */
export interface FittedKernel extends KernelSettings {
  /** The training rows, centred and scaled. */
  samples: Matrix;
  /** The column means of the training kernel. */
  kernelMeans: Float64Array;
}

function evaluate({ kernel, ...constants }: KernelSettings, a: Matrix, b: Matrix): Matrix {
  if (typeof kernel === 'string') return pairwiseKernel(kernel, a, b, constants);
  return readReturned(kernel(a.clone(), b.clone()), 'kernel(A, B)', a.rows, b.rows);
}

/** Subtracts the training kernel's column means and then each row's own mean, in place. */
function centre(block: Matrix, kernelMeans: Float64Array): Matrix {
  addToRows(block, -1, kernelMeans, block);
  for (let i = 0; i < block.rows; i++) {
    const row = block.row(i);
    const average = mean(row);
    for (let j = 0; j < row.length; j++) row[j] -= average;
  }
  return block;
}

/**
 * With the doubly centred kernel U·Λ·Uᵀ, the features U·Λ^(1/2) have the same inner products, and
 * are already principal components. Weights w on them are the dual coefficients U·Λ^(−1/2)·w.
 */
export function kernelFeatures(
  samples: Matrix,
  settings: KernelSettings,
  eps: number,
): { fitted: FittedKernel; centred: Matrix; features: Components } {
  const n = samples.rows;
  checkMemory(8 * n * n, `The kernel of ${n} rows`, 'Fit to fewer rows, use a linear model');
  const matrix = evaluate(settings, samples, samples);
  // Centring leaves the rounding error of the whole kernel, however little else remains.
  const rounding = 4 * n * Number.EPSILON * maxAbs(matrix.data);
  const kernelMeans = columnMeans(matrix);
  const centred = centre(matrix, kernelMeans);

  const { values, vectors } = leadingEigen(centred);
  const roots = values
    .filter((value) => value > Math.max(eps * values[0], rounding))
    .map(Math.sqrt);
  const u = sliceColumns(vectors, 0, roots.length);
  const features = explicitComponents(scaleColumns(u, roots), n - 1, (w) =>
    multiply(u, scaleRows(w, reciprocals(roots))),
  );
  return { fitted: { ...settings, samples, kernelMeans }, centred, features };
}

/** The variates of centred and scaled rows. Their kernel is formed a block at a time. */
export function kernelVariates(rows: Matrix, fitted: FittedKernel, coefficients: Matrix): Matrix {
  const z = new Matrix(rows.rows, coefficients.columns);
  const height = Math.ceil(2 ** 21 / fitted.samples.rows);
  for (let top = 0; top < rows.rows; top += height) {
    const block = evaluate(fitted, viewRows(rows, top, top + height), fitted.samples);
    multiply(centre(block, fitted.kernelMeans), coefficients, {
      out: viewRows(z, top, top + height),
    });
  }
  return z;
}
