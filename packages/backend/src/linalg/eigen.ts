import { Matrix } from '../data/matrix.ts';
import type { MatrixLike } from '../data/read.ts';
import { describeValue, DroError } from '../errors.ts';
import { kernels } from '../kernels/select.ts';
import { leadingSigns, scaleColumns } from './axes.ts';
import { prepareSquare, restoreScale } from './operand.ts';
import { multiply } from './products.ts';

/** matrix = vectors·diag(values)·vectorsᵀ. */
export interface Eigh {
  /** Ascending. */
  values: Float64Array;
  /** Orthonormal columns. In each, the entry of largest magnitude is positive. */
  vectors: Matrix;
}

/** The eigendecomposition of a symmetric matrix. Only its lower triangle is used. */
export function eigh(matrix: MatrixLike): Eigh {
  const { matrix: a, scale } = prepareSquare(matrix);
  const [values, vectors] = [new Float64Array(a.rows), new Matrix(a.rows, a.rows)];
  if (a.rows > 0 && !kernels().eigh(values, vectors, a)) {
    const message = `The eigenvalues of ${describeValue(a)} did not converge.`;
    throw new DroError('NUMERICAL_FAILURE', message);
  }
  restoreScale(values, scale);
  return { values, vectors: scaleColumns(vectors, leadingSigns(vectors), vectors) };
}

/** The matrix with the same eigenvectors and `change` applied to each eigenvalue, such as a root. */
export function mapEigenvalues(
  { values, vectors }: Eigh,
  change: (value: number) => number,
): Matrix {
  const changed = values.map((value) => change(value));
  return multiply(scaleColumns(vectors, changed), vectors, { transposeB: true });
}
