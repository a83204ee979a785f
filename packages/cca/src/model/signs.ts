// A component's sign is arbitrary, so one rule fixes it for every model.
import type { Matrix } from '@dro/backend';
import { leadingSigns, scaleColumns } from '@dro/backend/internal';

/** Flips components so that the first view's weight of largest magnitude is positive. */
export function orient(weights: readonly Matrix[]): Matrix[] {
  const signs = leadingSigns(weights[0]);
  return weights.map((w) => flipColumns(w, signs));
}

/** w·diag(signs). */
export function flipColumns(w: Matrix, signs: Float64Array): Matrix {
  return clearNegativeZeros(scaleColumns(w, signs));
}

/** Turns −0 into 0, in place, so that a weight of nothing prints as such. */
export function clearNegativeZeros(w: Matrix): Matrix {
  for (let i = 0; i < w.data.length; i++) w.data[i] += 0;
  return w;
}
