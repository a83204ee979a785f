import { Matrix, type MatrixLike } from '@dro/backend';
import { columnSums, describeValue, invalidInput, toMatrix } from '@dro/backend/internal';

/** The Laplacian of a graph with edge weights `x`: its column sums on the diagonal, less x. */
export function laplacian(x: MatrixLike): Matrix {
  const weights = toMatrix(x, 'x');
  if (!weights.isSquare()) throw invalidInput(`x must be square; got ${describeValue(weights)}.`);
  const result = Matrix.diag(columnSums(weights));
  for (let k = 0; k < result.data.length; k++) result.data[k] -= weights.data[k];
  return result;
}
