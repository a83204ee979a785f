// A spectral risk of hinge losses. Many of those are tied at zero, so a row at the margin leaps over
// all of their ranks at once: a second kink on top of the hinge's, which Newton steps cannot foresee.
// The weights on zero losses do not matter, so they are raised to one level, which removes the leap.
import { scaled, stopwatch, sum } from '@dro/backend/internal';
import { add, average } from '../atoms/affine.ts';
import { isUniform, spectralRisk } from '../atoms/spectral.ts';
import type { Problem, Sample } from '../training/problem.ts';
import { type Settings, type Solution, train, trialOf } from '../training/train.ts';

/** The risk with the lowest `count` weights raised to the next one. It is never below the true risk. */
function levelled(spectrum: Float64Array, count: number): Pick<Problem, 'objective'> {
  const raised = spectrum.slice().fill(spectrum[count], 0, count);
  const mass = sum(raised);
  scaled(raised, 1 / mass, raised);
  const free = { penalty: 'chi2', shiftCost: 0 } as const;
  return {
    objective: ({ losses, scale }) =>
      add([
        [mass, isUniform(raised) ? average(losses) : spectralRisk(losses, raised, free, scale)],
      ]),
  };
}

/** Whether the true adversary can afford these weights: no k of them outweigh the spectrum's top k. */
function isAffordable(weights: Float64Array, spectrum: Float64Array): boolean {
  const sorted = weights.toSorted();
  let excess = 0;
  for (let k = sorted.length - 1; k >= 0; k--) {
    excess += sorted[k] - spectrum[k];
    if (excess > 1e-12) return false;
  }
  return true;
}

/** Fits roughly, levels the ranks of the rows that are clear of the margin, and fits again. */
export function trainOnHinges(
  rows: Sample,
  spectrum: Float64Array,
  exact: Problem,
  settings: Settings,
): Solution {
  const { maxIterations, timeLimit = Infinity, tolerance, l2 } = settings;
  const elapsed = stopwatch();
  const objectiveOf = (found: Solution): number =>
    exact.assess(trialOf(rows, found)).risk + found.theta.reduce((s, t) => s + 0.5 * l2 * t * t, 0);
  let best = train(rows, exact, { ...settings, maxIterations: Math.min(maxIterations, 15) });
  let { status, iterations, bound } = best;

  for (const clearance of [0.02, 0.1, Infinity]) {
    const objective = objectiveOf(best);
    const isDone = objective - bound <= tolerance * Math.max(objective, 1);
    if (isDone || iterations >= maxIterations || status === 'time-limit') break;
    const { predictions } = trialOf(rows, best);
    const clear = predictions.filter((f, i) => rows.y[i] * f > 1 + clearance).length;
    const count = Math.min(clear, spectrum.length - 1);
    const limits = {
      maxIterations: maxIterations - iterations,
      timeLimit: Math.max(timeLimit - elapsed(), 0),
    };
    // A bound on the levelled risk holds for the true one if its weights on the margins are feasible.
    let isValid = false;
    const found = train(
      rows,
      levelled(spectrum, count),
      { ...settings, ...limits },
      ({ errors }) => {
        isValid = count === 0 || isAffordable(errors.multiplier, spectrum);
      },
    );
    if (isValid) bound = Math.max(bound, found.bound);
    if (objectiveOf(found) <= objective) best = found;
    [status, iterations] = [found.status, iterations + found.iterations];
  }
  return { ...best, status, iterations, bound };
}
