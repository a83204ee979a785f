// The largest eigenpairs of a symmetric operator, by the block Lanczos method with full
// reorthogonalisation (Golub and Underwood, 1977). A block of k vectors finds k pairs, tied or not.
import { eigh, Matrix, qr } from '@dro/backend';
import {
  maxAbs,
  multiply,
  norm,
  range,
  setBlock,
  sliceColumns,
  take,
  takeColumns,
  viewRows,
} from '@dro/backend/internal';

/** Eigenvalues in descending order, and their vectors as columns. */
export interface Eigenpairs {
  values: Float64Array;
  vectors: Matrix;
}

/** The k largest of the ascending pairs that `eigh` gives. */
export function largestPairs({ values, vectors }: Eigenpairs, k: number): Eigenpairs {
  const largest = range(values.length - k, values.length).reverse();
  return { values: take(values, largest), vectors: takeColumns(vectors, largest) };
}

/** Removes from the columns of `block`, in place, their parts along the orthonormal rows of `basis`. */
function removeParts(block: Matrix, basis: Matrix): Matrix {
  const parts = multiply(basis, block);
  multiply(basis, parts, { transposeA: true, alpha: -1, accumulate: true, out: block });
  return parts;
}

/**
 * As many pairs as `start` has columns, from at most `steps` products with a block of that width.
 * They have converged once ‖A·V − V·Λ‖ is within `tolerance` times the last value plus ‖A‖/100.
 */
export function lanczos(
  apply: (block: Matrix) => Matrix,
  start: Matrix,
  { steps, tolerance }: { steps: number; tolerance: number },
): Eigenpairs & { converged: boolean } {
  const k = start.columns;
  const [storage, projected] = [
    new Matrix(steps * k, start.rows),
    new Matrix(steps * k, steps * k),
  ];
  let block = qr(start).q;
  let last = { step: 0, excess: 0 };
  for (let step = 1, nextCheck = 5; ; step++) {
    const size = step * k;
    const basis = viewRows(storage, 0, size);
    setBlock(basis, block.transpose(), size - k, 0);
    const rest = apply(block);
    const length = norm(rest.data);
    setBlock(projected, removeParts(rest, basis).transpose(), size - k, 0);

    // The small eigenproblem is the costly part, so it is solved only when it may be the last.
    if (step >= Math.min(nextCheck, steps) || norm(rest.data) <= 1e-6 * length) {
      const ritz = eigh(sliceColumns(viewRows(projected, 0, size), 0, size));
      const { values, vectors } = largestPairs(ritz, k);
      const error = norm(multiply(rest, viewRows(vectors, size - k, size)).data);
      const allowed = tolerance * (Math.abs(values[k - 1]) + maxAbs(ritz.values) / 100);
      const converged = error <= allowed;
      if (converged || step === steps) {
        return { values, vectors: multiply(basis, vectors, { transposeA: true }), converged };
      }
      // The error falls geometrically, or a little faster.
      const excess = Math.log(error / allowed);
      const rate = (last.excess - excess) / (step - last.step);
      nextCheck = step + (rate > 0 ? Math.min(excess / rate, 0.5 * step + 8) : 0.5 * step + 2);
      last = { step, excess };
    }

    // Normalising a short remainder magnifies what rounding left along the basis, so that goes again.
    block = qr(rest).q;
    removeParts(block, basis);
    block = qr(block).q;
  }
}
