// The core of the direct models: whiten each view, solve one small problem, and map it back.
import { Matrix } from '@dro/backend';
import { scaled, warn } from '@dro/backend/internal';
import type { Solution } from '../model/base.ts';
import { offDiagonalBlocks, splitRows } from '../model/blocks.ts';
import { viewPairs } from '../model/correlation.ts';
import { orient } from '../model/signs.ts';
import type { Training } from '../model/training.ts';
import { crossCovariance, widthOf } from './basis.ts';
import { leadingEigen, leadingSvd } from './leading.ts';
import type { Whitened } from './whiten.ts';

/** What the core needs to know besides the views. */
export type Problem = Pick<Training, 'model' | 'k' | 'freedom'>;

/** The number of components that views of these ranks can give, and why it is no more. */
export function availableComponents(
  ranks: readonly number[],
  k: number,
): { count: number; shortfall: string } {
  const least = Math.min(...ranks);
  return {
    count: Math.min(k, least),
    shortfall: `views[${ranks.indexOf(least)}] has rank ${least}`,
  };
}

/** Warns if two views' unregularised column spaces are too large not to meet. */
export function warnOfChance(ranks: readonly number[], { model, freedom }: Problem): void {
  const forced = viewPairs(ranks.length).find(
    ([i, j]) => Math.min(ranks[i], ranks[j]) > 0 && ranks[i] + ranks[j] > freedom,
  );
  if (!forced) return;
  const [i, j] = forced;
  warn(
    'DEGENERATE_DATA',
    `${model} can reach a correlation of 1 by chance alone: views[${i}] and views[${j}] have ` +
      `ranks ${ranks[i]} and ${ranks[j]}, too many for the number of rows. Regularise ` +
      '(as rCCA does with c > 0), and judge the model on rows that it has not seen.',
  );
}

/** Solves for as many components as there are. `directions` finds them in whitened coordinates. */
export function solveWhitened(
  views: readonly Whitened[],
  problem: Problem,
  directions: (views: readonly Whitened[], k: number) => Matrix[],
  fixSigns: (weights: readonly Matrix[]) => Matrix[] = orient,
): Solution {
  warnOfChance(
    views.map(({ freeRank }) => freeRank),
    problem,
  );
  const ranks = views.map(widthOf);
  const { count, shortfall } = availableComponents(ranks, problem.k);
  const found = count > 0 ? directions(views, count) : ranks.map((rank) => new Matrix(rank, 0));
  return { weights: fixSigns(views.map((view, i) => view.weightsOf(found[i]))), shortfall };
}

/**
 * The k directions that maximise Σᵢ≠ⱼ uᵢᵀ·block(i, j)·uⱼ, with ‖uᵢ‖² averaging 1 over the views.
 * For two views they are the singular vectors of the one block.
 */
export function sumOfCovariances(
  sizes: readonly number[],
  block: (i: number, j: number) => Matrix,
  k: number,
): Matrix[] {
  if (sizes.length === 2) {
    const { u, v } = leadingSvd(block(0, 1), k);
    return [u, v];
  }
  const { vectors } = leadingEigen(offDiagonalBlocks(sizes, block), k);
  scaled(vectors.data, Math.sqrt(sizes.length), vectors.data);
  return splitRows(vectors, sizes);
}

/** Multiset CCA: the leading solutions of A·w = λ·B·w, with A's blocks the cross-covariances. */
export function solveMultiset(views: readonly Whitened[], problem: Problem): Solution {
  const sizes = views.map(widthOf);
  return solveWhitened(views, problem, (_, k) =>
    sumOfCovariances(sizes, (i, j) => crossCovariance(views[i], views[j]), k),
  );
}
