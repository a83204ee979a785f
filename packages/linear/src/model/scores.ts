// Figures of merit.
import type { Matrix } from '@dro/backend';
import { addToDiagonal, centerColumns, columnSquares, dot, gram, sum } from '@dro/backend/internal';
import { factorize } from '../program/factorize.ts';
import { designFor } from '../training/design.ts';

/** Σ wᵢvᵢ / Σ wᵢ. */
export function weightedMean(values: Float64Array, weights?: Float64Array): number {
  return weights ? dot(weights, values) / sum(weights) : sum(values) / values.length;
}

/** Accuracy, and F1 averaged over the classes that occur, for ±1 labels y and decisions f. */
export function classScores(
  y: Float64Array,
  f: Float64Array,
  weights?: Float64Array,
): [accuracy: number, f1: number] {
  const right = [0, 0];
  const occurs = [false, false];
  let wrong = 0;
  y.forEach((label, i) => {
    const [actual, predicted, weight] = [+(label > 0), +(f[i] >= 0), weights?.[i] ?? 1];
    if (weight > 0) occurs[actual] = occurs[predicted] = true;
    if (actual === predicted) right[actual] += weight;
    else wrong += weight;
  });
  // With two classes, each mistake is a false positive of one and a false negative of the other.
  const f1s = right.filter((_, k) => occurs[k]).map((hits) => hits / (hits + wrong / 2));
  const hits = right[0] + right[1];
  return [hits / (hits + wrong), f1s.reduce((a, b) => a + b) / f1s.length];
}

/** The diagonal of the hat matrix of ridge regression, with the intercept unpenalised. */
export function leverages(X: Matrix, fitIntercept: boolean, l2: number): Float64Array {
  const n = X.rows;
  const { matrix } = designFor(X, fitIntercept, l2 > 0 ? 'euclidean' : 'none');
  const own = fitIntercept ? 1 / n : 0;
  if (matrix.columns === 0) return new Float64Array(n).fill(own);
  const centred = fitIntercept ? centerColumns(matrix).deviations : matrix;
  const normal = gram(centred);
  addToDiagonal(normal, 0.5 * n * l2);
  return columnSquares(factorize(normal).halfSolve(centred.transpose())).map((h) => h + own);
}
