// Whitening under B = (1 − c)·C + c·P, for a penalty P other than the identity.
import type { Matrix } from '@dro/backend';
import {
  describeValue,
  hstack,
  invalidInput,
  invalidOption,
  isArrayLike,
  multiply,
  times,
} from '@dro/backend/internal';
import { splitRows } from '../model/blocks.ts';
import { Standardized } from '../model/standardized.ts';
import type { Training } from '../model/training.ts';
import { scoresOf, widthOf } from './basis.ts';
import { regress } from './residuals.ts';
import { type Whitened, whiten } from './whiten.ts';

/** Coordinates w = N·a + M·b in which the penalty is ‖b‖². */
export interface PenaltyCoordinates {
  /** X·N. */
  free: Matrix;
  /** X·M. */
  penalised: Matrix;
  /** N·a + M·b. */
  weightsOf(a: Matrix, b: Matrix): Matrix;
}

/**
 * Regressing the free columns out of the penalised ones makes B block diagonal: the first block is
 * whitened with no ridge, and the second with a plain one.
 */
export function whitenPenalised(
  { free, penalised, weightsOf }: PenaltyCoordinates,
  c: number,
  { views, eps, k }: Training,
): Whitened {
  const { divisor } = views[0];
  const unit = whiten(new Standardized(free, divisor), 0, eps);
  const { coefficients, residuals } = regress(unit, new Standardized(penalised, divisor));
  const factor = (1 - c) ** -0.5;
  const second = whiten(new Standardized(residuals, divisor), c, eps, k);
  return {
    source: new Standardized(hstack([times(factor, scoresOf(unit)), scoresOf(second)]), divisor),
    freeRank: unit.freeRank,
    weightsOf(u) {
      const [top, bottom] = splitRows(u, [unit.freeRank, widthOf(second)]);
      const [a, b] = [unit.weightsOf(times(factor, top)), second.weightsOf(bottom)];
      return weightsOf(multiply(coefficients, b, { alpha: -1, accumulate: true, out: a }), b);
    },
  };
}

/** Refuses c = 1 where it would leave B singular. `remedy` says how to penalise the rest. */
export function refuseUnbounded(view: number, remedy: string): never {
  throw invalidOption(
    `c is 1 for views[${view}], which leaves its unpenalised weights unbounded. ` +
      `Use c < 1, or ${remedy}.`,
  );
}

/** Checks fit data that holds a list for each view. */
export function readLists(given: unknown, name: string, count: number): unknown[][] {
  if (!Array.isArray(given) || given.length !== count) {
    throw invalidInput(
      `${name} must hold a list for each of the ${count} views; got ${describeValue(given)}.`,
    );
  }
  return Array.from(given, (list, i) => {
    if (isArrayLike(list)) return Array.from(list);
    throw invalidInput(`${name}[${i}] is ${describeValue(list)}; expected a list.`);
  });
}
