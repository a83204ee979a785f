// The gradient models' own coordinates, in which a step size has no units: where the iterate starts
// in them, and how it becomes weights again.
import { type Matrix, qr, Random } from '@dro/backend';
import {
  gram,
  leadingSigns,
  multiply,
  norm,
  reciprocals,
  scaleColumns,
  scaleRows,
  sliceColumns,
  sum,
  vstack,
} from '@dro/backend/internal';
import { sumOfCovariances } from '../direct/core.ts';
import { blocksOf, splitRows } from '../model/blocks.ts';
import { meanOverPairs, normalizeColumns } from '../model/correlation.ts';
import { type Initialization, initialWeights } from '../model/initialization.ts';
import { inverseRoot } from '../model/prediction.ts';
import { flipColumns } from '../model/signs.ts';
import type { Training } from '../model/training.ts';
import { type Loss, momentsOf, projectBatch } from './loss.ts';

/** Weights = diag(factors)·iterate, and the loss in the views' units is `lossUnit` times its own. */
export interface Coordinates {
  factors: Float64Array[];
  lossUnit: number;
}

/**
 * For correlation, every column gets the same variance, and a view a total of 1. For covariance, one
 * factor serves all the views, and bounds their cross-covariances by about 1.
 */
export function coordinatesFor(loss: Loss, deviations: readonly Float64Array[]): Coordinates {
  if (loss.of === 'correlation') {
    const factors = deviations.map((view) => {
      const spread = Math.sqrt(sum(view.map(Math.sign)));
      return reciprocals(view.map((deviation) => deviation * spread));
    });
    return { factors, lossUnit: 1 };
  }
  const sizes = deviations.map((view) => norm(view));
  const bound = meanOverPairs(sizes.length, (i, j) => Float64Array.of(sizes[i] * sizes[j]))[0] || 1;
  const factors = deviations.map((view) =>
    view.map((deviation) => (deviation > 0 ? bound ** -0.5 : 0)),
  );
  return { factors, lossUnit: loss.orthonormal ? bound : bound * bound };
}

/** The stacked iterate that a fit starts from: Σpᵢ × k. */
export function startingIterate(
  loss: Loss,
  initialization: Initialization,
  training: Training,
  { factors }: Coordinates,
): Matrix {
  const views = training.views.map((x, i) => x.scaleColumns(factors[i]));
  const random = new Random(training.seed + 1);
  // Random mixtures of the rows have no part that the loss cannot see, and so could never remove.
  const starts =
    initialization === 'random'
      ? views.map((x) => x.transposeTimes(random.normalMatrix(x.rows, training.k)))
      : initialWeights(initialization, training).map((w, i) =>
          scaleRows(w, reciprocals(factors[i])),
        );
  const parts = starts.map(normalizeColumns).map((w, i) => {
    if (inverseRoot(gram(w)).columns === w.columns) return w;
    // Equal columns would have equal gradients for ever, so they are set apart.
    const jitter = scaleRows(random.normalMatrix(w.rows, w.columns), factors[i].map(Math.sign));
    return w.add(normalizeColumns(jitter).mul(0.1));
  });
  if (loss.orthonormal) return qr(vstack(parts)).q;

  // At the minimum, each component's variance (or squared length) is its eigenvalue.
  const { A, V } = momentsOf(projectBatch(views, parts).covariance, parts);
  const squares =
    loss.of === 'correlation'
      ? reciprocals(Float64Array.from(V.diag(), (variance) => 4 * variance))
      : Float64Array.from(A.diag(), (covariance) => Math.max(Math.abs(covariance), 1e-4));
  return scaleColumns(vstack(parts), squares.map(Math.sqrt));
}

/** The weights of each view that a stacked iterate stands for. */
export function weightsOf(iterate: Matrix, { factors }: Coordinates): Matrix[] {
  const widths = factors.map(({ length }) => length);
  return splitRows(iterate, widths).map((part, i) => scaleRows(part, factors[i]));
}

/**
 * A loss fixes only each view's subspace. Solving the direct model within them (Rayleigh-Ritz)
 * orders, scales and signs the components. This gives each view's k × `limit` matrix of mixtures,
 * or fewer columns if a subspace has collapsed.
 */
export function ritzMixtures(
  loss: Loss,
  weights: readonly Matrix[],
  covariance: Matrix,
  limit: number,
): Matrix[] {
  const block = blocksOf(
    covariance,
    weights.map(({ columns }) => columns),
  );
  const roots = weights.map((w, i) =>
    inverseRoot(loss.of === 'correlation' ? block(i, i) : gram(w)),
  );
  const ranks = roots.map(({ columns }) => columns);
  const count = Math.min(limit, ...ranks);
  if (count === 0) return roots.map((root) => sliceColumns(root, 0, 0));

  const whitened = (i: number, j: number): Matrix =>
    multiply(roots[i], multiply(block(i, j), roots[j]), { transposeA: true });
  const mixtures = sumOfCovariances(ranks, whitened, count).map((u, i) => multiply(roots[i], u));
  const signs = leadingSigns(multiply(weights[0], mixtures[0]));
  return mixtures.map((mixture) => flipColumns(mixture, signs));
}
