// The two networks of the dual problem, on tensors: ∇f maps source to target, and ∇g guesses the
// inverse (Makkuva et al. 2020; Amos 2023).
import { tf } from '@dro/backend/autodiff';
import {
  arrayOf,
  compute,
  type FloatArray,
  matrixOf,
  replayable,
  rowRange,
  tensorOf,
} from '@dro/backend/autodiff-internal';
import { clamp, mean } from '@dro/backend/internal';
import type { Tensors } from '../networks/module.ts';
import { type Architecture, bindPotential, type Potential } from '../networks/potential.ts';
import type { Pair } from '../samples.ts';
import { type ConjugateLimits, type Oracle, solveConjugate } from './conjugate.ts';

/** The rows to evaluate at a time. */
const chunk = 1024;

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

/** mean‖x‖² + mean‖y‖² − 2J: by duality, a lower bound on the squared distance of two samples. */
export function distanceOf(pair: Pair, objective: number): number {
  const [first, second] = pair.map(
    ({ shape, data }) => data.reduce((total, x) => total + x * x, 0) / shape[0],
  );
  return first + second - 2 * objective;
}

/** The mean over all the rows of a figure that is a mean over a chunk of them. */
function meanByChunks(x: FloatArray, figures: (rows: FloatArray) => number[]): number[] {
  const [rows] = x.shape;
  let means: number[] = [];
  for (let start = 0; start < rows; start += chunk) {
    const part = rowRange(x, start, start + chunk);
    const share = part.shape[0] / rows;
    means = compute(() => figures(part)).map((figure, k) => (means[k] ?? 0) + share * figure);
  }
  return means;
}

/** The rows of x and then zeros, to a power of two, so that a shrinking batch takes few shapes. */
function padded({ shape: [rows, columns], data }: FloatArray, most: number): FloatArray {
  const height = clamp(2 ** Math.ceil(Math.log2(rows)), 8, most);
  const all = new Float32Array(height * columns);
  all.set(data);
  return { shape: [height, columns], data: all };
}

/** f and g with these variables, which may change between calls. Use it inside `compute`. */
export class PotentialPair {
  readonly bindF: () => Potential;
  readonly bindG: () => Potential;
  /** Whether the networks hold no function of the user's, which might change from call to call. */
  readonly isReplayable: boolean;
  private readonly guessAt: (y: FloatArray) => tf.Tensor[];
  private readonly potentialAt: (u: FloatArray) => tf.Tensor[];

  constructor({ f, g }: Record<'f' | 'g', Architecture>, ofF: Tensors, ofG: Tensors) {
    this.bindF = () => bindPotential(f, ofF);
    this.bindG = () => bindPotential(g, ofG);
    this.isReplayable = [f, g].every(
      ({ actFn, rectifierFn }) => typeof actFn === 'string' && typeof rectifierFn === 'string',
    );
    this.guessAt = replayable((y) => [this.bindG()(y).gradient()], this.isReplayable);
    this.potentialAt = replayable((u) => {
      const { values, gradient } = this.bindF()(u);
      return [values, gradient()];
    }, this.isReplayable);
  }

  /** ∇g(y). */
  guess(y: FloatArray): FloatArray {
    return compute(() => arrayOf(this.guessAt(y)[0]));
  }

  /** For each row of y: the guess, x̂ = argmin f(u) − ⟨u, y⟩ as found from it, and f*(y). */
  invert(
    y: FloatArray,
    limits: ConjugateLimits,
  ): ReturnType<typeof solveConjugate> & { guess: FloatArray } {
    const oracle: Oracle = (points) =>
      compute(() => {
        const [values, gradients] = this.potentialAt(padded(points, y.shape[0]));
        return { values: values.dataSync(), gradients: gradients.dataSync() };
      });
    const guess = this.guess(y);
    return { guess, ...solveConjugate(oracle, y, guess.data, limits) };
  }

  /** The metrics of two whole samples. `objective` is J = mean f(x) + mean f*(y). */
  metrics(
    pair: Pair,
    limits: ConjugateLimits,
    kind: AmortizationLoss,
  ): Record<'objective' | 'amortization' | 'distance', number> {
    const [values] = meanByChunks(pair[0], (x) => [
      mean(matrixOf(this.bindF()(tensorOf(x)).values).data),
    ]);
    const [conjugates, guessing] = meanByChunks(pair[1], (rows) => {
      const found = this.invert(rows, limits);
      const [y, guess, solved] = [rows, found.guess, found.points].map((array) => tensorOf(array));
      return [
        mean(found.conjugates),
        amortization(kind, this.bindF, { y, guess, solved }).dataSync()[0],
      ];
    });
    const objective = values + conjugates;
    return { objective, amortization: guessing, distance: distanceOf(pair, objective) };
  }
}
