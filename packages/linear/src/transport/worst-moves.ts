// The Wasserstein adversary: which labels it flips, and where it moves the rows.
import { addScaled, argsort, filled, mean, range, takeRows } from '@dro/backend/internal';
import { isClassifier, lossFormulas } from '../training/losses.ts';
import type { Atoms, Trial } from '../training/problem.ts';
import { flipGains } from './flips.ts';

/** The mean cost allowed, the cost of a label, and the gain N from a unit move of a row. */
export interface Market {
  eps: number;
  kappa: number;
  slope: number;
}

/** How the budget is spent, for a loss whose slope is at most 1. */
export interface Spending {
  /** The share of each row whose label is flipped. */
  flipped: Float64Array;
  /** The budget left for moves. */
  rest: number;
  /** The rise in the mean loss. */
  gain: number;
}

/** Flips labels, best first, for as long as that pays more than moving a row would. */
export function spend(trial: Trial, { eps, kappa, slope }: Market): Spending {
  const n = trial.y.length;
  const flipped = new Float64Array(n);
  if (!isClassifier(trial.type) || kappa === Infinity) {
    return { flipped, rest: eps, gain: eps * Math.max(slope, 1 / kappa) };
  }
  const gains = flipGains(trial);
  let [flipsLeft, gain] = [(n * eps) / kappa, 0];
  for (const i of argsort(gains).reverse()) {
    if (flipsLeft === 0 || gains[i] <= kappa * slope) break;
    flipped[i] = Math.min(flipsLeft, 1);
    flipsLeft -= flipped[i];
    gain += (flipped[i] * gains[i]) / n;
  }
  const rest = (flipsLeft * kappa) / n;
  return { flipped, rest, gain: gain + rest * slope };
}

/** For `ols`: each row moves along u in proportion to its error. */
export function stretchErrors(trial: Trial, eps: number, u: Float64Array): Atoms {
  const { y, predictions, losses } = trial;
  const [X, size] = [trial.X.clone(), Math.sqrt(mean(losses))];
  y.forEach((target, i) => {
    const distance = Math.sqrt(eps) * (size > 0 ? (predictions[i] - target) / size : 1);
    addScaled(X.row(i), distance, u, X.row(i));
  });
  const sourceIndex = range(0, y.length);
  return { X, y: y.slice(), weight: filled(y.length, 1 / y.length), sourceIndex };
}

/** For the other losses: the flips, and a share `gamma` of the worst atom sent far away. */
export function flipAndSend(trial: Trial, market: Market, u: Float64Array, gamma: number): Atoms {
  const { type, y, predictions } = trial;
  const { flipped, rest } = spend(trial, market);
  const atoms = Array.from(y)
    .flatMap((label, row) => [
      { row, label, weight: (1 - flipped[row]) / y.length },
      { row, label: -label, weight: flipped[row] / y.length },
    ])
    .filter(({ weight }) => weight > 0);

  const lossOf = ({ row, label }: (typeof atoms)[0]): number =>
    lossFormulas[type](label, predictions[row]);
  const worst = atoms.reduce((a, b) => (lossOf(b) > lossOf(a) ? b : a));
  const sent = { ...worst, weight: gamma * worst.weight };
  const isAlongY = type === 'lad' && 1 / market.kappa > market.slope;
  const isSent = rest > 0 && (isAlongY || market.slope > 0);
  const outwards =
    type === 'lad' ? Math.sign(predictions[sent.row] - sent.label) || 1 : -sent.label;
  const reach = (outwards * rest) / sent.weight;
  if (isSent) {
    worst.weight -= sent.weight;
    if (isAlongY) sent.label -= reach / market.kappa;
    atoms.push(sent);
  }

  const sourceIndex = Int32Array.from(atoms, ({ row }) => row);
  const X = takeRows(trial.X, sourceIndex);
  if (isSent && !isAlongY) addScaled(X.row(X.rows - 1), reach, u, X.row(X.rows - 1));
  return {
    X,
    y: Float64Array.from(atoms, ({ label }) => label),
    weight: Float64Array.from(atoms, ({ weight }) => weight),
    sourceIndex,
  };
}
