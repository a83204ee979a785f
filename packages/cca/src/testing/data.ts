// Data and small oracles for the tests. The oracles follow the definitions directly, with full matrices.
import { cholesky, eigh, Matrix, Random, setWarningHandler } from '@dro/backend';
import { hstack, scaleColumns, solveTriangular, vstack } from '@dro/backend/internal';
import { expectClose } from '@dro/testing';
import known from '../fixtures/known.json';

const rows = (text) => Matrix.from(text.split(';').map((row) => row.trim().split(' ').map(Number)));

export const x = rows('1 2; 2 1; 3 5; 4 3; 5 8; 7 4');
export const y = rows('2 1; 1 3; 4 2; 3 6; 7 4; 5 9');
export const v = rows('1 0; 0 2; 2 1; 5 1; 3 3; 4 7');
export const linnerud = known.linnerud.map((view) => Matrix.from(view));
export const uniform = known.uniform.map((view) => Matrix.from(view));

/** Views with means away from zero, that share a strong factor and a weaker one. */
export function sharedViews(n, widths, seed = 0) {
  const random = new Random(seed);
  const factors = random.normalMatrix(n, 2).mulRowVector([1.5, 0.6]);
  return widths.map((p) =>
    factors
      .mmul(random.normalMatrix(2, p))
      .add(random.normalMatrix(n, p))
      .addRowVector([...random.normalVector(p)]),
  );
}

export const centred = (a) => a.clone().subRowVector(a.mean('column'));
export const covariance = (a, b = a) =>
  centred(a)
    .transpose()
    .mmul(centred(b))
    .div(a.rows - 1);
export const withColumn = (a, values) =>
  hstack([a, Matrix.from(Array.from(values, (value) => [value]))]);
export const ridge = (view, c) =>
  covariance(view)
    .mul(1 - c)
    .add(Matrix.eye(view.columns).mul(c));

/** The k leading solutions of A·w = λ·B·w with wᵀBw = 1, as columns. */
export function generalizedEigen(A, B, k) {
  const { lower } = cholesky(B);
  const half = solveTriangular(lower, A, { lower: true });
  const { vectors } = eigh(solveTriangular(lower, half.transpose(), { lower: true }));
  const top = Matrix.from(vectors.to2DArray().map((row) => row.reverse().slice(0, k)));
  return solveTriangular(lower, top, { lower: true, transpose: true });
}

/** The stacked weights of `MCCA`, with the given blocks of B. */
export function multisetOracle(views, blocks, k) {
  const build = (block) =>
    vstack(views.map((a, i) => hstack(views.map((b, j) => block(a, b, i, j)))));
  const A = build((a, b, i, j) => covariance(a, b).mul(i === j ? 0 : 1));
  const B = build((a, b, i, j) => (i === j ? blocks[i] : new Matrix(a.columns, b.columns)));
  return generalizedEigen(A, B, k).mul(Math.sqrt(views.length));
}

/** Expects equal matrices, but for the sign of each column. */
export function expectCloseUpToSign(actual, expected, tolerance) {
  const target = Matrix.from(expected);
  const signs = Float64Array.from(
    actual.transpose().mmul(target).diag(),
    (overlap) => Math.sign(overlap) || 1,
  );
  expectClose(scaleColumns(actual, signs), target, tolerance);
}

/** Runs `work`, whose warnings are beside the point of the test. */
export function quietly(work) {
  const previous = setWarningHandler(() => {});
  try {
    return work();
  } finally {
    setWarningHandler(previous);
  }
}
