// The two networks of the dual problem, on tensors: ∇f maps source to target, and ∇g guesses the
// inverse (Makkuva et al. 2020; Amos 2023).
import { tf } from '@dro/backend/autodiff';
import {
  arrayOf,
  type FloatArray,
  offTape,
  rowRange,
  tensorOf,
} from '@dro/backend/autodiff-internal';
import type { Potential } from '../networks/potential.ts';
import type { Pair } from '../samples.ts';
import { type ConjugateLimits, type Oracle, solveConjugate } from './conjugate.ts';

/** The rows to evaluate at a time. */
const chunk = 1024;

/** Runs tensor work off the tape, for a result that holds no tensor. */
function unrecorded<T>(work: () => T): T {
  let result!: T;
  offTape(() => void (result = work()));
  return result;
}

/** f and ∇f on plain arrays. */
function oracleOf(f: Potential): Oracle {
  return (points) =>
    unrecorded(() => {
      const { values, gradient } = f(tensorOf(points));
      return { values: values.dataSync(), gradients: gradient().dataSync() };
    });
}

/** x̂ = argmin f(u) − ⟨u, y⟩ for each row of y, from a guess; and f*(y). */
export function invert(
  f: Potential,
  y: tf.Tensor,
  guess: tf.Tensor,
  limits: ConjugateLimits,
): { points: tf.Tensor; conjugates: Float64Array } {
  const { points, conjugates } = solveConjugate(
    oracleOf(f),
    arrayOf(y),
    arrayOf(guess).data,
    limits,
  );
  return { points: tensorOf(points), conjugates };
}

/** mean(f(u) − ⟨u, y⟩), which x̂ minimises. */
export function conjugateObjective(f: Potential, u: tf.Tensor, y: tf.Tensor): tf.Scalar {
  return tf.mean(tf.sub(f(u).values, tf.sum(tf.mul(u, y), 1, true)));
}

/** How g is taught to guess x̂. */
export type AmortizationLoss = 'regression' | 'objective';

/** g's loss. Under `'objective'`, f must be constant on the tape. */
export function amortization(
  kind: AmortizationLoss,
  f: () => Potential,
  { y, guess, solved }: Record<'y' | 'guess' | 'solved', tf.Tensor>,
): tf.Scalar {
  return kind === 'objective'
    ? conjugateObjective(f(), guess, y)
    : tf.mean(tf.square(tf.sub(guess, solved)));
}

/** The mean of some numbers, in float64. */
export function meanOf(values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total / values.length;
}

/** mean‖x‖² + mean‖y‖² − 2J: by duality, a lower bound on the squared distance of two samples. */
export function distanceOf(pair: Pair, objective: number): number {
  const [first, second] = pair.map(
    ({ shape, data }) => data.reduce((total, x) => total + x * x, 0) / shape[0],
  );
  return first + second - 2 * objective;
}

/** The mean over all the rows of a figure that is a mean over a chunk of them. */
function meanByChunks(x: FloatArray, figures: (rows: tf.Tensor) => number[]): number[] {
  const [rows] = x.shape;
  let means: number[] = [];
  for (let start = 0; start < rows; start += chunk) {
    const part = rowRange(x, start, start + chunk);
    const share = part.shape[0] / rows;
    means = unrecorded(() => figures(tensorOf(part))).map(
      (figure, k) => (means[k] ?? 0) + share * figure,
    );
  }
  return means;
}

/** The metrics of two whole samples. `objective` is J = mean f(x) + mean f*(y). */
export function dualMetrics(
  f: Potential,
  g: Potential,
  pair: Pair,
  limits: ConjugateLimits,
  kind: AmortizationLoss,
): Record<'objective' | 'amortization' | 'distance', number> {
  const [values] = meanByChunks(pair[0], (x) => [meanOf(f(x).values.dataSync())]);
  const [conjugates, guessing] = meanByChunks(pair[1], (y) => {
    const guess = g(y).gradient();
    const { points: solved, conjugates } = invert(f, y, guess, limits);
    return [meanOf(conjugates), amortization(kind, () => f, { y, guess, solved }).dataSync()[0]];
  });
  const objective = values + conjugates;
  return { objective, amortization: guessing, distance: distanceOf(pair, objective) };
}
