// A component's sign is arbitrary, so one rule fixes it for every model.
import type { Matrix } from '@dro/backend';
import { leadingSigns, scaleColumns } from '@dro/backend/internal';

/** Flips components so that the first view's weight of largest magnitude is positive. */
export function orient(weights: readonly Matrix[]): Matrix[] {
  const signs = leadingSigns(weights[0]);
  return weights.map((w) => flipColumns(w, signs));
}

/** w·diag(signs), without making any zero negative. */
export function flipColumns(w: Matrix, signs: Float64Array): Matrix {
  const flipped = scaleColumns(w, signs);
  for (let i = 0; i < flipped.data.length; i++) flipped.data[i] += 0;
  return flipped;
}
