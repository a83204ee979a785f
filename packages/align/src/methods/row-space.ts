// A wide matrix in a basis of its own rows, where problems on p voxels shrink to n samples.
import { cholesky, Matrix, qr, Random } from '@dro/backend';
import {
  addScaled,
  addToDiagonal,
  extent,
  gram,
  maxAbs,
  multiply,
  norm,
  range,
  scratch,
  solveTriangular,
  takeRows,
  tryCholesky,
} from '@dro/backend/internal';

/** X = coordinates·basis, where r is from X's rank up to n. */
export interface RowSpace {
  /** n × r. */
  coordinates: Matrix;
  /** r × p, with orthonormal rows. */
  readonly basis: Matrix;
}

/** Storage that no user holds and that never changes, so a fit may keep it in place of a copy. */
const fixed = new WeakSet<ArrayBufferLike>();

/** Promises that X's storage will not change again. */
export function markFixed(X: Matrix): void {
  fixed.add(X.data.buffer);
}

/** The least and greatest entries on a diagonal. */
const diagonalExtent = (a: Matrix): [number, number] => extent(Float64Array.from(a.diag()));

/** Whether A = L⁻¹X has AAᵀ = I, as seen by two random vectors. An error of any rank would show. */
function givesOrthonormal(lower: Matrix, X: Matrix): boolean {
  const random = new Random(0);
  return [0, 1].every(() => {
    const probe = random.normalMatrix(X.rows, 1);
    const weights = solveTriangular(lower, probe, { lower: true, transpose: true });
    const image = multiply(X, multiply(X, weights, { transposeA: true }));
    const { data } = solveTriangular(lower, image, { lower: true });
    return maxAbs(addScaled(data, -1, probe.data)) <= 3e-13;
  });
}

/** The row space whose basis is L⁻¹X. Some uses need only L, so the solve waits until it is read. */
function withPendingBasis(lower: Matrix, X: Matrix): RowSpace {
  let rows = fixed.has(X.data.buffer) ? X : X.clone();
  let isSolved = false;
  return {
    coordinates: lower,
    get basis(): Matrix {
      if (!isSolved) rows = solveTriangular(lower, rows, { lower: true });
      isSolved = true;
      return rows;
    },
  };
}

/**
 * With `products` = XXᵀ = LLᵀ, the basis is L⁻¹X. It is out of true by κ(X)² times rounding, which
 * a second pass mends while that is well under 1 (Yamamoto and others, 2015).
 */
function byCholesky(X: Matrix, products: Matrix): RowSpace | undefined {
  const lower = tryCholesky(products)?.lower;
  if (!lower) return undefined;
  const [least, greatest] = diagonalExtent(lower);
  if (least < 1e-6 * greatest) return undefined;
  if (givesOrthonormal(lower, X)) return withPendingBasis(lower, X);
  const basis = solveTriangular(lower, X, { lower: true });
  const errors = addToDiagonal(gram(basis, { ofRows: true }), -1);
  if (!(norm(errors.data) < 0.1)) return undefined;
  const second = cholesky(addToDiagonal(errors, 1)).lower;
  return {
    coordinates: multiply(lower, second),
    basis: solveTriangular(second, basis, { lower: true }),
  };
}

/**
 * The same, without the rows that are combinations of earlier ones, as the last is in centred data.
 * With a trace of ridge the factorisation passes over those, and leaves them a tiny pivot.
 */
function byIndependentRows(X: Matrix, products: Matrix): RowSpace | undefined {
  const [, size] = diagonalExtent(products);
  const lower = tryCholesky(addToDiagonal(products, 1e-13 * size))?.lower;
  const kept = lower && range(0, X.rows).filter((i) => lower.get(i, i) ** 2 > 1e-9 * size);
  if (!kept || kept.length === X.rows) return undefined;
  const rows = takeRows(X, kept);
  const basis = byCholesky(rows, gram(rows, { ofRows: true }))?.basis;
  if (!basis) return undefined;
  const coordinates = multiply(X, basis, { transposeB: true });
  const missed = multiply(coordinates, basis, { alpha: -1, accumulate: true, out: X.clone() });
  return norm(missed.data) <= 1e-14 * norm(X.data) ? { coordinates, basis } : undefined;
}

const productSpace = /* @__PURE__ */ scratch();

function findRowSpace(X: Matrix): RowSpace {
  const products = gram(X, { ofRows: true, out: productSpace(X.rows, X.rows) });
  const size = maxAbs(products.data);
  const inRange = size > 1e-250 && size < 1e250;
  const quick = inRange && (byCholesky(X, products) ?? byIndependentRows(X, products));
  if (quick) return quick;
  const { q, r } = qr(X.transpose());
  return { coordinates: r.transpose(), basis: q.transpose() };
}

/** By the storage of each matrix from {@link asSharedTarget}: its row space, once found. */
const shared = new WeakMap<Float64Array, RowSpace | undefined>();

/** A view of Y, which must not change while it is in use. All fits to it share one row space. */
export function asSharedTarget(Y: Matrix): Matrix {
  const view = new Matrix(Y.rows, Y.columns, Y.data.subarray());
  shared.set(view.data, undefined);
  return view;
}

/** The rows of a wide matrix in a basis of their own, whatever their rank. */
export function rowSpace(X: Matrix): RowSpace {
  const space = shared.get(X.data) ?? findRowSpace(X);
  if (shared.has(X.data)) shared.set(X.data, space);
  return space;
}
